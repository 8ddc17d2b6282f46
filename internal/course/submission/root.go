package submission

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"maps"
	"path"
	"slices"
	"strings"
	"time"
)

// A project's root is the folder that has the most of what the commands name. If no folder has any of
// that, the archives in the submission are searched in the same way. If that finds nothing either, the root is
// the first folder that holds more than one other folder or archive, not counting papers such as a README.
//
// Where files have ranks, as Canvas's do, a later one that holds a project wins over an earlier one.

const (
	maxNesting  = 4  // of archives in archives
	maxArchives = 50 // that are searched in one submission
)

// A place is a folder that may be the root.
type place struct {
	in     *Contents
	folder string // "" or a path that ends in a slash
	where  string // the same from the top of the submission, through any archives

	certain, hints int // how many of the needs it has
	rank           int64
	modified       time.Time // of its newest file
}

func (p place) fit() int { return max(2*p.certain, min(p.hints, 1)) }

func (p place) depth() int { return strings.Count(p.where, "/") }

// compare puts the better place first.
func (p place) compare(q place) int {
	return cmp.Or(cmp.Compare(min(q.fit(), 1), min(p.fit(), 1)), cmp.Compare(min(q.certain, 1), min(p.certain, 1)),
		cmp.Compare(q.rank, p.rank), cmp.Compare(q.fit(), p.fit()), cmp.Compare(p.depth(), q.depth()),
		cmp.Compare(q.hints, p.hints), q.modified.Compare(p.modified), cmp.Compare(q.where, p.where))
}

func (p place) String() string {
	if p.where == "" {
		return "the top folder"
	}
	return fmt.Sprintf("%q", strings.TrimSuffix(p.where, "/"))
}

type search struct {
	needs    Needs
	places   []place
	unopened []unopened
	opened   int
}

type unopened struct {
	place
	why Refusal
}

// findRoot cuts the contents down to the project, and notes where that was.
func (c *Contents) findRoot(needs Needs) (place, error) {
	s := search{needs: needs}
	if err := s.visit(c, "", 0); err != nil {
		return place{}, err
	}
	slices.SortFunc(s.places, place.compare)
	if len(s.places) == 0 || s.places[0].fit() == 0 && s.places[0].in != c && len(s.unopened) > 0 {
		return place{}, refuse("%s: %v", s.unopened[0].why, s.unopened[0])
	}
	root := s.places[0]
	c.describe(root, s)
	c.entries = root.entries()
	return root, nil
}

func (p place) entries() map[string]entry {
	inside := map[string]entry{}
	for name, e := range p.in.entries {
		if below, isInside := strings.CutPrefix(name, p.folder); isInside {
			inside[below] = e
		}
	}
	return inside
}

func (c *Contents) describe(root place, s search) {
	if root.where != "" {
		c.Notes = append(c.Notes, fmt.Sprintf("The project was found in %v.", root))
	}
	for _, u := range s.unopened {
		if u.rank > root.rank || root.in != c || root.fit() == 0 {
			c.Problems = append(c.Problems, fmt.Sprintf("%v was not graded, since %s.", u, u.why))
		}
	}
	rival := slices.IndexFunc(s.places[1:], func(p place) bool {
		return p.fit() == root.fit() && p.rank == root.rank && p.depth() == root.depth() && p.hints == root.hints
	})
	if rival >= 0 {
		c.Problems = append(c.Problems, fmt.Sprintf("It holds more than one project: %v was graded, and not %v.", root, s.places[1+rival]))
	}
	if root.fit() == 0 && s.needs.example != "" {
		c.Lack = fmt.Sprintf("It holds no %q, nor anything else that the commands name.", s.needs.example)
	}
}

// visit adds the places of c, and of the archives in it that may hold a better one.
func (s *search) visit(c *Contents, where string, nesting int) error {
	places := s.needs.placesIn(c, where)
	lone, onlyArchives := c.unwrapped(s.needs)
	if len(places) == 0 && !onlyArchives {
		places = []place{{in: c, folder: lone, where: where + lone}}
		for _, e := range c.entries {
			places[0].rank, places[0].modified = max(places[0].rank, e.rank), later(places[0].modified, e.modified)
		}
	}
	best := place{}
	if s.places = append(s.places, places...); len(places) > 0 {
		best = slices.MinFunc(places, place.compare)
	}
	for _, name := range slices.Backward(c.names()) {
		e := c.entries[name]
		if !e.mode.IsRegular() || !isArchive(name) || isAside(name) || best.certain > 0 && e.rank <= best.rank {
			continue
		}
		inner, err := s.open(c, e, nesting)
		if why, refused := errors.AsType[Refusal](err); refused {
			s.unopened = append(s.unopened, unopened{place{where: where + name, rank: e.rank}, why})
			continue
		}
		if err != nil {
			return err
		}
		before := len(s.places)
		if err := s.visit(inner, where+name+"/", nesting+1); err != nil {
			return err
		}
		if !onlyArchives { // then an archive with nothing that is needed is only the project's data
			s.places = append(s.places[:before], slices.DeleteFunc(s.places[before:], func(p place) bool { return p.fit() == 0 })...)
		}
	}
	return nil
}

