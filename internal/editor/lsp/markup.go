package lsp

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"go.lsp.dev/protocol"

	"bobcat/internal/editor/assist"
)

// markdownSigns are what could make a comment into a link, a heading or the like. An underscore inside a word cannot.
const markdownSigns = "(?m)[\\\\`*\\[\\]<>&|~]|\\b_|_\\b|^[-+=#]"

var markdownSign = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(markdownSigns) })

// markup puts code above a name's description, in one of the client's formats. The author's comment is never read as Markdown.
func (d *document) markup(formats []protocol.MarkupKind, code string, about assist.Description) *protocol.MarkupContent {
	kind, comment := protocol.MarkupKindPlainText, about.Comment
	if slices.Contains(formats, protocol.MarkupKindMarkdown) {
		kind, comment = protocol.MarkupKindMarkdown, markdownSign().ReplaceAllString(comment, `\$0`)
		if code != "" {
			code = "```" + d.language.String() + "\n" + code + "\n```"
		}
	}
	return &protocol.MarkupContent{Kind: kind, Value: strings.TrimSpace(code + "\n\n" + comment + about.Manual)}
}

// documentation returns nil for a name with no description.
func (d *document) documentation(formats []protocol.MarkupKind, about assist.Description) protocol.InlayHintTooltip {
	if about.Comment+about.Manual == "" {
		return nil
	}
	if len(formats) == 0 { // such a client knows only bare strings
		return protocol.String(about.Comment + about.Manual)
	}
	return d.markup(formats, "", about)
}
