package gen

import "math/rand/v2"

// dice makes every random choice. It uses only PCG's raw output, which its definition fixes.
type dice struct {
	source *rand.PCG
}

func newDice(seed, stream uint64) dice { return dice{rand.NewPCG(seed, stream)} }

// between returns a number from lo to hi, both included.
func (d dice) between(lo, hi int64) int64 {
	return lo + int64(d.source.Uint64()%uint64(hi-lo+1))
}

func (d dice) count(lo, hi int) int { return int(d.between(int64(lo), int64(hi))) }

func (d dice) chance(percent int) bool { return d.count(1, 100) <= percent }

func pick[T any](d dice, items ...T) T { return items[d.count(0, len(items)-1)] }

func shuffle[T any](d dice, items []T) {
	for i := range items {
		j := d.count(0, i)
		items[i], items[j] = items[j], items[i]
	}
}

func repeat[T any](n int, build func() T) []T {
	items := make([]T, n)
	for i := range items {
		items[i] = build()
	}
	return items
}

// option is one way to build some code, and how often to take it.
type option struct {
	weight int
	build  func() code
}

// when returns the weight of an option that needs a condition.
func when(possible bool, weight int) int {
	if possible {
		return weight
	}
	return 0
}

// choose builds one of the options, of which at least one must have some weight.
func (d dice) choose(options []option) code {
	total := 0
	for _, o := range options {
		total += o.weight
	}
	roll := d.count(1, total)
	for roll > options[0].weight {
		roll -= options[0].weight
		options = options[1:]
	}
	return options[0].build()
}
