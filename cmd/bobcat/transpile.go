package main

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"bobcat/checker"
	"bobcat/cruntime"
	"bobcat/internal/course/output"
	"bobcat/internal/sys/atomicfile"
	"bobcat/transpile"
)

type transpileCommand struct {
	*app
	lang    languageFlag
	path    string
	options transpile.Options
	library bool
}

func newTranspileCommand(app *app) *cobra.Command {
	c := &transpileCommand{app: app}
	cmd := &cobra.Command{
		Use:   "transpile FILE",
		Short: "Translate a program to C99",
		Long: `Translate a program to C99. The C goes to standard output, or with -o to a file,
which then gets the runtime headers that it includes beside it.`,
		Example: `  bobcat transpile hello.bob
  bobcat transpile hello.bob -o hello.c && cc hello.c -o hello
  bobcat transpile --library words.tig -o words.c && cc host.c words.c
  bobcat transpile --standalone --lang kitty - < hello.txt > hello.c`,
		Args: operands("FILE"),
		RunE: func(_ *cobra.Command, args []string) error { return c.run(args[0]) },
	}
	c.addProgramFlags(cmd, &c.lang)
	cmd.Flags().StringVarP(&c.path, "output", "o", "", "write the C to `OUT.c`, and its headers beside it")
	cmd.Flags().BoolVar(&c.options.Standalone, "standalone", false, "put the runtime in the C, so that it needs no other file")
	cmd.Flags().BoolVar(&c.options.LineDirectives, "line-directives", false, "add #line, so that C tools name the source's lines")
	cmd.Flags().BoolVar(&c.library, "library", false, "with -o NAME.c, also write NAME.h, and export functions in place of main")
	addUncheckedFlag(cmd, &c.options.Unchecked)
	return cmd
}

func (a *app) addProgramFlags(cmd *cobra.Command, lang *languageFlag) {
	lang.addTo(cmd, overrideLanguage)
	cmd.Flags().StringVar(&a.sourceName, "source-name", "", "call the file `NAME` in the C and in run-time errors")
}

func addUncheckedFlag(cmd *cobra.Command, unchecked *bool) {
	cmd.Flags().BoolVar(unchecked, "unchecked", false, "use C's own operators, indexing and loops, with no checks or positions; such C needs cc -fwrapv")
}

func (c *transpileCommand) run(path string) error {
	if c.library {
		return c.runLibrary(path)
	}
	program, err := c.compile(path, c.lang, checker.Check)
	if err != nil {
		return err
	}
	result := transpile.Transpile(program, c.options)
	if c.path == "" || c.path == "-" {
		return c.printBytes(result.C)
	}
	return c.save(result)
}

func (c *transpileCommand) runLibrary(path string) error {
	program, err := c.compile(path, c.lang, checker.CheckLibrary)
	if err != nil {
		return err
	}
	result, err := transpile.Library(program, c.path, c.options, c.say)
	if err != nil {
		return err
	}
	return c.save(result)
}

func (c *transpileCommand) save(result transpile.Output) error {
	dir, name := filepath.Split(c.path)
	if slices.ContainsFunc(result.Headers, func(h cruntime.Header) bool { return strings.EqualFold(h.Name, name) }) {
		return fmt.Errorf("the output %q has the name of a runtime header; choose another with -o", c.path)
	}
	files := []output.File{{Path: c.path, Data: result.C, Role: output.Named}}
	if !atomicfile.IsStream(c.path) { // headers do not belong in /dev
		files = append(files, headerFiles(dir, result.Headers)...)
	}
	return c.output.Write(files...)
}
