// Package gen writes random programs that are valid, end quickly and print what they computed.
//
// All of that holds by construction: nothing here parses, checks or runs a program,
// so the programs test those stages too. For a fuzzer, it also drafts small programs, and ones with an error.
package gen

// Program is a generated program, with the input to run it on.
type Program struct {
	Source, Input []byte
	Mended        []byte // of a draft with an error: the same text without it
}

// failingPercent is the share of programs that end in a run-time error, after all their other work.
const failingPercent = 12

func (g *generator) programAndInput() Program {
	g.reads = g.chance(50) && g.size >= withControl
	program := Program{Source: []byte(g.plantedFile(g.program) + "\n")}
	if g.reads {
		program.Input = []byte(g.input())
	}
	return program
}
