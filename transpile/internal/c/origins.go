package c

import "bytes"

// Origins says which line of the source each stretch of the printed text comes from.
// It is empty if no statement has a line.
type Origins []origin

// origin holds from its offset in the text up to the next one's.
type origin struct {
	offset int
	line   int32 // 0 for none
}

func (o *Origins) note(offset int, line int32) {
	if n := len(*o); line != 0 || n > 0 && (*o)[n-1].line != 0 {
		*o = append(*o, origin{offset, line})
	}
}

// ByLine returns the source's line, or 0, for each line of the text that was printed.
func (o Origins) ByLine(text []byte) []int {
	var lines []int
	offset, current := 0, 0
	for line := range bytes.Lines(text) {
		for ; len(o) > 0 && o[0].offset <= offset; o = o[1:] {
			current = int(o[0].line)
		}
		lines = append(lines, current)
		offset += len(line)
	}
	return lines
}
