package lsp

import (
	"fmt"
	"strings"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"bobcat/internal/editor/assist"
	"bobcat/internal/lang/diag"
	"bobcat/syntax"
)

// A report holds the parameters of any notification about a document. Each notification uses only some of them.
type report struct {
	TextDocument struct {
		URI, LanguageID, Text string
		Version               int32
	}
	ContentChanges []struct {
		Range *protocol.Range // nil for the whole text
		Text  string
	}
}

func (s *server) didOpen(raw jsonrpc2.RawMessage) (jsonrpc2.RawMessage, error) {
	params, err := decode[report](raw)
	if err != nil {
		return nil, err
	}
	item := params.TextDocument
	lang, known := syntax.LanguageNamed(item.LanguageID)
	if !known {
		lang, known = syntax.LanguageOf(uri.Basename(uri.URI(item.URI)))
	}
	if !known {
		return nil, fmt.Errorf("cannot tell the language of %s from its extension or from %q", item.URI, item.LanguageID)
	}
	d := &document{uri: uri.URI(item.URI), language: lang, client: &s.client}
	s.documents[item.URI] = d
	s.update(d, item.Text, item.Version)
	return nil, nil
}

func (s *server) didChange(raw jsonrpc2.RawMessage) (jsonrpc2.RawMessage, error) {
	params, err := decode[report](raw)
	if err != nil {
		return nil, err
	}
	d := s.documents[params.TextDocument.URI]
	if d == nil {
		return nil, nil
	}
	text := d.text
	for _, change := range params.ContentChanges {
		start, end := 0, len(text)
		if change.Range != nil {
			start, end = offsetIn(text, change.Range.Start), offsetIn(text, change.Range.End)
		}
		text = text[:min(start, end)] + change.Text + text[max(start, end):]
	}
	s.update(d, text, params.TextDocument.Version)
	return nil, nil
}

func (s *server) didClose(raw jsonrpc2.RawMessage) (jsonrpc2.RawMessage, error) {
	params, err := decode[report](raw)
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
	d.text, d.last = text, landmark{} // stored first, so that later edits still apply if the check panics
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
