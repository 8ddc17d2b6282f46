package gen

// A walterEdge is an operation on spare and extra whose result is at an end of what their guards allow.
// Walter's arithmetic fails where it would overflow, so moving that result past the end of Int must be an error.
type walterEdge struct {
	name         string
	spare, extra guardedValue
	operation    string
	result       int64
	direction    int64 // 1 if the result is the largest possible, and -1 if the smallest
	// failing is a value of extra for which the operation itself fails. If it is nil, the result is moved instead.
	failing *guardedValue
}

// guardedValue is a value, under a guard that allows anything between it and another.
type guardedValue struct {
	is, mayBe int64
}

var walterEdges = []walterEdge{
	{"checked-sum", guardedValue{7, 2}, guardedValue{5, 1}, "spare + extra", 12, 1, nil},
	{"checked-difference", guardedValue{2, 7}, guardedValue{5, 1}, "spare - extra", -3, -1, nil},
	{"checked-product", guardedValue{-7, 2}, guardedValue{-5, 1}, "spare * extra", 35, 1, nil},
	{"checked-negation", guardedValue{0, 1}, guardedValue{walterMin + 1, 0}, "-extra", walterMax, 1, &guardedValue{walterMin, 0}},
	{"checked-wide-product", guardedValue{65536, 0}, guardedValue{8191, 0}, "spare * extra", 65536 * 8191, 1, &guardedValue{65536, 0}},
	{"floor-quotient", guardedValue{-7, 5}, guardedValue{2, 3}, "spare / extra", -4, -1, nil},
	{"floor-sign", guardedValue{-1, 5}, guardedValue{2, 3}, "spare / extra", -1, -1, nil},
	{"floor-remainder", guardedValue{-1, 5}, guardedValue{7, 2}, "spare % extra", 6, 1, nil},
	{"floor-divisor", guardedValue{7, 2}, guardedValue{1, 3}, "spare / extra", 7, 1, &guardedValue{0, 3}},
	{"largest-power", guardedValue{3, 2}, guardedValue{4, 1}, "spare ^ extra", 81, 1, nil},
	{"smallest-power", guardedValue{0, 3}, guardedValue{1, 2}, "spare ^ extra", 0, -1, nil},
}

// trapState is the state of a stage that has a trap or an edge. The variable unknown stays 0.
var trapState = []string{"seen : Int = 0;", "unknown : Int = 0;", "spare : Int = 0;", "extra : Int = 0;"}

// countRows also makes unknown look as if it could be any Int. No program has that many rows.
func countRows() []string {
	return []string{"seen = seen + 1;", ifBlock(atom("seen > 9999"), "unknown = unknown * -3 + seen;")}
}

// edge computes a result that just fits, and if it fails, then one that just does not.
func (s *stage) edge(e walterEdge, fails bool) string {
	room := walterMax - e.result
	if e.direction < 0 {
		room = e.result - walterMin
	}
	safe := s.moved(e, room)
	switch {
	case !fails:
		return safe
	case e.failing != nil:
		e.extra = *e.failing
		return safe + "\n" + s.moved(e, 0)
	}
	return safe + "\n" + s.moved(e, room+1)
}

// moved stores the edge's result, moved some way in its direction.
func (s *stage) moved(e walterEdge, by int64) string {
	result := atom(e.operation).parenthesized()
	for ; by > 0; by -= walterMax {
		result = s.binary(result, map[int64]string{1: "+", -1: "-"}[e.direction], number(min(by, walterMax)))
	}
	set := func(name string, v guardedValue) (statement string, guard code) {
		return name + " = unknown + " + walterNumber(v.is).text + ";\n",
			s.inside(atom(name), interval{min(v.is, v.mayBe), max(v.is, v.mayBe)})
	}
	setSpare, spareGuard := set("spare", e.spare)
	setExtra, extraGuard := set("extra", e.extra)
	return setSpare + setExtra + ifBlock(s.binary(spareGuard, "&&", extraGuard), beside("spare = ", result.text, ";"))
}

// ending fails, at an edge or in a trap.
func (s *stage) ending() string {
	if s.chance(50) {
		return s.edge(pick(s.dice, walterEdges...), true)
	}
	return s.trap()
}
