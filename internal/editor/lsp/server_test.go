package lsp_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"go.lsp.dev/jsonrpc2"

	"bobcat/internal/editor/lsp"
)

func TestLifeCycle(t *testing.T) {
	replies, verdict := converse(t,
		ask("hover", 0, 0, ""), open("1"), initialize, initialize, request("no/such", "{}"), notification("$/cancelRequest", `{"id":1}`),
		ask("hover", 0, 0, ""), change(`{"text":"1"}`), shutdown, ask("hover", 0, 0, ""), open("1"), exit, initialize)
	expect(t, "replies", replies, `[{"error":{"code":-32002}}, {"result":{"serverInfo":{"name":"bobcat","version":"1.0"}}},
		{"error":{"code":-32600}}, {"error":{"code":-32601}}, {"result":null}, {"id":"last","result":null}, {"error":{"code":-32600}}]`)
	if verdict != nil {
		t.Error(verdict)
	}
	for _, ending := range []string{exit, "", "Content-Length: 9\r\n\r\n{"} {
		if _, verdict := converse(t, initialize, ending); !errors.Is(verdict, lsp.ErrNoShutdown) {
			t.Errorf("after %q: %v", ending, verdict)
		}
	}
}

func TestMalformedMessages(t *testing.T) {
	const unreadable, invalid, badParams = `{"id":null,"error":{"code":-32700}},`, `{"id":null,"error":{"code":-32600}},`, `{"id":1,"error":{"code":-32602}},`
	for message, want := range map[string]string{
		frame(`{"jsonrpc":"2.0",`):                                 unreadable,
		frame("\xff\x00\n\n\n"):                                    unreadable,
		frame(strings.Repeat("{", 100_000)):                        unreadable,
		frame(`[]`):                                                invalid,
		frame(`{"jsonrpc":"2.0","id":{},"method":"a"}`):            invalid,
		frame(`{"jsonrpc":"2.0","id":7,"result":null}`):            "",
		request("textDocument/hover", `{"position":"here"}`):       badParams,
		request("textDocument/hover", `[1]`):                       badParams,
		ask("hover", -1, 0, ""):                                    badParams,
		notification("textDocument/didOpen", `{"textDocument":7}`): `{"method":"window/logMessage"},`,
	} {
		replies, _ := converse(t, initialize, message, shutdown)
		expect(t, message[:min(len(message), 90)], replies[1:], "["+want+`{"id":"last","result":null}]`)
	}
}

func TestABadHeaderEndsTheSession(t *testing.T) {
	for _, header := range []string{"Content-Length: many", "Content-Length: -2", "Content-Length: 99999999999", "Content-Type: text", "noise"} {
		replies, verdict := converse(t, initialize, header+"\r\n\r\n{}", shutdown)
		if len(replies) != 1 || !errors.Is(verdict, jsonrpc2.ErrInvalidHeader) {
			t.Errorf("after %q: %v and %v", header, replies, verdict)
		}
	}
}

func TestDiagnosticsFollowEdits(t *testing.T) {
	unknown := func(where string) string {
		return `{"uri":"` + fileURI + `","diagnostics":[{"code":"unknown-name","severity":1,"range":` + where + `}]}`
	}
	const none = `{"diagnostics":[]}`
	for name, c := range map[string]struct{ messages, want string }{
		"UTF-16 columns":   {open(`("é🐱"; x)`), unknown(span(0, 8, 0, 9))},
		"line ends":        {open("(1;\r\n2;\r3;\n x)"), unknown(span(3, 1, 3, 2))},
		"byte-order mark":  {open("\uFEFFx"), unknown(span(0, 1, 0, 2))},
		"not Unicode":      {openAs("", "\"(\\\"\xe9\\ud83d\\\"; x)\""), unknown(span(0, 7, 0, 8))},
		"language by name": {openAs("kitty", `"writei(1 % 2)"`), none},
		"whole text":       {open("x") + change(`{"text":"1"}`), `{"version":2,"diagnostics":[]}`},
		"null range":       {open("x") + change(`{"range":null,"rangeLength":null,"text":"1"}`), none},
		"edit after a cat": {open(`("🐱"; x)`) + change(replace(span(0, 7, 0, 8), "1")), none},
		"edits in turn":    {open("(1;\r\n2;\r3)") + change(replace(span(1, 0, 2, 0), "\r\n\r\n"), replace(span(3, 0, 3, 1), "xy")), unknown(span(3, 0, 3, 2))},
		"CR joins LF":      {open("(1;\r2;\nx)") + change(replace(span(1, 0, 1, 2), "")), unknown(span(1, 0, 1, 1))},
		"past the ends":    {open("(1\r\n") + change(replace(span(0, 99, 0, 99), ";"), replace(span(9, 0, 9, 9), "x)")), unknown(span(1, 0, 1, 1))},
		"closed":           {open("x") + notification("textDocument/didClose", `{"textDocument":{"uri":"`+fileURI+`"}}`), none},
		"warning":          {open("let var a := 1 in end"), `{"diagnostics":[{"severity":2,"tags":[1]}]}`},
		"note":             {open("let var a := 1 in a() end"), `{"diagnostics":[{"relatedInformation":[{"location":{"range":` + span(0, 8, 0, 9) + `}}]}]}`},
		"bad escape":       {open(`"\🐱"`), `{"diagnostics":[{"code":"bad-escape"}]}`},
	} {
		replies, _ := converse(t, initialize, c.messages)
		expect(t, name, replies[len(replies)-1], `{"method":"textDocument/publishDiagnostics","params":`+c.want+`}`)
	}
}

