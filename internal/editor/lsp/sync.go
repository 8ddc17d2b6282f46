package lsp

import (
	"encoding/json"
	"fmt"
	"strings"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"bobcat/internal/editor/assist"
	"bobcat/internal/lang/diag"
	"bobcat/syntax"
)

func (s *server) didOpen(raw jsonrpc2.RawMessage) (jsonrpc2.RawMessage, error) {
	params, err := decode[protocol.DidOpenTextDocumentParams](raw)
	if err != nil {
		return nil, err
	}
	item := params.TextDocument
	lang, known := syntax.LanguageNamed(string(item.LanguageID))
	if !known {
		lang, known = syntax.LanguageOf(uri.Basename(item.URI))
	}
	if !known {
		return nil, fmt.Errorf("cannot tell the language of %s from its extension or from %q", item.URI, item.LanguageID)
	}
	// Decoding has given the URI a standard spelling, by which the client may not know it.
	var spelt struct{ TextDocument struct{ URI string } }
	if err := json.Unmarshal(raw, &spelt); err != nil {
		return nil, err
	}
	d := &document{uri: uri.URI(spelt.TextDocument.URI), language: lang, client: &s.client}
	s.documents[item.URI] = d
	s.update(d, item.Text, item.Version)
	return nil, nil
}

func (s *server) didChange(raw jsonrpc2.RawMessage) (jsonrpc2.RawMessage, error) {
	params, err := decode[protocol.DidChangeTextDocumentParams](raw)
	if err != nil {
		return nil, err
	}
	d := s.documents[params.TextDocument.URI]
	if d == nil {
		return nil, nil
	}
	text := d.text
	for _, change := range params.ContentChanges {
		switch c := change.(type) {
		case *protocol.TextDocumentContentChangeWholeDocument:
			text = c.Text
		case *protocol.TextDocumentContentChangePartial:
			start, end := offsetIn(text, c.Range.Start), offsetIn(text, c.Range.End)
			text = text[:min(start, end)] + c.Text + text[max(start, end):]
		}
	}
	s.update(d, text, params.TextDocument.Version)
	return nil, nil
}

func (s *server) didClose(raw jsonrpc2.RawMessage) (jsonrpc2.RawMessage, error) {
	params, err := decode[protocol.DidCloseTextDocumentParams](raw)
	if err != nil {
		return nil, err
	}
	if d := s.documents[params.TextDocument.URI]; d != nil {
		delete(s.documents, params.TextDocument.URI)
		s.notify(protocol.MethodTextDocumentPublishDiagnostics, &protocol.PublishDiagnosticsParams{URI: d.uri, Diagnostics: []protocol.Diagnostic{}})
	}
	return nil, nil
}

func (s *server) update(d *document, text string, version int32) {
	d.text, d.last = text, landmark{} // first, so that later edits apply even if a bug stops this one
	d.Snapshot = assist.New(string(d.uri), text, d.language)
	s.notify(protocol.MethodTextDocumentPublishDiagnostics, &protocol.PublishDiagnosticsParams{
		URI: d.uri, Version: protocol.NewOptional(version), Diagnostics: convert(d.Diagnostics, d.diagnostic),
	})
}

func (d *document) diagnostic(from syntax.Diagnostic) protocol.Diagnostic {
	if from.Help != "" {
		from.Message += "\nhelp: " + from.Help
	}
	to := protocol.Diagnostic{
		Range: d.span(from.Range), Severity: protocol.DiagnosticSeverityError, Code: protocol.String(from.Code),
		Source: protocol.NewOptional("bobcat"), Message: protocol.String(wellFormed(from.Message)),
	}
	if from.Severity == syntax.SeverityWarning {
		to.Severity = protocol.DiagnosticSeverityWarning
	}
	if from.Code == diag.UnusedVariable || from.Code == diag.UnusedFunction {
		to.Tags = protocol.NewDiagnosticTags(protocol.DiagnosticTagUnnecessary)
	}
	for _, note := range from.Notes {
		to.RelatedInformation = append(to.RelatedInformation, protocol.DiagnosticRelatedInformation{Location: d.location(note.Range), Message: wellFormed(note.Message)})
	}
	return to
}

// wellFormed mends a message that quotes a part of a character, which JSON could not hold.
func wellFormed(text string) string { return strings.ToValidUTF8(text, "\uFFFD") }

// convert maps a list. The result is never nil, which would be null to the client.
func convert[From, To any](list []From, f func(From) To) []To {
	converted := make([]To, len(list))
	for i, item := range list {
		converted[i] = f(item)
	}
	return converted
}
