//go:build unix

package submission

import (
	"archive/tar"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"bobcat/internal/dev/testenv"
	"bobcat/internal/sys/words"
)

// intakeFor takes in submissions for a build whose program is ./mycc. The course adds the given files.
func intakeFor(t *testing.T, build string, added ...file) *Intake {
	t.Helper()
	argv, err := words.Split(build + " ./mycc {src}")
	must(t, err)
	extras := newContents(1 << 20)
	must(t, extras.addTree(folderOf(t, added...), "."))
	in := &Intake{MaxSize: 1 << 20, Say: func(text string) { t.Log(text) }}
	in.Needs, err = NeedsOf(argv, nil, extras, "./mycc")
	must(t, err)
	t.Cleanup(in.Close)
	return in
}

// files reads words such as "hw/a.c" and "Makefile=text".
func files(list string) (all []file) {
	for word := range strings.FieldsSeq(list) {
		name, text, _ := strings.Cut(word, "=")
		all = append(all, file{name: name, text: text})
	}
	return all
}

func zipped(t *testing.T, name string, inside ...file) file {
	return file{name: name, text: string(zipBytes(t, inside...))}
}

// project returns a submission's copy as words, and then its notes and problems.
func project(t *testing.T, in *Intake, s Submission) (copied, said string) {
	t.Helper()
	c, err := in.Open(s)
	if err == nil {
		defer c.Close()
		dir := t.TempDir()
		if _, err = c.CopyTo(dir); err == nil {
			return strings.TrimSpace(strings.ReplaceAll(strings.Join(listing(t, dir), " ")+" ", "= ", " ")), fmt.Sprint(c.Notes, c.Problems, c.Lack)
		}
	}
	if !errors.As(err, new(Refusal)) {
		t.Fatal(err)
	}
	return "refused", err.Error()
}

func TestRootIsWhatTheCommandsNeed(t *testing.T) {
	course := func(text string) []file { return []file{{name: "Makefile", text: text}} }
	for _, test := range []struct {
		build      string
		added      []file
		have, want string
		says       string
	}{
		{build: "make", have: "README.txt desktop.ini .vscode/Makefile notes.c hw/Makefile hw/a.c", want: "Makefile a.c", says: `found in "hw"`},
		{build: "make", have: "Makefile src/Makefile src/mycc", want: "Makefile src/Makefile src/mycc"},
		{build: "make", have: "mycc/Makefile mycc/src/a.c", want: "Makefile src/a.c"},
		{build: "make", have: "mycc=old code/hw/Makefile", want: "Makefile"},
		{build: "make", have: "a/Makefile b/Makefile", want: "Makefile", says: "more than one project"},
		{build: "make", have: "report.pdf", want: "report.pdf", says: `holds no "Makefile"`},
		{build: "make -C src", have: "hw/src/Makefile", want: "src/Makefile"},
		{build: "cargo build", have: "x/Cargo.toml x/src/main.rs y/notes", want: "Cargo.toml src/main.rs"},
		{build: "sh -c 'cc src/*.c -o mycc'", have: "src/a.c", want: "src/a.c"},
		{build: "sh -c 'cc src/*.c -o mycc'", have: "src/src/a.c", want: "src/a.c"},
		{build: "sh -c 'cd src && cc a.c b.c -o ../mycc'", have: "src/a.c src/b.c", want: "src/a.c src/b.c"},
		{build: "sh -c 'cc $(find src -name *.c)'", have: "hw/src/a.c", want: "src/a.c"},
		{build: "sh -c 'cc *.c -o mycc'", have: "hw/a.c hw/tests/b.c run.log", want: "a.c tests/b.c"},
		{build: "make", added: course("mycc: $(wildcard src/*.c)\n%.o: %.c %.h"), have: "src/a.c src/a.h", want: "src/a.c src/a.h"},
		{build: "make", added: course("D = src\nmycc: $(D)/a.c"), have: "src/a.c lib/Makefile", want: "lib/Makefile src/a.c"},
		{build: "make", added: course("# for hw\nmycc: a.c"), have: "hw/a.c", want: "a.c"},
		{build: "unknown", have: "README.md .git/config hw/a hw/b", want: "a b"},
		{build: "unknown", have: "a build/mycc=\x00", want: "a build/mycc=\x00"},
	} {
		in := intakeFor(t, test.build, test.added...)
		have := files(test.have)
		for _, path := range []string{folderOf(t, have...), zipOf(t, have...)} {
			if got, said := project(t, in, Submission{path: path}); got != test.want || !strings.Contains(said, test.says) {
				t.Errorf("%s on %s gives %q and says %s, want %q and %q", test.build, test.have, got, said, test.want, test.says)
			}
		}
	}
}

