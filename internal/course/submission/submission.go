// Package submission names what students hand in, and copies it safely out of a folder or a zip file.
package submission

import (
	"cmp"
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"bobcat/internal/lang/escape"
)

// Submission is one student's folder or zip file.
type Submission struct {
	Name string // printable, on one line, and unlike any other of its class
	Path string
}

// Named returns the submissions at these paths, each once, in the order of their names. Each is named after
// its folder or file. Those that would share a name get as much of their paths as tells them apart.
func Named(paths []string) ([]Submission, error) {
	var all []Submission
	var choices [][]string
	var faults []error
	seen := map[string]bool{}
	for _, path := range paths {
		if _, err := os.Lstat(path); err != nil {
			faults = append(faults, fmt.Errorf("cannot read %q: %w", path, errors.Unwrap(err)))
		}
		absolute, err := filepath.Abs(path)
		if faults = append(faults, err); !seen[absolute] {
			seen[absolute] = true
			all, choices = append(all, Submission{Path: path}), append(choices, namesFor(absolute, len(all)+1))
		}
	}
	for i, name := range shortestApart(choices) {
		all[i].Name = name
	}
	slices.SortFunc(all, func(a, b Submission) int { return CompareNames(a.Name, b.Name) })
	return all, errors.Join(faults...)
}

// CompareNames gives the order of a class's submissions.
func CompareNames(a, b string) int {
	return cmp.Or(strings.Compare(strings.ToLower(a), strings.ToLower(b)), strings.Compare(a, b))
}

// namesFor returns ever longer names for a path. The last has a number, since two paths may be printed alike.
func namesFor(absolute string, number int) []string {
	parts := strings.Split(filepath.ToSlash(printable(absolute)), "/")
	base := parts[len(parts)-1]
	var names []string
	if stem := strings.TrimSuffix(base, filepath.Ext(base)); isZip(base) && stem != "" {
		names = append(names, stem)
	}
	for i := range slices.Backward(parts) {
		names = append(names, strings.Join(parts[i:], "/"))
	}
	return append(names, fmt.Sprintf("%s (%d)", names[len(names)-1], number))
}

// shortestApart takes one name from each list, going down the lists of those that clash.
func shortestApart(choices [][]string) []string {
	for {
		var names []string
		uses := map[string]int{}
		for _, list := range choices {
			names = append(names, list[0])
			uses[list[0]]++
		}
		if len(uses) == len(names) {
			return names
		}
		// A zip file first takes its extension back, which may be enough.
		mayBeEnough := map[string]bool{}
		for _, list := range choices {
			mayBeEnough[list[0]] = mayBeEnough[list[0]] || lacksExtension(list)
		}
		for i, list := range choices {
			if uses[list[0]] > 1 && len(list) > 1 && lacksExtension(list) == mayBeEnough[list[0]] {
				choices[i] = list[1:]
			}
		}
	}
}

func lacksExtension(names []string) bool {
	return len(names) > 1 && strings.EqualFold(names[1], names[0]+".zip")
}

func isZip(path string) bool { return strings.EqualFold(filepath.Ext(path), ".zip") }

func printable(text string) string {
	return strings.NewReplacer("\n", `\n`, "\t", `\t`).Replace(escape.AsInGo(text))
}

var (
	plainName     = regexp.MustCompile(`^[a-z0-9][a-z0-9_-]{0,63}$`)
	windowsDevice = regexp.MustCompile(`^(con|prn|aux|nul|com\d|lpt\d)$`)
	unsafeInName  = regexp.MustCompile(`[^\pL\pN]+`)
)

// Folder returns the folder for the reports of the submission of this name. It suits every system and a URL, depends on no
// other submission, and differs from theirs even where capitals do not count.
func Folder(name string) string {
	if plainName.MatchString(name) && !windowsDevice.MatchString(name) {
		return name
	}
	digest := sha256.Sum256([]byte(name))
	return fmt.Sprintf("%.40s~%x", strings.Trim(unsafeInName.ReplaceAllString(name, "-"), "-"), digest[:6])
}
