package checker

import (
	"bobcat/internal/lang/ir"
	"bobcat/internal/lang/slab"
)

// slabs holds the commonest nodes.
type slabs struct {
	consts   slab.Slab[ir.Const]
	varRefs  slab.Slab[ir.VarRef]
	binaries slab.Slab[ir.Binary]
	assigns  slab.Slab[ir.Assign]
	vars     slab.Slab[ir.Var]
	lists    slab.Slab[ir.Expr]
}
