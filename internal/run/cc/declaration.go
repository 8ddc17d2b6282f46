package cc

import (
	"iter"
	"slices"
	"strings"
)

// A declaration is a directive, type, variable or function at the top level of the runtime, in whole lines.
// This is no C parser. It relies on how the headers are laid out, and a test fails if one is laid out otherwise.
type declaration string

// outOfLine are the macros that start a function which is never inlined.
var outOfLine = []string{"BC_OUTLINE", "BC_COLD", "BC_FATAL"}

func declarations(runtime string) []declaration {
	var all []declaration
	text := withoutComments(runtime)
	start, end, depth := 0, 0, 0
	for line := range strings.Lines(text) {
		end += len(line)
		depth += strings.Count(line, "{") - strings.Count(line, "}")
		complete := depth == 0 && (strings.HasSuffix(line, ";\n") || strings.HasSuffix(line, "}\n"))
		if text[start] == '#' {
			complete = !strings.HasSuffix(line, "\\\n")
		}
		if complete {
			all = append(all, declaration(text[start:end]))
		}
		if complete || text[start] == '\n' {
			start, depth = end, 0
		}
	}
	return all
}

func withoutComments(text string) string {
	var code strings.Builder
	for text != "" {
		before, comment, _ := strings.Cut(text, "/*")
		code.WriteString(strings.TrimRight(before, " "))
		_, text, _ = strings.Cut(comment, "*/")
	}
	return code.String()
}

func (d declaration) startsWith(prefix string) bool { return strings.HasPrefix(string(d), prefix) }

func (d declaration) isFunction() bool {
	return !d.startsWith("#") && strings.HasSuffix(string(d), "}\n")
}

func (d declaration) isVariable() bool { return d.startsWith("static ") && !d.isFunction() }

func (d declaration) isOutOfLine() bool { return slices.ContainsFunc(outOfLine, d.startsWith) }

func (d declaration) prototype() declaration {
	head, _, _ := strings.Cut(string(d), " {\n")
	return declaration(head + ";\n")
}

// name returns the name of a function, or of a macro with parameters. Any other declaration has none.
func (d declaration) name() string {
	if !d.isFunction() && !d.isOutOfLine() && !d.startsWith("#define ") {
		return ""
	}
	head, _, _ := strings.Cut(string(d), "(")
	name := head[strings.LastIndexAny(head, " *\n")+1:]
	if !isRuntimeName(name) || d.startsWith("#") && head != "#define "+name {
		return ""
	}
	return name
}

// exported removes the word static from a variable, and from the macros in outOfLine, so that the linker sees them.
func (d declaration) exported() string {
	definedBy := func(macro string) bool { return d.startsWith("#define " + macro + " ") }
	if d.isVariable() || slices.ContainsFunc(outOfLine, definedBy) {
		return strings.Replace(string(d), "static", "", 1)
	}
	return string(d)
}

func runtimeNames(text string) iter.Seq[string] {
	endsName := func(c rune) bool {
		return c != '_' && (c < '0' || c > '9') && (c < 'A' || c > 'Z') && (c < 'a' || c > 'z')
	}
	return func(yield func(string) bool) {
		for word := range strings.FieldsFuncSeq(text, endsName) {
			if isRuntimeName(word) && !yield(word) {
				return
			}
		}
	}
}

func isRuntimeName(word string) bool {
	return strings.HasPrefix(word, "bc_") || strings.HasPrefix(word, "BC_")
}
