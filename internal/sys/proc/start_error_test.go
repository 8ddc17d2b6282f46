//go:build unix

package proc

import (
	"errors"
	"io"
	"os"
	"strings"
	"testing"
)

func TestStartErrorsNameTheCure(t *testing.T) {
	t.Chdir(t.TempDir())
	err := errors.Join(
		os.WriteFile("plain", []byte("#!/bin/sh\n"), 0o644),
		os.WriteFile("crlf", []byte("#!/bin/sh\r\n"), 0o755),
		os.WriteFile("bare", []byte("exit 0\n"), 0o755),
	)
	if err != nil {
		t.Fatal(err)
	}
	for program, want := range map[string]string{
		"absent":   "absent is not on PATH",
		"./absent": "./absent: no such file",
		"plain":    "write ./plain",
		"./plain":  "chmod +x",
		"./crlf":   "CRLF",
		"./bare":   "needs a #! line",
	} {
		_, err := Command{Argv: []string{program}, Stdout: io.Discard, Stderr: io.Discard}.Run(t.Context())
		if !errors.As(err, new(StartError)) || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", program, err, want)
		}
	}
}
