package interp

import "iter"

// Go cannot recover from overflowing a stack, nor from failing to double one. So calls keep count
// of the stack in levels, each about one closure's frame, and deep recursion is spread over
// segments: coroutines whose own stacks stay small.
const (
	segmentLevels = 1 << 15
	maxLevels     = 48 << 20
	maxLevelBytes = 256 // enough for the largest frame, on a stack that has just doubled

	callLevels        = 2
	argumentsPerLevel = 2

	// A floor on the cost of a call ends the simplest endless recursion at two million calls,
	// long before it has taken all that a million calls of an intricate function may take.
	minLevelsPerCall = 24
)

// stack keeps count of the levels in use. The first segment is the goroutine that called Run.
type stack struct {
	room     int        // levels left in the current segment
	below    int        // levels in the segments before it
	segments []*segment // those in use, and then at most one spare
	inUse    int
}

// onNextSegment evaluates body when the current segment has no room.
func (s *stack) onNextSegment(body eval) value {
	room, below := s.room, s.below
	s.room, s.below = segmentLevels, below+segmentLevels-room
	if s.below > maxLevels {
		panic(stackOverflow)
	}
	if s.inUse == len(s.segments) {
		// The next segment is likely to overshoot by as much as this one did.
		if !processMemory.grant(int64(segmentLevels-room)*maxLevelBytes, func() {}) {
			panic(stackOverflow)
		}
		s.segments = append(s.segments, newSegment())
	}
	s.inUse++
	result := s.segments[s.inUse-1].run(body)
	s.release(s.inUse) // keeping this one makes a loop of calls across the boundary cheap
	s.inUse--
	s.room, s.below = room, below
	return result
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
		for more := true; more; more = yield(struct{}{}) {
			s.result = s.body()
		}
	})
	return s
}

func (s *segment) run(body eval) value {
	s.body = body
	s.resume()
	return swap(&s.result, void)
}
