package model_test

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode"

	"bobcat/internal/course/casefile"
	"bobcat/internal/lang/ir"
	"bobcat/syntax"
)

func TestNoCaseIsARenamedCopy(t *testing.T) {
	first := map[string]string{}
	for _, c := range loadCases(t) {
		key := fingerprint(t, c)
		if original, found := first[key]; found {
			t.Errorf("%s is a renamed copy of %s", c.Name, original)
		}
		first[key] = c.Name
	}
}

func TestFingerprint(t *testing.T) {
	const original = "let var a := 1 var b := 2 in writei(abs(a)) end"
	of := func(topic, source, input string) string {
		return fingerprint(t, casefile.Case{Name: "bobcat/" + topic + "/x", Source: []byte(source), Input: []byte(input)})
	}
	for _, other := range []struct {
		topic, source, input string
		isCopy               bool
	}{
		{"scope", "let var b := 1\n  var c := 2 /* two */ in writei(abs(b)) end", "", true},
		{"scope", "let var a := 1 var b := 2 in writei(abs(b)) end", "", false},
		{"scope", "let var a := 1 var b := 2 in writei(sqr(a)) end", "", false},
		{"scope", original, "1", false},
		{"lexical", "let var x := 1 var y := 2 in writei(abs(x)) end", "", true},
		{"lexical", "let var a := 1 /**/ var b := 2 in writei(abs(a)) end", "", false},
	} {
		if got := of(other.topic, other.source, other.input) == of(other.topic, original, ""); got != other.isCopy {
			t.Errorf("%+v: taken for a copy: %v", other, got)
		}
	}
}

var words = regexp.MustCompile(`[A-Za-z]\w*`)

// fingerprint returns a case's language, input and tokens, with each name of its own as a number.
// Where scanning is under test, or there are no sound tokens, what stands between them counts too.
func fingerprint(t *testing.T, c casefile.Case) string {
	var dump, key bytes.Buffer
	diagnostics, err := syntax.DumpTokens(&dump, c.File(), c.Source, c.Language)
	if err != nil {
		t.Fatal(err)
	}
	fmt.Fprintf(&key, "%s %q\n", c.Language, c.Input)
	var names []string
	for line := range strings.Lines(dump.String()) {
		_, token, _ := strings.Cut(strings.TrimSpace(line), " ")
		if name, isName := strings.CutPrefix(token, "name "); isName && !isPredeclared(name, c.Language) {
			names = append(names, name)
			token = fmt.Sprint("name ", slices.Index(names, name), c.Language == syntax.Walter && unicode.IsUpper(rune(name[0])))
		}
		fmt.Fprintln(&key, token)
	}
	_, topic, _ := strings.Cut(c.Topic(), "/")
	if topic == "lexical" || topic == "encoding" || topic == "escapes" || dump.Len() == 0 || diagnostics.HasErrors() {
		key.Write(words.ReplaceAll(c.Source, nil))
	}
	return key.String()
}

var libraries = map[syntax.Language][]ir.Builtin{
	syntax.Bobcat: ir.BobcatLibrary, syntax.Kitty: ir.KittyLibrary, syntax.Hobbes: ir.HobbesLibrary, syntax.Tiger: ir.TigerLibrary,
}

func isPredeclared(name string, language syntax.Language) bool {
	return name == "main" || name == "int" || name == "string" ||
		slices.ContainsFunc(libraries[language], func(f ir.Builtin) bool { return ir.Library[f].Name == name })
}
