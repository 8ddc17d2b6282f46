//go:build !unix

package main

import "io/fs"

// isShared is false where a file's description does not tell its links or its owner.
func isShared(fs.FileInfo) bool { return false }
