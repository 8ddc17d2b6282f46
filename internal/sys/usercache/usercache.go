// Package usercache names the lists that Bobcat keeps in the user's cache folder, so that a run leaves
// nothing of its own among the user's files.
package usercache

import (
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"sync"
	"time"
)

const maxIdle = 90 * 24 * time.Hour

var trimmed sync.Map // the folders that this process has trimmed

// Path returns the file for key among the lists of one kind, and makes its folder.
// It first removes the lists that nothing has written for a long time, so that the cache does not only grow.
func Path(kind string, key ...string) (string, error) {
	cache, err := os.UserCacheDir()
	if err != nil {
		return "", err
	}
	dir := filepath.Join(cache, "bobcat", kind)
	if _, done := trimmed.LoadOrStore(dir, true); !done {
		trim(dir)
	}
	digest := sha256.Sum256(fmt.Appendf(nil, "%q", key))
	return filepath.Join(dir, fmt.Sprintf("%x", digest[:16])), os.MkdirAll(dir, 0o700)
}

func trim(dir string) {
	entries, _ := os.ReadDir(dir) // a list that stays does no harm
	for _, entry := range entries {
		if info, err := entry.Info(); err == nil && time.Since(info.ModTime()) > maxIdle {
			_ = os.Remove(filepath.Join(dir, entry.Name()))
		}
	}
}
