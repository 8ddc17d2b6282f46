package main

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// licences returns the notices of the libraries in the site, which their licences say must go with every copy.
func (m module) licences(goRoot string) ([]byte, error) {
	modules, err := m.run(forWebAssembly, "go", "list", "-deps", "-f", "{{with .Module}}{{if not .Main}}{{.Dir}}{{end}}{{end}}", "./cmd/playground")
	if err != nil {
		return nil, err
	}
	packages, err := m.run(nil, "npm", "--prefix", web, "ls", "--omit=dev", "--all", "--parseable")
	if err != nil {
		return nil, err
	}
	folders := slices.Concat([]string{goRoot}, strings.Split(modules, "\n"), strings.Split(packages, "\n")[1:]) // npm lists our own first
	slices.Sort(folders)
	var text []byte
	for _, folder := range slices.Compact(folders) {
		files, _ := fs.Glob(os.DirFS(folder), "LICENSE*") // the pattern is well formed
		for _, file := range files {
			notice, err := os.ReadFile(filepath.Join(folder, file))
			if err != nil {
				return nil, err
			}
			text = fmt.Appendf(text, "==== %s/%s\n\n%s\n", filepath.Base(filepath.Dir(folder)), filepath.Base(folder), notice)
		}
	}
	return text, nil
}
