// Generate writes generated.txt: the names that the runtime's headers and the standard ones bring in
// with each C library installed here, the functions of the C standard, and the compilers' built-in functions.
//
// It needs clang, gcc, musl, MinGW and zig, and runs in the folder of package reserved.
package main

import (
	"fmt"
	"log"
	"maps"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"

	"bobcat/cruntime"
	"bobcat/transpile/internal/reserved"
)

// Each is a clang and its flags for one platform, in the mode that declares the most.
var platforms = []string{
	"clang -D_GNU_SOURCE",
	"clang -D_GNU_SOURCE -std=gnu2x -O2 -D_FORTIFY_SOURCE=2",
	"clang -D_GNU_SOURCE --target=i686-linux-gnu",
	"clang -D_GNU_SOURCE --target=s390x-linux-gnu",
	"clang -D_GNU_SOURCE -nostdlibinc -isystem /usr/include/x86_64-linux-musl",
	"clang --target=x86_64-w64-mingw32",
	"zig cc -D_DARWIN_C_SOURCE -target x86_64-macos",
	"zig cc -D_DARWIN_C_SOURCE -target aarch64-macos",
	"zig cc -D_GNU_SOURCE -target wasm32-wasi",
}

// It has -E, since after -fsyntax-only zig would go on to link.
const dumpTree = " -E -Xclang -ast-dump"

const standardHeaders = `assert complex ctype errno fenv float inttypes iso646 limits locale math setjmp signal
	stdalign stdatomic stdio stdlib stdnoreturn string tgmath threads time uchar wchar wctype`

// unusable are the systems whose compilers find a header, but cannot build with it.
var unusable = map[string][]string{"setjmp": {"wasi"}, "signal": {"wasi"}, "threads": {"mingw"}}

var (
	macro       = regexp.MustCompile(`(?m)^#define ([A-Za-z]\w*)(\(?)`)
	declaration = regexp.MustCompile(`(?m)^([|` + "`" + ` ]*)-(Function|Var|Typedef|EnumConstant|Record)Decl .*?([A-Za-z_]\w*)( '.*| definition)?$`)
	extensions  = regexp.MustCompile(` -D_(GNU|DARWIN_C)_SOURCE`)
	builtin     = regexp.MustCompile(`__builtin_([a-z]\w*)`)
)

type sections map[string]map[string]bool

func (s sections) add(section, name string) {
	if s[section] == nil {
		s[section] = map[string]bool{}
	}
	if name[0] != '_' && !reserved.HasRuntimePrefix(name) {
		s[section][name] = true
	}
}

func main() {
	names := sections{}
	runtime := cruntime.Inline("bobcat_heap.h", "bobcat_rows.h") // the others include only standard headers
	for _, platform := range platforms {
		names.addAll(runtime, platform)
		names.addAll(standardIncludes(platform), extensions.ReplaceAllString(platform, ""))
	}
	for _, gcc := range []string{"gcc", "x86_64-w64-mingw32-gcc"} { // gcc has headers of its own
		names.addMacros(run(runtime, gcc+" -E -dM"))
	}
	names.addAll(standardIncludes("clang"), "clang -std=c2x")
	names.addBuiltins()
	if err := os.WriteFile("generated.txt", []byte(names.String()), 0o644); err != nil {
		log.Fatal(err)
	}
}

// standardIncludes includes each standard header that a platform has.
func standardIncludes(platform string) string {
	var includes strings.Builder
	for header := range strings.FieldsSeq(standardHeaders) {
		if !slices.ContainsFunc(unusable[header], func(system string) bool { return strings.Contains(platform, system) }) {
			fmt.Fprintf(&includes, "#if __has_include(<%s.h>)\n#include <%[1]s.h>\n#endif\n", header)
		}
	}
	return includes.String()
}

func (s sections) addAll(text, platform string) {
	s.addMacros(run(text, platform+" -E -dM"))
	s.addDeclarations(run(text, platform+dumpTree))
}

func (s sections) addMacros(definitions string) {
	for _, match := range macro.FindAllStringSubmatch(definitions, -1) {
		if match[2] == "" {
			s.add("macros", match[1])
		} else {
			s.add("functions", match[1]) // it expands only before a parenthesis
		}
	}
}

func (s sections) addDeclarations(dump string) {
	for _, match := range declaration.FindAllStringSubmatch(dump, -1) {
		kind, name, isTopLevel := match[2], match[3], len(match[1]) == 1
		switch {
		case kind == "Function":
			s.add("functions", name)
		case name == "struct", name == "union": // it has no name
		case kind == "Record":
			s.add("tags", name)
		case isTopLevel || kind == "EnumConstant":
			s.add("objects", name)
		}
	}
}

// addBuiltins asks each compiler which of gcc's built-in functions it knows without their prefix.
func (s sections) addBuiltins() {
	compiler, err := os.ReadFile(strings.TrimSpace(run("", "gcc -print-prog-name=cc1")))
	if err != nil {
		log.Fatal(err)
	}
	var probes strings.Builder
	for _, match := range builtin.FindAllSubmatch(compiler, -1) {
		fmt.Fprintf(&probes, "#if __has_builtin(%s)\n%[1]s\n#endif\n", match[1])
	}
	for _, cc := range []string{"gcc", "clang"} {
		for name := range strings.FieldsSeq(run(probes.String(), cc+" -E -P")) {
			s.add("functions", name)
		}
	}
}

func (s sections) String() string {
	const width = 110
	var text strings.Builder
	for _, section := range slices.Sorted(maps.Keys(s)) {
		line := "[" + section + "]"
		for _, name := range slices.Sorted(maps.Keys(s[section])) {
			if len(line) > width || line[0] == '[' {
				text.WriteString(line + "\n")
				line = name
			} else {
				line += " " + name
			}
		}
		text.WriteString(line + "\n")
	}
	return text.String()
}

func run(input, compiler string) string {
	words := strings.Fields(compiler + " -x c -")
	command := exec.Command(words[0], words[1:]...)
	command.Stdin, command.Stderr = strings.NewReader(input), os.Stderr
	command.Dir = os.TempDir() // zig leaves an empty object file behind
	output, err := command.Output()
	if err != nil {
		log.Fatalf("%s: %v", compiler, err)
	}
	return string(output)
}
