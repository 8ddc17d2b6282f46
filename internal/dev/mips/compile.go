package main

import (
	_ "embed"
	"fmt"
	"slices"

	"bobcat/internal/lang/ir"
)

//go:embed runtime.asm
var runtime string

// A compiler leaves each value in $v0, and keeps operands on the stack. Every variable has one cell,
// which its function saves and restores; that is enough because functions are not values.
type compiler struct {
	text, data []byte
	labels     int
	pending    []*ir.Func

	locals []*ir.Var // of the current function
	depth  int       // words that it has pushed
	loop   loop
}

type loop struct {
	end   string
	depth int
}

func compile(program *ir.Program) []byte {
	c := &compiler{}
	c.function("program", nil, program.Body)
	for len(c.pending) > 0 {
		f := c.pending[0]
		c.pending = c.pending[1:]
		c.function(fmt.Sprint("function", f.ID), f.Params, f.Body)
	}
	return fmt.Appendf(nil, "%s.data\n%s.text\n%s", runtime, c.data, c.text)
}

func (c *compiler) emit(format string, args ...any) {
	c.text = append(fmt.Appendf(c.text, format, args...), '\n')
}

func (c *compiler) newLabel() string {
	c.labels++
	return fmt.Sprint("L", c.labels)
}

func cell(v *ir.Var) string { return fmt.Sprint("variable", v.ID) }

func (c *compiler) push() {
	c.depth++
	c.emit("addiu $sp, $sp, -4\nsw $v0, 0($sp)")
}

func (c *compiler) pop(register string) {
	c.depth--
	c.emit("lw %s, 0($sp)\naddiu $sp, $sp, 4", register)
}

// jumpUnless goes to label unless the branch would be taken. A jump reaches further than a branch.
func (c *compiler) jumpUnless(branch, label string) {
	next := c.newLabel()
	c.emit("%s, %s\nj %s\n%[2]s:", branch, next, label)
}

// function compiles a function whose arguments are on the stack, and which pops them.
func (c *compiler) function(name string, params []*ir.Var, body ir.Expr) {
	before := c.text
	c.text, c.locals = nil, nil
	c.expr(body)
	code := c.text
	c.text = before

	c.emit("%s:", name)
	for i, v := range params {
		c.emit("lw $t0, %d($sp)\nlw $t1, %s\nsw $t1, %[1]d($sp)\nsw $t0, %[2]s", 4*(len(params)-1-i), cell(v))
	}
	for _, v := range c.locals {
		c.emit("lw $v0, %s", cell(v))
		c.push()
	}
	c.emit("addiu $sp, $sp, -4\nsw $ra, 0($sp)\n%slw $ra, 0($sp)\naddiu $sp, $sp, 4", code)
	for _, v := range slices.Backward(slices.Concat(params, c.locals)) {
		c.data = fmt.Appendf(c.data, "%s: .word 0\n", cell(v))
		c.pop("$t0")
		c.emit("sw $t0, %s", cell(v))
	}
	c.emit("jr $ra")
}

func (c *compiler) bind(v *ir.Var, value ir.Expr) {
	c.locals = append(c.locals, v)
	c.expr(value)
	c.emit("sw $v0, %s", cell(v))
}

// operands leaves the values in $a0, $a1 and so on.
func (c *compiler) operands(list ...ir.Expr) {
	c.pushAll(list)
	for i := range slices.Backward(list) {
		c.pop(fmt.Sprint("$a", i))
	}
}

func (c *compiler) pushAll(list []ir.Expr) {
	for _, e := range list {
		c.expr(e)
		c.push()
	}
}

func (c *compiler) expr(e ir.Expr) {
	switch e := e.(type) {
	case *ir.Const:
		c.emit("li $v0, %d", e.Value)
	case *ir.Nil:
		c.emit("li $v0, 0")
	case *ir.Text:
		c.literal(e.Value)
	case *ir.VarRef, *ir.Select, *ir.Index:
		c.address(e, nil)
		c.emit("lw $v0, 0($v0)")
	case *ir.Assign:
		c.address(e.Target, e.Value)
		c.emit("sw $a2, 0($v0)")
	case *ir.Unary:
		c.operands(e.X)
		c.emit("%s", operators[e.Op])
	case *ir.Binary:
		c.operands(e.X, e.Y)
		if e.X.Info().Type == ir.String {
			c.emit("jal lib_strcmp\nmove $a0, $v0\nli $a1, 0")
		}
		c.emit("%s", operators[e.Op])
	case *ir.Call:
		c.pushAll(e.Args)
		c.depth -= len(e.Args)
		c.emit("jal function%d", e.Func.ID)
	case *ir.LibraryCall:
		c.operands(e.Args...)
		c.emit("jal lib_%s", ir.Library[e.Func].Name)
	case *ir.NewArray:
		c.operands(e.Length, e.Init)
		c.emit("jal new_array")
	case *ir.NewRecord:
		c.pushAll(e.Fields)
		c.emit("li $a0, %d\njal allocate", 4*len(e.Fields)+4)
		for i := range slices.Backward(e.Fields) {
			c.pop("$t0")
			c.emit("sw $t0, %d($v0)", 4*i)
		}
	default:
		c.control(e)
	}
}

var operators = map[ir.Op]string{
	ir.Add: "addu $v0, $a0, $a1", ir.Sub: "subu $v0, $a0, $a1", ir.Mul: "mul $v0, $a0, $a1",
	ir.Div: "jal divide", ir.Rem: "jal divide\nmove $v0, $v1", ir.Neg: "subu $v0, $zero, $a0", ir.Not: "jal lib_not",
	ir.Eq: "seq $v0, $a0, $a1", ir.Ne: "sne $v0, $a0, $a1", ir.Lt: "slt $v0, $a0, $a1",
	ir.Le: "sle $v0, $a0, $a1", ir.Gt: "sgt $v0, $a0, $a1", ir.Ge: "sge $v0, $a0, $a1",
}

// literal lays out a string as its length and then its bytes.
func (c *compiler) literal(text string) {
	label := c.newLabel()
	c.data = fmt.Appendf(c.data, "%s: .word %d\n", label, len(text))
	for _, b := range []byte(text) {
		c.data = fmt.Appendf(c.data, ".byte %d\n", b)
	}
	c.emit("la $v0, %s", label)
}

// address leaves target's address in $v0 and the value, if there is one, in $a2. The checks come after both.
func (c *compiler) address(target, value ir.Expr) {
	var parts []ir.Expr
	ir.EachChild(target, func(part ir.Expr) { parts = append(parts, part) })
	c.pushAll(parts)
	if value != nil {
		c.expr(value)
		c.emit("move $a2, $v0")
	}
	for i := range slices.Backward(parts) {
		c.pop(fmt.Sprint("$a", i))
	}
	switch target := target.(type) {
	case *ir.VarRef:
		c.emit("la $v0, %s", cell(target.Var))
	case *ir.Select:
		c.jumpUnless("bnez $a0", "fail")
		c.emit("addiu $v0, $a0, %d", 4*target.Field.Index)
	default:
		c.emit("jal element")
	}
}
