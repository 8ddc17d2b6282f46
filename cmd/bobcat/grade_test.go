//go:build unix

package main

import (
	"archive/zip"
	"bytes"
	"encoding/csv"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/txtar"
	"github.com/spf13/pflag"

	"bobcat/internal/dev/testenv"
	"bobcat/internal/sys/confine"
)

// A course is a folder with the files of testdata/class.txtar, which every user can enter.
type course struct {
	t   *testing.T
	dir string
}

func newCourse(t *testing.T) course {
	t.Helper()
	t.Parallel()
	testenv.Need(t, "make")
	needSandbox(t)
	c := course{t, t.TempDir()}
	archive, err := txtar.ParseFile("testdata/class.txtar")
	c.must(err)
	c.must(errors.Join(txtar.Write(archive, c.dir), os.Chmod(filepath.Dir(c.dir), 0o755)))
	return c
}

func (c course) must(err error) {
	c.t.Helper()
	if err != nil {
		c.t.Fatal(err)
	}
}

func (c course) read(name string) string { return readText(c.t, filepath.Join(c.dir, name)) }

// submit makes a submission whose compiler is a script of the course's, with some of its text replaced.
func (c course) submit(folder, script string, replacements ...string) {
	replacements = append(replacements, "COURSE", c.dir, "BOBCAT", testenv.Need(c.t, "bobcat"))
	writeFiles(c.t, filepath.Join(c.dir, folder), map[string]string{
		"Makefile": c.read("Makefile"), "source.sh": strings.NewReplacer(replacements...).Replace(c.read(script)),
	})
}

// submitStale makes a submission whose source does not build, beside a newer executable that works.
func (c course) submitStale(folder string) {
	c.submit(folder, "right.sh", "sum=$(", "sum=$(((")
	writeFiles(c.t, filepath.Join(c.dir, folder), map[string]string{"mycc": c.read("right.sh")})
}

func (c course) submitZip(name string, files map[string]string) {
	writeFiles(c.t, c.dir, map[string]string{name: c.zip(files)})
}

func (c course) zip(files map[string]string) string {
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for name, text := range files {
		w, err := archive.Create(name)
		c.must(err)
		_, err = w.Write([]byte(text))
		c.must(err)
	}
	c.must(archive.Close())
	return data.String()
}

// shell runs a script that must succeed, and returns what it printed.
func (c course) shell(script string) string {
	c.t.Helper()
	cmd := exec.Command("sh", "-ec", script)
	cmd.Dir, cmd.Env = c.dir, append(os.Environ(), "TMPDIR=/tmp", "XDG_CACHE_HOME="+c.dir) // nobody can reach /tmp
	output, err := cmd.CombinedOutput()
	if err != nil {
		c.t.Fatalf("%s: %v\n%s", script, err, output)
	}
	return string(output)
}

// wantGrades compares each submission's score and status.
func (c course) wantGrades(out string, want map[string]string) {
	c.t.Helper()
	lines, err := csv.NewReader(strings.NewReader(c.read(out + "/grades.csv"))).ReadAll()
	c.must(err)
	got := map[string]string{}
	for _, line := range lines[1:] {
		got[line[0]] = line[1] + " " + line[3]
	}
	if diff := cmp.Diff(want, got); diff != "" {
		c.t.Errorf("%s (-want +got)\n%s", out, diff)
	}
}

func needSandbox(t *testing.T) {
	t.Helper()
	_, err := confine.New(confine.Policy{Sandbox: true})
	testenv.Assume(t, err)
}

const gradeMycc = "bobcat grade --cases cases --cases secret --build make --compiler './mycc {src} -o {exe}' "

var wholeClass = flag.Bool("class", false, "also grade whole classes and take the slow steps of scripts, which takes a minute or two")

func TestClassOfEight(t *testing.T) {
	if !*wholeClass {
		t.Skip("this needs -class")
	}
	c := newCourse(t)
	c.submit("class/right", "right.sh")
	c.submit("class/buggy", "right.sh", "[ -n", `sum=$(echo "$sum" | tr '*' +); [ -n`)
	c.submit("class/hanging", "right.sh", "sum=$(", "sleep 60; sum=$(")
	c.submitStale("class/unbuilt")
	c.submitZip("class/zipped.zip", map[string]string{"hw/Makefile": c.read("Makefile"), `hw\source.sh`: c.read("right.sh"), "__MACOSX/._hw": ""})
	c.submit(`class/=1+1, "Zoë" <b>`, "right.sh")
	c.submit("class/reader", "answers.sh")
	c.submit("class/caller", "proxy.sh")
	const listing = "find class -exec ls -ld {} +"
	before := c.shell(listing)

	c.shell(gradeMycc + "class/* --allow . --timeout 4s --jobs 4")
	c.wantGrades("grades", map[string]string{
		"right": "100.00 graded", "zipped": "100.00 graded", `'=1+1, "Zoë" <b>`: "100.00 graded",
		"buggy":   "66.67 graded", // two valid cases of three, and two thirds of the rejection
		"hanging": "0.00 graded", "unbuilt": "0.00 not built", "reader": "0.00 graded", "caller": "0.00 graded",
	})
	if after := c.shell(listing); after != before {
		t.Errorf("the originals were\n%s\nand now are\n%s", before, after)
	}

	// The cheats do work where nothing stops them.
	if output := c.shell(gradeMycc + "class/reader class/caller --out open --sandbox=false"); !strings.Contains(output, "warning: with --sandbox=false") {
		t.Errorf("there is no warning in:\n%s", output)
	}
	c.wantGrades("open", map[string]string{"reader": "100.00 graded", "caller": "100.00 graded"})
}

