package main

import (
	"context"
	"path/filepath"
	"runtime"
	"strings"

	"github.com/spf13/cobra"

	"bobcat/checker"
	"bobcat/internal/course/output"
	"bobcat/internal/sys/interrupt"
	"bobcat/transpile"
)

type buildCommand struct {
	*app
	lang      languageFlag
	toolchain toolchainFlags
	exe       string
	debug     bool
}

func newBuildCommand(app *app) *cobra.Command {
	c := &buildCommand{app: app}
	cmd := &cobra.Command{
		Use:   "build FILE",
		Short: "Compile a program to an executable",
		Long: `Translate a program to C and compile that. The executable is named after the file,
without its extension, and goes in the current folder.`,
		Example: `  bobcat build hello.bob && ./hello
  bobcat build hello.bob -o greet --cc clang --cflags '-O3 -march=native'
  bobcat build -g hello.bob && gdb -ex 'break hello.bob:3' -ex run ./hello`,
		Args: operands("FILE"),
		RunE: func(cmd *cobra.Command, args []string) error { return c.run(cmd.Context(), args[0]) },
	}
	c.addProgramFlags(cmd, &c.lang)
	c.toolchain.addTo(cmd)
	cmd.Flags().StringVarP(&c.exe, "output", "o", "", "write the executable to `EXE`")
	cmd.Flags().BoolVarP(&c.debug, "debug", "g", false, "build for a debugger, which then steps through the source")
	return cmd
}

func (c *buildCommand) run(ctx context.Context, path string) error {
	program, err := c.compile(path, c.lang, checker.Check)
	if err != nil {
		return err
	}
	compiler, err := c.findCompiler(c.toolchain)
	if err != nil {
		return err
	}
	if c.debug {
		compiler = compiler.ForDebugger()
	} else {
		compiler = compiler.Thorough()
	}
	options := transpile.Options{Standalone: true, LineDirectives: compiler.IsForTools(), Unchecked: c.toolchain.unchecked}
	standaloneC := transpile.Transpile(program, options).C
	ctx, stop := interrupt.Context(ctx)
	defer stop()
	exe := output.File{Path: c.exe, Role: output.Named}
	if c.exe == "" {
		exe = output.File{Path: executableName(path)}
	}
	return c.output.Make(exe, func() error { return compiler.Build(ctx, standaloneC, exe.Path) })
}

// executableName returns the output to use where -o gives none.
func executableName(path string) string {
	name := strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
	nameless := path == stdinPath || name == ""
	switch {
	case runtime.GOOS == "windows" && nameless:
		return "a.exe"
	case runtime.GOOS == "windows":
		return name + ".exe"
	case nameless:
		return "a.out"
	}
	return name
}
