package view

import (
	"fmt"
	"strings"

	"bobcat/checker"
	"bobcat/internal/editor/assist"
	"bobcat/syntax"
	"bobcat/transpile"
)

type view struct {
	Problems []problem `json:"problems"`
	Colours  []colour  `json:"colours"`
	Text     *string   `json:"text"`
	Matches  []match   `json:"matches"`
}

type problem struct {
	span
	Severity string `json:"severity"`
	Message  string `json:"message"`
}

type colour struct {
	span
	Kind assist.Class `json:"kind"`
}

func (p program) view(stage string) view {
	snapshot := assist.New(p.fileName(), p.Source, p.language())
	tokens, offsets := snapshot.Spans(), newOffsets(p.Source, snapshot.Text())
	v := view{Problems: []problem{}, Colours: []colour{}, Matches: []match{}}
	for _, d := range snapshot.Diagnostics {
		v.Problems = append(v.Problems, problem{offsets.span(d.Range), d.Severity.String(), describe(d)})
	}
	for _, token := range tokens {
		switch token.Class {
		case assist.Keyword, assist.Type, assist.Function, assist.Number, assist.String, assist.Comment:
			v.Colours = append(v.Colours, colour{offsets.span(token.Range), token.Class})
		}
	}

	var text strings.Builder // which cannot fail, so the dumps' errors are dropped
	switch checked := snapshot.Program; {
	case stage == "tokens":
		_, _ = syntax.DumpTokens(&text, p.fileName(), []byte(p.Source), p.language())
	case stage == "tree" && !snapshot.File.Diagnostics.HasErrors():
		_ = syntax.DumpTree(&text, snapshot.File)
	case checked == nil:
		return v
	case stage == "types":
		_ = checker.DumpTypes(&text, checked)
	default:
		output := transpile.Transpile(checked, transpile.Options{Unchecked: p.Unchecked, MapLines: true})
		text.Write(output.C)
		v.Matches = matchLines(output.SourceLines, linesOfCode(snapshot.File, tokens))
	}
	v.Text = new(text.String())
	return v
}

func describe(d syntax.Diagnostic) string {
	text := fmt.Sprintf("Line %d: %s", d.File.Line(d.Range.Start), d.Message)
	for _, note := range d.Notes {
		text += fmt.Sprintf("\nnote: line %d: %s", d.File.Line(note.Range.Start), note.Message)
	}
	if d.Help != "" {
		text += "\nhelp: " + d.Help
	}
	return text
}
