package cc

import (
	"context"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// BuildQuickly is Build for an executable that is run and thrown away. Where it can, it links the program with
// the runtime's library, which is compiled once. If that fails or draws a warning, it does what Build does.
func (c *Compiler) BuildQuickly(ctx context.Context, standaloneC []byte, exe string) error {
	return buildWith(exe, func(dir string) error {
		if s, found := cutRuntime(standaloneC); found && c.canLink() {
			if lib := c.libraryFor(ctx, dir, s); lib != nil && c.linkIn(ctx, dir, s, lib) {
				return nil
			}
		}
		return c.compileIn(ctx, dir, standaloneC)
	})
}

// harmlessFlag matches the flags that have the same effect whether or not the runtime is compiled apart.
// The others, such as those for debuggers, sanitizers and coverage, get the plain build.
var harmlessFlag = regexp.MustCompile(`^-(O|std=|pedantic|w$|W[\w=-]+$|DBOBCAT_|m32|m64|march=|fwrapv|fbracket-depth=|ftree-vectorize|fvect-cost-model=|funswitch-loops|falign-loops=)`)

func (c *Compiler) canLink() bool {
	needsPlainBuild := func(flag string) bool { return !harmlessFlag.MatchString(flag) }
	inCommand := func(word string) bool { return strings.HasPrefix(word, "-") && needsPlainBuild(word) }
	return c.family.optimises && !slices.ContainsFunc(slices.Concat(c.flags, c.added), needsPlainBuild) && !slices.ContainsFunc(c.command, inCommand)
}

// linkIn makes outputName in dir, and reports whether that worked and the compiler printed nothing.
func (c *Compiler) linkIn(ctx context.Context, dir string, s source, lib *library) bool {
	program, object, output := filepath.Join(dir, sourceName), filepath.Join(dir, objectName), filepath.Join(dir, outputName)
	if os.WriteFile(program, s.program(), 0o600) != nil || os.WriteFile(object, lib.object, 0o600) != nil {
		return false
	}
	// Given two inputs, gcc would add each one's name to that of its notes for gcov.
	args := append(c.wordsIn(dir), "-o", operand(output), operand(program), "-Xlinker", operand(object))
	if lib.linkFlag != "" {
		args = append(args, lib.linkFlag)
	}
	messages, err := runCompiler(ctx, args)
	if err != nil || len(messages) > 0 || checkMade(output) != nil {
		_ = os.Remove(output) // or it could be mistaken for the result of the plain build
		return false
	}
	return true
}