func TestEachKindOfArchive(t *testing.T) {
	for tool, pack := range map[string]string{
		"tar": "tar cf s.tar ./hw", "gzip": "tar czf s.tgz hw && mv s.tgz s.zip", "xz": "tar cJf s.tar.xz hw", "bzip2": "tar cjf s.tar.bz2 hw",
		"zip": "zip -qry -Z bzip2 s.zip hw", "7z": "7z a -snl s.7z hw",
	} {
		t.Run(tool, func(t *testing.T) {
			testenv.Need(t, tool)
			long := strings.Repeat("text", 500)
			dir := folderOf(t, file{"hw/Makefile", long, 0o644}, file{"hw/run", "", 0o755}, link("hw/to", "run"))
			cmd := exec.Command("sh", "-ec", "ln hw/Makefile hw/same; "+pack+"; rm -r hw")
			cmd.Dir = dir
			must(t, cmd.Run())
			paths, err := filepath.Glob(dir + "/*")
			must(t, err)
			data, err := os.ReadFile(paths[0])
			must(t, err)
			in, want := intakeFor(t, "make"), "Makefile="+long+" run* same="+long+" to>run"
			for _, path := range []string{paths[0], dir, zipOf(t, file{name: "x/" + filepath.Base(paths[0]), text: string(data)})} {
				got, _ := project(t, in, Submission{path: path})
				wantSame(t, want, got)
			}
			// Damage is refused or harmless, and never the grader's fault.
			for i := 0; i < len(data); i += len(data)/25 + 1 {
				for _, spoilt := range [][]byte{data[:i], append(append(bytes.Clone(data[:i]), ^data[i]), data[i+1:]...)} {
					must(t, os.WriteFile(paths[0], spoilt, 0o644))
					if got, _ := project(t, in, Submission{path: paths[0]}); got != "refused" && got != want && tool != "tar" && tool != "zip" {
						t.Errorf("damage at byte %d gives %.80q", i, got)
					}
				}
			}
		})
	}
}

// tarOf has only the header of an entry that is too large, so a reader that went on would call it damaged.
func tarOf(t *testing.T, name string, header tar.Header) file {
	var data bytes.Buffer
	packed := gzip.NewWriter(&data)
	must(t, errors.Join(tar.NewWriter(packed).WriteHeader(&header), packed.Close()))
	return file{name: name, text: data.String()}
}

func TestArchivesInArchivesShareTheLimits(t *testing.T) {
	half := strings.Repeat("x", 600<<10)
	deep := zipped(t, "a.zip", file{name: "Makefile"})
	for range maxNesting {
		deep = zipped(t, "a.zip", deep)
	}
	for want, have := range map[string][]file{
		"more than 1 MiB":   {tarOf(t, "a.tgz", tar.Header{Name: "big", Size: 1 << 40})},
		"than 1 MiB":        {tarOf(t, "a.tgz", tar.Header{Name: "._litter", Size: 1 << 40})},
		"1 MiB":             {{name: "notes.txt", text: half}, zipped(t, "a.zip", file{name: "Makefile", text: half})},
		"leads out":         {tarOf(t, "a.tgz", tar.Header{Name: "../a"})},
		"out of its folder": {zipped(t, "a.zip", file{name: "/etc/Makefile"})},
		"deep":              {deep},
		"RAR":               {{name: "a.rar", text: "Rar!\x1a\x07\x01\x00 and so on"}, {name: "README"}},
	} {
		if got, said := project(t, intakeFor(t, "make"), Submission{path: folderOf(t, have...)}); got != "refused" || !strings.Contains(said, want) {
			t.Errorf("got %q and %q, want a refusal that says %q", got, said, want)
		}
	}
	got, _ := project(t, intakeFor(t, "make"), Submission{path: folderOf(t, file{name: "Makefile"}, file{name: "data.zip", text: "broken"})})
	wantSame(t, "Makefile data.zip=broken", got)
}

