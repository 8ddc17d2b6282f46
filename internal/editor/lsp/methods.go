package lsp

import (
	"encoding/json"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
)

var requests = map[string]handler{
	protocol.MethodInitialize:                     (*server).initialize,
	protocol.MethodShutdown:                       (*server).shutdown,
	protocol.MethodTextDocumentHover:              about((*document).hover),
	protocol.MethodTextDocumentDefinition:         about((*document).definition),
	protocol.MethodTextDocumentReferences:         about((*document).references),
	protocol.MethodTextDocumentDocumentHighlight:  about((*document).highlights),
	protocol.MethodTextDocumentPrepareRename:      about((*document).prepareRename),
	protocol.MethodTextDocumentRename:             about((*document).rename),
	protocol.MethodTextDocumentCompletion:         about((*document).completion),
	protocol.MethodTextDocumentSignatureHelp:      about((*document).signatureHelp),
	protocol.MethodTextDocumentDocumentSymbol:     about((*document).symbols),
	protocol.MethodTextDocumentCodeAction:         about((*document).codeActions),
	protocol.MethodTextDocumentFormatting:         about((*document).formatting),
	protocol.MethodTextDocumentSemanticTokensFull: about((*document).semanticTokens),
}

var notifications = map[string]handler{
	protocol.MethodTextDocumentDidOpen:   (*server).didOpen,
	protocol.MethodTextDocumentDidChange: (*server).didChange,
	protocol.MethodTextDocumentDidClose:  (*server).didClose,
}

// A question holds the parameters of any request about a document. Each request uses only some of them.
type question struct {
	TextDocument struct{ URI string }
	Position     protocol.Position
	Range        protocol.Range
	NewName      string
	Context      struct {
		IncludeDeclaration bool
		Only               []protocol.CodeActionKind
	}
}

// about makes the handler of a question. The answer is null if the document is not open.
func about[Result any](answer func(*document, *question) (Result, error)) handler {
	return func(s *server, raw jsonrpc2.RawMessage) (jsonrpc2.RawMessage, error) {
		q, err := decode[question](raw)
		if err != nil || s.documents[q.TextDocument.URI] == nil {
			return nil, err
		}
		result, err := answer(s.documents[q.TextDocument.URI], q)
		if err != nil {
			return nil, jsonrpc2.NewError(jsonrpc2.Code(protocol.LSPErrorCodesRequestFailed), err.Error())
		}
		return protocol.Marshal(result)
	}
}

// clientTraits are the capabilities that change an answer. A client gets only the forms that it says it supports.
type clientTraits struct {
	Hover          struct{ ContentFormat []protocol.MarkupKind }
	DocumentSymbol struct{ HierarchicalDocumentSymbolSupport bool }
	Rename         struct{ PrepareSupport bool }
	CodeAction     struct{ CodeActionLiteralSupport *struct{} }
	Completion     struct {
		CompletionItem struct{ DocumentationFormat []protocol.MarkupKind }
	}
	SignatureHelp struct {
		SignatureInformation struct {
			DocumentationFormat  []protocol.MarkupKind
			ParameterInformation struct{ LabelOffsetSupport bool }
		}
	}
}

func (c *clientTraits) takesQuickFixes() bool { return c.CodeAction.CodeActionLiteralSupport != nil }

func (s *server) initialize(raw jsonrpc2.RawMessage) (jsonrpc2.RawMessage, error) {
	var params struct {
		Capabilities struct{ TextDocument clientTraits }
	}
	_ = json.Unmarshal(raw, &params) // a capability in an odd form, such as Lua's [] for {}, counts as absent
	s.client, s.phase = params.Capabilities.TextDocument, running
	const yes = protocol.Boolean(true)
	offer := protocol.ServerCapabilities{
		PositionEncoding:           protocol.PositionEncodingKindUTF16,
		TextDocumentSync:           &protocol.TextDocumentSyncOptions{OpenClose: new(true), Change: new(protocol.TextDocumentSyncKindIncremental)},
		HoverProvider:              yes,
		DefinitionProvider:         yes,
		ReferencesProvider:         yes,
		DocumentHighlightProvider:  yes,
		DocumentSymbolProvider:     yes,
		DocumentFormattingProvider: yes,
		RenameProvider:             yes,
		CompletionProvider:         &protocol.CompletionOptions{TriggerCharacters: []string{"."}},
		SignatureHelpProvider:      &protocol.SignatureHelpOptions{TriggerCharacters: []string{"(", ","}},
		SemanticTokensProvider:     &protocol.SemanticTokensOptions{Legend: legend(), Full: yes},
	}
	if s.client.Rename.PrepareSupport {
		offer.RenameProvider = &protocol.RenameOptions{PrepareProvider: new(true)}
	}
	if s.client.takesQuickFixes() {
		offer.CodeActionProvider = &protocol.CodeActionOptions{CodeActionKinds: []protocol.CodeActionKind{protocol.CodeActionKindQuickFix}}
	}
	return protocol.Marshal(&protocol.InitializeResult{
		ServerInfo: protocol.ServerInfo{Name: "bobcat", Version: protocol.NewOptional(s.version)}, Capabilities: offer,
	})
}

func (s *server) shutdown(jsonrpc2.RawMessage) (jsonrpc2.RawMessage, error) {
	s.phase = shutDown
	return nil, nil
}
