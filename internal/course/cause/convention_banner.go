package cause

import (
	"bytes"
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"bobcat/internal/course/judge"
	"bobcat/internal/sys/words"
)

const maxBanners = 6

// firstWord is how a banner or a line of tracing starts.
var firstWord = regexp.MustCompile(`^\s*[^\s\pL\d]*\s*\pL+|^\s*[^\s\pL\d]{2,}`)

// banners returns the convention of printing lines of one's own, if many outputs have such lines that start alike.
func banners(failed []*trial) conventions {
	if h := affix(failed); h != nil {
		return conventions{h}
	}
	lines, outputs := map[string][]string{}, map[string]int{} // by first word
	ran := those(failed, func(t *trial) bool { return len(t.Verdict.Seen.Stdout) > 0 })
	for _, t := range ran {
		seen := map[string]bool{}
		for line := range strings.Lines(string(t.Verdict.Seen.Stdout)) {
			line = strings.ToValidUTF8(strings.TrimRight(line, "\r\n"), "")
			if word := firstWord.FindString(line); word != "" && !bytes.Contains(t.Demand.Output, []byte(line)) {
				lines[word], outputs[word], seen[word] = append(lines[word], line), outputs[word]+count(!seen[word]), true
			}
		}
	}
	starts := slices.SortedFunc(maps.Keys(lines), func(a, b string) int { return cmp.Or(outputs[b]-outputs[a], cmp.Compare(a, b)) })
	starts = slices.DeleteFunc(starts, func(word string) bool { return outputs[word] < 2 || 2*outputs[word] < len(ran) })
	if len(starts) == 0 {
		return nil
	}
	var patterns, flags []string
	for _, word := range starts[:min(len(starts), maxBanners)] {
		patterns = append(patterns, patternOf(lines[word]))
		flags = append(flags, "--ignore-line", patterns[len(patterns)-1])
	}
	return conventions{{
		key: "banner", did: fmt.Sprintf("printed the right output and a banner or other extra lines, such as %q", shorten(lines[starts[0]][0], 60)),
		brief: "extra lines", flags: words.Join(flags), shows: exits,
		flag: func(c *judge.Config) { c.IgnoreLines = append(c.IgnoreLines, patterns...) },
	}}
}

// patternOf returns a pattern for the start that all the lines share. It stops before a number or a path, which may change.
func patternOf(lines []string) string {
	first, last := slices.Min(lines), slices.Max(lines)
	shared := first[:sharedLength([]byte(first), []byte(last))]
	word := firstWord.FindString(first)
	if end := strings.IndexAny(shared[len(word):], `/\0123456789`); end >= 0 {
		shared = shared[:len(word)+end]
	}
	pattern := "^" + regexp.QuoteMeta(strings.ToValidUTF8(shared[:min(len(shared), 60)], ""))
	if shared == last && len(shared) <= 60 {
		pattern += "$"
	}
	return pattern
}

func sharedLength(a, b []byte) (n int) {
	for n < min(len(a), len(b)) && a[n] == b[n] {
		n++
	}
	return n
}

// affix returns the convention of printing one text before or after every output, if that text often shares a line with the
// program's own. No flag drops part of a line.
func affix(failed []*trial) *convention {
	type extra struct{ text, side string }
	extraOf := func(t *trial) extra {
		got, want := string(t.Verdict.Seen.Stdout), string(t.Demand.Output)
		if rest, found := strings.CutPrefix(got, want); found {
			return extra{rest, "after"}
		} else if rest, found := strings.CutSuffix(got, want); found {
			return extra{rest, "before"}
		}
		return extra{}
	}
	longer := those(failed, func(t *trial) bool { return exits(t) && prints(t) && strings.TrimSpace(extraOf(t).text) != "" })
	if len(longer) == 0 {
		return nil
	}
	most := largest(groupBy(longer, extraOf))
	e := extraOf(most[0])
	if every(most, func(t *trial) bool {
		if e.side == "before" {
			return strings.HasSuffix(e.text, "\n")
		}
		return bytes.HasSuffix(t.Demand.Output, []byte("\n"))
	}) || 2*len(most) < len(longer) {
		return nil
	}
	return &convention{
		key: "text " + e.side + " the output", did: fmt.Sprintf("printed the right output with %q %s it", shorten(e.text, 60), e.side),
		advice: "print that to standard error, or not at all", least: 3,
		shows:  func(*trial) bool { return true },
		excuse: func(t *trial) bool { return extraOf(t).text == e.text },
	}
}
