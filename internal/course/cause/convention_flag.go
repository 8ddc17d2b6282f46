package cause

import (
	"bytes"
	"slices"
	"strings"

	"bobcat/internal/course/casefile"
	"bobcat/internal/course/judge"
)

func exits(t *trial) bool   { return t.Demand.Ending == casefile.Exits }
func fails(t *trial) bool   { return t.Demand.Ending == casefile.Fails }
func invalid(t *trial) bool { return !t.Valid() }
func prints(t *trial) bool  { return len(t.Demand.Output) > 0 }

func endsWell(t *trial) bool { return t.Case.Valid() && !fails(t) }

func ignoreStatus(c *judge.Config) { c.IgnoreStatus = true }

// flagConventions are those that a flag cures, the narrowest first.
func flagConventions(failed []*trial) conventions {
	return slices.Concat(conventions{
		{key: "error status", did: "printed the right output and ended a run-time error with another status",
			brief: "another status", flags: "--ignore-status", shows: fails, share: 0.6, narrow: true, flag: ignoreStatus},
		{key: "status", did: "printed the right output and ended with another status",
			brief: "another status", flags: "--ignore-status", shows: exits, narrow: true, flag: ignoreStatus},
		{key: "errors on stdout", did: "printed the right output and then a run-time error's message, which belongs on standard error",
			brief: "an error's message", flags: "--errors-on-stdout", shows: fails, share: 0.6, flag: func(c *judge.Config) { c.ErrorsOnStdout = true }},
		spacing(failed),
	}, banners(failed))
}

// spacing is the convention of other white space. It is named after the commonest difference.
func spacing(failed []*trial) *convention {
	h := &convention{key: "spacing", did: "printed the right output apart from white space",
		brief: "other white space", flags: "--ignore-space", shows: prints, flag: func(c *judge.Config) { c.IgnoreSpace = true }}
	squeezed := func(text []byte) string { return string(bytes.Join(bytes.Fields(text), nil)) }
	spaced := those(failed, func(t *trial) bool {
		got := t.Verdict.Seen.Stdout
		return !bytes.Equal(got, t.Demand.Output) && squeezed(got) == squeezed(t.Demand.Output)
	})
	for _, kind := range []struct {
		key, words string
		change     func(want string) string
		shows      func(*trial) bool
	}{
		{"extra newline", "an extra newline at the end", func(want string) string { return want + "\n" }, prints},
		{"missing newline", "no newline at the end", func(want string) string { return strings.TrimSuffix(want, "\n") },
			func(t *trial) bool { return bytes.HasSuffix(t.Demand.Output, []byte("\n")) }},
		{"CRLF", "CRLF for each line end", func(want string) string { return strings.ReplaceAll(want, "\n", "\r\n") },
			func(t *trial) bool { return bytes.Contains(t.Demand.Output, []byte("\n")) }},
	} {
		fits := those(spaced, func(t *trial) bool { return kind.change(string(t.Demand.Output)) == string(t.Verdict.Seen.Stdout) })
		if 4*len(fits) > 3*len(spaced) {
			h.key, h.brief, h.did, h.shows = kind.key, kind.words, "printed the right output with "+kind.words, kind.shows
			break
		}
	}
	return h
}
