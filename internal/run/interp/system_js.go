package interp

// A browser ends a page that takes much more than this, without warning.
func availableMemory() int64 { return 512 << 20 }