func TestScriptsFromWindows(t *testing.T) {
	dir, _, err := copyOf(t, folderOf(t, file{name: "a", text: "\uFEFF#!/bin/sh\r\nx\r\n"}, file{name: "Makefile", text: "a:\r\n"},
		file{name: "b.sh", text: "x\r\n"}, file{name: "data", text: "x\r\n"}, file{name: "jar", text: "#!/bin/sh\r\n\x00\r\n"}))
	must(t, err)
	wantSame(t, []string{"Makefile=a:\n", "a*=#!/bin/sh\nx\n", "b.sh=x\n", "data=x\r\n", "jar*=#!/bin/sh\r\n\x00\r\n"}, listing(t, dir))
}

// wantClass takes a download packed, as a folder, in a folder, and file by file.
func wantClass(t *testing.T, download []file, want ...string) {
	t.Helper()
	dir := folderOf(t, download...)
	each, err := filepath.Glob(dir + "/*")
	must(t, err)
	var wrapped []file
	for _, f := range download {
		wrapped = append(wrapped, file{"export/" + f.name, f.text, f.mode})
	}
	for _, paths := range [][]string{{zipOf(t, download...)}, {dir}, each, {zipOf(t, wrapped...)}, {filepath.Dir(zipOf(t, download...))}} {
		in := intakeFor(t, "make")
		all, err := in.Gather(paths)
		must(t, err)
		var got []string
		for _, s := range all {
			copied, _ := project(t, in, s)
			got = append(got, fmt.Sprintf("%s|%s|%v|%s|%s", s.Student.Name, s.Student.ID, s.Student.Late, s.Student.Feedback, copied))
		}
		wantSame(t, want, got)
	}
}

func TestCanvas(t *testing.T) {
	wantClass(t, append(files(`
		bo_2_20_Makefile-1=pass-1.c bo_2_21_my_main-2.c bo_2_22_pass-1.c bo_2_23_t-1.kit bo_2_24_t-2.kit
		di_4_41_notes.pdf ed_5_50_Makefile=old ed_5_51_a.c=old ed_LATE_5_52_a-1.c=new fay_6_text.html
		gus_7_70_Makefile=old hal_8_80_Makefile ivy_9_90_hw.zip=broken anon_Xy3z9_100_Makefile
		jo_10_101_Makefile-0b5c1c2e-1234-4abc-9def-012345678901=pass-1.c jo_10_102_Lexer-2-1.java jo_10_103_pass-1-3.c`),
		zipped(t, "ann_1_10_hw.zip", files("hw/Makefile=old")...), zipped(t, "ann_LATE_1_11_hw-1.zip", files("hw/Makefile=new")...),
		zipped(t, "cy_3_31_a.zip", files("Makefile=new")...), zipped(t, "cy_3_9_z.zip", files("Makefile=old")...),
		zipped(t, "di_4_40_hw.zip", files("hw/Makefile")...), zipped(t, "gus_late_7_71_hw.zip", files("Makefile=new")...),
		zipped(t, "hal_8_81_src.zip", files("src/a.c")...)),
		"ann|1|true|ann_LATE_1_11_feedback.html|Makefile=new",
		"|anon_Xy3z9|false|anon_Xy3z9_100_feedback.html|Makefile",
		"bo|2|false|bo_2_24_feedback.html|Makefile=pass-1.c my_main.c pass-1.c t-1.kit t-2.kit",
		"cy|3|false|cy_3_31_feedback.html|Makefile=new",
		"di|4|false|di_4_41_feedback.html|Makefile notes.pdf",
		"ed|5|true|ed_LATE_5_52_feedback.html|Makefile=old a.c=new",
		"fay|6|false|fay_6_feedback.html|text.html",
		"gus|7|true|gus_late_7_71_feedback.html|Makefile=new",
		"hal|8|false|hal_8_81_feedback.html|Makefile src/a.c src.zip="+zipped(t, "", files("src/a.c")...).text,
		"ivy|9|false|ivy_9_90_feedback.html|refused",
		"jo|10|false|jo_10_103_feedback.html|Lexer.java Makefile=pass-1.c pass-1.c")
}

func TestMoodle(t *testing.T) {
	wantClass(t, []file{
		zipped(t, "Ann Lee_11_assignsubmission_file_/x.zip", files("hw/Makefile")...), {name: "Ann Lee_11_assignsubmission_onlinetext_/onlinetext.html"},
		{name: "Ann Lee_12_assignsubmission_file/Makefile"}, {name: "Zoë B_13_assignsubmission_file_Makefile"}, {name: "Zoë B_13_assignsubmission_file_a-1.c"},
	},
		"Ann Lee|11|false|Ann Lee_11_assignsubmission_file_feedback.html|Makefile",
		"Ann Lee|12|false|Ann Lee_12_assignsubmission_file_feedback.html|Makefile",
		"Zoë B|13|false|Zoë B_13_assignsubmission_file_feedback.html|Makefile a-1.c")
}

