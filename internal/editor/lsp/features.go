package lsp

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"bobcat/internal/editor/assist"
	"bobcat/internal/editor/format"
	"bobcat/syntax"
)

func (d *document) hover(p *question) (*protocol.Hover, error) {
	description, at, found := d.Hover(d.pos(p.Position))
	if !found {
		return nil, nil
	}
	return &protocol.Hover{Contents: d.markup(d.client.Hover.ContentFormat, description.Heading, description), Range: new(d.span(at))}, nil
}

func (d *document) definition(p *question) (*protocol.Location, error) {
	at, found := d.Definition(d.pos(p.Position))
	if !found {
		return nil, nil
	}
	return new(d.location(at)), nil
}

func (d *document) references(p *question) ([]protocol.Location, error) {
	found := slices.DeleteFunc(d.References(d.pos(p.Position)), func(r assist.Reference) bool { return r.Declaration && !p.Context.IncludeDeclaration })
	return convert(found, func(r assist.Reference) protocol.Location { return d.location(r.Range) }), nil
}

func (d *document) highlights(p *question) ([]protocol.DocumentHighlight, error) {
	return convert(d.References(d.pos(p.Position)), func(r assist.Reference) protocol.DocumentHighlight {
		kind := protocol.DocumentHighlightKindRead
		if r.Declaration || r.Assignment {
			kind = protocol.DocumentHighlightKindWrite
		}
		return protocol.DocumentHighlight{Range: d.span(r.Range), Kind: kind}
	}), nil
}

func (d *document) prepareRename(p *question) (*protocol.Range, error) {
	at, err := d.Renamable(d.pos(p.Position))
	return new(d.span(at)), err
}

func (d *document) rename(p *question) (*protocol.WorkspaceEdit, error) {
	edits, err := d.Rename(d.pos(p.Position), p.NewName)
	return d.workspaceEdit(edits), err
}

var completionKinds = map[assist.Class]protocol.CompletionItemKind{
	assist.Keyword: protocol.CompletionItemKindKeyword, assist.Type: protocol.CompletionItemKindStruct,
	assist.Function: protocol.CompletionItemKindFunction, assist.Field: protocol.CompletionItemKindField,
	assist.Variable: protocol.CompletionItemKindVariable, assist.Parameter: protocol.CompletionItemKindVariable,
}

func (d *document) completion(p *question) ([]protocol.CompletionItem, error) {
	rank := 0
	return convert(d.Completions(d.pos(p.Position)), func(c assist.Completion) protocol.CompletionItem {
		rank++
		item := protocol.CompletionItem{
			Label: c.Text, Kind: completionKinds[c.Class], SortText: protocol.NewOptional(fmt.Sprintf("%07d", rank)),
			Documentation: d.documentation(d.client.Completion.CompletionItem.DocumentationFormat, c.Description),
		}
		if c.Heading != "" {
			item.Detail.Set(c.Heading)
		}
		return item
	}), nil
}

func (d *document) signatureHelp(p *question) (*protocol.SignatureHelp, error) {
	callee, argument, found := d.Signature(d.pos(p.Position))
	if !found {
		return nil, nil
	}
	traits := d.client.SignatureHelp.SignatureInformation
	signature := protocol.SignatureInformation{Label: callee.Heading, Documentation: d.documentation(traits.DocumentationFormat, callee)}
	end := 0
	for _, param := range callee.Params {
		// The search goes on from the last parameter, or it would find `x: int` in `dx: int`. Headings are ASCII.
		start := end + strings.Index(callee.Heading[end:], param)
		end = start + len(param)
		var label protocol.ParameterInformationLabel = protocol.String(param)
		if traits.ParameterInformation.LabelOffsetSupport {
			label = protocol.ParameterInformationLabelTuple{uint32(start), uint32(end)}
		}
		signature.Parameters = append(signature.Parameters, protocol.ParameterInformation{Label: label})
	}
	return &protocol.SignatureHelp{
		Signatures: []protocol.SignatureInformation{signature}, ActiveSignature: new(uint32(0)), ActiveParameter: protocol.NewNullable(uint32(argument)),
	}, nil
}

var symbolKinds = map[assist.Class]protocol.SymbolKind{
	assist.Type: protocol.SymbolKindStruct, assist.Function: protocol.SymbolKindFunction,
	assist.Field: protocol.SymbolKindField, assist.Variable: protocol.SymbolKindVariable,
}

func (d *document) symbols(*question) (protocol.DocumentSymbolResult, error) {
	if d.client.DocumentSymbol.HierarchicalDocumentSymbolSupport {
		return protocol.DocumentSymbolSlice(convert(d.Outline(), d.symbol)), nil
	}
	return d.flatten(protocol.SymbolInformationSlice{}, d.Outline(), nil), nil
}

func (d *document) symbol(item assist.Item) protocol.DocumentSymbol {
	return protocol.DocumentSymbol{
		Name: item.Name, Detail: &item.Heading, Kind: symbolKinds[item.Class],
		Range: d.span(item.Range), SelectionRange: d.span(item.At), Children: convert(item.Children, d.symbol),
	}
}

func (d *document) flatten(list protocol.SymbolInformationSlice, items []assist.Item, container *string) protocol.SymbolInformationSlice {
	for _, item := range items {
		base := protocol.BaseSymbolInformation{Name: item.Name, Kind: symbolKinds[item.Class], ContainerName: container}
		list = append(list, protocol.SymbolInformation{BaseSymbolInformation: base, Location: d.location(item.Range)})
		list = d.flatten(list, item.Children, &item.Name)
	}
	return list
}

func (d *document) codeActions(p *question) ([]protocol.CodeAction, error) {
	var fixes []assist.QuickFix
	if only := p.Context.Only; d.client.takesQuickFixes() && (len(only) == 0 || slices.Contains(only, protocol.CodeActionKindQuickFix)) {
		fixes = d.QuickFixes(syntax.Range{Start: d.pos(p.Range.Start), End: d.pos(p.Range.End)})
	}
	return convert(fixes, func(fix assist.QuickFix) protocol.CodeAction {
		return protocol.CodeAction{
			Title: fix.Title, Kind: new(protocol.CodeActionKindQuickFix), IsPreferred: new(true),
			Diagnostics: []protocol.Diagnostic{d.diagnostic(fix.Diagnostic)}, Edit: d.workspaceEdit(fix.Fix),
		}
	}), nil
}

// formatting does not report a syntax error. The editor shows it already, and may format at each save.
func (d *document) formatting(*question) ([]protocol.TextEdit, error) {
	edits, err := d.Format()
	if errors.Is(err, format.ErrSyntax) {
		err = nil
	}
	return d.edits(edits), err
}
