package interp

import "iter"

// Go cannot recover from overflowing a stack, nor from failing to double one. So calls keep count
// of the stack in levels, each about one closure's frame, and deep recursion is spread over
// segments: coroutines whose own stacks stay small.
const (
	levelBytes    = 56 // a little over a typical frame
	segmentBytes  = 1 << 20
	segmentLevels = segmentBytes / levelBytes

	// Together these allow a million calls of an intricate function, and yet end
	// the endless recursion of a simple one long before it has taken as much memory.
	maxLevels = 40_000_000
	maxCalls  = 2_500_000
)

// stack keeps count of the levels in use. The first segment is the goroutine that called Run.
type stack struct {
	room     int        // levels left in the current segment
	calls    int        // in progress
	below    int        // levels in the segments before it
	segments []*segment // those in use, and then at most one spare
	inUse    int
}

// onNextSegment evaluates body when the current segment has no room.
func (s *stack) onNextSegment(body eval) value {
	room, below := s.room, s.below
	s.room, s.below = segmentLevels, below+segmentLevels-room
	if s.below > maxLevels || s.calls > maxCalls {
		panic(stackOverflow)
	}
	if s.inUse == len(s.segments) {
		s.extend(segmentLevels - room)
	}
	s.inUse++
	result := s.segments[s.inUse-1].run(body)
	s.release(s.inUse) // keeping this one makes a loop of calls across the boundary cheap
	s.inUse--
	s.room, s.below = room, below
	return result
}

// extend adds a segment, if there is memory for it to hold the given levels.
func (s *stack) extend(levels int) {
	const caution = 6 // large frames, on a stack that has just doubled
	if !processMemory.grant(int64(levels)*levelBytes*caution, func() { s.segments = append(s.segments, newSegment()) }) {
		panic(stackOverflow)
	}
}

// release ends all but the first keep segments.
func (s *stack) release(keep int) {
	for _, spare := range s.segments[keep:] {
		spare.stop()
	}
	s.segments = s.segments[:keep]
}

// segment is a coroutine that evaluates one body after another. A panic in it passes to its caller.
type segment struct {
	body   eval
	result value
	resume func() (struct{}, bool)
	stop   func()
}

func newSegment() *segment {
	s := &segment{}
	s.resume, s.stop = iter.Pull(func(yield func(struct{}) bool) {
		growStack(nil)
		for more := true; more; more = yield(struct{}{}) {
			s.result = s.body()
		}
	})
	return s
}

// growStack makes Go give the goroutine a whole segment now, while there is nothing to copy: doubling
// its way up would take longer than the calls themselves. Its frame has room for the argument of
// a call that it never makes, since a variable so large would go to the heap.
//
//go:noinline
func growStack(never func([segmentBytes / 2]byte)) {
	if never != nil {
		never([segmentBytes / 2]byte{})
	}
}

func (s *segment) run(body eval) value {
	s.body = body
	s.resume()
	return swap(&s.result, void)
}
