package main

import (
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"bobcat/syntax"
)

// firstExample is the one that a new visitor sees.
const firstExample = "queens.hob"

// catalogue is examples.json, which web/src/page.ts reads.
type catalogue struct {
	First     string     `json:"first"`
	Languages []language `json:"languages"`
}

type language struct {
	Name     string    `json:"name"`
	Title    string    `json:"title"`
	Examples []example `json:"examples"`
}

type example struct {
	Name   string `json:"name"`
	Source string `json:"source"`
	Input  string `json:"input"`
}

func (m module) catalogue() ([]byte, error) {
	c := catalogue{First: firstExample}
	for _, lang := range syntax.Languages() {
		examples, err := readExamples(os.DirFS(filepath.Join(m.root, "examples")), lang.Extension())
		if err != nil {
			return nil, err
		}
		name := lang.String()
		c.Languages = append(c.Languages, language{name, strings.ToUpper(name[:1]) + name[1:], examples})
	}
	return json.Marshal(c)
}

func readExamples(folder fs.FS, extension string) (examples []example, err error) {
	names, err := fs.Glob(folder, "*"+extension)
	for _, name := range names {
		source, sourceErr := fs.ReadFile(folder, name)
		input, inputErr := fs.ReadFile(folder, strings.TrimSuffix(name, extension)+".in")
		if err = errors.Join(err, sourceErr); !errors.Is(inputErr, fs.ErrNotExist) {
			err = errors.Join(err, inputErr)
		}
		examples = append(examples, example{name, string(source), string(input)})
	}
	return examples, err
}
