package reduce

import (
	"bytes"
	"context"
	"slices"

	"bobcat/internal/course/judge"
	"bobcat/internal/course/nodes"
	"bobcat/syntax"
)

// stateSpans returns a Walter function's initialisers, each with its semicolon.
func (p *program) stateSpans(stage *syntax.Stage) []syntax.Range {
	ranges := spans(stage.Vars)
	for i, r := range ranges {
		ranges[i] = p.including(r, ";")
	}
	return ranges
}

// pipelineEdits remove functions and columns from a Walter pipeline.
func (p *program) pipelineEdits() []edit {
	if p.tree.Stream == nil {
		return nil
	}
	stages, names := p.pipeline()
	if len(stages) == 0 {
		return nil
	}
	var edits []edit
	for i := 1; i < len(stages); i++ {
		withoutTail := p.withoutStages(stages, names, i, len(stages))
		withoutHead := p.withoutStages(stages, names, 0, i)
		withoutHead.input = func() []byte { // what the head printed
			want, _ := judge.Record(context.Background(), p.apply(withoutTail), referenceTime) // a part of it will do
			return want.Output
		}
		edits = append(edits, withoutTail, withoutHead)

		lists := [][]syntax.Range{typedSpans(stages[i].Pattern)}
		for _, row := range nodes.Within[*syntax.Row](stages[i-1]) {
			lists = append(lists, spans(row.Columns))
		}
		edits = append(edits, columnDeletions(lists)...)
	}
	for column, e := range columnDeletions([][]syntax.Range{typedSpans(stages[0].Pattern)}) {
		e.input = func() []byte { return p.inputWithout(column) }
		edits = append(edits, e)
	}
	return edits
}

// pipeline returns the defined functions that Main names, in its order, and where it names them.
func (p *program) pipeline() (stages []*syntax.Stage, names []syntax.Range) {
	stream := p.tree.Stream
	for _, name := range stream.Pipeline {
		i := slices.IndexFunc(stream.Stages, func(s *syntax.Stage) bool { return s.Name.Text == name.Text })
		if i >= 0 {
			stages, names = append(stages, stream.Stages[i]), append(names, name.Range)
		}
	}
	return stages, names
}

func (p *program) withoutStages(stages []*syntax.Stage, names []syntax.Range, i, j int) edit {
	e := edit{splices: []splice{cut(names, i, j)}}
	for _, stage := range stages[i:j] {
		e.splices = append(e.splices, splice{Range: p.including(stage.Range, "; \n")})
	}
	return e
}

func (p *program) inputWithout(column int) (input []byte) {
	for _, line := range p.inputLines() {
		if values := bytes.Fields(line); column < len(values) {
			values = slices.Delete(values, column, column+1)
			if len(values) == 0 { // a blank line would be no row
				values = [][]byte{[]byte("0")}
			}
			line = append(bytes.Join(values, []byte(" ")), '\n')
		}
		input = append(input, line...)
	}
	return input
}
