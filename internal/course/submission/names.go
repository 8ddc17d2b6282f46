package submission

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"

	"bobcat/internal/lang/escape"
)

// compareNames gives the order in which submissions are graded and sharded.
func compareNames(a, b string) int {
	return cmp.Or(strings.Compare(strings.ToLower(a), strings.ToLower(b)), strings.Compare(a, b))
}

// namesFor returns ever longer names for a path. The last has a number, since two paths may be printed alike.
func namesFor(absolute string, number int) []string {
	parts := strings.Split(filepath.ToSlash(printable(absolute)), "/")
	base := parts[len(parts)-1]
	var names []string
	if stem, packed := archiveStem(base); packed && stem != "" {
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
		// An archive first takes its extension back, which may be enough.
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
	if len(names) < 2 {
		return false
	}
	stem, packed := archiveStem(names[1])
	return packed && stem == names[0]
}

func printable(text string) string {
	return strings.NewReplacer("\n", `\n`, "\t", `\t`).Replace(escape.AsInGo(text))
}

var (
	plainName     = regexp.MustCompile(`^[a-z0-9][a-z0-9_-]*$`)
	windowsDevice = regexp.MustCompile(`^(con|prn|aux|nul|com\d|lpt\d)$`)
	unsafeInName  = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`[^\pL\pN]+`)
	})
)

// Folder returns the folder for the reports of the submission of this name. It suits every system and a URL, depends on no
// other submission, and differs from theirs even where capitals do not count.
func Folder(name string) string {
	if len(name) <= 64 && plainName.MatchString(name) && !windowsDevice.MatchString(name) {
		return name
	}
	digest := sha256.Sum256([]byte(name))
	return fmt.Sprintf("%.40s~%x", strings.Trim(unsafeInName().ReplaceAllString(name, "-"), "-"), digest[:6])
}
