package interp

import (
	"math"

	"bobcat/internal/lang/source"
)

// longText is a string of at least longLength bytes. Long strings share their storage where they can,
// so that adding to the end or taking from the front costs only what is added or taken.
type longText struct {
	length  uint32 // first, where a short string has its length too
	storage int    // the size of the storage that bytes keeps alive
	bytes   []byte // any spare capacity is this string's alone
}

// pass returns bytes[from:to] as a string. If that reaches the end of t, it takes over t's spare capacity.
func (t *longText) pass(m *machine, from, to int) value {
	if end := len(t.bytes); to >= end && cap(t.bytes) > end {
		whole := t.bytes
		t.bytes = whole[:end:end]
		return m.newLongText(whole[from:to], t.storage)
	}
	return m.newLongText(t.bytes[from:to:to], t.storage)
}

func (m *machine) newLongText(bytes []byte, storage int) value {
	t := &allocate[longText](m, 1)[0]
	*t = longText{uint32(len(bytes)), storage, bytes}
	return t.value()
}

// newText returns a string for the caller to fill in. If it is long, it has spare bytes after it.
func (m *machine) newText(length, spare int) value {
	if length < longLength {
		return shortTextIn(allocate[byte](m, textOverhead+length))
	}
	return m.newLongText(allocate[byte](m, length+spare)[:length], length+spare)
}

func (m *machine) substring(at source.Pos, text value, start, count int32) value {
	s := text.bytes()
	if start < 0 || count < 0 || int64(start)+int64(count) > int64(len(s)) {
		panic(m.errorAt(at, "substring: start %d and count %d do not fit a string of size %d", start, count, len(s)))
	}
	switch {
	case count == 0:
		return emptyText
	case count == 1:
		return characterTexts[s[start]]
	case count >= longLength && int(count) >= text.long().storage/4:
		return text.long().pass(m, int(start), int(start+count))
	}
	part := m.newText(int(count), 0) // a copy, so that a small part does not keep the whole alive
	copy(part.bytes(), s[start:])
	return part
}

func (m *machine) concat(x, y value) value {
	left, right := x.bytes(), y.bytes()
	var whole value
	switch {
	case len(left) == 0:
		return y
	case len(right) == 0:
		return x
	case len(left) > math.MaxInt32-len(right):
		panic(outOfMemory)
	case len(right) <= cap(left)-len(left):
		whole = x.long().pass(m, 0, len(left)+len(right))
	default:
		length := len(left) + len(right)
		whole = m.newText(length, min(max(len(left)-len(right), 0)/2, math.MaxInt32-length))
		copy(whole.bytes(), left)
	}
	copy(whole.bytes()[len(left):], right)
	return whole
}
