package lsp

import (
	"regexp"
	"strings"
	"sync"

	"go.lsp.dev/protocol"

	"bobcat/internal/editor/assist"
)

// markdownSigns are what could make a comment into a link, a heading or the like. An underscore inside a word cannot.
const markdownSigns = "(?m)[\\\\`*\\[\\]<>&|~]|\\b_|_\\b|^[-+=#]"

var markdownSign = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(markdownSigns) })

// markup shows some code, if there is any, above what is said of a name. A comment stays plain text.
func (d *document) markup(code string, about assist.Description) *protocol.MarkupContent {
	kind, comment := protocol.MarkupKindPlainText, about.Comment
	if d.client.showsMarkdown() {
		kind, comment = protocol.MarkupKindMarkdown, markdownSign().ReplaceAllString(comment, `\$0`)
		if code != "" {
			code = "```" + d.language.String() + "\n" + code + "\n```"
		}
	}
	return &protocol.MarkupContent{Kind: kind, Value: strings.TrimSpace(code + "\n\n" + comment + about.Manual)}
}

// documentation is nil if nothing is said of a name.
func (d *document) documentation(about assist.Description) protocol.InlayHintTooltip {
	if about.Comment+about.Manual == "" {
		return nil
	}
	return d.markup("", about)
}
