package model

import "bobcat/syntax"

// The model keeps frames and static links beside its scopes, as a compiler's output would. Only a mistake reads them.

var (
	callerIsLink     = BackEnd.mistake("the static link is always the caller's frame", hobbes, tiger)
	shortCallLink    = BackEnd.mistake("a call climbs at most one level for its static link", hobbes, tiger)
	oneLink          = BackEnd.mistake("a variable is looked for at most one level out", hobbes, tiger)
	threeLinks       = BackEnd.mistake("a variable is looked for at most three levels out", hobbes, tiger)
	displayIsLeft    = BackEnd.mistake("a nested function uses the latest call of its parent, even one that has returned", hobbes, tiger)
	linkIsCrowdedOut = BackEnd.mistake("a function with more than six parameters loses its static link", hobbes, tiger)
	parametersStay   = BackEnd.mistake("a nested function uses a copy of a parameter, made on entry", hobbes, tiger)
	lateOnesStay     = BackEnd.mistake("a nested function cannot find a parameter after the sixth", hobbes, tiger)
	countersStay     = BackEnd.mistake("a nested function sees only the first value of a loop's variable", hobbes, tiger)
	fewRegisters     = BackEnd.mistake("the 17th variable of a function shares a register with the first", hobbes, tiger)
	smallFrames      = BackEnd.mistake("the offsets in a frame wrap after 64 variables", hobbes, tiger)
	calleeSavesNone  = BackEnd.mistake("a function does not restore the registers of its caller's local variables", hobbes, tiger)
	calleeSavesEight = BackEnd.mistake("a function restores the registers of only eight variables", hobbes, tiger)
	divisionSpoils   = BackEnd.mistake("a division leaves its remainder in the third parameter, as on x86-64", hobbes, tiger)
)

// A frame is one call of a function, or the program itself.
type frame struct {
	function     *syntax.FuncDecl
	level        int
	link, caller *frame
	variables    []*binding // by index
	waiting      int        // computed left operands
}

type role uint8

const (
	local role = iota
	parameter
	loopVariable
)

// A slot is where a name was declared.
type slot struct {
	home  *frame
	used  int // how many of its variables are in scope; a variable is itself the last of them
	role  role
	first value // that the variable had
}

// lastSlot returns that of the latest name, if the current call has declared it.
func (m *machine) lastSlot(names *scope[binding]) slot {
	if names != nil && names.meaning.home == m.frame {
		return names.meaning.slot
	}
	return slot{home: m.frame}
}

// bind gives a variable the next slot of the current frame.
func (m *machine) bind(names *scope[binding], name string, cell *value, as role) *scope[binding] {
	f := m.frame
	index := min(m.lastSlot(names).used, len(f.variables))
	if index >= 16 && m.makes(fewRegisters) || index >= 64 && m.makes(smallFrames) {
		*f.variables[index%16].cell = *cell
	}
	names = names.with(name, binding{cell: cell, slot: slot{f, index + 1, as, *cell}})
	f.variables = append(f.variables[:index], &names.meaning)
	return names
}

// reach returns a variable's cell, from whichever function is running.
func (m *machine) reach(b *binding) *value {
	if b.home == nil || b.home == m.frame {
		return b.cell
	}
	m.noteReach(b)
	if b.role == parameter && m.makes(parametersStay) || b.role == loopVariable && m.makes(countersStay) {
		return &b.first
	}
	f := m.frameOf(b.home)
	switch {
	case f == nil, b.role == parameter && b.used > 6 && m.makes(lateOnesStay):
		return &value{}
	case f == b.home:
		return b.cell
	case b.used <= len(f.variables):
		return f.variables[b.used-1].cell
	default:
		return &value{}
	}
}

// frameOf returns the frame in which the running function looks for a variable of home.
func (m *machine) frameOf(home *frame) *frame {
	switch levels := m.frame.level - home.level; {
	case m.makes(callerIsLink), m.makes(shortCallLink), m.makes(linkIsCrowdedOut):
		return m.frame.climb(levels)
	case levels > 1 && m.makes(oneLink):
		return m.frame.climb(1)
	case levels > 3 && m.makes(threeLinks):
		return m.frame.climb(3)
	case home.function != nil && m.makes(displayIsLeft):
		return m.latest[home.function]
	default:
		return home
	}
}

func (f *frame) climb(levels int) *frame {
	for ; levels > 0 && f != nil; levels-- {
		f = f.link
	}
	return f
}

// push starts a call.
func (m *machine) push(callee binding, arguments []*value) {
	f := &frame{function: callee.function, level: callee.home.level + 1, link: callee.home, caller: m.frame}
	switch {
	case m.makes(callerIsLink):
		f.link = m.frame
	case m.frame.level > f.level && m.makes(shortCallLink):
		f.link = m.frame.link
	case len(arguments) > 6 && m.makes(linkIsCrowdedOut):
		f.link = nil
	}
	m.frame, m.latest[f.function] = f, f
	m.deliver(arguments)
}

// pop ends a call.
func (m *machine) pop() {
	f := m.frame
	m.frame = f.caller
	for i, own := range f.variables[:min(len(f.variables), len(f.caller.variables))] {
		callers := f.caller.variables[i]
		if own.role == local && callers.role == local && (m.makes(calleeSavesNone) || i >= 8 && m.makes(calleeSavesEight)) {
			*callers.cell = *own.cell
		}
	}
}

func (m *machine) afterDivision(x, y int64) {
	if own := m.frame.variables; y != 0 && len(own) > 2 && own[2].role == parameter && m.makes(divisionSpoils) {
		*own[2].cell = value{number: x % y}
	}
}
