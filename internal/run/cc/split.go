package cc

import (
	"slices"
	"strings"
)

// This file splits standalone C in two, so that most of the runtime can be compiled once:
//
//   - The library has the functions that the runtime never inlines.
//   - The program has only their prototypes. It keeps the runtime's variables, and the inline functions that it uses.

const (
	// splitVersion is part of a library's key in the cache. Change it when you change how the library is written.
	splitVersion = "library 1\n"

	runtimeStart = "\n#ifndef BOBCAT_PLATFORM_H\n"
	runtimeEnd   = "\n/* The runtime ends here. */"
)

// inlineNeeds are the system headers that programs and inline functions use. Reading the others takes long.
var inlineNeeds = []string{"<stdbool.h>", "<stddef.h>", "<stdint.h>", "<string.h>"}

// source is standalone C, cut around its runtime.
type source struct{ head, runtime, body string }

func cutRuntime(standaloneC []byte) (s source, found bool) {
	text := string(standaloneC)
	start, end := strings.Index(text, runtimeStart), strings.Index(text, runtimeEnd)
	if start < 0 || end < start {
		return source{}, false
	}
	return source{text[:start+1], text[start+1 : end+1], text[end+1:]}, true
}

// library returns the C that is the same for every program with this runtime.
func (s source) library() []byte {
	text := []byte("extern const char bc_source[];\n#define BC_SOURCE bc_source\n")
	for _, d := range declarations(s.runtime) {
		if d.isVariable() {
			declared, _, _ := strings.Cut(strings.TrimSuffix(d.exported(), ";\n"), " = ")
			text = append(text, "extern "+declared+";\n"...)
		} else {
			text = append(text, d.exported()...)
		}
	}
	return text
}

// program returns the C that is linked with the library.
func (s source) program() []byte {
	all := declarations(s.runtime)
	for i, d := range all {
		if d.isFunction() && d.isOutOfLine() {
			all[i] = d.prototype()
		}
	}
	body := "const char bc_source[] = BC_SOURCE;\n" + s.body
	used := namesUsed(body, all)
	text := []byte(s.head)
	for _, d := range all {
		if header, isInclude := strings.CutPrefix(string(d), "#include "); isInclude {
			if !slices.Contains(inlineNeeds, strings.TrimSpace(header)) {
				continue
			}
		}
		if name := d.name(); name == "" || used[name] {
			text = append(text, d.exported()...)
		}
	}
	return append(text, body...)
}

// namesUsed returns the runtime's names that body uses, directly or through others.
// Types, variables and directives are always kept, so the names in those count too.
func namesUsed(body string, all []declaration) map[string]bool {
	named := map[string][]declaration{} // a name has one in each branch of an #if
	for _, d := range all {
		named[d.name()] = append(named[d.name()], d)
	}
	named[""] = append(named[""], declaration(body))
	used := map[string]bool{}
	var use func(name string)
	use = func(name string) {
		if used[name] {
			return
		}
		used[name] = true
		for _, d := range named[name] {
			for next := range runtimeNames(string(d)) {
				use(next)
			}
		}
	}
	use("")
	return used
}
