// Package cruntime holds the C headers that translated programs include.
//
// The runtime is all in headers, so a C compiler needs no flag and no library to build a program.
package cruntime

import (
	"embed"
	"io/fs"
	"path"
	"slices"
	"strconv"
	"strings"
	"sync"
)

// The headers are the files at the top of include. The files in its folders are their parts,
// which are joined to them so that a user has few files to keep beside a program.
//
//go:embed include
var files embed.FS

// Version returns the headers' number, which C must define as BC_VERSION before it includes one.
func Version() string {
	_, rest, _ := strings.Cut(withParts(versionCheck), "#define BC_HEADERS_VERSION ")
	number, _, _ := strings.Cut(rest, "\n")
	return number
}

const versionCheck = "platform/version.h"

// Header is one file of the runtime.
type Header struct {
	Name, Text string
}

// Headers returns every header, by name.
func Headers() []Header { return slices.Clone(embedded()) }

// Needed returns the named headers and all that they include, each after those that it includes.
// A name that is no header of the runtime is passed over.
func Needed(names ...string) []Header {
	var needed []Header
	var add func(name string)
	add = func(name string) {
		named := func(h Header) bool { return h.Name == name }
		i := slices.IndexFunc(embedded(), named)
		if i < 0 || slices.ContainsFunc(needed, named) {
			return
		}
		header := embedded()[i]
		for line := range strings.Lines(header.Text) {
			if included, ok := includedBy(line); ok {
				add(included)
			}
		}
		needed = append(needed, header)
	}
	for _, name := range names {
		add(name)
	}
	return needed
}

// Inline returns the text of the Needed headers as one piece of C that includes none of them.
// C that holds its own runtime cannot be out of step with it, so the check of the version is left out.
func Inline(names ...string) string {
	var text strings.Builder
	for _, header := range Needed(names...) {
		for line := range strings.Lines(header.Text) {
			if _, ok := includedBy(line); !ok {
				text.WriteString(line)
			}
		}
	}
	return strings.Replace(text.String(), withParts(versionCheck), "", 1)
}

func includedBy(line string) (name string, ok bool) {
	name, ok = strings.CutPrefix(line, `#include "`)
	return strings.TrimSuffix(name, "\"\n"), ok
}

var embedded = sync.OnceValue(func() []Header {
	paths, _ := fs.Glob(files, "include/*.h") // the pattern is valid
	headers := make([]Header, len(paths))
	for i := range paths {
		name := path.Base(paths[i])
		headers[i] = Header{name, withParts(name)}
	}
	return headers
})

// withParts returns a file's text, with each part in place of the line that includes it.
func withParts(name string) string {
	source, err := files.ReadFile("include/" + name)
	if err != nil {
		panic(err) // a header names a part that is not embedded
	}
	var text strings.Builder
	for line := range strings.Lines(string(source)) {
		if included, ok := includedBy(line); ok && strings.Contains(included, "/") {
			line = withParts(included)
		}
		if path.Ext(name) == ".py" { // it stands in an __asm__, as the operand of .ascii
			line = "        " + strconv.Quote(".ascii "+strconv.Quote(line)+"\n") + "\n"
		}
		text.WriteString(line)
	}
	return text.String()
}
