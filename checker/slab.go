package checker

import "bobcat/internal/ir"

// A slab hands out values from blocks, which costs far less than allocating each one.
type slab[T any] struct {
	free []T
	size int // of the last block
}

func (s *slab[T]) take(n int) []T {
	const largest = 1024
	if n > len(s.free) {
		s.size = min(2*s.size+8, largest)
		s.free = make([]T, max(n, s.size))
	}
	taken := s.free[:n:n]
	s.free = s.free[n:]
	return taken
}

func (s *slab[T]) new(value T) *T {
	p := &s.take(1)[0]
	*p = value
	return p
}

// slabs holds the commonest nodes.
type slabs struct {
	consts   slab[ir.Const]
	varRefs  slab[ir.VarRef]
	binaries slab[ir.Binary]
	assigns  slab[ir.Assign]
	vars     slab[ir.Var]
	lists    slab[ir.Expr]
}
