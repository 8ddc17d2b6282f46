package main

import (
	"errors"

	"github.com/spf13/cobra"

	"bobcat/internal/course/fuzz"
	"bobcat/internal/course/gen"
	"bobcat/internal/course/output"
)

func newGenCommand(app *app) *cobra.Command {
	var (
		language  languageFlag
		seed      uint64
		inputPath string
		read      bool
		options   gen.Options
	)
	cmd := &cobra.Command{
		Use:   "gen",
		Short: "Print a random valid program",
		Long: `Gen prints the random program that "bobcat fuzz" runs for a seed. It is valid, ends quickly and
prints what it computed. Seeds that end in 00 give the smallest, and those from 34 to 99 the largest.
Some end in a run-time error, and some read the input that --input writes.`,
		Example: `  bobcat gen --lang kitty --seed 7 > prog.kit
  bobcat gen --lang walter --seed 7 --input prog.in > prog.spl`,
		Args: operands(),
		RunE: func(cmd *cobra.Command, _ []string) error {
			if cmd.Flags().Changed("input") && (isProgram(inputPath) || inputPath == "" || inputPath == "-") {
				return usageError(cmd, errors.New("--input names the file for the program's input; the program goes to standard output"))
			}
			c, err := fuzz.Generate(cmd.Context(), language.language, seed, options)
			if err == nil && inputPath != "" {
				err = app.output.Write(output.File{Path: inputPath, Data: c.Input, Role: output.Named})
			}
			if err != nil {
				return err
			}
			if len(c.Input) > 0 && !read && inputPath == "" {
				app.say("this program reads input, which --input FILE writes")
			}
			return app.printBytes(c.Source)
		},
	}
	language.addTo(cmd, "the program's language (default bobcat)")
	cmd.Flags().Uint64Var(&seed, "seed", 1, "the number `N` that decides the program")
	cmd.Flags().StringVar(&inputPath, "input", "", "write the program's input to `FILE`")
	cmd.Flags().BoolVar(&read, "read", false, "do not say so if the program reads input")
	addProgramFlags(cmd, &options)
	return cmd
}

// addProgramFlags adds those by which gen and fuzz make another program of a seed.
func addProgramFlags(cmd *cobra.Command, options *gen.Options) {
	cmd.Flags().BoolVar(&options.Invalid, "invalid", false, "give the program of each even seed one error")
	cmd.Flags().BoolVar(&options.ManualOnly, "manual-only", false, "let no program rest on a ruling")
}
