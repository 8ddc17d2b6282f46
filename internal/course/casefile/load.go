package casefile

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"bobcat/internal/sys/fspath"
	"bobcat/syntax"
)

const archiveExtension = ".txtar"

// LoadFS reads every archive in fsys. Each case is named by its path there.
func LoadFS(fsys fs.FS) ([]Case, error) {
	var cases []Case
	var faults []error
	err := fs.WalkDir(fsys, ".", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !isArchive(path) {
			return err
		}
		data, err := fs.ReadFile(fsys, path)
		if err != nil {
			return err
		}
		c, err := Parse(data)
		c.Name = strings.TrimSuffix(path, archiveExtension)
		cases, faults = append(cases, c), append(faults, inFile(path, err))
		return nil
	})
	return cases, errors.Join(append(faults, err)...)
}

// Load reads the cases, of both formats, in the given files and folders.
// Its error names every case that is malformed.
func Load(paths ...string) ([]Case, error) {
	cases, err := LoadDrafts(paths...)
	faults := []error{err}
	for _, c := range cases {
		if c.Want.Ending == Unrecorded {
			faults = append(faults, inFile(c.Path, unrecordedError(c.Path)))
		}
	}
	return cases, errors.Join(faults...)
}

func unrecordedError(path string) error {
	if isArchive(path) {
		return errNoOutput
	}
	return errors.New("the case asserts nothing: add a .out or a .reject file, or record one with --update")
}

// LoadDrafts is like Load, but also returns the programs whose results are Unrecorded.
func LoadDrafts(paths ...string) ([]Case, error) {
	l := loader{files: map[string]int{}, names: Names{}, folders: map[string]bool{}}
	for _, path := range paths {
		err := l.addPath(path) // which adds to l.faults too
		l.faults = append(l.faults, err)
	}
	// Links come last, so that a folder that is also reached directly keeps its own name.
	for len(l.links) > 0 {
		next := l.links[0]
		l.links = l.links[1:]
		err := l.addFolder(next.root, next.path) // which may find more
		l.faults = append(l.faults, err)
	}
	return l.cases, errors.Join(l.faults...)
}

type loader struct {
	cases   []Case
	faults  []error
	files   map[string]int // by absolute path, the index of each case
	names   Names
	folders map[string]bool // the real paths already walked
	links   []link
}

// A link leads from below root to a folder.
type link struct{ root, path string }

func (l *loader) addPath(root string) error {
	info, err := os.Stat(root)
	switch {
	case err != nil:
		return inFile(root, fspath.Reason(err))
	case info.IsDir():
		return l.addFolder(root, root)
	case isCase(root):
		return l.addFile(filepath.Dir(root), root)
	default:
		return fmt.Errorf("%s is not a case: expected a folder, a .txtar file or a program", root)
	}
}

// addFolder loads the cases in folder, which is root or a link below it.
func (l *loader) addFolder(root, folder string) error {
	// The separator makes the walk follow a folder that is a link.
	start := folder + string(filepath.Separator)
	return filepath.WalkDir(start, func(path string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		hidden := path != start && strings.HasPrefix(entry.Name(), ".")
		switch {
		case hidden && entry.IsDir():
			return filepath.SkipDir
		case hidden:
		case entry.IsDir():
			resolved := fspath.Real(path)
			if l.folders[resolved] && folder != root {
				return filepath.SkipDir
			}
			l.folders[resolved] = true
		case entry.Type()&fs.ModeSymlink != 0 && leadsToOtherFolder(path):
			l.links = append(l.links, link{root, path})
		case isCase(path):
			l.faults = append(l.faults, l.addFile(root, path))
		}
		return nil
	})
}

// leadsToOtherFolder reports whether a link leads to a folder, other than one that holds the link itself.
func leadsToOtherFolder(path string) bool {
	if info, err := os.Stat(path); err != nil || !info.IsDir() {
		return false
	}
	return !fspath.Holds(path, filepath.Dir(path))
}

// addFile loads the case at path, which lies below the folder root.
func (l *loader) addFile(root, path string) error {
	top, topErr := filepath.Abs(root)
	below, belowErr := filepath.Rel(root, path)
	if err := errors.Join(topErr, belowErr); err != nil {
		return err
	}
	absolute := filepath.Join(top, below)
	if _, loaded := l.files[absolute]; !loaded {
		c, err := readCase(path)
		if err != nil {
			return err
		}
		c.Path, c.Name = path, l.names.Take(nameOf(c.Language, absolute, filepath.Dir(below)))
		l.files[absolute], l.cases = len(l.cases), append(l.cases, c)
	}
	c := &l.cases[l.files[absolute]]
	c.Places = append(c.Places, "/"+filepath.ToSlash(filepath.Join(filepath.Base(top), below)))
	return nil
}

// Names is a set of names that are taken.
type Names map[string]bool

// Take takes wanted or, if that is taken, the first of wanted~2, wanted~3 and so on that is not.
func (taken Names) Take(wanted string) string {
	name := wanted
	for n := 2; taken[name]; n++ {
		name = fmt.Sprint(wanted, "~", n)
	}
	taken[name] = true
	return name
}

func readCase(path string) (Case, error) {
	if !isArchive(path) {
		return readPlain(path)
	}
	data, err := readFile(path)
	if err != nil {
		return Case{}, err
	}
	c, err := parseDraft(data)
	return c, inFile(path, err)
}

// nameOf returns LANGUAGE/TOPIC/NAME. The topic is the path in below or, if that is empty, the name of the
// folder that holds the file. Folders named after the language are passed over, so that a case exported
// to DIR/kitty/loops/sum.kit is called kitty/loops/sum again.
func nameOf(language syntax.Language, absolute, below string) string {
	topic := foldersOf(below, language)
	if len(topic) == 0 {
		above := append([]string{"cases"}, foldersOf(filepath.Dir(absolute), language)...)
		topic = above[len(above)-1:]
	}
	name := language.String() + "/" + strings.Join(topic, "/") + "/" + stem(filepath.Base(absolute))
	return strings.Map(printable, name)
}

func foldersOf(dir string, language syntax.Language) []string {
	dir = strings.TrimPrefix(dir, filepath.VolumeName(dir))
	return slices.DeleteFunc(strings.Split(filepath.ToSlash(dir), "/"), func(folder string) bool {
		return folder == "" || folder == "." || strings.EqualFold(folder, language.String())
	})
}

// printable keeps a name on one line of any report.
func printable(r rune) rune {
	if unicode.IsPrint(r) {
		return r
	}
	return '_'
}

// readFile reads a regular file. A pipe or a device could block for ever.
func readFile(path string) ([]byte, error) {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return nil, fmt.Errorf("%s is not a regular file", path)
	}
	return os.ReadFile(path)
}

func isArchive(path string) bool { return strings.EqualFold(filepath.Ext(path), archiveExtension) }

func isCase(path string) bool {
	_, isProgram := syntax.LanguageOf(path)
	return isProgram || isArchive(path)
}

func stem(path string) string { return strings.TrimSuffix(path, filepath.Ext(path)) }

func inFile(path string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: %w", path, err)
}
