package gen

// interval is the integers from lo to hi.
type interval struct {
	lo, hi int64
}

func (i interval) holds(other interval) bool { return i.lo <= other.lo && other.hi <= i.hi }

func (i interval) magnitude() int64 { return max(-i.lo, i.hi) }

func (i interval) negated() interval { return interval{-i.hi, -i.lo} }

func (i interval) plus(other interval) interval { return interval{i.lo + other.lo, i.hi + other.hi} }

func (i interval) times(other interval) interval {
	a, b, c, d := i.lo*other.lo, i.lo*other.hi, i.hi*other.lo, i.hi*other.hi
	return interval{min(a, b, c, d), max(a, b, c, d)}
}
