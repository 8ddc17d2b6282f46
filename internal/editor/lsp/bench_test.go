package lsp_test

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"strings"
	"testing"

	"bobcat/internal/editor/lsp"
)

// BenchmarkEdit times a keystroke in the middle of 5,000 lines of Tiger, up to the last byte of the answers.
func BenchmarkEdit(b *testing.B) {
	example, err := os.ReadFile("../../../examples/huffman.tig")
	if err != nil {
		b.Fatal(err)
	}
	half := strings.Repeat(string(example)+";", 2500/strings.Count(string(example), "\n")+1)
	text, line := "("+half+"\n\n"+half+"())", strings.Count(half, "\n")+1
	for _, c := range []struct{ name, typed, question string }{
		{"valid", "flush();", ""},
		{"unknown name", "flsh();", ""},
		{"syntax error", "whlie x y do (;", ""},
		{"and completion", "if ", ask("completion", line, 3, "")},
		{"and colours", "flush();", ask("semanticTokens/full", 0, 0, "")},
	} {
		b.Run(c.name, func(b *testing.B) {
			exchange := connect(b)
			exchange(initialize)
			exchange(open(text))
			for b.Loop() {
				exchange(change(replace(span(line, 0, line, 99), c.typed)))
				if c.question != "" {
					exchange(c.question)
				}
			}
		})
	}
}

// connect starts a server, and returns a function that sends it a message and reads the one that comes back.
func connect(b *testing.B) (exchange func(string)) {
	in, toServer := io.Pipe()
	fromServer, out := io.Pipe()
	go func() { out.CloseWithError(lsp.Serve(in, out, "")) }()
	b.Cleanup(func() { _ = toServer.Close() })
	replies := bufio.NewReader(fromServer)
	return func(message string) {
		var length int
		_, err := io.WriteString(toServer, message)
		if err == nil {
			_, err = fmt.Fscanf(replies, "Content-Length: %d\n\n", &length)
		}
		if err == nil {
			_, err = replies.Discard(length)
		}
		if err != nil {
			b.Fatal(err)
		}
	}
}
