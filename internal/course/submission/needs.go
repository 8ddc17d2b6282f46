package submission

import (
	"bytes"
	"path"
	"regexp"
	"strings"
)

// Needs holds the paths that an assignment's commands may look for in a project. Most of the
// words of a command name nothing, which does no harm: only those count that a submission has.
type Needs struct {
	files   map[string]bool // each is true if it tells for certain where a project is, and false if it only hints
	folders map[string]bool
	globs   map[string]bool
	built   map[string]bool // the programs that the build makes
	depth   int             // the most parts that any of these has
	example string          // for a message
}

// projectFiles holds the files that a build tool reads without being told to.
var projectFiles = map[string][]string{
	"make": {"Makefile", "makefile", "GNUmakefile"}, "gmake": {"Makefile", "makefile", "GNUmakefile"},
	"cmake": {"CMakeLists.txt"}, "meson": {"meson.build"}, "cargo": {"Cargo.toml"}, "go": {"go.mod", "*.go"},
	"dune": {"dune-project", "dune"}, "stack": {"stack.yaml"}, "cabal": {"*.cabal"}, "zig": {"build.zig"},
	"mvn": {"pom.xml"}, "gradle": {"build.gradle", "build.gradle.kts"}, "ant": {"build.xml"}, "sbt": {"build.sbt"},
	"npm": {"package.json"}, "dotnet": {"*.csproj", "*.fsproj", "*.sln"}, "swift": {"Package.swift"}, "mix": {"mix.exs"},
}

var (
	comment  = regexp.MustCompile(`(?m)(^|\s)#.*`)
	variable = regexp.MustCompile(`\$(\(\w+\)|\{\w+\}|\w+)|\{\w+\}`)
)

// NeedsOf reads the words of the commands, and the text of the course's scripts that they start.
// added is what the course puts into each copy, such as a Makefile. built holds the programs that a build makes.
func NeedsOf(words, scripts []string, added *Contents, built ...string) (Needs, error) {
	n := Needs{files: map[string]bool{}, folders: map[string]bool{}, globs: map[string]bool{}, built: map[string]bool{}}
	for _, program := range built {
		n.built[path.Clean(program)] = true
	}
	for _, word := range words {
		n.addPath(word) // which may have a space in it
		n.addText(word)
	}
	for _, script := range scripts {
		n.addText(script)
	}
	// One file of the course's may lead to another.
	for read, found := map[string]bool{}, true; found; {
		found = false
		for name, e := range added.entries {
			if _, isNamed := n.files[name]; isNamed && !read[name] && e.mode.IsRegular() {
				text, err := e.smallText()
				if err != nil {
					return n, err
				}
				if read[name], found = true, true; isScript(name, text) {
					n.addText(string(text))
				}
			}
		}
	}
	for name := range added.entries { // a student need not have it
		if n.files[name] {
			n.files[name] = false
		}
	}
	if !n.files[n.example] {
		n.example = ""
	}
	return n, nil
}

// isScript reports whether a file is one for a shell, make or the like, by its name and its first bytes.
func isScript(name string, start []byte) bool {
	base := strings.ToLower(path.Base(name))
	return bytes.HasPrefix(start, []byte("#!")) || base == "makefile" || base == "gnumakefile" || path.Ext(base) == ".sh" || path.Ext(base) == ".mk"
}

// addText takes the paths from a command as a shell or make would read it.
func (n *Needs) addText(text string) {
	text = variable.ReplaceAllString(comment.ReplaceAllString(text, ""), " ")
	for _, word := range strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(" \t\r\n;&|<>()'\"`=:,@\\", r) }) {
		n.addPath(strings.ReplaceAll(word, "%", "*"))
		for _, name := range projectFiles[path.Base(word)] {
			n.addPath(name)
		}
		if !strings.ContainsAny(word, "./*") { // as for "java Main" and "python3 -m compiler"
			n.files[word+".java"], n.files[word+".py"] = true, true
		}
	}
}

func (n *Needs) addPath(word string) {
	name := path.Clean(word)
	if strings.Trim(name, "*/.?") == "" || leadsOut.MatchString(name) || strings.HasPrefix(name, "-") {
		return
	}
	n.depth = max(n.depth, strings.Count(name, "/")+1)
	// The program is no folder, although a student's folder is often named after it.
	if top, _, hasMore := strings.Cut(name, "/"); hasMore || !n.built[name] {
		n.folders[top] = true
	}
	switch extension := path.Ext(name); {
	case extension == ".o" || extension == ".class": // these tell where an earlier build was, not where the project is
	case strings.ContainsAny(name, "*?"):
		n.globs[name] = true
	default:
		n.files[name] = !n.built[name]
		if n.example == "" && !n.built[name] && !strings.ContainsAny(name, " {") && (name == "Makefile" || extension != "" || name != word) {
			n.example = name
		}
	}
}

// match reports whether the commands name a file at this path, and whether that is more than a hint.
func (n Needs) match(name string) (named, certain bool) {
	if certain, named = n.files[name]; named {
		return true, certain
	}
	for glob := range n.globs {
		if matches, _ := path.Match(glob, name); matches { // a word that is no pattern matches nothing
			return true, false
		}
	}
	return false, false
}
