package interp

import (
	"fmt"

	"bobcat/internal/lang/ir"
)

// libraryCall offers the call to each of libraryParts in turn. A part returns nil if the function is not its own.
func (c *compiler) libraryCall(e *ir.LibraryCall) eval {
	args := c.operands(e.Args)
	if e.Func == ir.WriteRow {
		return c.m.writeRow(args)
	}
	var fixed arguments
	copy(fixed[:], args)
	for _, part := range libraryParts {
		if compiled := part(c.m, e, fixed); compiled != nil {
			return compiled
		}
	}
	panic(fmt.Sprintf("interp: unknown library function %d", e.Func))
}

// arguments is large enough for every library function but WriteRow, which takes any number.
type arguments [3]operand

var libraryParts = []func(*machine, *ir.LibraryCall, arguments) eval{
	mathFunction, logicFunction, characterFunction, stringFunction, inputFunction, outputFunction,
}

func mathFunction(m *machine, e *ir.LibraryCall, args arguments) eval {
	x, y := args[0], args[1]
	switch e.Func {
	case ir.Abs:
		return func() value { n := x.get().num; return number(max(n, -n)) }
	case ir.Sqr:
		return func() value { n := x.get().num; return number(n * n) }
	case ir.Expt:
		return func() value {
			base, power := x.get().num, y.get().num
			if power < 0 {
				panic(m.errorAt(e.At, "expt: the power %d is negative", power))
			}
			return number(wrappingPow(base, power))
		}
	}
	return nil
}

func logicFunction(_ *machine, e *ir.LibraryCall, args arguments) eval {
	x, y := args[0], args[1]
	switch e.Func {
	case ir.BoolNot, ir.IntNot, ir.BoolToInt, ir.IntToBool: // Bobcat's manual converts true to 0, and 0 to true
		return func() value { return truth(x.get().num == 0) }
	case ir.BoolAnd:
		return func() value { return number(x.get().num & y.get().num) }
	case ir.BoolOr:
		return func() value { return number(x.get().num | y.get().num) }
	}
	return nil
}

func characterFunction(m *machine, e *ir.LibraryCall, args arguments) eval {
	x := args[0]
	switch e.Func {
	case ir.Chr:
		return func() value { return number(m.characterCode(e, x.get().num)) }
	case ir.Ord:
		return x.get
	case ir.DigitToInt:
		return func() value { return number(m.digitToInt(e, x.get().num)) }
	case ir.IntToDigit:
		return func() value { return number(m.intToDigit(e, x.get().num)) }
	case ir.IsDigit:
		return func() value { return truth(isDigit(x.get().num)) }
	case ir.IsLetter:
		return func() value { return truth(isLetter(x.get().num)) }
	case ir.IsLowercase:
		return func() value { return truth(isLowercase(x.get().num)) }
	case ir.IsUppercase:
		return func() value { return truth(isUppercase(x.get().num)) }
	case ir.IsWhitespace:
		return func() value { return truth(isWhitespace(x.get().num)) }
	case ir.Lowercase:
		return func() value { return number(lowercase(x.get().num)) }
	case ir.Uppercase:
		return func() value { return number(uppercase(x.get().num)) }
	}
	return nil
}

func stringFunction(m *machine, e *ir.LibraryCall, args arguments) eval {
	x, y, z := args[0], args[1], args[2]
	switch e.Func {
	case ir.StringOrd:
		return func() value {
			if s := x.get().bytes(); len(s) > 0 {
				return number(int32(s[0]))
			}
			return number(-1)
		}
	case ir.StringChar, ir.StringChr:
		return func() value { return characterTexts[m.characterCode(e, x.get().num)] }
	case ir.Size:
		return func() value { return number(int32(len(x.get().bytes()))) }
	case ir.Length:
		return func() value { return number(int32(x.get().measure(e.Args[0].Info().Type))) }
	case ir.Substring:
		return func() value { return m.substring(e.At, x.get(), y.get().num, z.get().num) }
	case ir.Concat:
		return func() value { return m.concat(x.get(), y.get()) }
	case ir.Strcmp:
		return orderOfTexts(x, y)
	case ir.Streq:
		return compareTexts(ir.Eq, x, y)
	}
	return nil
}

func inputFunction(m *machine, e *ir.LibraryCall, args arguments) eval {
	in, x := m.in, args[0]
	switch e.Func {
	case ir.EOF:
		return func() value { return truth(in.peek() == endOfInput) }
	case ir.ReadByte:
		return func() value { return number(in.readByte()) }
	case ir.ReadChar:
		return func() value {
			if c := in.readByte(); c != endOfInput {
				return number(c)
			}
			panic(m.errorAt(e.At, "readc: there is no more input"))
		}
	case ir.GetChar:
		return func() value {
			if c := in.readByte(); c != endOfInput {
				return characterTexts[c]
			}
			return emptyText
		}
	case ir.ReadInt:
		return func() value {
			if n, fits := in.readInt(x.get().num); fits {
				return number(n)
			}
			panic(m.errorAt(e.At, "readi: the number does not fit in 32 bits"))
		}
	case ir.NextRow:
		return func() value { return truth(m.nextRow(e)) }
	}
	return nil
}

func outputFunction(m *machine, e *ir.LibraryCall, args arguments) eval {
	out, x := m.out, args[0]
	switch e.Func {
	case ir.WriteChar, ir.WriteByte:
		return func() value { return out.writeByte(byte(x.get().num)) }
	case ir.WriteInt, ir.PrintI, ir.PrintInt:
		return func() value { return out.writeInt(x.get().num) }
	case ir.WriteText, ir.Print:
		return func() value { return out.write(x.get().bytes()) }
	case ir.PrintErr:
		return func() value {
			text := x.get().bytes()
			out.flush()
			_, _ = m.stderr.Write(text) // there is nowhere to report a failure
			return void
		}
	case ir.Flush:
		return func() value { out.flush(); return void }
	case ir.Exit:
		return func() value { panic(halt{status: int(byte(x.get().num))}) }
	}
	return nil
}
