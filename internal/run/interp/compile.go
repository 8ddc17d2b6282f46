package interp

import (
	"fmt"

	"bobcat/internal/lang/ir"
)

// eval evaluates one expression.
//
// Some small functions that return one are marked go:noinline. Where Go inlines such a function,
// it does not inline the calls in the closure, which then runs far slower.
type eval func() value

// compiler turns expressions into closures for one machine.
//
// Each variable has one cell for the whole run. A call or a declaration that binds the variable saves
// the cell's old value, and puts it back when the variable's scope ends. So when f(2) calls f(1), the
// parameter's cell holds 1 during that call and 2 again after it. Nested functions need nothing more:
// functions are not values, so a name always means its latest binding that is still in force.
// Putting the old value back also lets the collector free whatever the variable referred to.
type compiler struct {
	m         *machine
	cells     []value    // by Var.ID
	functions []function // by Func.ID
	levels    int        // how many closures deep the current node is in its function; see stack.go
	loop      loop       // the innermost loop around the current node
}

func compile(m *machine, p *ir.Program) eval {
	c := &compiler{m: m, cells: make([]value, p.VarCount), functions: make([]function, p.FuncCount)}
	return c.expr(p.Body)
}

func (c *compiler) cell(v *ir.Var) *value { return &c.cells[v.ID] }

func (c *compiler) expr(e ir.Expr) eval {
	c.levels++
	compiled := c.node(e)
	c.levels--
	return compiled
}

func (c *compiler) exprs(list []ir.Expr) []eval {
	compiled := make([]eval, len(list))
	for i, e := range list {
		compiled[i] = c.expr(e)
	}
	return compiled
}

func (c *compiler) node(e ir.Expr) eval {
	switch e := e.(type) {
	case *ir.Const, *ir.Text, *ir.Nil, *ir.VarRef:
		return load(c.leaf(e))
	case *ir.Select:
		return c.selectField(e)
	case *ir.Index:
		return c.index(e)
	case *ir.Assign:
		return c.assign(e)
	case *ir.Unary:
		return c.unary(e)
	case *ir.Binary:
		return c.binary(e)
	case *ir.Logical:
		return c.logical(e)
	case *ir.If:
		return c.conditional(e)
	case *ir.While:
		if e.IsHost {
			return c.hostLoop(e)
		}
		return c.whileLoop(e)
	case *ir.For:
		return c.forLoop(e)
	case *ir.Break:
		c.loop.breaks++
		return broke
	case *ir.Let:
		return c.let(e)
	case *ir.Call:
		return c.call(e)
	case *ir.LibraryCall:
		return c.libraryCall(e)
	case *ir.ReadColumn:
		return c.readColumn(e)
	case *ir.NewRecord:
		return c.newRecord(e)
	case *ir.NewArray:
		return c.newArray(e)
	case *ir.Fail:
		return c.fail(e)
	case *ir.Runs:
		return c.runs(e)
	case *ir.HostValue:
		return c.hostValue()
	case *Probe:
		return c.probe(e)
	}
	panic(fmt.Sprintf("interp: unknown expression %T", e))
}

// leaf returns the cell that holds a constant or a variable, and nil for any other expression.
func (c *compiler) leaf(e ir.Expr) *value {
	switch e := e.(type) {
	case *ir.Const:
		return new(number(e.Value))
	case *ir.Text:
		return new(constantText(e.Value))
	case *ir.Nil:
		return new(value)
	case *ir.VarRef:
		return c.cell(e.Var)
	}
	return nil
}

func load(cell *value) eval { return func() value { return *cell } }

// operand is a compiled expression. A constant or a variable is read straight from its cell,
// which saves calling a closure. Anything else has an eval.
type operand struct {
	cell *value
	eval eval
}

func (c *compiler) operand(e ir.Expr) operand {
	if cell := c.leaf(e); cell != nil {
		return operand{cell: cell}
	}
	return operand{eval: c.expr(e)}
}

func (c *compiler) operands(list []ir.Expr) []operand {
	compiled := make([]operand, len(list))
	for i, e := range list {
		compiled[i] = c.operand(e)
	}
	return compiled
}

func (o operand) get() value {
	if o.cell != nil {
		return *o.cell
	}
	return o.eval()
}

func (c *compiler) assign(e *ir.Assign) eval {
	switch target := e.Target.(type) {
	case *ir.Select:
		return c.assignField(target, e.Value)
	case *ir.Index:
		return c.assignElement(target, e.Value)
	}
	cell, source := c.leaf(e.Target), c.operand(e.Value)
	if e.Target.Info().Type.IsReference() {
		return func() value { cell.ref = source.get().ref; return void }
	}
	return func() value { cell.num = source.get().num; return void }
}

func (c *compiler) fail(e *ir.Fail) eval {
	m := c.m
	return func() value { panic(m.errorAt(e.At, "%s", e.Message)) }
}
