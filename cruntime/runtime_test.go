package cruntime_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"bobcat/internal/dev/ctest"
)

// Enough numbers to cross the buffers' ends many times, of every length and at every power of ten.
func TestNumbersAreReadAndWrittenExactly(t *testing.T) {
	t.Parallel()
	numbers := []int32{math.MinInt32, math.MaxInt32}
	for power := int32(1); power <= 1e9 && power > 0; power *= 10 {
		numbers = append(numbers, power-1, power, -power, 1-power)
	}
	random := rand.New(rand.NewPCG(1, 2))
	for range 200_000 {
		numbers = append(numbers, int32(random.Uint32())>>random.IntN(32))
	}
	var text strings.Builder
	for _, n := range numbers {
		fmt.Fprintf(&text, "%d\n", n)
	}
	program := ctest.Check(t, "echo.bob", `while not(eof()) do (writei(readi(0)); writec(readc()))`)
	if diff := cmp.Diff(ctest.Outcome{Stdout: text.String()}, ctest.System.Run(t, program, []byte(text.String()))); diff != "" {
		t.Errorf("%.2000s", diff)
	}
}

// The two back ends read rows with no code in common, so each holds the other to the documented messages.
func TestRowsAreReadAsTheInterpreterReadsThem(t *testing.T) {
	t.Parallel()
	program := ctest.Check(t, "rows.spl", "F: {} [a : Int, b : Bool] -> [a, b]\nMain: stdin >> F >> stdout")
	command := ctest.System.Build(t, program)
	pieces := []string{
		"1", "0", "-7", "+3", "536870911", "536870912", "-536870912", "-536870913", "true", "false", "-", "x", "1.5",
		" ", " ", " ", " ", "\t", "\n", "\n", "\r", "\r\n", ",", ";", "\x00", "\"", "#", "\u00a0", "\ufeff", "\xff\xfe",
		strings.Repeat("0", 39), strings.Repeat("9", 45), strings.Repeat("1 1\r\n", 13_107),
	}
	random := rand.New(rand.NewPCG(3, 4))
	for range 400 {
		var input []byte
		for range random.IntN(8) {
			input = append(input, pieces[random.IntN(len(pieces))]...)
		}
		if diff := cmp.Diff(ctest.Interpret(t, program, input), ctest.Run(t, command, input)); diff != "" {
			t.Fatalf("on %.200q, -interpreter +C:\n%.1000s", input, diff)
		}
	}
}