func TestFeatures(t *testing.T) {
	const program = "let type p = {x: int}\r\n" +
		"    /* Is <b>n_1</b>. */\r\n" +
		"    function f(n: int, q: p): int = n\r\n" +
		"    var v := p {x = 1}\r\n" +
		"in /* 🐱 */ f(v.x,  v)\r\n" +
		"end"
	declared, used := span(2, 13, 2, 14), span(4, 12, 4, 13)
	for _, c := range [][3]string{
		{program, ask("hover", 4, 12, ""), `{"range":` + used + `,"contents":{"kind":"markdown","value":` +
			quote("```tiger\nfunction f(n: int, q: p): int\n```\n\nIs \\<b\\>n_1\\</b\\>.") + `}}`},
		{program, ask("hover", 99, 99, ""), `null`},
		{program, ask("definition", 4, 13, ""), `{"uri":"` + fileURI + `","range":` + declared + `}`},
		{program, ask("definition", 0, 18, ""), `null`},
		{program, ask("references", 2, 13, `,"context":{"includeDeclaration":false}`), `[{"range":` + used + `}]`},
		{program, ask("references", 2, 13, `,"context":{"includeDeclaration":true}`), `[{"range":` + declared + `},{"range":` + used + `}]`},
		{program, ask("documentHighlight", 2, 13, ""), `[{"kind":3},{"kind":2}]`},
		{program, ask("prepareRename", 4, 12, ""), used},
		{program, ask("rename", 4, 12, `,"newName":"g"`), `{"changes":{"` + fileURI + `":[{"range":` + declared + `,"newText":"g"},{"range":` + used + `}]}}`},
		{program, ask("completion", 4, 16, ""), `[{"label":"x","kind":5,"detail":"x: int"}]`},
		{program, ask("signatureHelp", 4, 19, ""), `{"activeParameter":1,"signatures":[{"parameters":[{"label":[11,17]},{"label":[19,23]}]}]}`},
		{"let function f(dx: int, x: int) = () in f(", ask("signatureHelp", 0, 42, ""), `{"signatures":[{"parameters":[{"label":[11,18]},{"label":[20,26]}]}]}`},
		{program, ask("documentSymbol", 0, 0, ""), `[{"name":"p","children":[{"name":"x"}]},{"name":"f","kind":12,"selectionRange":` + declared + `},{"name":"v"}]`},
		{program, ask("formatting", 0, 0, ""), `[{"range":` + span(4, 0, 4, 22) + `,"newText":"in /* 🐱 */ f(v.x, v)"},{"newText":"end\r\n"}]`},
		{"1  +", ask("formatting", 0, 0, ""), `[]`},
		{"1 == 2", ask("codeAction", 0, 0, `,"range":`+span(0, 2, 0, 2)),
			`[{"kind":"quickfix","edit":{"changes":{"` + fileURI + `":[{"range":` + span(0, 2, 0, 4) + `,"newText":"="}]}}}]`},
		{"1 == 2", ask("codeAction", 0, 0, `,"context":{"diagnostics":[],"only":["refactor"]}`), `[]`},
		{" /*🐱\r\n*/ ord(\"a\")", ask("semanticTokens/full", 0, 0, ""), `{"data":[0,1,4,8,0, 1,0,2,8,0, 0,3,3,2,2, 0,4,3,7,0]}`},
	} {
		replies, _ := converse(t, initialize, open(c[0]), c[1])
		expect(t, c[1], replies[2], `{"result":`+c[2]+`}`)
	}
	replies, _ := converse(t, initialize, open(program), ask("rename", 4, 12, `,"newName":"v"`))
	expect(t, "a capture", replies[2], `{"error":{"code":-32803}}`)
}

func TestAClientGetsOnlyWhatItSupports(t *testing.T) {
	replies, _ := converse(t, initialize)
	expect(t, "an able client", replies, `[{"result":{"capabilities":{"renameProvider":{"prepareProvider":true},"codeActionProvider":{"codeActionKinds":["quickfix"]}}}}]`)

	replies, _ = converse(t, request("initialize", `{"capabilities":{}}`), open("chr(1 == 2)"),
		ask("codeAction", 0, 0, `,"range":`+span(0, 6, 0, 6)), ask("signatureHelp", 0, 4, ""), ask("hover", 0, 1, ""))
	expect(t, "a bare client", replies, `[{"result":{"capabilities":{"renameProvider":true}}}, {}, {"result":[]},
		{"result":{"signatures":[{"parameters":[{"label":"i: int"}]}]}}, {"result":{"contents":{"kind":"plaintext"}}}]`)
	if offer := fmt.Sprint(replies[0]); strings.Contains(offer, "codeActionProvider") {
		t.Errorf("a bare client is offered code actions: %s", offer)
	}
}

func TestPlainClient(t *testing.T) {
	replies, _ := converse(t, request("initialize", `{"capabilities":{"textDocument":{"hover":{"contentFormat":["plaintext"]}}}}`),
		open("let /* a*b */ type p = {x: int} in end"), ask("hover", 0, 19, ""), ask("documentSymbol", 0, 0, ""))
	expect(t, "replies", replies[2:], `[{"result":{"contents":{"kind":"plaintext","value":"type p = {x: int}\n\na*b"}}},
		{"result":[{"name":"p"},{"name":"x","containerName":"p","location":{"uri":"`+fileURI+`"}}]}]`)
}
