package lsp_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"strconv"
	"strings"
	"testing"

	"bobcat/internal/editor/lsp"
)

func frame(body string) string { return fmt.Sprintf("Content-Length: %d\r\n\r\n%s", len(body), body) }

func request(method, params string) string {
	return frame(fmt.Sprintf(`{"jsonrpc":"2.0","id":1,"method":%q,"params":%s}`, method, params))
}

func notification(method, params string) string {
	return frame(fmt.Sprintf(`{"jsonrpc":"2.0","method":%q,"params":%s}`, method, params))
}

// The URI is not in the standard spelling, which has a small c and %3A.
const fileURI = "file:///C:/a+b/prog.tig"

var (
	initialize = request("initialize", `{"capabilities":{"workspace":[],"textDocument":{
		"documentSymbol":{"hierarchicalDocumentSymbolSupport":true},
		"hover":{"contentFormat":["markdown"]},
		"rename":{"prepareSupport":true},
		"codeAction":{"codeActionLiteralSupport":{"codeActionKind":{"valueSet":["quickfix"]}}},
		"signatureHelp":{"signatureInformation":{"parameterInformation":{"labelOffsetSupport":true}}}}}}`)
	shutdown = frame(`{"jsonrpc":"2.0","id":"last","method":"shutdown"}`)
	exit     = frame(`{"jsonrpc":"2.0","method":"exit"}`)
)

func quote(text string) string {
	quoted, _ := json.Marshal(text)
	return string(quoted)
}

func open(text string) string { return openAs("", quote(text)) }

func openAs(language, quoted string) string {
	return notification("textDocument/didOpen", fmt.Sprintf(`{"textDocument":{"uri":%q,"languageId":%q,"version":1,"text":%s}}`, fileURI, language, quoted))
}

func change(changes ...string) string {
	return notification("textDocument/didChange", fmt.Sprintf(`{"textDocument":{"uri":%q,"version":2},"contentChanges":[%s]}`, fileURI, strings.Join(changes, ",")))
}

func span(line, column, endLine, endColumn int) string {
	return fmt.Sprintf(`{"start":{"line":%d,"character":%d},"end":{"line":%d,"character":%d}}`, line, column, endLine, endColumn)
}

func replace(where, text string) string { return `{"range":` + where + `,"text":` + quote(text) + `}` }

func ask(method string, line, column int, more string) string {
	return request("textDocument/"+method, fmt.Sprintf(`{"textDocument":{"uri":%q},"position":{"line":%d,"character":%d}%s}`, fileURI, line, column, more))
}

// converse sends messages, and returns all that the server sends back.
func converse(t testing.TB, messages ...string) (replies []any, verdict error) {
	t.Helper()
	var out bytes.Buffer
	verdict = lsp.Serve(strings.NewReader(strings.Join(messages, "")), &out, "1.0")
	for rest := out.String(); rest != ""; {
		header, after, _ := strings.Cut(rest, "\r\n\r\n")
		length, err := strconv.Atoi(strings.TrimPrefix(header, "Content-Length: "))
		if err != nil {
			t.Fatal(err)
		}
		replies, rest = append(replies, parse(t, after[:length])), after[length:]
	}
	return replies, verdict
}

func parse(t testing.TB, text string) (value any) {
	t.Helper()
	if err := json.Unmarshal([]byte(text), &value); err != nil {
		t.Fatalf("%v: %s", err, text)
	}
	return value
}

// matches reports whether got is want, but for further members of objects.
func matches(got, want any) bool {
	switch want := want.(type) {
	case map[string]any:
		object, ok := got.(map[string]any)
		for key, value := range want {
			member, present := object[key]
			ok = ok && present && matches(member, value)
		}
		return ok
	case []any:
		list, ok := got.([]any)
		ok = ok && len(list) == len(want)
		for i := 0; ok && i < len(want); i++ {
			ok = matches(list[i], want[i])
		}
		return ok
	}
	return got == want
}

func expect(t *testing.T, name string, got any, want string) {
	t.Helper()
	if !matches(got, parse(t, want)) {
		text, _ := json.Marshal(got)
		t.Errorf("%s\n got: %s\nwant: %s", name, text, want)
	}
}
