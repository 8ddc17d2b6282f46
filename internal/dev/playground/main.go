// Playground writes the playground's site. Run it from the module's root, as `make playground` does.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// web is the page's sources, below the module's root.
const web = "cmd/playground/web"

var forWebAssembly = []string{"GOOS=js", "GOARCH=wasm"}

func main() {
	log.SetFlags(0)
	out := flag.String("out", "dist/playground", "the folder to write to")
	flag.Parse()
	if err := (module{"."}).writeSite(*out); err != nil {
		log.Fatal("playground: ", err)
	}
}

type module struct{ root string }

func (m module) writeSite(out string) error {
	out, err := filepath.Abs(out)
	if err != nil {
		return err
	}
	goRoot, err := m.run(nil, "go", "env", "GOROOT")
	if err != nil {
		return err
	}
	if _, err := m.run(nil, "npm", "--prefix", web, "run", "--silent", "bundle", "--", "--outdir="+out); err != nil {
		return err
	}
	_, err = m.run(forWebAssembly, "go", "build", "-trimpath", "-ldflags", "-s -w", "-o", filepath.Join(out, "bobcat.wasm"), "./cmd/playground")
	if err != nil {
		return err
	}
	for name, contents := range map[string]func() ([]byte, error){
		"index.html":    func() ([]byte, error) { return os.ReadFile(filepath.Join(m.root, web, "index.html")) },
		"wasm_exec.js":  func() ([]byte, error) { return os.ReadFile(filepath.Join(goRoot, "lib/wasm/wasm_exec.js")) },
		"examples.json": m.catalogue,
		"licences.txt":  func() ([]byte, error) { return m.licences(goRoot) },
	} {
		data, err := contents()
		if err != nil {
			return err
		}
		if err := os.WriteFile(filepath.Join(out, name), data, 0o666); err != nil {
			return err
		}
	}
	return nil
}

// run returns what a command prints, without the last line's end.
func (m module) run(env []string, name string, args ...string) (string, error) {
	cmd := exec.Command(name, args...)
	cmd.Dir, cmd.Stderr = m.root, os.Stderr
	cmd.Env = append(cmd.Environ(), env...)
	output, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("%s: %w", cmd, err)
	}
	return strings.TrimSpace(string(output)), nil
}
