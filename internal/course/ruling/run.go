package ruling

import (
	"bytes"
	"context"
	"io"
	"regexp"
	"slices"

	"bobcat/internal/course/casefile"
	"bobcat/internal/lang/ir"
	"bobcat/internal/run/interp"
)

// plainInput is lines of small numbers.
var plainInput = regexp.MustCompile(`\A((0|-?[1-9]\d{0,7})[ \n])*\z`)

func inInput(c casefile.Case) string {
	return reason(!plainInput.Match(c.Input), "the form of the input")
}

// inRun runs a copy of the program that fails where the manual's ground ends.
func inRun(ctx context.Context, program *ir.Program, c casefile.Case) string {
	readsIntegers := slices.ContainsFunc(expressions(program.Body), func(e ir.Expr) bool {
		call, isCall := e.(*ir.LibraryCall)
		return isCall && call.Func == ir.ReadInt
	})
	input := bytes.NewReader(c.Input)
	status, err := interp.Run(ctx, restricted(program, c.Language), byteByByte{input}, io.Discard, io.Discard)
	if err != nil || status != 0 {
		return "a run-time error, or a value that the manual leaves open"
	}
	return reason(readsIntegers && input.Len() == 0, "readi at the end of the input")
}

// byteByByte keeps the interpreter from reading ahead.
type byteByByte struct{ io.Reader }

func (b byteByByte) Read(p []byte) (int, error) { return b.Reader.Read(p[:min(len(p), 1)]) }
