package interp

import (
	"unsafe"

	"bobcat/internal/lang/ir"
)

// traceLevels is how much more stack a call takes when it is traced.
const traceLevels = 3

// trace holds the calls that have not returned, outermost first. A run-time error leaves it as it was.
type trace struct {
	calls []*ir.Call
	args  []value // of each call in turn, as they were passed
}

// traced returns a function for one call to use in the place of callee, so that no other run pays for tracing.
// Only a break unwinds and carries on, and none leaves a function, so no defer is needed.
//
//go:noinline
func (m *machine) traced(e *ir.Call, callee *function, params []binding) *function {
	t := m.trace
	body := func() value {
		t.push(e, params)
		result := callee.body()
		t.pop(len(params))
		return result
	}
	return &function{body, func() value { return m.stack.onNextSegment(body) }}
}

func (t *trace) push(e *ir.Call, params []binding) {
	t.calls, t.args = append(withRoom(t.calls, 1), e), withRoom(t.args, len(params))
	for i := range params {
		t.args = append(t.args, *params[i].cell)
	}
}

func (t *trace) pop(args int) {
	kept := len(t.args) - args
	clear(t.args[kept:]) // lets the collector free them
	t.calls, t.args = t.calls[:len(t.calls)-1], t.args[:kept]
}

// withRoom returns list with room for more elements. Like the stack, it grows only if there is memory.
func withRoom[E *ir.Call | value](list []E, more int) []E {
	if len(list)+more <= cap(list) {
		return list
	}
	room := 2 * (len(list) + more)
	grow := func() { list = append(make([]E, 0, room), list...) }
	if size := int64(room) * int64(unsafe.Sizeof(*new(E))); size < allowanceBytes {
		grow()
	} else if !processMemory.grant(size, grow) {
		panic(stackOverflow)
	}
	return list
}
