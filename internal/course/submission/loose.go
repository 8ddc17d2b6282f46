package submission

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
)

// assemble makes one project of the pieces that a student uploaded, which come oldest first.
func (c *Contents) assemble(pieces []piece, needs Needs) error {
	names, err := givenNames(pieces, needs, c.maxSize)
	if err != nil {
		return err
	}
	for i, p := range pieces {
		if slices.Contains(names[i+1:], names[i]) {
			if names[i] != "." {
				c.Notes = append(c.Notes, fmt.Sprintf("%q was left out, since a later upload replaces it.", p.given))
			}
			continue
		}
		if names[i] != p.given {
			c.Notes = append(c.Notes, fmt.Sprintf("%q was read as %q, since Canvas numbers a file that is uploaded again.", p.given, names[i]))
		}
		if err := c.addPiece(p, names[i]); err != nil {
			return err
		}
	}
	uploaded := c.entries
	root, err := c.findRoot(needs)
	if err != nil {
		return err
	}
	return c.join(uploaded, root, needs)
}

func (c *Contents) addPiece(p piece, name string) error {
	if name == ".." || strings.Contains(name, `\`) {
		return refuse("its file %.100q leads out of its folder", p.name)
	}
	one := c.newContents()
	if err := p.addTo(one, name); err != nil {
		return err
	}
	for name, e := range one.entries {
		if old, listed := c.entries[name]; listed && old.mode.IsDir() != e.mode.IsDir() {
			return refuse("it has %q both as a folder and as a file or link", name)
		}
		e.rank = p.student.Version
		c.entries[name] = e
	}
	return nil
}

// join adds the uploads that belong with the project. If that is in an archive, those are the loose files that came
// after it. If it is the loose files, they are what the archives beside them hold, unless that is another project.
func (c *Contents) join(uploaded map[string]entry, root place, needs Needs) error {
	for _, name := range slices.Sorted(maps.Keys(uploaded)) {
		switch e := uploaded[name]; {
		case strings.Contains(name, "/") || !e.mode.IsRegular():
		case root.where != "" && !isArchive(name) && e.rank > root.rank && !c.entries[name].mode.IsDir():
			c.entries[name] = e
		case root.where == "" && isArchive(name) && root.certain > 0 && !needs.files[name]:
			if err := c.spread(name, needs); err != nil && !errors.As(err, new(Refusal)) { // the project may not need it
				return err
			}
		}
	}
	return nil
}

func (c *Contents) spread(name string, needs Needs) error {
	inner, err := c.unpack(c.entries[name])
	if err != nil {
		return err
	}
	if slices.ContainsFunc(needs.placesIn(inner, ""), func(p place) bool { return p.certain > 0 && p.hasAnyOf(c) }) {
		return nil
	}
	for _, below := range inner.names() {
		if top, _, _ := strings.Cut(below, "/"); c.entries[top].open == nil && c.entries[below].open == nil {
			c.entries[below] = inner.entries[below]
		}
	}
	c.Notes = append(c.Notes, fmt.Sprintf("%q was unpacked beside the other files.", name))
	return nil
}

func (p place) hasAnyOf(c *Contents) bool {
	return slices.ContainsFunc(c.names(), func(name string) bool { return p.in.entries[p.folder+name].open != nil })
}

// numbered matches the name that Canvas gives a second main.c, which is main-1.c. From the eighth on, it takes a UUID for the number.
var numbered = regexp.MustCompile(`^(.+)-(?:\d\d?|[[:xdigit:]]{8}(?:-[[:xdigit:]]{4}){3}-[[:xdigit:]]{12})((?:\.[[:alnum:]]+)*)$`)

// unnumbered takes the last number off a name.
func unnumbered(name string) string { return numbered.ReplaceAllString(name, "$1$2") }

// givenNames takes Canvas's numbers off the names. A number stays if it seems to be the student's own: if the commands
// or another file name the file with it, or if it is one of a series, such as pass-1.c and pass-2.c with no pass.c.
func givenNames(pieces []piece, needs Needs, maxSize int64) (names []string, err error) {
	isNumbered := func(p piece) bool {
		return p.student.LMS == Canvas && numbered.MatchString(p.given) && !needs.files[p.given]
	}
	var text []byte
	if slices.ContainsFunc(pieces, isNumbered) {
		if text, err = textOf(pieces, maxSize); err != nil {
			return nil, err
		}
	}
	isMentioned := func(name string) bool { return bytes.Contains(text, []byte(name)) }
	plain := make([]string, len(pieces))
	for i, p := range pieces {
		// Canvas may number a file again when it is handed in, as in main-2-1.c.
		for plain[i] = unnumbered(p.given); numbered.MatchString(plain[i]) && !needs.files[plain[i]] && !isMentioned(plain[i]); {
			plain[i] = unnumbered(plain[i])
		}
	}
	for i, p := range pieces {
		name, inSeries, hasFirst := plain[i], false, false
		for j, q := range pieces {
			inSeries = inSeries || plain[j] == name && q.given != p.given && q.student.Late == p.student.Late
			hasFirst = hasFirst || q.given == name
		}
		if _, isNeeded := needs.files[name]; !isNumbered(p) || !isNeeded && (isMentioned(p.given) || inSeries && !hasFirst && !isMentioned(name)) {
			name = p.given
		}
		names = append(names, name)
	}
	return names, nil
}

// textOf returns what the loose files hold, one after another.
func textOf(pieces []piece, maxSize int64) ([]byte, error) {
	all, c := []byte{}, newContents(maxSize)
	for _, p := range pieces {
		if p.isFolder || isArchive(p.given) {
			continue
		}
		err := p.addTo(c, "file")
		text, readErr := c.entries["file"].smallText()
		if err = cmp.Or(err, readErr); err != nil {
			return nil, err
		}
		all = append(all, text...)
	}
	return all, nil
}
