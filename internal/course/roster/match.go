package roster

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"bobcat/internal/course/submission"
)

// Match says which of a roster's members a submission is from.
type Match struct {
	Members []int // several for a group, or for a student who is listed twice
	ByName  bool  // whether nothing but the name connects them
}

// Match finds each student on the roster. One that came through no LMS has the submission's name as its Name.
// A member who could have either of two submissions gets neither, since a wrong grade is worse than none.
func (r *Roster) Match(students []submission.Student) []Match {
	known := map[string][]int{}
	for i, m := range r.Members {
		for _, key := range m.keys() {
			if list := known[key]; !slices.Contains(list, i) {
				known[key] = append(list, i)
			}
		}
	}
	matches, taken := make([]Match, len(students)), map[int]bool{}
	for sureness := range ways {
		claims := map[int][]int{}
		for i, s := range students {
			key := r.keysOf(s, known)[sureness]
			members := known[key]
			isOne := !slices.ContainsFunc(members, func(m int) bool { return r.Members[m].ID != r.Members[members[0]].ID })
			if matches[i].Members == nil && (isOne || strings.HasPrefix(key, "group ")) {
				for _, m := range members {
					claims[m] = append(claims[m], i)
				}
			}
		}
		for m := range r.Members {
			if from := claims[m]; len(from) == 1 && !taken[m] {
				matches[from[0]] = Match{append(matches[from[0]].Members, m), sureness == ways-1}
			}
			taken[m] = taken[m] || len(claims[m]) > 0
		}
	}
	return matches
}

func (m Member) keys() []string {
	keys := []string{"id " + m.ID, key("group", m.group), key("name", nameKey(m.Name))}
	for _, alias := range m.aliases {
		login, _, _ := strings.Cut(alias, "@")
		keys = append(keys, key("alias", alias), key("alias", login))
	}
	return slices.DeleteFunc(keys, func(key string) bool { return key == "" })
}

const ways = 3

// keysOf returns the keys under which to look for a student, the surest first.
func (r *Roster) keysOf(s submission.Student, known map[string][]int) [ways]string {
	// In a Moodle group's folder, the number is the group's and may be some student's too.
	if group := key("group", s.Name); s.LMS == submission.Moodle && known[group] != nil {
		return [ways]string{group}
	}
	switch s.LMS {
	case r.LMS:
		return [ways]string{"id " + s.ID}
	case "":
		return [ways]string{key("alias", s.Name), "id " + s.Name, key("name", nameKey(s.Name))}
	case submission.Gradescope:
		return [ways]string{key("alias", s.ID), key("alias", s.Email), key("name", nameKey(s.Name))}
	}
	return [ways]string{} // another LMS's numbers mean nothing here
}

// key ignores the zeros that a spreadsheet drops from the front of a number.
func key(kind, value string) string {
	if value = strings.TrimLeft(strings.ToLower(value), "0"); value == "" {
		return ""
	}
	return kind + " " + value
}

// nameKey is the same for "Núñez, José" and "jose_nunez".
func nameKey(name string) string {
	bare := strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFD.String(name))
	words := strings.FieldsFunc(bare, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	slices.Sort(words)
	return strings.Join(words, " ")
}
