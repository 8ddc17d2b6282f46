package main

import (
	"errors"

	"github.com/spf13/cobra"

	"bobcat/internal/course/gen"
	"bobcat/internal/sys/atomicfile"
)

func newGenCommand(app *app) *cobra.Command {
	var (
		language  languageFlag
		seed      uint64
		inputPath string
		read      bool
	)
	cmd := &cobra.Command{
		Use:   "gen",
		Short: "Print a random valid program",
		Long: `Gen prints a random program that is valid, ends quickly and prints what it computed.
A seed always gives the same program. About one in eight ends in a run-time error.
Only Walter's programs need input, which --input writes.`,
		Example: `  bobcat gen --lang kitty --seed 7 > prog.kit
  bobcat gen --lang walter --seed 7 --input prog.in > prog.spl`,
		Args: operands(),
		RunE: func(cmd *cobra.Command, _ []string) error {
			generate := gen.Generate
			if read {
				generate = gen.GenerateReading
			}
			return app.printGenerated(cmd, generate(language.language, seed), inputPath)
		},
	}
	language.addTo(cmd, "the program's language (default bobcat)")
	cmd.Flags().Uint64Var(&seed, "seed", 1, "the number `N` that decides the program")
	cmd.Flags().StringVar(&inputPath, "input", "", "write the program's input to `FILE`")
	cmd.Flags().BoolVar(&read, "read", false, "let a program in any language read input, as those of fuzz may")
	return cmd
}

func (a *app) printGenerated(cmd *cobra.Command, program gen.Program, inputPath string) error {
	if cmd.Flags().Changed("input") {
		if isProgram(inputPath) || inputPath == "" || inputPath == "-" {
			return usageError(cmd, errors.New("--input names the file for the program's input; the program goes to standard output"))
		}
		if err := atomicfile.Write(inputPath, program.Input); err != nil {
			return err
		}
	}
	return a.printBytes(program.Source)
}
