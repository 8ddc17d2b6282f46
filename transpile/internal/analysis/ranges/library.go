package ranges

import "bobcat/internal/lang/ir"

func (w *walker) libraryCall(e *ir.LibraryCall) term {
	args := w.list(e.Args)
	var bounds [3]Interval
	for i, arg := range args[:min(len(args), len(bounds))] {
		if bounds[i] = w.bounds(arg); bounds[i].isEmpty() {
			return nothing
		}
	}
	x, y := bounds[0], bounds[1]
	values := AllOf(e.Type)
	switch e.Func {
	case ir.Ord, ir.Size, ir.Length:
		return args[0]
	case ir.StringOrd:
		if text, ok := e.Args[0].(*ir.Text); ok && text.Value != "" {
			return zero.plus(int64(text.Value[0]))
		}
		return w.firstByte(args[0])
	case ir.Substring:
		return w.substring(e, args[0], args[1], args[2])
	case ir.Abs:
		values = wrapped(x.magnitude())
	case ir.Sqr:
		values = wrapped(x.magnitude().times(x.magnitude()))
	case ir.Expt:
		w.prove(e, CannotFail, y.Lo >= 0)
		if x.power(y).Within(AnyInt) {
			values = x.power(y)
		}
	case ir.Chr:
		w.prove(e, Plain, x.Within(AnyByte))
		values = x.clip(AnyByte)
	case ir.StringChar, ir.StringChr:
		w.prove(e, CannotFail, x.Within(AnyByte))
		values = Exactly(1)
	case ir.IntToDigit:
		w.prove(e, CannotFail, x.Within(anyDigit))
		values = anyDigit.shifted('0')
	case ir.DigitToInt:
		w.prove(e, CannotFail, x.Within(anyDigit.shifted('0')))
		values = anyDigit
	case ir.BoolToInt, ir.IntNot, ir.Streq, ir.GetChar:
		values = ZeroOrOne
	case ir.Strcmp:
		values = Interval{-1, 1}
	case ir.ReadByte:
		values = byteOrEnd
	case ir.Concat:
		values = x.plus(y).clip(anyLength)
	}
	if e.Type == ir.Void {
		return zero
	}
	return w.fresh(values)
}

// firstByte returns what ord gives for a string.
func (w *walker) firstByte(s term) term {
	values := byteOrEnd
	if w.bounds(s).Lo > 0 {
		values = AnyByte
	}
	if s.symbol == zeroSymbol { // all literals of one length have the same term
		return w.fresh(values)
	}
	return w.valueNamed(name{kind: firstByteName, x: s}, 0, values)
}

func (w *walker) substring(e *ir.LibraryCall, s, first, count term) term {
	counts := w.bounds(count)
	if w.bounds(first).Lo >= 0 && counts.Lo >= 0 && w.excess(first, s) <= -counts.Hi {
		w.prove(e, CannotFail, true)
	} else {
		if w.prove(e, CannotFail, e.IsInRange); e.IsInRange {
			w.unwrap(e.Args[1], anyIndex)
		} else {
			w.passes(e)
		}
		w.order(zero, first)
		w.order(first, s.plus(-max(counts.Lo, 0)))
	}
	return w.fresh(counts.clip(Interval{0, w.bounds(s).Hi}))
}
