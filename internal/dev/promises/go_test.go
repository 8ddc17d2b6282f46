package promises

import (
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"
)

var publicPackages = []string{"syntax", "checker", "transpile", "cruntime", "conformance"}

var internalType = regexp.MustCompile(`bobcat/internal/[\w/]+\.\w+`)

// TestGoAPI records an internal type under its public alias, so that it is free to move.
func TestGoAPI(t *testing.T) {
	api := surface{aliases: map[string]string{}}
	compiled := importer.ForCompiler(token.NewFileSet(), "gc", exportData)
	for _, name := range publicPackages {
		pkg, err := compiled.Import("bobcat/" + name)
		must(t, err)
		api.addPackage(pkg)
	}
	for i, line := range api.lines {
		line = internalType.ReplaceAllStringFunc(line, func(name string) string {
			if api.aliases[name] == "" {
				t.Errorf("another module cannot name %s, in: %s", name, line)
			}
			return api.aliases[name]
		})
		api.lines[i] = strings.ReplaceAll(line, "bobcat/", "")
	}
	checkRecord(t, "go.txt", api.lines, api.lines)
}

func exportData(path string) (io.ReadCloser, error) {
	cmd := exec.Command("go", "list", "-export", "-f", "{{.Export}}", path)
	cmd.Stderr = os.Stderr
	file, err := cmd.Output()
	if err != nil {
		return nil, err
	}
	return os.Open(strings.TrimSpace(string(file)))
}

// surface is an API as lines, each of which can be kept or broken by itself.
type surface struct {
	lines   []string
	aliases map[string]string // the public names of internal types
}

func (s *surface) add(name, description string) { s.lines = append(s.lines, name+" "+description) }

func (s *surface) addPackage(pkg *types.Package) {
	for _, name := range pkg.Scope().Names() {
		if token.IsExported(name) {
			s.addObject(pkg.Path()+"."+name, pkg.Scope().Lookup(name))
		}
	}
}

func (s *surface) addObject(name string, object types.Object) {
	switch object := object.(type) {
	case *types.TypeName:
		named := types.Unalias(object.Type())
		s.aliases[named.String()] = name
		s.addShape(name, named.Underlying())
		s.addMethods(name, named)
	case *types.Const:
		s.add(name, fmt.Sprintf("const %v = %v", object.Type(), object.Val()))
	case *types.Func:
		s.add(name, "func"+signature(object))
	default:
		s.add(name, "var "+object.Type().String())
	}
}

func (s *surface) addShape(name string, shape types.Type) {
	switch shape := shape.(type) {
	case *types.Struct:
		s.add(name, "type struct")
		for field := range shape.Fields() {
			if field.Exported() {
				s.add(name+"."+field.Name(), "field "+field.Type().String())
			}
		}
	case *types.Interface:
		s.add(name, "type interface")
	default:
		s.add(name, "type "+shape.String())
	}
}

func (s *surface) addMethods(name string, named types.Type) {
	for prefix, receiver := range map[string]types.Type{"method": named, "pointer method": types.NewPointer(named)} {
		for selection := range types.NewMethodSet(receiver).Methods() {
			method := selection.Obj().(*types.Func)
			repeated := receiver != named && types.NewMethodSet(named).Lookup(nil, method.Name()) != nil
			if method.Exported() && !repeated {
				s.add(name+"."+method.Name(), prefix+signature(method))
			}
		}
	}
}

// signature leaves out the parameters' names, on which no caller can rely.
func signature(f *types.Func) string {
	unnamed := func(tuple *types.Tuple) *types.Tuple {
		var list []*types.Var
		for v := range tuple.Variables() {
			list = append(list, types.NewParam(token.NoPos, nil, "", v.Type()))
		}
		return types.NewTuple(list...)
	}
	s := f.Signature()
	bare := types.NewSignatureType(nil, nil, nil, unnamed(s.Params()), unnamed(s.Results()), s.Variadic())
	return strings.TrimPrefix(bare.String(), "func")
}
