// Package docs holds the languages' pages, so that a report can show the rule that a case tests.
package docs

import "embed"

// Languages holds a page for each language, such as kitty.md.
//
//go:embed bobcat.md kitty.md hobbes.md walter.md tiger.md
var Languages embed.FS
