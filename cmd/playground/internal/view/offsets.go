package view

import (
	"strings"
	"unicode/utf16"

	"bobcat/syntax"
)

// A span counts in UTF-16 units, as JavaScript does.
type span struct {
	From int32 `json:"from"`
	To   int32 `json:"to"`
}

// offsets holds the editor's offset for each byte offset of the decoded text.
type offsets []int32

// newOffsets allows for a byte-order mark, which decoding drops. Line ends need no care, as the editor has only "\n".
func newOffsets(typed, decoded string) offsets {
	o := make(offsets, 0, len(decoded)+1)
	var units int32
	if strings.HasPrefix(typed, "\uFEFF") {
		units = 1
	}
	for _, r := range decoded {
		for range len(string(r)) {
			o = append(o, units)
		}
		units += int32(utf16.RuneLen(r))
	}
	return append(o, units)
}

func (o offsets) span(r syntax.Range) span { return span{o[r.Start], o[r.End]} }
