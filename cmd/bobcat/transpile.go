package main

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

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
  bobcat transpile --standalone --lang kitty - < hello.txt > hello.c`,
		Args: operands("FILE"),
		RunE: func(_ *cobra.Command, args []string) error { return c.run(args[0]) },
	}
	c.lang.addTo(cmd, overrideLanguage)
	cmd.Flags().StringVarP(&c.path, "output", "o", "", "write the C to `OUT.c`, and its headers beside it")
	cmd.Flags().BoolVar(&c.options.Standalone, "standalone", false, "put the runtime in the C, so that it needs no other file")
	cmd.Flags().BoolVar(&c.options.LineDirectives, "line-directives", false, "add #line, so that C tools name the source's lines")
	addUncheckedFlag(cmd, &c.options.Unchecked)
	return cmd
}

func addUncheckedFlag(cmd *cobra.Command, unchecked *bool) {
	cmd.Flags().BoolVar(unchecked, "unchecked", false, "use C's own operators, indexing and loops, with no checks or positions")
}

func (c *transpileCommand) run(path string) error {
	program, err := c.compile(path, c.lang)
	if err != nil {
		return err
	}
	result := transpile.Transpile(program, c.options)
	if c.path == "" || c.path == "-" {
		return c.printBytes(result.C)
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
