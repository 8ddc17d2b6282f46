package lsp

import (
	"encoding/json"
	"slices"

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

// about makes a handler of a question about a document. For one that is not open the answer is null.
func about[Params, Result any](answer func(*document, *Params) (Result, error)) handler {
	return func(s *server, raw jsonrpc2.RawMessage) (jsonrpc2.RawMessage, error) {
		params, err := decode[Params](raw)
		if err != nil {
			return nil, err
		}
		named, err := decode[protocol.DidCloseTextDocumentParams](raw) // borrowed, as it holds only the document's name
		if err != nil || s.documents[named.TextDocument.URI] == nil {
			return nil, err
		}
		result, err := answer(s.documents[named.TextDocument.URI], params)
		if err != nil {
			return nil, jsonrpc2.NewError(jsonrpc2.Code(protocol.LSPErrorCodesRequestFailed), err.Error())
		}
		return protocol.Marshal(result)
	}
}

// clientTraits are the few capabilities that change an answer.
type clientTraits struct {
	Hover          struct{ ContentFormat []protocol.MarkupKind }
	DocumentSymbol struct{ HierarchicalDocumentSymbolSupport bool }
}

func (c *clientTraits) showsMarkdown() bool {
	return len(c.Hover.ContentFormat) == 0 || slices.Contains(c.Hover.ContentFormat, protocol.MarkupKindMarkdown)
}

func (s *server) initialize(raw jsonrpc2.RawMessage) (jsonrpc2.RawMessage, error) {
	var params struct {
		Capabilities struct{ TextDocument clientTraits }
	}
	_ = json.Unmarshal(raw, &params) // a capability in an odd form, such as Lua's [] for {}, counts as absent
	s.client, s.phase = params.Capabilities.TextDocument, running
	const yes = protocol.Boolean(true)
	return protocol.Marshal(&protocol.InitializeResult{
		ServerInfo: protocol.ServerInfo{Name: "bobcat", Version: protocol.NewOptional(s.version)},
		Capabilities: protocol.ServerCapabilities{
			PositionEncoding:           protocol.PositionEncodingKindUTF16,
			TextDocumentSync:           &protocol.TextDocumentSyncOptions{OpenClose: new(true), Change: new(protocol.TextDocumentSyncKindIncremental)},
			HoverProvider:              yes,
			DefinitionProvider:         yes,
			ReferencesProvider:         yes,
			DocumentHighlightProvider:  yes,
			DocumentSymbolProvider:     yes,
			DocumentFormattingProvider: yes,
			RenameProvider:             &protocol.RenameOptions{PrepareProvider: new(true)},
			CompletionProvider:         &protocol.CompletionOptions{TriggerCharacters: []string{"."}},
			SignatureHelpProvider:      &protocol.SignatureHelpOptions{TriggerCharacters: []string{"(", ","}},
			CodeActionProvider:         &protocol.CodeActionOptions{CodeActionKinds: []protocol.CodeActionKind{protocol.CodeActionKindQuickFix}},
			SemanticTokensProvider:     &protocol.SemanticTokensOptions{Legend: legend(), Full: yes},
		},
	})
}

func (s *server) shutdown(jsonrpc2.RawMessage) (jsonrpc2.RawMessage, error) {
	s.phase = shutDown
	return nil, nil
}
