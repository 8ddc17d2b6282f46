package lsp

import (
	"errors"
	"fmt"
	"slices"

	"go.lsp.dev/protocol"

	"bobcat/internal/editor/assist"
	"bobcat/internal/editor/format"
	"bobcat/syntax"
)

func (d *document) hover(p *protocol.HoverParams) (*protocol.Hover, error) {
	description, at, found := d.Hover(d.pos(p.Position))
	if !found {
		return nil, nil
	}
	return &protocol.Hover{Contents: d.markup(description.Heading, description), Range: new(d.span(at))}, nil
}

func (d *document) definition(p *protocol.DefinitionParams) (*protocol.Location, error) {
	at, found := d.Definition(d.pos(p.Position))
	if !found {
		return nil, nil
	}
	return new(d.location(at)), nil
}

func (d *document) references(p *protocol.ReferenceParams) ([]protocol.Location, error) {
	found := slices.DeleteFunc(d.References(d.pos(p.Position)), func(r assist.Reference) bool { return r.Declaration && !p.Context.IncludeDeclaration })
	return convert(found, func(r assist.Reference) protocol.Location { return d.location(r.Range) }), nil
}

func (d *document) highlights(p *protocol.DocumentHighlightParams) ([]protocol.DocumentHighlight, error) {
	return convert(d.References(d.pos(p.Position)), func(r assist.Reference) protocol.DocumentHighlight {
		kind := protocol.DocumentHighlightKindRead
		if r.Declaration || r.Assignment {
			kind = protocol.DocumentHighlightKindWrite
		}
		return protocol.DocumentHighlight{Range: d.span(r.Range), Kind: kind}
	}), nil
}

func (d *document) prepareRename(p *protocol.PrepareRenameParams) (*protocol.Range, error) {
	at, err := d.Renamable(d.pos(p.Position))
	return new(d.span(at)), err
}

func (d *document) rename(p *protocol.RenameParams) (*protocol.WorkspaceEdit, error) {
	edits, err := d.Rename(d.pos(p.Position), p.NewName)
	return d.workspaceEdit(edits), err
}

var completionKinds = map[assist.Class]protocol.CompletionItemKind{
	assist.Keyword: protocol.CompletionItemKindKeyword, assist.Type: protocol.CompletionItemKindStruct,
	assist.Function: protocol.CompletionItemKindFunction, assist.Field: protocol.CompletionItemKindField,
	assist.Variable: protocol.CompletionItemKindVariable, assist.Parameter: protocol.CompletionItemKindVariable,
}

func (d *document) completion(p *protocol.CompletionParams) ([]protocol.CompletionItem, error) {
	rank := 0
	return convert(d.Completions(d.pos(p.Position)), func(c assist.Completion) protocol.CompletionItem {
		rank++
		item := protocol.CompletionItem{
			Label: c.Text, Kind: completionKinds[c.Class], SortText: protocol.NewOptional(fmt.Sprintf("%07d", rank)),
			Documentation: d.documentation(c.Description),
		}
		if c.Heading != "" {
			item.Detail.Set(c.Heading)
		}
		return item
	}), nil
}

func (d *document) signatureHelp(p *protocol.SignatureHelpParams) (*protocol.SignatureHelp, error) {
	callee, argument, found := d.Signature(d.pos(p.Position))
	if !found {
		return nil, nil
	}
	signature := protocol.SignatureInformation{
		Label: callee.Heading, Documentation: d.documentation(callee),
		Parameters: convert(callee.Params, func(param string) protocol.ParameterInformation {
			return protocol.ParameterInformation{Label: protocol.String(param)}
		}),
	}
	return &protocol.SignatureHelp{
		Signatures: []protocol.SignatureInformation{signature}, ActiveSignature: new(uint32(0)), ActiveParameter: protocol.NewNullable(uint32(argument)),
	}, nil
}

var symbolKinds = map[assist.Class]protocol.SymbolKind{
	assist.Type: protocol.SymbolKindStruct, assist.Function: protocol.SymbolKindFunction,
	assist.Field: protocol.SymbolKindField, assist.Variable: protocol.SymbolKindVariable,
}

func (d *document) symbols(*protocol.DocumentSymbolParams) (protocol.DocumentSymbolResult, error) {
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

func (d *document) codeActions(p *protocol.CodeActionParams) ([]protocol.CodeAction, error) {
	var fixes []assist.QuickFix
	if only := p.Context.Only; len(only) == 0 || slices.Contains(only, protocol.CodeActionKindQuickFix) {
		fixes = d.QuickFixes(syntax.Range{Start: d.pos(p.Range.Start), End: d.pos(p.Range.End)})
	}
	return convert(fixes, func(fix assist.QuickFix) protocol.CodeAction {
		return protocol.CodeAction{
			Title: fix.Title, Kind: new(protocol.CodeActionKindQuickFix), IsPreferred: new(true),
			Diagnostics: []protocol.Diagnostic{d.diagnostic(fix.Diagnostic)}, Edit: d.workspaceEdit(fix.Fix),
		}
	}), nil
}

// formatting is silent about a syntax error, which is on show already, so as not to nag at each save.
func (d *document) formatting(*protocol.DocumentFormattingParams) ([]protocol.TextEdit, error) {
	edits, err := d.Format()
	if errors.Is(err, format.ErrSyntax) {
		err = nil
	}
	return d.edits(edits), err
}
