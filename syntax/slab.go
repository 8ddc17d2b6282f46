package syntax

import "bobcat/internal/lang/slab"

// slabs holds the commonest nodes.
type slabs struct {
	names     slab.Slab[Name]
	literals  slab.Slab[Literal]
	binaries  slab.Slab[Binary]
	assigns   slab.Slab[Assign]
	calls     slab.Slab[Call]
	sequences slab.Slab[Sequence]
	ifs       slab.Slab[If]
	lists     slab.Slab[Expr]
}
