package fuzz

import (
	"bytes"
	"context"
	"strings"
	"time"

	"bobcat/checker"
	"bobcat/internal/course/casefile"
	"bobcat/internal/course/judge"
	"bobcat/internal/lang/ir"
	"bobcat/internal/run/interp"
	"bobcat/syntax"
)

// otherDivision is the reference interpreter with one fault: / rounds down, or in Walter towards zero.
func otherDivision(ctx context.Context, c casefile.Case) judge.Verdict {
	ctx, cancel := context.WithTimeout(ctx, time.Second)
	defer cancel()
	var stdout, stderr bytes.Buffer
	status, err := interp.Run(ctx, withOtherDivision(c), bytes.NewReader(c.Input), &stdout, &stderr)
	seen := judge.Observation{Status: status, Stdout: stdout.Bytes(), Stderr: stderr.Bytes()}
	switch {
	case err != nil:
		return judge.Verdict{Kind: judge.Timeout}
	case !bytes.Equal(seen.Stdout, c.Want.Output):
		return judge.Verdict{Kind: judge.WrongOutput, Seen: seen}
	case status != c.Want.Status:
		return judge.Verdict{Kind: judge.WrongStatus, Seen: seen}
	}
	return passed
}

func withOtherDivision(c casefile.Case) *ir.Program {
	program := typedTree(c)
	if c.Language == syntax.Walter {
		eachOperation(program.Body, ir.FloorDiv, func(division *ir.Binary) { division.Op = ir.Div })
		return program
	}
	separator := map[syntax.Language]string{syntax.Kitty: ";"}[c.Language]
	endIf := map[syntax.Language]string{syntax.Hobbes: "endif"}[c.Language]
	pieces := make([]string, len(program.Source.Text)) // one for each byte
	for i := range len(program.Source.Text) {
		pieces[i] = program.Source.Text[i : i+1]
	}
	eachOperation(program.Body, ir.Div, func(division *ir.Binary) {
		r := division.Range
		pieces[r.Start] = "(let var N_ := " + pieces[r.Start]
		pieces[division.At] = separator + " var D_ := "
		pieces[r.End-1] += " in N_ / D_ - if N_ / D_ * D_ <> N_ & (N_ < 0) <> (D_ < 0) then 1 else 0 " + endIf + " end)"
	})
	c.Source = []byte(strings.Join(pieces, ""))
	return typedTree(c)
}

func typedTree(c casefile.Case) *ir.Program {
	checked, _ := checker.Check(syntax.Parse(c.File(), c.Source, c.Language))
	return ir.Unseal(checked)
}

func eachOperation(e ir.Expr, op ir.Op, visit func(*ir.Binary)) {
	switch e := e.(type) {
	case *ir.Binary:
		if e.Op == op {
			visit(e)
		}
	case *ir.Let:
		for _, decl := range e.Decls {
			if f, ok := decl.(*ir.Func); ok {
				eachOperation(f.Body, op, visit)
			}
		}
	}
	ir.EachChild(e, func(child ir.Expr) { eachOperation(child, op, visit) })
}
