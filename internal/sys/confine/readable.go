package confine

import (
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"bobcat/internal/sys/fspath"
)

var systemPaths = []string{
	"/bin", "/etc", "/gnu", "/lib", "/lib32", "/lib64", "/libx32", "/nix", "/opt", "/proc", "/sbin", "/snap", "/sys", "/usr",
	"/var/lib/gems", "/var/lib/ghc",
}

// homeToolchains are where toolchains install themselves in a home folder.
var homeToolchains = []string{
	".asdf", ".cargo/bin", ".cargo/registry", ".ghcup", ".local/lib", ".local/share/gem", ".local/share/mise", ".local/share/racket",
	".nvm", ".opam", ".pyenv", ".rbenv", ".rustup", ".sdkman", "go/pkg/mod",
}

// readablePaths returns the absolute paths of all that commands with these words may read.
func readablePaths(allowed, words []string) []string {
	found := slices.Concat(systemPaths, toolPaths(filepath.SplitList(os.Getenv("PATH"))))
	for _, name := range toolchainVariables {
		words = append(words, os.Getenv(name))
	}
	for _, word := range words {
		found = append(found, namedPaths(word)...)
	}
	home, err := os.UserHomeDir()
	if err == nil {
		for _, toolchain := range homeToolchains {
			found = append(found, filepath.Join(home, toolchain))
		}
	}
	// Only --allow opens a folder as wide as the home folder: "cd /" in a command is no reason to.
	wide := realPaths([]string{home, os.TempDir(), sharedTemp})
	found = slices.DeleteFunc(found, func(path string) bool {
		_, err := os.Stat(path)
		return err != nil || !slices.Contains(systemPaths, path) && slices.ContainsFunc(wide, func(dir string) bool { return fspath.Holds(path, dir) })
	})
	found = append(found, allowed...)
	for i, path := range found {
		found[i] = absolute(path)
	}
	return slices.Compact(slices.Sorted(slices.Values(found)))
}

// toolPaths returns the folders of programs, what their links lead to, and the rest of each installation.
// For example, pipx leaves only a link in ~/.local/bin. It leads to VENV/bin/tool, which needs VENV/lib.
func toolPaths(folders []string) (paths []string) {
	folders = slices.DeleteFunc(folders, func(dir string) bool { return !filepath.IsAbs(dir) })
	for i := 0; i < len(folders); i++ {
		dir := fspath.Real(folders[i])
		paths = append(append(paths, folders[i]), installationOf(dir)...)
		entries, _ := os.ReadDir(dir) // PATH may name a folder that is not there
		for _, entry := range entries {
			if entry.Type() != fs.ModeSymlink {
				continue
			}
			target := fspath.Real(filepath.Join(dir, entry.Name()))
			if info, err := os.Stat(target); err != nil || info.IsDir() || isInSystem(target) {
				continue
			}
			paths = append(paths, target)
			if home := filepath.Dir(target); filepath.Base(home) == "bin" && !slices.Contains(folders, home) {
				folders = append(folders, home)
			}
		}
	}
	return paths
}

func isInSystem(path string) bool {
	return slices.ContainsFunc(systemPaths, func(dir string) bool { return isBelow(path, dir) })
}

// installationOf returns what the programs in a folder called bin need beside it. The folder above may be a course's
// or the user's own, so all of it is taken only if it has the mark of Go, a JDK or conda.
func installationOf(bin string) (paths []string) {
	prefix := filepath.Dir(bin)
	if filepath.Base(bin) != "bin" || isInSystem(bin) {
		return nil
	}
	for _, mark := range []string{"pkg/tool", "lib/jvm.cfg", "conda-meta"} {
		if _, err := os.Stat(filepath.Join(prefix, mark)); err == nil {
			return []string{prefix}
		}
	}
	for _, part := range []string{"include", "lib", "lib64", "libexec", "pyvenv.cfg"} {
		paths = append(paths, filepath.Join(prefix, part))
	}
	if filepath.Base(prefix) != ".local" { // whose share holds the desktop's keys and trash
		paths = append(paths, filepath.Join(prefix, "share"))
	}
	return paths
}

// pathInWord matches a path that leads out of the command's own folder, as in "-I/course/include", "a.jar:../b.jar"
// or "sh -c 'cat /course/runtime.s'". It may be in quotes.
var pathInWord = regexp.MustCompile(`(?:^|[\s=:,;<(])(?:-[A-Za-z])?(?:"((?:\.\.)?/[^"]*)"|'((?:\.\.)?/[^']*)'|((?:\.\.)?/[^\s:,;&|<>()'"*]*))`)

func namedPaths(word string) (paths []string) {
	if _, err := os.Stat(word); err == nil && (filepath.IsAbs(word) || strings.HasPrefix(word, "../")) {
		return []string{word} // which may hold spaces
	}
	for _, match := range pathInWord.FindAllStringSubmatch(word, -1) {
		paths = append(paths, strings.Join(match[1:], ""))
	}
	return paths
}

// secrets returns what stays closed in the readable folders: Cargo's tokens, and the files of /etc that not everyone may read.
func secrets() (paths []string) {
	if cargo := os.Getenv("CARGO_HOME"); cargo != "" {
		paths = append(paths, filepath.Join(cargo, "credentials"), filepath.Join(cargo, "credentials.toml"))
	}
	_ = filepath.WalkDir("/etc", func(path string, entry fs.DirEntry, err error) error {
		if err != nil {
			return nil //nolint:nilerr // what we cannot read, a command cannot either
		}
		if info, err := entry.Info(); err == nil && info.Mode()&0o005 == 0 {
			paths = append(paths, path)
		}
		return nil
	})
	return outermost(paths)
}

// ownExecutables returns this program and every bobcat on PATH, any of which would do a student's work.
func ownExecutables() (paths []string) {
	if self, err := os.Executable(); err == nil {
		paths = append(paths, self)
	}
	for _, dir := range filepath.SplitList(os.Getenv("PATH")) {
		path := filepath.Join(dir, "bobcat")
		if info, err := os.Stat(path); err == nil && !info.IsDir() {
			paths = append(paths, path)
		}
	}
	return paths
}
