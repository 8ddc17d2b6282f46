// Package docs holds the pages of the manual, so that a failed case can say where its rule is explained.
package docs

import "embed"

// Pages holds each page by its file's name, such as "kitty.md". Their wording and headings may change.
//
//go:embed *.md
var Pages embed.FS
