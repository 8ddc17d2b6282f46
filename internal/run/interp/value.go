package interp

import (
	"encoding/binary"
	"slices"
	"unsafe"
)

// value is a value of any type: num if it is a number, a truth value or a character, and otherwise ref.
// The checker has settled what each ref points to, so it carries no tag. Every cast is in this file.
type value struct {
	ref unsafe.Pointer
	num int32
}

const (
	valueBytes  = int64(unsafe.Sizeof(value{}))
	headerBytes = int64(unsafe.Sizeof([]byte{})) // what an array takes besides its elements
)

// void is the result of an expression that has no value.
var void = value{}

func number(n int32) value { return value{num: n} }

func truth(b bool) value {
	var n int32
	if b {
		n = 1
	}
	return value{num: n}
}

var breakMark byte

// broke is the result of a break, which each statement around it passes on as far as the loop.
func broke() value { return value{ref: unsafe.Pointer(&breakMark)} }

func (v value) isBreak() bool { return v.ref == unsafe.Pointer(&breakMark) }

// record makes a value that points to the first field, so fields must not be empty.
func record(fields []value) value { return value{ref: unsafe.Pointer(&fields[0])} }

func (v value) field(index int) *value {
	return (*value)(unsafe.Add(v.ref, int64(index)*valueBytes))
}

// reference is an element of an array of strings, records or arrays.
type reference = unsafe.Pointer

// element is what an array stores of each value: only its num, or only its ref.
type element interface{ int32 | reference }

func array[E element](elements []E) value { return value{ref: unsafe.Pointer(&elements)} }

func (v value) numbers() []int32 { return *(*[]int32)(v.ref) }

func (v value) references() []reference { return *(*[]reference)(v.ref) }

// A string points to its length. The bytes of a short one follow that, so that it is one allocation,
// and a spare byte keeps the address of an empty string's bytes inside it. A long one is a longText.
const (
	lengthBytes  = 4
	textOverhead = lengthBytes + 1
	longLength   = 128
)

// shortTextIn makes a string in storage. The caller fills in its bytes, which must not change after that.
func shortTextIn(storage []byte) value {
	binary.NativeEndian.PutUint32(storage, uint32(len(storage)-textOverhead))
	return value{ref: unsafe.Pointer(&storage[0])}
}

func (t *longText) value() value { return value{ref: unsafe.Pointer(t)} }

func (v value) long() *longText { return (*longText)(v.ref) }

func (v value) bytes() []byte {
	length := binary.NativeEndian.Uint32((*[lengthBytes]byte)(v.ref)[:])
	if length >= longLength {
		return v.long().bytes
	}
	return unsafe.Slice((*byte)(unsafe.Add(v.ref, lengthBytes)), length)
}

func constantText(s string) value {
	if len(s) >= longLength {
		return (&longText{uint32(len(s)), len(s), slices.Clip([]byte(s))}).value()
	}
	v := shortTextIn(make([]byte, textOverhead+len(s)))
	copy(v.bytes(), s)
	return v
}

// The strings that need no allocation.
var (
	emptyText      = constantText("")
	characterTexts = func() (texts [256]value) {
		for c := range texts {
			texts[c] = constantText(string([]byte{byte(c)}))
		}
		return texts
	}()
)