func TestGradescope(t *testing.T) {
	wantClass(t, append(files("submission_1/Makefile=new submission_2/Makefile=old submission_3/hw/Makefile"), file{name: gradescopeIndex, text: `---
submission_1:
  :submitters: [{":name": Ann Lee, ":sid": 007}]
  :created_at: 2026-03-02 10:00:00.123456000 Z
submission_2:
  :submitters: [{":name": Ann Lee, ":sid": '007'}]
  :created_at: 2026-03-01 10:00:00.000000000 -08:00
submission_3:
  :submitters:
  - :name: Zoë
    :sid:
    :email: zoe@example.edu
  - :name: Bo
    :sid: '8'
`}), "Ann Lee|007|false||Makefile=new", "Bo|8|false||Makefile", "Zoë|zoe@example.edu|false||Makefile")
}

func TestOnlyAClassIsTakenForOne(t *testing.T) {
	outside := folderOf(t, file{name: "Makefile", text: "secret"})
	t.Chdir(folderOf(t, append(files("ann/Makefile ann/test_1_2_a.kit ann/test_1_3_b.kit bo/submission_1/Makefile ed_2026_10_hw.zip fay_2026_10_hw.zip "+
		"cs_3_2_gus/Makefile cs_3_2_hal/Makefile ivy/cs_3_1_hw/Makefile jo/cs_3_1_hw/Makefile"),
		link("cy/cy_1_2_hw", outside))...))
	in := intakeFor(t, "make")
	all, err := in.Gather([]string{"ann", "bo", "cy", "ed_2026_10_hw.zip", "fay_2026_10_hw.zip", "cs_3_2_gus", "cs_3_2_hal", "ivy", "jo"})
	must(t, err)
	var got []string
	for _, s := range all {
		copied, _ := project(t, in, s)
		got = append(got, s.Name+": "+copied)
	}
	wantSame(t, []string{"ann: Makefile test_1_2_a.kit test_1_3_b.kit", "bo: Makefile", "cs_3_2_gus: Makefile", "cs_3_2_hal: Makefile",
		"cy_1: ", "ed_2026_10_hw: refused", "fay_2026_10_hw: refused", "ivy: Makefile", "jo: Makefile"}, got)
}

func TestNamesThatAreOnlyLikeCanvass(t *testing.T) {
	for _, test := range []struct{ have, want string }{
		{"ann_2026_10_hw.zip bo.zip __MACOSX/._bo.zip desktop.ini", "ann_2026_10_hw bo"},
		{"ann_301_2_hw.zip bo_301_3_hw.zip", "ann_301_2_hw bo_301_3_hw"},
		{"lab_2_4711_ann.zip lab_2_4712_bo.zip lab_2_4713_cy/Makefile", "lab_2_4711_ann lab_2_4712_bo lab_2_4713_cy"},
		{"ann_2026_10_hw.zip bo_2027_13_hw.zip", "ann_2026 bo_2027"},
		{"ann_1_10_src.zip ann_1_11_tests.zip ann_1_12_docs.zip bo_2_20_Makefile", "ann_1 bo_2"},
	} {
		paths, err := filepath.Glob(folderOf(t, files(test.have)...) + "/*")
		must(t, err)
		names := func(paths ...string) (names []string) {
			all, err := intakeFor(t, "make").Gather(paths)
			must(t, err)
			for _, s := range all {
				names = append(names, s.Name)
			}
			return names
		}
		wantSame(t, strings.Fields(test.want), names(paths...))
		var alone []string
		for _, path := range paths {
			alone = append(alone, names(path)...)
		}
		wantSame(t, strings.Fields(test.want), slices.Compact(alone))
	}
}

func TestNewestOfTwoProjectsIsGraded(t *testing.T) {
	dir := folderOf(t, files("a/Makefile=new b/Makefile=old")...)
	must(t, os.Chtimes(dir+"/b/Makefile", time.Time{}, time.Now().Add(-time.Hour)))
	got, said := project(t, intakeFor(t, "make"), Submission{path: dir})
	wantSame(t, []string{"Makefile=new", `[The project was found in "a".] [It holds more than one project: "a" was graded, and not "b".]`}, []string{got, said})
}
