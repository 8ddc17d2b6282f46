package gen

import "bobcat/syntax"

// Options say which of a seed's programs a fuzzer wants.
type Options struct {
	ManualOnly bool // keep clear of the rulings
	Invalid    bool // give the program of an even seed one error
}

// size is a number that says how much of its language a program may use. A larger size allows all that a smaller one does.
type size int

const (
	oneLine       size = 0
	withVariables size = 1
	withControl   size = 2
	withFunctions size = 3
	withTypes     size = 4
	fullSize      size = 5
)

// round is how many seeds it takes for programs to grow, and to start again from the smallest.
const round = 100

func sizeOf(seed uint64) size {
	for s, end := range []uint64{oneLine: 5, withVariables: 10, withControl: 16, withFunctions: 24, withTypes: 34} {
		if seed%round < end {
			return size(s)
		}
	}
	return fullSize
}

// Flawed reports whether a seed's program is to have an error.
func (o Options) Flawed(seed uint64) bool { return o.Invalid && seed%2 == 0 }

// Draft returns one attempt at a fuzzer's program for a seed. Most attempts are what was asked for, but the
// caller must check: an error may turn out to be none or two, and a small number may overflow.
func Draft(lang syntax.Language, seed uint64, attempt int, o Options) Program {
	p := plan{lang: lang, size: sizeOf(seed), manual: o.ManualOnly, varied: true, turn: int(seed / 2 % (1 << 30))}
	stream := uint64(lang) + uint64(attempt)<<8
	if o.Flawed(seed) {
		return flawedProgram(p, seed, stream, attempt)
	}
	p.turn += when(seed%2 == 0, 7) + attempt/attemptsPerCard // neighbours differ, and no seed waits for ever
	return p.carryOut(newDice(seed, stream))
}

// plan is what has been decided about a program before the dice are thrown.
type plan struct {
	lang   syntax.Language
	size   size
	manual bool
	varied bool // it has drills, and any layout
	turn   int  // deals out what is too rare to leave to the dice
	flaw   *planting
}

// plain reports whether names, literals and comments must be such as any implementation takes.
func (p *plan) plain() bool { return p.manual || p.size < withControl }

// tame reports whether the program stays away from overflow and run-time errors.
func (p *plan) tame() bool { return p.manual || p.size < withTypes }

// mayFail reports whether the program may end early. An invalid one must not: that would pass for a rejection.
func (p *plan) mayFail() bool { return !p.tame() && p.flaw == nil }

func (p *plan) carryOut(d dice) Program {
	var program Program
	if p.lang == syntax.Walter {
		program = walterProgram(d, p)
	} else {
		program = newGenerator(d, p).programAndInput()
	}
	if p.varied && !p.plain() && p.flaw == nil {
		program.Source = restyled(d, program.Source)
	}
	return program
}
