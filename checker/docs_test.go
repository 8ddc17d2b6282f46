package checker

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"bobcat/internal/lang/ir"
	"bobcat/syntax"
)

var (
	documentedFunction = regexp.MustCompile("(?m)^\\| `(\\w+)\\(((?:\\w+: \\w+(?:, )?)*)\\)(?:: (\\w+))?` \\|")
	parameterName      = regexp.MustCompile(`\w+: `)
)

// TestDocsListTheLibrary checks that the tables on each language's page have just the functions of its library.
func TestDocsListTheLibrary(t *testing.T) {
	for _, lang := range syntax.Languages() {
		page, err := os.ReadFile("../docs/" + lang.String() + ".md")
		if err != nil {
			t.Fatal(err)
		}
		var documented, declared []string
		for _, m := range documentedFunction.FindAllStringSubmatch(string(page), -1) {
			documented = append(documented, strings.TrimSpace(m[1]+"("+parameterName.ReplaceAllString(m[2], "")+") "+strings.TrimSuffix(m[3], "void")))
		}
		for _, builtin := range dialects[lang].library {
			f := ir.Library[builtin]
			params := listOf(len(f.Params), func(i int) string { return f.Params[i].Name })
			declared = append(declared, strings.TrimSpace(f.Name+"("+params+") "+strings.TrimSuffix(f.Result.Name, "void")))
		}
		slices.Sort(documented)
		slices.Sort(declared)
		if diff := cmp.Diff(declared, documented); diff != "" {
			t.Errorf("%s (-library +page):\n%s", lang, diff)
		}
	}
}
