package main

import (
	"path/filepath"

	"github.com/spf13/cobra"

	"bobcat/cruntime"
	"bobcat/internal/course/output"
)

func newRuntimeCommand(app *app) *cobra.Command {
	return &cobra.Command{
		Use:   "runtime DIR",
		Short: "Write the runtime's C headers",
		Long:  "Write the headers that generated C includes into DIR, which is made if it is missing.",
		Example: `  bobcat runtime include
  bobcat transpile hello.bob > hello.c && cc -I include hello.c -o hello`,
		Args: operands("DIR"),
		RunE: func(_ *cobra.Command, args []string) error {
			if err := output.MakeFolder(args[0]); err != nil {
				return err
			}
			return app.output.Write(headerFiles(args[0]+string(filepath.Separator), cruntime.Headers())...)
		},
	}
}

// headerFiles avoids filepath.Join, which would shorten "link/.." to ".", a different folder.
func headerFiles(prefix string, headers []cruntime.Header) (files []output.File) {
	for _, header := range headers {
		files = append(files, output.File{Path: prefix + header.Name, Data: []byte(header.Text)})
	}
	return files
}
