package sanity_test

import (
	"strings"
	"testing"

	"bobcat/internal/dev/ctest"
	"bobcat/internal/dev/sanity"
	"bobcat/internal/lang/ir"
)

func TestFindsWhatIsBroken(t *testing.T) {
	for want, damage := range map[string]func(p *ir.Program, let *ir.Let){
		"stands twice":     func(_ *ir.Program, let *ir.Let) { let.Body = append(let.Body, let.Body[0]) },
		"out of scope":     func(_ *ir.Program, let *ir.Let) { let.Decls = nil },
		"wrong types":      func(_ *ir.Program, let *ir.Let) { let.Body[0].(*ir.Binary).Y.Info().Type = ir.Char },
		"outside any loop": func(p *ir.Program, let *ir.Let) { let.Body[1] = &ir.Break{Node: p.NewNode(let.Range, ir.Void)} },
	} {
		p := ir.Unseal(ctest.Check(t, "sound.tig", `let var x := 1 in x + 2; () end`))
		if err := sanity.Check(p); err != nil {
			t.Fatal(err)
		}
		damage(p, p.Body.(*ir.Let))
		if err := sanity.Check(p); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
