// Package slab hands out values from blocks, which costs far less than allocating each one.
// It suits the nodes of a tree, which all live as long as one another.
package slab

// Slab is a source of values. The zero Slab is ready to use.
type Slab[T any] struct {
	block []T
	used  int
}

// Take returns count zero values.
func (s *Slab[T]) Take(count int) []T {
	const smallest, largest = 8, 1024
	if s.used+count > len(s.block) {
		s.block, s.used = make([]T, max(count, smallest, min(2*len(s.block), largest))), 0
	}
	s.used += count
	return s.block[s.used-count : s.used : s.used]
}

// New returns a pointer to a zero value.
func (s *Slab[T]) New() *T { return &s.Take(1)[0] }

// Of returns a pointer to a copy of value.
func (s *Slab[T]) Of(value T) *T {
	p := s.New()
	*p = value
	return p
}