func (s *search) open(c *Contents, archive entry, nesting int) (*Contents, error) {
	if s.opened++; nesting >= maxNesting || s.opened > maxArchives {
		return nil, refuse("there are more than %d archives, or they lie more than %d deep in each other", maxArchives, maxNesting)
	}
	return c.unpack(archive)
}

// placesIn returns the folders that have something that is needed.
func (n Needs) placesIn(c *Contents, where string) []place {
	found, named := map[string]*place{}, map[string]bool{} // named holds the folders that are parts of a project above them
	counted := map[[2]string]bool{}
	for name, e := range c.entries {
		for at, parts := len(name), 1; at > 0 && parts <= n.depth; parts++ {
			at = strings.LastIndexByte(name[:at-1], '/') + 1
			folder, below := name[:at], name[at:]
			matches, certain := n.has(c, name, below)
			if !matches || isAside(folder) {
				continue
			}
			// In src/src, the outer folder only wraps the one that is meant.
			if top, _, _ := strings.Cut(below, "/"); parts > 1 || e.mode.IsDir() && !c.entries[name+"/"+below].mode.IsDir() {
				named[folder+top+"/"] = true
			} else if e.mode.IsDir() {
				continue
			}
			p := cmp.Or(found[folder], &place{in: c, folder: folder, where: where + folder})
			if found[folder], p.rank = p, max(p.rank, e.rank); certain {
				p.certain++
			} else if kind := [2]string{folder, path.Ext(below)}; !counted[kind] { // many files of one pattern are one hint
				p.hints, counted[kind] = p.hints+1, true
			}
		}
	}
	for name, e := range c.entries {
		for folder := range foldersAbove(name) {
			if p := found[folder]; p != nil {
				p.modified = later(p.modified, e.modified)
			}
		}
	}
	var places []place
	for _, folder := range slices.Sorted(maps.Keys(found)) {
		if !slices.ContainsFunc(slices.Collect(foldersAbove(folder)), func(above string) bool { return named[above] }) {
			places = append(places, *found[folder])
		}
	}
	return places
}

// has reports whether the entry of this name is needed at the path below, and whether that is more than a hint.
func (n Needs) has(c *Contents, name, below string) (matches, certain bool) {
	e := c.entries[name]
	if e.mode.IsDir() {
		return n.folders[below], false
	}
	if n.built[below] { // a binary is only what an earlier build left
		start, _ := e.start() // copying it will report any error
		return bytes.IndexByte(start, 0) < 0, false
	}
	return n.match(below)
}

// foldersAbove yields "", "a/" and "a/b/" for "a/b/c" or "a/b/".
func foldersAbove(name string) func(func(string) bool) {
	return func(yield func(string) bool) {
		for i := -1; i < len(name); i++ {
			if (i < 0 || name[i] == '/') && !yield(name[:i+1]) {
				return
			}
		}
	}
}

// unwrapped goes down through the folders that hold all the rest. It also reports whether only archives are left there.
func (c *Contents) unwrapped(needs Needs) (folder string, onlyArchives bool) {
	children := map[string][]string{}
	for name, e := range c.entries {
		if above, base := path.Split(name); !isAside(base) && (e.mode.IsDir() || !isPaper(base)) {
			children[above] = append(children[above], name)
		}
	}
	for len(children[folder]) == 1 && c.entries[children[folder][0]].mode.IsDir() && !needs.folders[path.Base(children[folder][0])] {
		folder = children[folder][0] + "/"
	}
	return folder, len(children[folder]) > 0 &&
		!slices.ContainsFunc(children[folder], func(name string) bool { return !isArchive(name) || !c.entries[name].mode.IsRegular() })
}

// isAside reports whether a path leads into what a tool keeps for itself, such as .git.
func isAside(name string) bool {
	return strings.Contains("/"+name, "/.") || strings.Contains("/"+name+"/", "/node_modules/")
}

// isPaper reports whether a file is for people to read.
func isPaper(base string) bool {
	base = strings.ToLower(base)
	return strings.HasPrefix(base, "readme") || strings.HasPrefix(base, "license") || base == "metadata.yml" || // which Gradescope adds
		slices.Contains([]string{".txt", ".md", ".pdf", ".doc", ".docx", ".odt", ".rtf", ".html", ".png", ".jpg", ".csv", ".xlsx"}, path.Ext(base))
}

func later(a, b time.Time) time.Time {
	if b.After(a) {
		return b
	}
	return a
}
