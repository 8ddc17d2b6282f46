package main

import (
	"fmt"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"bobcat/cruntime"
	"bobcat/internal/sys/atomicfile"
)

func newRuntimeCommand(*app) *cobra.Command {
	return &cobra.Command{
		Use:   "runtime DIR",
		Short: "Write the runtime's C headers",
		Long:  "Write the headers that generated C includes into DIR, which is made if it is missing.",
		Example: `  bobcat runtime include
  bobcat transpile hello.bob > hello.c && cc -I include hello.c -o hello`,
		Args: operands("DIR"),
		RunE: func(_ *cobra.Command, args []string) error { return writeRuntime(args[0]) },
	}
}

func writeRuntime(dir string) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return fmt.Errorf("cannot make the folder %q: %w", dir, withoutPath(err))
	}
	return atomicfile.WriteAll(staleHeaders(dir+string(filepath.Separator), cruntime.Headers())...)
}

// staleHeaders returns the headers that need writing. Rewriting the others would cause rebuilds for nothing.
// It avoids filepath.Join, which would shorten "link/.." to ".", a different folder.
func staleHeaders(prefix string, headers []cruntime.Header) []atomicfile.File {
	var files []atomicfile.File
	for _, header := range headers {
		if file := (atomicfile.File{Path: prefix + header.Name, Data: []byte(header.Text)}); !file.IsCurrent() {
			files = append(files, file)
		}
	}
	return files
}
