package interp

// In a browser, each call also takes room on the browser's own small stack, which a new segment empties.
// Someone is watching the output, as at a terminal.
const (
	inBrowser    = true
	segmentBytes = 64 << 10
)
