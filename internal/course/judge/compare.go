package judge

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"

	"bobcat/internal/course/casefile"
)

// comparison says how a run is held against a case. With only isError set, it is exact.
type comparison struct {
	isError func(status int) bool // which statuses report a run-time error

	ignoreStatus, errorsOnStdout, ignoreSpace bool
	ignoredLines                              []*regexp.Regexp
}

func newComparison(config Config) (comparison, error) {
	c := comparison{
		isError:      func(status int) bool { return isAmong(status, config.ErrorStatus) },
		ignoreStatus: config.IgnoreStatus, errorsOnStdout: config.ErrorsOnStdout, ignoreSpace: config.IgnoreSpace,
	}
	for _, text := range config.IgnoreLines {
		if text == "" {
			return c, fmt.Errorf("an empty --ignore-line would drop every line; %q matches the blank ones", "^$")
		}
		pattern, err := regexp.Compile(text)
		if err != nil {
			return c, fmt.Errorf("cannot read --ignore-line: %w", err)
		}
		c.ignoredLines = append(c.ignoredLines, pattern)
	}
	return c, nil
}

// judge judges a run of a valid program.
func (c comparison) judge(want casefile.Expectation, seen Observation) Verdict {
	wantsError := want.Ending == casefile.Fails
	begins := bytes.HasPrefix(seen.Stdout, want.Output)
	expected := c.withoutIgnoredLines(want.Output)
	seen.Stdout = c.withoutIgnoredLines(seen.Stdout)
	begins = begins || c.begins(seen.Stdout, expected)
	rightOutput := c.same(seen.Stdout, expected) || wantsError && c.errorsOnStdout && begins
	switch {
	case wantsError && begins && seen.Status == 0 && !c.ignoreStatus:
		return seen.fail(MissedError, "ended with status 0; expected %v", want)
	case !rightOutput && c.ignoreSpace && !c.same(seen.Stdout, nil):
		return seen.fail(WrongOutput, "printed the wrong output, even apart from white space")
	case !rightOutput:
		return seen.fail(WrongOutput, "printed %s", difference(expected, seen.Stdout))
	case c.ignoreStatus:
	case wantsError && !c.isError(seen.Status):
		return seen.fail(WrongStatus, "ended with status %d, which does not stand for a run-time error", seen.Status)
	case !wantsError && seen.Status != want.Status:
		return seen.fail(WrongStatus, "ended with status %d; expected %v", seen.Status, want)
	}
	return pass
}

// isSilent reports whether output holds nothing that counts.
func (c comparison) isSilent(output []byte) bool { return c.same(c.withoutIgnoredLines(output), nil) }

func (c comparison) same(got, want []byte) bool {
	if !c.ignoreSpace {
		return bytes.Equal(got, want)
	}
	ended := func(text []byte) []byte { return withoutSpace(append(slices.Clip(text), '\n')) }
	return bytes.Equal(ended(got), ended(want))
}

func (c comparison) begins(got, want []byte) bool {
	if !c.ignoreSpace {
		return bytes.HasPrefix(got, want)
	}
	return bytes.HasPrefix(withoutSpace(append(slices.Clip(got), '\n')), withoutSpace(want))
}

func (c comparison) withoutIgnoredLines(text []byte) (kept []byte) {
	if c.ignoredLines == nil {
		return text
	}
	for line := range bytes.Lines(text) {
		bare := bytes.TrimSuffix(bytes.TrimSuffix(line, []byte("\n")), []byte("\r"))
		if !slices.ContainsFunc(c.ignoredLines, func(pattern *regexp.Regexp) bool { return pattern.Match(bare) }) {
			kept = append(kept, line...)
		}
	}
	return kept
}

// withoutSpace drops the white space within lines, and the lines that are then empty.
func withoutSpace(text []byte) (kept []byte) {
	for _, b := range text {
		switch b {
		case ' ', '\t', '\r', '\v', '\f':
		case '\n':
			if len(kept) > 0 && kept[len(kept)-1] != '\n' {
				kept = append(kept, b)
			}
		default:
			kept = append(kept, b)
		}
	}
	return kept
}

// difference describes how got differs from want, and names the usual slips.
func difference(want, got []byte) string {
	withoutCR := func(text []byte) []byte { return bytes.ReplaceAll(text, []byte("\r\n"), []byte("\n")) }
	switch {
	case len(got) == 0:
		return "nothing"
	case string(got) == string(want)+"\n":
		return "an extra newline at the end"
	case string(got)+"\n" == string(want):
		return "no newline at the end"
	case bytes.Equal(withoutCR(got), withoutCR(want)):
		return "the right text with other line ends (CRLF against LF)"
	}
	same := 0
	for same < min(len(want), len(got)) && want[same] == got[same] {
		same++
	}
	return fmt.Sprintf("the wrong output, from line %d on", 1+bytes.Count(want[:same], []byte("\n")))
}
