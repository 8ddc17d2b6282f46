// Package gctune sets Go's collector for compiling, where nearly all that is allocated stays in use.
// docs/performance.md gives what that gains.
package gctune

import (
	"math"
	"os"
	"runtime"
	"runtime/debug"
	"sync"
)

const (
	firstCollection = 300 << 20 // bytes of memory before the collector starts
	laterGrowth     = 50        // percent that the heap may grow from one collection to the next

	largeSource       = 1 << 18
	heapPerSourceByte = 40
)

// ForCompiling prepares for a source of this size: it holds the collector off until the heap is large,
// and then lets it keep pace.
// It leaves a user's own GOGC or GOMEMLIMIT alone. Restore brings back the earlier settings.
func ForCompiling(sourceBytes int) (restore func()) {
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" {
		return func() {}
	}
	ceiling := heapCeiling()
	if sourceBytes >= largeSource && ceiling == math.MaxInt64 {
		preferHugePages(min(sourceBytes, firstCollection/heapPerSourceByte) * heapPerSourceByte)
	}
	oldGrowth, oldLimit := debug.SetGCPercent(-1), debug.SetMemoryLimit(min(firstCollection, ceiling))

	var mutex sync.Mutex
	restored := false
	afterNextCollection(func() {
		mutex.Lock()
		defer mutex.Unlock()
		if !restored {
			set(laterGrowth, ceiling)
		}
	})
	return func() {
		mutex.Lock()
		defer mutex.Unlock()
		restored = true
		set(oldGrowth, oldLimit)
	}
}

func set(growth int, limit int64) {
	debug.SetGCPercent(growth)
	debug.SetMemoryLimit(limit)
}

func afterNextCollection(action func()) {
	garbage := new(*int) // holding a pointer keeps it from sharing a block with live objects
	runtime.AddCleanup(garbage, func(action func()) { action() }, action)
}
