package cc

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"time"
)

const (
	maxCacheBytes = 256 << 20
	maxCacheFiles = 1000
	maxIdle       = 30 * 24 * time.Hour
	maxBuildTime  = 24 * time.Hour // a work folder older than this belongs to a run that was killed
)

// cached returns the executable for standaloneC in the user's cache folder, and builds it
// only if it is not there. Runs need no lock: each builds apart, and renames its result into place.
func (c *Compiler) cached(ctx context.Context, standaloneC []byte) (exe string, err error) {
	dir, err := cacheDir()
	if err != nil {
		return "", err
	}
	exe = filepath.Join(dir, c.key(standaloneC)+".exe")
	if info, err := os.Stat(exe); err == nil && info.Size() > 0 {
		markUsed(exe)
		return exe, nil
	}
	if _, err := roomInCache(); err != nil {
		return "", err
	}
	return exe, c.BuildQuickly(ctx, standaloneC, exe)
}

func markUsed(path string) {
	_ = os.Chtimes(path, time.Time{}, time.Now()) // a read-only cache still serves
}

// roomInCache makes the cache folder ready for another file, and returns it.
func roomInCache() (string, error) {
	dir, err := cacheDir()
	if err != nil {
		return "", err
	}
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return "", err
	}
	trim(dir, time.Now())
	return dir, nil
}

func cacheDir() (string, error) {
	dir, err := os.UserCacheDir()
	if err != nil {
		return "", err
	}
	return filepath.Join(dir, "bobcat", "builds"), nil
}

// trim removes what was used longest ago, until the cache is within its limits.
// Another run may be trimming too, so a file that has gone is no error.
func trim(dir string, now time.Time) {
	var size int64
	for rank, info := range newestFirst(dir) {
		size += info.Size()
		idle := now.Sub(info.ModTime())
		stale := idle > maxIdle || rank >= maxCacheFiles || size > maxCacheBytes
		if info.IsDir() {
			stale = idle > maxBuildTime
		}
		if stale {
			_ = os.RemoveAll(filepath.Join(dir, info.Name()))
		}
	}
}

func newestFirst(dir string) []os.FileInfo {
	entries, _ := os.ReadDir(dir)
	var infos []os.FileInfo
	for _, entry := range entries {
		if info, err := entry.Info(); err == nil {
			infos = append(infos, info)
		}
	}
	slices.SortFunc(infos, func(a, b os.FileInfo) int { return b.ModTime().Compare(a.ModTime()) })
	return infos
}
