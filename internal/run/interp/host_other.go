//go:build !js

package interp

const (
	inBrowser    = false
	segmentBytes = 1 << 20
)
