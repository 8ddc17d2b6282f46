package manual

import (
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var (
	link        = regexp.MustCompile(`\]\(([^):]+)\)`) // not a URL, which has a colon
	heading     = regexp.MustCompile(`(?m)^#+ (.*)`)
	notInAnchor = regexp.MustCompile(`[^\w -]`)

	pathLike    = regexp.MustCompile(`^[a-z.][a-z_*./-]*(?:/[a-z_*.-]*|\.go)$`)
	firstColumn = regexp.MustCompile("(?m)^\\| ((?:`[a-z/]+`(?:, )?)+) \\|")
	makeTarget  = regexp.MustCompile(`^make ([a-z]+)`)
	goTest      = regexp.MustCompile(`(?:^|\s)\./([a-z/]+) .*-(?:run|fuzz|bench) (\w+)`)
)

func (p page) anchors() (anchors []string) {
	for _, title := range captured(heading, p.prose) {
		anchors = append(anchors, strings.ReplaceAll(notInAnchor.ReplaceAllString(strings.ToLower(title), ""), " ", "-"))
	}
	return anchors
}

func TestLinksResolve(t *testing.T) {
	for _, p := range pages(t) {
		for _, target := range captured(link, p.prose) {
			file, anchor, _ := strings.Cut(target, "#")
			name := p.name
			if file != "" {
				name = path.Join(path.Dir(p.name), file)
			}
			if !exists(name) || anchor != "" && !slices.Contains(readPage(t, name).anchors(), anchor) {
				t.Errorf("%s: the link to %s leads nowhere", p.name, target)
			}
		}
	}
}

func TestReadmeListsEveryPage(t *testing.T) {
	_, table, _ := strings.Cut(readText(t, "README.md"), "## The manual")
	for _, p := range pages(t)[1:] {
		if !slices.Contains(captured(link, table), p.name) {
			t.Errorf("the README's table leaves out %s", p.name)
		}
	}
}

func TestArchitectureNamesWhatExists(t *testing.T) {
	p := readPage(t, "docs/architecture.md")
	names := slices.DeleteFunc(p.spans(), func(span string) bool { return !pathLike.MatchString(span) })
	packages := captured(codeSpan, strings.Join(captured(firstColumn, p.prose), " "))
	for _, name := range append(names, packages...) {
		if !slices.ContainsFunc([]string{".", "internal", "internal/run/interp", "transpile", "transpile/internal"}, func(dir string) bool { return exists(dir + "/" + name) }) {
			t.Errorf("there is no %s", name)
		}
	}
	for _, folder := range matches("internal/*/*") {
		if !slices.Contains(packages, strings.TrimPrefix(folder, "internal/")) {
			t.Errorf("the tables leave out %s", folder)
		}
	}
}

func TestMakeTargetsAndGoTestsExist(t *testing.T) {
	makefile := readText(t, "Makefile")
	for _, p := range pages(t) {
		for _, command := range append(p.spans(), p.commands()...) {
			if m := makeTarget.FindStringSubmatch(command); m != nil && !strings.Contains(makefile, "\n"+m[1]+":") {
				t.Errorf("%s: the Makefile has no target %s", p.name, m[1])
			}
			if m := goTest.FindStringSubmatch(command); m != nil && !hasTest(t, m[1], m[2]) {
				t.Errorf("%s: %s has no test %s", p.name, m[1], m[2])
			}
		}
	}
}

func hasTest(t *testing.T, dir, name string) bool {
	t.Helper()
	declaration := regexp.MustCompile(`(?m)^func \w*` + name)
	return slices.ContainsFunc(matches(dir+"/*_test.go"), func(file string) bool { return declaration.MatchString(readText(t, file)) })
}

func exists(pattern string) bool { return len(matches(pattern)) > 0 }

func matches(pattern string) []string {
	names, _ := fs.Glob(os.DirFS(root), path.Clean(pattern)) // a bad pattern matches nothing
	return names
}
