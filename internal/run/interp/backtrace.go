package interp

import (
	"fmt"
	"slices"
	"strings"

	"bobcat/internal/lang/escape"
	"bobcat/internal/lang/ir"
	"bobcat/internal/lang/source"
)

const (
	callsAtEachEnd = 3  // how many of one function's innermost calls are shown, and of its outermost
	linesAtEachEnd = 20 // the same for all functions together
	shortestFold   = 3  // fewer calls than this are not worth hiding
	namesInFold    = 4
)

// backtrace returns a line for each call, innermost first, with repeats folded.
func (t *trace) backtrace(p *ir.Program) string {
	var out strings.Builder
	shown, argsEnd := t.worthShowing(p), len(t.args)
	for end := len(t.calls); end > 0; {
		start := 0
		if len(shown) > 0 {
			start = shown[len(shown)-1] + 1
		}
		if end-start >= shortestFold {
			out.WriteString(foldLine(t.calls[start:end]))
			for ; end > start; end-- {
				argsEnd -= len(t.calls[end-1].Args)
			}
			continue
		}
		if end == start {
			shown = shown[:len(shown)-1]
		}
		end--
		argsEnd -= len(t.calls[end].Args)
		out.WriteString(callLine(p.Source, t.calls[end], t.args[argsEnd:]))
	}
	return out.String()
}

// worthShowing returns the indexes of each function's first and last few calls, in order.
// That folds recursion of any shape: direct, round a cycle, or with no pattern at all.
func (t *trace) worthShowing(p *ir.Program) []int {
	total, seen := make([]int, p.FuncCount), make([]int, p.FuncCount)
	for _, call := range t.calls {
		total[call.Func.ID]++
	}
	var shown []int
	for i, call := range t.calls {
		id := call.Func.ID
		if seen[id]++; seen[id] <= callsAtEachEnd || seen[id] > total[id]-callsAtEachEnd {
			shown = append(shown, i)
		}
	}
	if len(shown) > 2*linesAtEachEnd {
		return slices.Delete(shown, linesAtEachEnd, len(shown)-linesAtEachEnd)
	}
	return shown
}

func callLine(file *source.File, call *ir.Call, args []value) string {
	how, where := "called", call.Range.Start
	if call.Range.Start == call.Range.End { // no text calls main
		how, where = "declared", call.Func.Range.Start
	}
	at, params := file.Position(where), call.Func.Params
	list := briefList(len(params), shownArguments, func(i int) string { return brief(args[i], params[i].Type, true) })
	return fmt.Sprintf("  in %s(%s), %s at %s:%d:%d\n",
		briefName(call.Func.Name), list, how, escape.Invisible(file.Name), at.Line, at.Column)
}

func foldLine(calls []*ir.Call) string {
	var functions []*ir.Func
	var names []string
	for _, call := range slices.Backward(calls) {
		if slices.Contains(functions, call.Func) {
			continue
		}
		if len(names) == namesInFold {
			names = append(names, "others")
			break
		}
		functions, names = append(functions, call.Func), append(names, briefName(call.Func.Name))
	}
	list := names[0]
	if last := len(names) - 1; last > 0 {
		list = strings.Join(names[:last], ", ") + " and " + names[last]
	}
	return fmt.Sprintf("  ... %d more calls of %s\n", len(calls), list)
}
