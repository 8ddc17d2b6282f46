package checker_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"bobcat/checker"
	"bobcat/internal/lang/ir"
	"bobcat/syntax"
)

func mustCheck(t testing.TB, lang syntax.Language, text string) *checker.Program {
	t.Helper()
	program, list := checker.Check(syntax.Parse("prog", []byte(text), lang))
	if first, rejected := list.FirstError(); rejected {
		t.Fatalf("line %d: %s", first.File.Line(first.Range.Start), first.Message)
	}
	return program
}

// nodesOf returns every expression of a program, each before those inside it.
func nodesOf(p *checker.Program) []ir.Expr {
	var nodes []ir.Expr
	var visit func(ir.Expr)
	visit = func(e ir.Expr) {
		nodes = append(nodes, e)
		for _, f := range declsOf[*ir.Func](e) {
			for _, static := range f.Statics {
				visit(static.Init)
			}
			visit(f.Body)
		}
		ir.EachChild(e, visit)
	}
	visit(ir.Unseal(p).Body)
	return nodes
}

func declsOf[D ir.Decl](e ir.Expr) []D {
	let, ok := e.(*ir.Let)
	if !ok {
		return nil
	}
	return only[D](let.Decls)
}

func only[Want, Any any](list []Any) []Want {
	var kept []Want
	for _, item := range list {
		if wanted, ok := any(item).(Want); ok {
			kept = append(kept, wanted)
		}
	}
	return kept
}

func TestTypedTrees(t *testing.T) {
	tests := []struct {
		name    string
		lang    syntax.Language
		program string
		want    string
	}{
		{"parentheses leave no node, and a minus joins a number", syntax.Bobcat, "writei(((-2147483648)) - -(1))", `
library writei : void
  - : int
    constant -2147483648 : int
    negate : int
      constant 1 : int`},
		{"a list of declarations calls main", syntax.Bobcat, `function main() = error void "a\n\^A"`, `
let : void
  function main() : void
    error "a\\n\\001" : void
  call main : void`},
		{"every Kitty value is an int", syntax.Kitty, "not('a' < true)", `
library not : int
  < : int
    constant 97 : int
    constant 1 : int`},
		{"nil takes the type of its place", syntax.Hobbes,
			"let type r = {next: r} type s = r var v: s := if 1 then nil else if 2 then (3; nil) else nil endif endif in nil = v.next; nil end", `
let : nil
  type r = {next: r} : r
  type s : r
  var v : r
    if : r
      constant 1 : int
      nil : r
      if : r
        constant 2 : int
        sequence : r
          constant 3 : int
          nil : r
        nil : r
  = : int
    nil : r
    field next : r
      variable v : r
  nil : nil`},
		{"a variable with no value leaves only its effects, in their order", syntax.Tiger,
			`let var a := flush() var b := () var n := 1 var c := exit(n) in a := printi(n); b; c := a end`, `
let : void
  var n : int
    sequence : int
      library flush : void
      sequence : void
      constant 1 : int
  library exit : void
    variable n : int
  sequence : void
    library printi : void
      variable n : int
  sequence : void
  sequence : void
    sequence : void`},
		{"a row calls the next function", syntax.Walter,
			"B: {k : Int = -1;} [b : Int] -> [k] A: {} [a : Int] -> [-7/a] Main: stdin >> A >> B >> stdout", `
let : void
  function B(b: Int) : void
    var k : Int
      constant -1 : Int
    library stdout : void
      variable k : Int
  function A(a: Int) : void
    call B : void
      negate : Int
        / : Int
          constant 7 : Int
          variable a : Int
  while : void
    library stdin : bool
    call A : void
      column a : Int`},
	}
	positions := regexp.MustCompile(` @\d+:\d+`)
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			var dump strings.Builder
			if err := checker.DumpTypes(&dump, mustCheck(t, test.lang, test.program)); err != nil {
				t.Fatal(err)
			}
			if diff := cmp.Diff(test.want[1:]+"\n", positions.ReplaceAllString(dump.String(), "")); diff != "" {
				t.Errorf("(-want +got):\n%s", diff)
			}
		})
	}
}

func TestOrDiffersByLanguage(t *testing.T) {
	for lang, want := range map[syntax.Language]ir.Op{syntax.Bobcat: ir.Or, syntax.Kitty: ir.OrElse, syntax.Hobbes: ir.Or, syntax.Tiger: ir.Or} {
		or := only[*ir.Logical](nodesOf(mustCheck(t, lang, "(1 < 2 | 2 < 3; ())")))[0]
		if or.Op != want {
			t.Errorf("%s: | is operator %d, want %d", lang, or.Op, want)
		}
	}
}

func TestOnlyAListOfDeclarationsHasGlobals(t *testing.T) {
	for program, want := range map[string]bool{"var n := 1 function main() = writei(n)": true, "let var n := 1 in writei(n) end": false} {
		n := only[*ir.VarRef](nodesOf(mustCheck(t, syntax.Bobcat, program)))[0]
		if n.Var.Global != want {
			t.Errorf("%s: Global is %v", program, n.Var.Global)
		}
	}
}

func TestRunTimeErrorPositions(t *testing.T) {
	const program = `let type r = {f: int} type a = array of r var v := new a [1] of nil in char(v[0].f / 2) end`
	nodes := nodesOf(mustCheck(t, syntax.Hobbes, program))
	for want, at := range map[string]syntax.Pos{
		"new a":  only[*ir.NewArray](nodes)[0].At,
		"char(v": only[*ir.LibraryCall](nodes)[0].At,
		"[0]":    only[*ir.Index](nodes)[0].At,
		"f / 2":  only[*ir.Select](nodes)[0].At,
		"/ 2":    only[*ir.Binary](nodes)[0].At,
	} {
		if !strings.HasPrefix(program[at:], want) {
			t.Errorf("got the position of %q, want that of %q", program[at:], want)
		}
	}
}

type sample struct {
	name, text string
	lang       syntax.Language
}

func examples(t *testing.T) []sample {
	paths, _ := filepath.Glob("../examples/*")
	var samples []sample
	for _, path := range paths {
		if lang, ok := syntax.LanguageOf(path); ok {
			text, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			samples = append(samples, sample{path, string(text), lang})
		}
	}
	if len(samples) == 0 {
		t.Fatal("found no examples")
	}
	return samples
}
