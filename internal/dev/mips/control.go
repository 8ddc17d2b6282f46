package main

import (
	"fmt"

	"bobcat/internal/lang/ir"
)

func (c *compiler) control(e ir.Expr) {
	start, end := c.newLabel(), c.newLabel()
	outer := c.loop
	switch e := e.(type) {
	case *ir.Let:
		c.let(e)
	case *ir.Logical:
		c.logical(e, end)
	case *ir.If:
		c.expr(e.Cond)
		c.jumpUnless("bnez $v0", start)
		c.expr(e.Then)
		c.emit("j %s\n%s:", end, start)
		if e.Else != nil {
			c.expr(e.Else)
		}
	case *ir.While:
		c.loop = loop{end, c.depth}
		c.emit("%s:", start)
		c.expr(e.Cond)
		c.jumpUnless("bnez $v0", end)
		c.expr(e.Body)
		c.emit("j %s", start)
	case *ir.For:
		c.forLoop(e, start)
	case *ir.Break:
		c.emit("addiu $sp, $sp, %d\nj %s", 4*(c.depth-c.loop.depth), c.loop.end)
	default:
		panic(fmt.Sprintf("neither Kitty nor Tiger has %T", e))
	}
	c.loop = outer
	c.emit("%s:", end)
}

func (c *compiler) let(e *ir.Let) {
	for _, d := range e.Decls {
		switch d := d.(type) {
		case *ir.VarDecl:
			c.bind(d.Var, d.Init)
		case *ir.Func:
			c.pending = append(c.pending, d)
		}
	}
	for _, part := range e.Body {
		c.expr(part)
	}
}

func (c *compiler) logical(e *ir.Logical, end string) {
	c.expr(e.X)
	if e.Op == ir.Or {
		c.emit("sne $v0, $v0, $zero")
	}
	if e.Op == ir.And {
		c.jumpUnless("bnez $v0", end)
	} else {
		c.jumpUnless("beqz $v0", end)
	}
	c.expr(e.Y)
}

// forLoop keeps the bound on the stack.
func (c *compiler) forLoop(e *ir.For, start string) {
	c.bind(e.Var, e.From)
	c.pushAll([]ir.Expr{e.To})
	end := c.newLabel()
	c.loop = loop{end, c.depth}
	c.emit("lw $t0, %s", cell(e.Var))
	c.jumpUnless("ble $t0, $v0", end)
	c.emit("%s:", start)
	c.expr(e.Body)
	c.emit("lw $t0, %s\nlw $t1, 0($sp)", cell(e.Var))
	c.jumpUnless("blt $t0, $t1", end)
	c.emit("addiu $t0, $t0, 1\nsw $t0, %s\nj %s\n%s:", cell(e.Var), start, end)
	c.pop("$t0")
}
