package judge

import (
	"bytes"
	"regexp"
	"slices"
	"strings"

	"bobcat/internal/sys/confine"
)

// These are the C library's words for the errors that confinement gives, and Java's and Go's where they differ.
var (
	refusal = regexp.MustCompile(`(?i)permission denied|read-only file system|operation not permitted|cross-device link` +
		`|AccessDeniedException|\bEACCES\b`)
	absence      = regexp.MustCompile(`(?i)no such file|not found|NoSuchFileException|\bENOENT\b`)
	absolutePath = regexp.MustCompile(`/[^\s'"‘’:,()]+`)
)

// withDenial adds to a confined command's failure the first line in which it complains of being refused something.
// A tool often carries on after a refusal, so a verdict that is no failure stays as it is.
func withDenial(v Verdict, cell *confine.Cell) Verdict {
	if v.Denial != "" || !v.Failed() || !cell.Confines() {
		return v
	}
	isCovered := func(path []byte) bool { return cell.Covers(string(path)) }
	for line := range bytes.Lines(v.Seen.Stderr) {
		if refusal.Match(line) || absence.Match(line) && slices.ContainsFunc(absolutePath.FindAll(line, -1), isCovered) {
			v.Denial = tidied(string(bytes.TrimSpace(line)))
			v.Message = strings.TrimSuffix(v.Message, ": "+v.Denial) + "; confinement refused it something: " + v.Denial
			break
		}
	}
	return v
}
