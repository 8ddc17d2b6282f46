package cc

import (
	"context"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// This file builds for the tools that show a program's source: a debugger, and gcov.

const debugFlag = "-DBOBCAT_DEBUG"

var (
	coverageFlag = regexp.MustCompile(`^(--?coverage|-fprofile-arcs|-ftest-coverage)$`)
	linesFlag    = regexp.MustCompile(`^-g(gdb|dwarf-?)?\d?$`)
)

// ForDebugger returns the same compiler, set to keep every line and variable.
func (c *Compiler) ForDebugger() *Compiler { return c.with("-O0", "-g", debugFlag) }

// IsForTools reports whether Build serves a debugger or gcov, so that its C should have #line.
func (c *Compiler) IsForTools() bool { return slices.Contains(c.added, debugFlag) || c.countsLines() }

func (c *Compiler) countsLines() bool {
	return slices.ContainsFunc(c.words(), coverageFlag.MatchString)
}

// notingBeside returns the same compiler, set to leave what gcov needs beside exe, and not in the folder of its draft.
func (c *Compiler) notingBeside(exe string) *Compiler {
	stem, err := filepath.Abs(strings.TrimSuffix(exe, ".exe"))
	if err != nil || c.family.notesAt == nil || !c.countsLines() {
		return c
	}
	return c.with(c.family.notesAt(stem)...)
}

var neverInline = strings.NewReplacer("\nBC_INLINE BC_ALWAYS_INLINE ", "\nBC_OUTLINE ", "\nBC_INLINE ", "\nBC_OUTLINE ")

// compileForTools is compileIn, with every function of the runtime in a library that has neither lines
// nor counters. So a debugger steps over the runtime, and gcov does not ask for its source.
func (c *Compiler) compileForTools(ctx context.Context, dir string, standaloneC []byte, exe string) error {
	noting := c.notingBeside(exe)
	if s, found := cutRuntime(standaloneC); found && c.family.optimises {
		s.runtime = neverInline.Replace(s.runtime)
		if lib := c.withoutTools().libraryFor(ctx, dir, s); lib != nil && noting.linkIn(ctx, dir, s, &library{object: lib.object}) {
			return nil
		}
	}
	return noting.compileIn(ctx, dir, standaloneC)
}

func (c *Compiler) withoutTools() *Compiler {
	others := func(flags []string) []string {
		return slices.DeleteFunc(slices.Clone(flags), func(flag string) bool { return coverageFlag.MatchString(flag) || linesFlag.MatchString(flag) })
	}
	changed := *c
	changed.command, changed.flags, changed.added = others(c.command), others(c.flags), others(c.added)
	return &changed
}
