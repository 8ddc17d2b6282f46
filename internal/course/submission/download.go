package submission

import (
	"errors"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// The bounds on a packed class. Each student in it also has those of any submission.
const (
	maxClassEntries = 500_000
	maxClassIndex   = 64 << 20
	// One that is no zip file must be unpacked at once. It may hold a submission's limit, and this many times its own size.
	maxClassRatio = 20
	// An archive with more than this that no LMS has named is one student's, and is read no further.
	maxStrays, maxStrayBytes = 100, 16 << 20
)

var errNoClass = errors.New("it is not a class")

// An item is a file or a folder, on the disk or in a class's archive.
type item struct {
	name     string
	isFolder bool
	modified time.Time
	addTo    func(c *Contents, name string) error
	list     func() ([]item, error) // what a folder or an archive holds; nil for anything else
}

// itemAt follows no link, unless info has done so.
func (s *store) itemAt(file string, info fs.FileInfo) item {
	it := item{name: filepath.Base(file), isFolder: info.IsDir(), modified: info.ModTime()}
	it.addTo = func(c *Contents, name string) error {
		if info.Mode().Type() != fs.ModeSymlink {
			return c.addTree(file, name)
		}
		e, err := entryAt(file, fs.FileInfoToDirEntry(info))
		return errors.Join(err, c.add(name, e))
	}
	if info.IsDir() {
		it.list = func() ([]item, error) { return s.listFolder(file) }
	} else if info.Mode().IsRegular() && isArchive(file) {
		it.list = func() ([]item, error) { return s.listArchive(file, info.Size()) }
	}
	return it
}

func (s *store) listFolder(dir string) (items []item, err error) {
	found, err := os.ReadDir(dir)
	for _, f := range found {
		info, err := f.Info()
		if err != nil {
			return nil, err
		}
		items = append(items, s.itemAt(filepath.Join(dir, f.Name()), info))
	}
	return items, err
}

type namedEntry struct {
	name string
	entry
}

func (s *store) listArchive(file string, size int64) ([]item, error) {
	archive, err := s.openFile(file, size)
	if err != nil {
		return nil, err
	}
	var all []namedEntry
	strays, strayBytes := 0, int64(0)
	u := unpacking{store: s, maxIndex: maxClassIndex, maxEntries: maxClassEntries, maxBytes: min(s.maxSize, 1<<50) + size*maxClassRatio}
	u.visit = func(name string, e entry) error {
		if name == "." || isLitter(name) && e.size < 1<<20 {
			return nil
		}
		if !slices.ContainsFunc(strings.SplitN(name, "/", 4), isFromLMS) {
			if strays, strayBytes = strays+1, strayBytes+e.size; strays > maxStrays || strayBytes > maxStrayBytes {
				return errNoClass
			}
		}
		all = append(all, namedEntry{name, e})
		return nil
	}
	if err := u.run(archive); err != nil && len(all) <= strays {
		return nil, errNoClass // grading it will say what is wrong
	} else if err != nil {
		return nil, err
	}
	return itemsOf(all), nil
}

// itemsOf groups entries by the first parts of their names.
func itemsOf(all []namedEntry) (items []item) {
	groups := map[string][]namedEntry{}
	for _, e := range all {
		if top, below, _ := strings.Cut(e.name, "/"); top != "" {
			groups[top] = append(groups[top], namedEntry{below, e.entry})
		}
	}
	for _, top := range slices.Sorted(maps.Keys(groups)) {
		group := groups[top]
		it := item{name: top, addTo: func(c *Contents, name string) error {
			for _, e := range group {
				if err := c.add(path.Join(name, e.name), e.entry); err != nil {
					return err
				}
			}
			return nil
		}}
		for _, e := range group {
			it.isFolder, it.modified = it.isFolder || e.name != "" || e.mode.IsDir(), later(it.modified, e.modified)
		}
		if it.isFolder {
			it.list = func() ([]item, error) { return itemsOf(group), nil }
		}
		items = append(items, it)
	}
	return items
}

// classIn returns what a download holds, under any folders that only wrap it. It is errNoClass
// if the LMS's names are the fewer there, or if they stand beside a project's own files.
func classIn(download item, needs Needs) ([]item, error) {
	if download.list == nil {
		return nil, errNoClass
	}
	items, err := download.list()
	if err != nil {
		return nil, err
	}
	items = slices.DeleteFunc(items, func(it item) bool { return isLitter(it.name) || isAside(it.name) })
	var others []item
	named, hasIndex := 0, slices.ContainsFunc(items, func(it item) bool { return it.name == gradescopeIndex })
	for _, it := range items {
		switch {
		case needs.files[it.name] || it.isFolder && needs.folders[it.name]:
			return nil, errNoClass
		case isFromLMS(it.name) && (hasIndex || !gradescopeName.MatchString(it.name)):
			named++
		case it.isFolder || !isPaper(it.name):
			others = append(others, it)
		}
	}
	switch {
	case named > 0 && named >= len(others):
		return items, nil
	case named == 0 && len(others) == 1:
		return classIn(others[0], needs)
	}
	return nil, errNoClass
}
