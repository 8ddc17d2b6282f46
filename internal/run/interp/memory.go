package interp

import (
	"runtime"
	"runtime/metrics"
	"sync"
	"unsafe"
)

// Go cannot recover from running out of memory, so a program is stopped well before that.

// allowanceBytes is how much a run may allocate between two checks of memory.
// A run that allocates less than this is never checked.
const allowanceBytes = 1 << 20

// allocate makes the storage of every record, array and string.
func allocate[E any](m *machine, length int) []E {
	size := int64(length)*int64(unsafe.Sizeof(*new(E))) + headerBytes
	if m.allowance -= size; m.allowance >= 0 {
		return make([]E, length)
	}
	var elements []E
	if !processMemory.grant(size+allowanceBytes, func() { elements = make([]E, length) }) {
		panic(outOfMemory)
	}
	m.allowance = allowanceBytes
	return elements
}

// memoryBudget is how much memory Go may take from the system.
type memoryBudget struct {
	mutex sync.Mutex
	limit int64 // 0 until the first request
}

// processMemory is shared by all runs, as the memory is.
var processMemory memoryBudget

// grant calls take if size more bytes can be had, and reports whether it did.
// Other requests wait until take has returned, so two runs cannot both be granted the same bytes.
func (b *memoryBudget) grant(size int64, take func()) bool {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	mapped, used := memoryInUse()
	if b.limit == 0 {
		b.limit = mapped + max(availableMemory(), minAvailableBytes)
	}
	// Collect when memory is 15/16 full, and before a large object, which can then reuse the garbage's space.
	// Give up if more than 7/8 is still needed: a program so nearly full would do little but collect.
	if used+size > b.limit/16*15 || size > max(b.limit/16, largeBytes) {
		runtime.GC()
		if mapped, used = memoryInUse(); used+size > b.limit/8*7 {
			return false
		}
	}
	// Go never unmaps what it frees, and each free piece may be too small for a large object, so such an
	// object must fit on top of all that is mapped. An object larger than an arena may also need more
	// address space than mapped shows, so for that the system is asked again.
	if mapped > b.limit || size > largeBytes && mapped+size > b.limit || size > arenaBytes && size > availableMemory() {
		return false
	}
	take()
	return true
}

const (
	arenaBytes        = 64 << 20 // Go reserves address space in multiples of this
	largeBytes        = 16 << 20
	assumedMemory     = 2 << 30  // used where the system does not say how much there is
	minAvailableBytes = 24 << 20 // small programs run however tight the limit is
)

// memoryInUse returns what Go has taken from the system, and how much of that is not free for reuse.
func memoryInUse() (mapped, used int64) {
	samples := []metrics.Sample{
		{Name: "/memory/classes/total:bytes"},
		{Name: "/memory/classes/heap/free:bytes"},
		{Name: "/memory/classes/heap/released:bytes"},
	}
	metrics.Read(samples)
	total, free, released := samples[0].Value.Uint64(), samples[1].Value.Uint64(), samples[2].Value.Uint64()
	return int64(total), int64(total - free - released)
}
