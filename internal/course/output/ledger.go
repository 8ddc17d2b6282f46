package output

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"bobcat/internal/sys/atomicfile"
	"bobcat/internal/sys/fspath"
	"bobcat/internal/sys/usercache"
)

// For each folder, the user's cache has a ledger with one mark for each output that was written there.
// Losing a ledger loses nothing else: its files then count as the user's, and are kept.

// Wrote reports whether the file at path is as Bobcat wrote it. One that it wrote as part of a case
// counts only for that role, so that a report cannot replace a recorded result.
func (w *Writer) Wrote(path string, role Role) bool {
	ledger, mark := markOf(path, role)
	_, thisRun := w.written.Load(mark)
	return mark != "" && (thisRun || lists(ledger, mark))
}

func (w *Writer) record(path string, role Role) {
	if atomicfile.IsStream(path) {
		return
	}
	ledger, mark := markOf(path, role)
	w.written.Store(mark, true)
	if lists(ledger, mark) {
		return
	}
	// Appending lets the commands of a parallel make share a ledger.
	if file, err := os.OpenFile(ledger, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o600); err == nil {
		defer file.Close()
		fmt.Fprintln(file, mark)
	}
}

func lists(ledger, mark string) bool {
	marks, _ := os.ReadFile(ledger) // with no ledger, nothing is listed
	return bytes.Contains(marks, []byte(mark))
}

// markOf returns the path of a file's ledger, and the mark of what the file now holds. Either is "" if there is none.
func markOf(path string, role Role) (ledger, mark string) {
	content := digestOf(path)
	if content == "" {
		return "", ""
	}
	path = fspath.Real(path)
	ledger, _ = usercache.Path("written", filepath.Dir(path))
	digest := sha256.Sum256(fmt.Appendln(nil, path, role == PartOfCase, content))
	return ledger, fmt.Sprintf("%x", digest[:16])
}

// digestOf returns "" for a file that cannot be read.
func digestOf(path string) string {
	file, err := os.Open(path)
	if err != nil {
		return ""
	}
	defer file.Close()
	digest := sha256.New()
	if _, err := io.Copy(digest, file); err != nil {
		return ""
	}
	return fmt.Sprintf("%x", digest.Sum(nil))
}
