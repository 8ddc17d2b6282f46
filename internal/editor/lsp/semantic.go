package lsp

import (
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"bobcat/internal/editor/assist"
	"bobcat/syntax"
)

// coloured are the classes that have a type of token in the protocol, in the order of the legend.
var coloured = []assist.Class{
	assist.Keyword, assist.Type, assist.Function, assist.Variable, assist.Parameter, assist.Field,
	assist.Number, assist.String, assist.Comment, assist.Operator,
}

const (
	declarationModifier = 1 << iota
	libraryModifier
)

func legend() protocol.SemanticTokensLegend {
	return protocol.SemanticTokensLegend{
		TokenModifiers: []string{"declaration", "defaultLibrary"},
		TokenTypes: convert(coloured, func(class assist.Class) string {
			if class == assist.Field {
				return "property"
			}
			return string(class)
		}),
	}
}

// semanticTokens gives five numbers for each token, with its place relative to the one before.
// A comment or a string is split at its line ends, as not every client can show one that spans lines.
func (d *document) semanticTokens(*question) (*protocol.SemanticTokens, error) {
	spans := d.Spans()
	data := make([]uint32, 0, 5*len(spans))
	var previous protocol.Position
	for _, span := range spans {
		tokenType := slices.Index(coloured, span.Class)
		if tokenType < 0 {
			continue
		}
		var modifiers uint32
		if span.Declaration {
			modifiers |= declarationModifier
		}
		if span.Predeclared {
			modifiers |= libraryModifier
		}
		start := span.Range.Start
		for part := range strings.SplitSeq(d.File.Source.Slice(span.Range), "\n") {
			if part != "" {
				at := d.position(start)
				if at.Line > previous.Line {
					previous.Character = 0
				}
				data = append(data, at.Line-previous.Line, at.Character-previous.Character, uint32(units(part)), uint32(tokenType), modifiers)
				previous = at
			}
			start += syntax.Pos(len(part) + 1)
		}
	}
	return &protocol.SemanticTokens{Data: data}, nil
}
