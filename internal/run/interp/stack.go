package interp

import "iter"

// Go ends the process if a goroutine's stack overflows, or if there is no memory to grow it. So the
// interpreter counts the stack that it uses, in levels; one level is about one closure's frame.
// When a goroutine has used a segment's worth, the next call continues on a new segment, which is a
// coroutine with a stack of its own. No single stack grows large, and each new one can be refused.
const (
	levelBytes    = 56 // a little over a typical frame
	segmentLevels = segmentBytes / levelBytes

	// maxLevels lets even a function with deeply nested expressions recurse a million times.
	// maxCalls stops the endless recursion of a simple function sooner, before it takes that much memory.
	maxLevels = 40_000_000
	maxCalls  = 2_500_000
)

// stack keeps count of the levels in use. The first segment is the goroutine that called Run.
type stack struct {
	room     int        // levels left in the current segment
	calls    int        // calls that have not returned yet
	below    int        // levels used in the earlier segments
	segments []*segment // those in use, and then at most one spare
	inUse    int

	// uncounted is the levels that tracing adds to each call. They do not bring maxLevels nearer.
	uncounted int
}

// onNextSegment evaluates body when the current segment has no room.
func (s *stack) onNextSegment(body eval) value {
	room, below := s.room, s.below
	s.room, s.below = segmentLevels, below+segmentLevels-room
	if s.below-s.calls*s.uncounted > maxLevels || s.calls > maxCalls {
		panic(stackOverflow)
	}
	if s.inUse == len(s.segments) {
		s.extend(segmentLevels - room)
	}
	s.inUse++
	result := s.segments[s.inUse-1].run(body)
	s.release(s.inUse) // the segment just used stays as a spare, in case the next call needs it too
	s.inUse--
	s.room, s.below = room, below
	return result
}

// extend adds a segment, if there is memory for it to hold the given levels.
func (s *stack) extend(levels int) {
	const caution = 6 // frames may be larger than usual, and Go may just have doubled the stack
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

// growStack makes Go grow the goroutine's stack to a whole segment at once, while it is still empty.
// Growing step by step copies the stack each time, which would take longer than the calls themselves.
//
// It works by having a huge frame. Go would move a huge local variable to the heap, so the frame
// holds the huge argument of a call instead. That call is never made.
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
