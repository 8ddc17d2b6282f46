package syntax

// A slab hands out values from blocks, which costs far less than allocating each one.
type slab[T any] struct {
	block []T
	used  int
}

func (s *slab[T]) take(count int) []T {
	const smallest, largest = 8, 1024
	if s.used+count > len(s.block) {
		s.block, s.used = make([]T, max(count, smallest, min(2*len(s.block), largest))), 0
	}
	s.used += count
	return s.block[s.used-count : s.used : s.used]
}

func (s *slab[T]) new() *T { return &s.take(1)[0] }

// slabs holds the commonest nodes.
type slabs struct {
	names     slab[Name]
	literals  slab[Literal]
	binaries  slab[Binary]
	assigns   slab[Assign]
	calls     slab[Call]
	sequences slab[Sequence]
	ifs       slab[If]
	lists     slab[Expr]
}
