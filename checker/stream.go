package checker

import (
	"fmt"
	"maps"
	"strings"

	"bobcat/internal/lang/diag"
	"bobcat/internal/lang/ir"
	"bobcat/internal/lang/plural"
	"bobcat/syntax"
)

// A stage is a Walter function and its place in the pipeline.
type stage struct {
	*syntax.Stage
	function *ir.Func
	piped    *syntax.Name // where Main names it, or nil
	next     *stage       // nil if its rows go to the output, or nowhere
	doubtful bool         // its pattern cannot be trusted, because of an error
}

// stream checks a Walter program.
func (c *checker) stream(s *syntax.Stream) ir.Expr {
	c.noteStages(s)
	first := c.connect(s.Pipeline, c.declareStages(s.Stages))
	let := &ir.Let{Node: c.node(c.wholeFile(), ir.Void)}
	for _, st := range c.stages {
		c.stageBody(st)
		let.Decls = append(let.Decls, st.function)
		if st.piped == nil {
			c.warnf(st.Name.Range, diag.UnusedFunction, "the function %s is not in the pipeline of `Main`", quote(st.Name.Text)).
				help("add it between `stdin` and `stdout`, or remove it")
		}
	}
	if first != nil {
		let.Body = []ir.Expr{c.inputLoop(s.Main, first)}
	}
	return let
}

func (c *checker) declareStages(list []*syntax.Stage) map[string]*stage {
	named := make(map[string]*stage, len(list))
	for _, s := range list {
		st := &stage{Stage: s, function: c.newFunc(&syntax.FuncDecl{Extent: s.Extent, Name: s.Name, Params: s.Pattern})}
		st.doubtful = c.damaged(stageHeading(s))
		c.stages = append(c.stages, st)
		if first := named[s.Name.Text]; first == nil {
			named[s.Name.Text] = st
		} else if s.Name.Text != "" {
			first.doubtful = true
			c.duplicate(s.Name.Text, s.Name.Range, first.Name.Range, "among the functions")
		}
	}
	return named
}

func stageHeading(s *syntax.Stage) syntax.Range {
	return syntax.Range{Start: s.Range.Start, End: s.Body.Range.Start}
}

// connect gives each stage its next, and returns the first.
func (c *checker) connect(pipeline []syntax.Name, named map[string]*stage) (first *stage) {
	var previous *stage
	for i := range pipeline {
		st := c.pipedStage(&pipeline[i], named)
		if i == 0 {
			first = st
		}
		if previous != nil && st != nil && !st.doubtful && !c.onDamagedLine(pipeline[i].Range) {
			previous.next = st
		}
		previous = st
	}
	return first
}

func (c *checker) pipedStage(name *syntax.Name, named map[string]*stage) *stage {
	st := named[name.Text]
	switch {
	case st == nil:
		c.unknownStage(name, named)
		return nil
	case st.piped != nil:
		c.errorf(name.Range, diag.RepeatedStage, "the function %s is in the pipeline of `Main` twice", quote(name.Text)).
			note(st.piped.Range, "the first time is here").
			help("a function has one set of variables and one place to send its rows; define a copy with another name")
		return nil
	}
	st.piped = name
	return st
}

func (c *checker) unknownStage(name *syntax.Name, named map[string]*stage) {
	if c.hasSyntaxErrors() || !c.wantsError(name.Range) { // a broken function may be missing from the tree
		return
	}
	f := c.errorf(name.Range, diag.UnknownStage, "`Main` names the function %s, which is not defined", quote(name.Text))
	if near := c.nearest(name.Text, maps.Keys(named)); near != "" {
		f.meant(near)
	} else {
		f.help("define it above `Main`, as in `%s: {} [a : Int] -> [a]`", diag.Shortened(name.Text))
	}
}

func (c *checker) stageBody(st *stage) {
	c.stage = st
	outer := c.openScope()
	clear(c.values.unknown)
	where := strings.TrimSpace(c.inFunction())
	for _, d := range st.Vars {
		static := c.static(d)
		st.function.Statics = append(st.function.Statics, static)
		c.requireDistinct(c.declareVar(&d.Name, variable, static.Var), outer.values, where)
	}
	for i, param := range st.function.Params {
		c.requireDistinct(c.declareVar(&st.Pattern[i].Name, parameter, param), outer.values, where)
	}
	if c.damaged(stageHeading(st.Stage)) {
		c.values.loseTrack()
	}
	st.function.Body = c.expr(st.Body)
	c.closeScope(outer)
}

func (c *checker) static(d *syntax.VarDecl) *ir.VarDecl {
	init, t := c.expr(d.Init), ir.Invalid
	if d.Type != nil {
		t = c.declaredType(d, init, diag.AssignmentType)
	}
	return &ir.VarDecl{Range: d.Range, Var: c.newVar(d.Name.Text, t), Init: init}
}

// row checks an output row, which calls the next stage or is written out.
func (c *checker) row(e *syntax.Row) ir.Expr {
	columns := c.exprs(e.Columns)
	for _, column := range columns {
		if typeOf(column) == ir.Void {
			c.errorf(column.Info().Range, diag.BadOutputColumn, "a statement cannot be a column of the output%s", c.inFunction()).
				help("each column is an Int or a Bool; put the statement before the row, or write `==` to compare")
			return c.invalid(e.Range)
		}
	}
	next := c.stage.next
	if next == nil {
		return c.libraryCall(e.Range, ir.WriteRow, columns)
	}
	c.matchPattern(e, columns, next)
	return &ir.Call{Node: c.node(e.Range, ir.Void), Func: next.function, Args: columns}
}

func (c *checker) matchPattern(row *syntax.Row, columns []ir.Expr, next *stage) {
	params := next.function.Params
	if len(columns) != len(params) {
		c.errorf(row.Range, diag.PipeMismatch, "%s: this row has %s, but %s takes %s",
			c.pipeName(), plural.OrNo(len(columns), "column"), quote(next.Name.Text), plural.OrNo(len(params), "column")).
			note(patternRange(next.Stage), "the pattern of %s is here", quote(next.Name.Text)).
			help("every row must match the next function's pattern in number and type")
		return
	}
	for i, param := range params {
		if !fits(columns[i], param.Type) {
			c.mismatch(columns[i], param.Type, diag.PipeMismatch, fmt.Sprintf("%s: column %d must be", c.pipeName(), i+1)).
				note(spanOf(next.Pattern[i]), "%s takes that column here", quote(next.Name.Text))
			return
		}
	}
}

func (c *checker) pipeName() string {
	return "invalid pipe `" + diag.Shortened(c.stage.Name.Text) + " >> " + diag.Shortened(c.stage.next.Name.Text) + "`"
}

func patternRange(s *syntax.Stage) syntax.Range {
	if len(s.Pattern) == 0 {
		return s.Name.Range
	}
	return syntax.Range{Start: s.Pattern[0].Name.Range.Start, End: spanOf(s.Pattern[len(s.Pattern)-1]).End}
}

// inputLoop makes the loop that gives each row of the input to the first stage.
func (c *checker) inputLoop(main syntax.Range, first *stage) ir.Expr {
	call := &ir.Call{Node: c.node(main, ir.Void), Func: first.function}
	for i, param := range first.function.Params {
		at := first.Pattern[i].Name.Range.Start
		call.Args = append(call.Args, &ir.ReadColumn{Node: c.node(main, param.Type), At: at, Name: param.Name})
	}
	return &ir.While{Node: c.node(main, ir.Void), Cond: c.libraryCall(main, ir.NextRow, nil), Body: call}
}