func TestUserAloneKeepsSubmissionsApart(t *testing.T) {
	testenv.NeedRoot(t)
	c := newCourse(t)
	// Each builds only as nobody, and only if it can see neither the grades nor the copy that was built before it.
	c.submit("class/a", "right.sh")
	c.submit("class/b", "right.sh")
	writeFiles(t, c.dir, map[string]string{"build.sh": `test "$(id -un)" = nobody && ! ls ` + c.dir + `/grades && ! test -e "$(cat ` + c.dir +
		`/drop/where)" && pwd >` + c.dir + "/drop/where && make", "drop/where": ""})
	const grade = "bin/" + gradeMycc + "class/* --sandbox=false --user nobody --add build.sh --build 'sh build.sh' --run sum"
	c.shell(`mkdir bin; cp "$(command -v bobcat)" bin; chmod 777 drop/where; chmod 700 secret`)
	refusal := c.shell("PATH=/usr/bin:/bin; " + grade + " || echo status $?")
	if !regexp.MustCompile(`nobody can reach \S*/bin/bobcat \S*/cases;.*\nstatus 2`).MatchString(refusal) {
		t.Errorf("the refusal is wrong in:\n%s", refusal)
	}
	c.shell("PATH=/usr/bin:/bin; chmod 700 bin cases; " + grade)
	c.wantGrades("grades", map[string]string{"a": "100.00 graded", "b": "100.00 graded"})
}

// The guide's commands run as they stand, but on the course's few cases.
func TestInstructorsGuide(t *testing.T) {
	c := newCourse(t)
	c.submit("submissions/ann", "right.sh")
	c.submitZip("submissions/bo.zip", map[string]string{"../Makefile": ""})
	work := c.zip(map[string]string{"README.txt": "", "hw/Makefile": c.read("Makefile"), "hw/source.sh": strings.ReplaceAll(c.read("right.sh"), "\n", "\r\n")})
	c.submitZip("submissions.zip", map[string]string{"leeann_101_5001_hw.zip": c.zip(map[string]string{"Makefile": ""}), "leeann_LATE_101_5002_hw-1.zip": work})
	c.submitZip("moodle.zip", map[string]string{"Ann Lee_77_assignsubmission_file/x.zip": work})
	c.submitZip("export.zip", map[string]string{
		"assignment_5_export/submission_9001/hw.zip":  work,
		"assignment_5_export/submission_metadata.yml": "submission_9001:\n  :submitters:\n  - :name: Ann Lee\n    :sid: 's1'\n",
	})
	const (
		gradebook = "Student,ID,SIS User ID,Lab 1 (70),Lab 2 (71)\n    Points Possible,,,5.00,100.00\n\"Lee, Ann\",101,s1,4.00,%s\nBo,102,s2,3.00,\n"
		worksheet = "Identifier,Full name,Status,Grade,Maximum grade\nParticipant 77,Ann Lee,Submitted for grading - 2 hours late,%s,100.00\n"
	)
	writeFiles(t, c.dir, map[string]string{"gradebook.csv": fmt.Sprintf(gradebook, ""), "worksheet.csv": fmt.Sprintf(worksheet, "")})
	script := `bobcat() { case $1 in grade) set -- "$@" --cases cases --run 'cs/none|tic/sum$|/large' ;; esac; command bobcat "$@"; }` + "\n"
	guide := readText(t, "../../docs/instructors.md")
	for _, listing := range regexp.MustCompile("(?s)```(toml|sh)\n(.*?)```").FindAllStringSubmatch(guide, -1) {
		if listing[1] == "toml" {
			writeFiles(t, c.dir, map[string]string{"assignment.toml": listing[2]})
		} else {
			script += listing[2]
		}
	}
	if output := c.shell(script); !strings.Contains(output, "keeping 2 of 2 grades") {
		t.Errorf("the shards were graded again:\n%s", output)
	}
	for out, want := range map[string][2]string{
		"lab2": {gradebook, `"Lee, Ann",101,yes`}, "from-moodle": {worksheet, "Ann Lee,77,yes"}, "from-gradescope": {gradebook, `"Lee, Ann",s1,`},
	} {
		upload, table := c.read(out+"/upload.csv"), c.read(out+"/grades.csv")
		if upload != fmt.Sprintf(want[0], "100.00") || !strings.HasSuffix(table, want[1]+"\r\n") || strings.Count(table, "\n") != 2 {
			t.Errorf("%s holds\n%s\nand\n%s", out, upload, table)
		}
	}
	ann, bo := "100.00 graded", " refused"
	c.wantGrades("grades", map[string]string{"ann": ann, "bo": bo})
	c.wantGrades("first", map[string]string{"ann": ann})
	c.wantGrades("all", map[string]string{"ann": ann, "bo": bo})

	ofTest := newTestCommand(&app{}).Flags()
	newGradeCommand(&app{}).Flags().VisitAll(func(flag *pflag.Flag) {
		if ofTest.Lookup(flag.Name) == nil && !strings.Contains(guide, "`--"+flag.Name) {
			t.Errorf("the guide leaves out --%s", flag.Name)
		}
	})
}

func TestOneAssignmentFileServesEveryCommand(t *testing.T) {
	c := newCourse(t)
	c.submit("ann", "right.sh")
	writeFiles(t, c.dir, map[string]string{"kitty.toml": readText(t, "../../examples/assignments/kitty.toml"), "mycc": c.read("right.sh")})
	c.shell(`bobcat test --config kitty.toml cases
		bobcat fuzz --config kitty.toml --count 1 --shrink-time 0s || test $? = 1
		bobcat grade --config kitty.toml --cases cases ann`)
	c.wantGrades("grades", map[string]string{"ann": "100.00 graded"})
}
