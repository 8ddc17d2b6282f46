package checker_test

import (
	"math/rand/v2"
	"regexp"
	"testing"

	"bobcat/checker"
	"bobcat/internal/course/casefile"
	"bobcat/internal/dev/sanity"
	"bobcat/internal/dev/testenv"
	"bobcat/internal/lang/diag"
	"bobcat/internal/lang/ir"
	"bobcat/syntax"
)

var roughToken = regexp.MustCompile(`(?s)/\*.*?\*/|//[^\n]*|"(?:\\.|[^"])*"|'(?:\\.|[^'])*'|\w+|[:<>=!]=|<>|->|>>|&&|\|\||\S`)

func errorsIn(list syntax.Diagnostics) (n int) {
	for _, d := range list {
		if d.Severity == diag.Error {
			n++
		}
	}
	return n
}

// TestSyntaxErrorsBreedFewOthers deletes one token from an example. Where the parser
// notices, any error that the checker adds is bred by that one slip.
func TestSyntaxErrorsBreedFewOthers(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	noticed, bred := 0, 0
	for _, s := range examples(t) {
		tokens := roughToken.FindAllStringIndex(s.text, -1)
		for range 200 {
			token := tokens[random.IntN(len(tokens))]
			file := syntax.Parse(s.name, []byte(s.text[:token[0]]+" "+s.text[token[1]:]), s.lang)
			if _, list := checker.Check(file); file.Diagnostics.HasErrors() {
				noticed++
				if errorsIn(list) > errorsIn(file.Diagnostics) {
					bred++
				}
			}
		}
	}
	if noticed == 0 || bred*100 > noticed {
		t.Errorf("%d of %d syntax errors bred others", bred, noticed)
	}
}

func TestMissingNamesAreNotQuoted(t *testing.T) {
	checkAnyProgram(t, syntax.Walter, ": {\na : Int = 0;\na : Int = 1; }\n[b : Int] ->\n[c];\nMain: stdin >> F >> stdout")
	checkAnyProgram(t, syntax.Bobcat, "function (): int =\n\n'a'\nfunction main() = ()")
	checkAnyProgram(t, syntax.Hobbes, "let type = {\na: int,\na: int}\nvar : int :=\n\n\"a\" in end")
}

// TestMutatedPrograms puts one token of a case in the place of another, which mostly makes errors of names and types.
func TestMutatedPrograms(t *testing.T) {
	cases, err := casefile.Load("../conformance/cases")
	if err != nil {
		t.Fatal(err)
	}
	random := rand.New(rand.NewPCG(3, 4))
	for _, c := range cases {
		text := string(c.Source)
		tokens := roughToken.FindAllStringIndex(text, -1)
		for range min(len(tokens), testenv.Many(10)) {
			old, other := tokens[random.IntN(len(tokens))], tokens[random.IntN(len(tokens))]
			checkAnyProgram(t, c.Language, text[:old[0]]+" "+text[other[0]:other[1]]+" "+text[old[1]:])
		}
	}
}

// badWording is a slip in a format, or a quoted name that a syntax error left out.
var badWording = regexp.MustCompile("%!|(^| )``([ ,]|$)")

// checkAnyProgram checks that a program gives either a sound tree or errors, and that every range is in the file.
func checkAnyProgram(t *testing.T, lang syntax.Language, text string) {
	program, list := checker.Check(syntax.Parse("prog", []byte(text), lang))
	if !list.HasErrors() {
		if err := sanity.Check(ir.Unseal(program)); err != nil {
			t.Fatalf("%s: %v", text, err)
		}
	}
	for _, d := range list {
		for _, note := range append(d.Notes, diag.Note{Range: d.Range, Message: d.Message}) {
			if r := note.Range; r.Start > r.End || int(r.End) > len(d.File.Text) || badWording.MatchString(note.Message+" "+d.Help) {
				t.Errorf("malformed diagnostic %q at %v, for:\n%s", note.Message+" "+d.Help, r, text)
			}
		}
	}
}
