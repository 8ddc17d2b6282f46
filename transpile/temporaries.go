package transpile

import (
	"strings"

	"bobcat/internal/lang/ir"
)

// operandName names the temporary for e, which is operand i of parent.
func operandName(parent ir.Expr, i int, e ir.Expr) string {
	if record, ok := parent.(*ir.NewRecord); ok {
		return record.Type.Fields[i].Name
	}
	return nameFor(e)
}

var resultNames = map[ir.Op]string{
	ir.Add: "sum", ir.Sub: "difference", ir.Mul: "product", ir.Div: "quotient", ir.Rem: "modulus",
	ir.CheckedAdd: "sum", ir.CheckedSub: "difference", ir.CheckedMul: "product",
	ir.FloorDiv: "quotient", ir.FloorMod: "modulus", ir.CheckedPow: "power",
	ir.Neg: "negated", ir.CheckedNeg: "negated", ir.Not: "negated",
}

var libraryResultNames = map[ir.Builtin]string{
	ir.ReadInt: "number", ir.ReadChar: "next_char", ir.ReadByte: "next_char", ir.GetChar: "next_char",
	ir.EOF: "at_end", ir.Expt: "power", ir.Chr: "character", ir.StringChar: "character",
	ir.Ord: "code", ir.StringOrd: "code", ir.DigitToInt: "digit", ir.IntToDigit: "digit",
	ir.Substring: "part", ir.Concat: "joined",
}

// nameFor names a temporary for what it holds.
func nameFor(e ir.Expr) string {
	switch e := e.(type) {
	case *ir.VarRef:
		return "old_" + e.Var.Name
	case *ir.Select, *ir.Index:
		return pathName(e)
	case *ir.Unary:
		return resultNames[e.Op]
	case *ir.Binary:
		if !e.Op.IsComparison() {
			return resultNames[e.Op]
		}
		return "holds"
	case *ir.Logical:
		return "holds"
	case *ir.If:
		return "chosen"
	case *ir.Let:
		return nameFor(last(e))
	case *ir.Call:
		return strings.TrimPrefix(e.Func.Name+"_result", "_")
	case *ir.LibraryCall:
		if name, ok := libraryResultNames[e.Func]; ok {
			return name
		}
		return ir.Library[e.Func].Name + "_result"
	case *ir.ReadColumn:
		return e.Name
	case *ir.NewRecord, *ir.NewArray:
		return "new_" + e.Info().Type.Name
	}
	return "value"
}

// pathName gives a.b as a_b, and a[i] as a_i.
func pathName(e ir.Expr) string {
	switch e := e.(type) {
	case *ir.Select:
		return lastName(e.Record) + "_" + e.Field.Name
	case *ir.Index:
		return lastName(e.Array) + "_" + lastName(e.Index)
	}
	return lastName(e)
}

func lastName(e ir.Expr) string {
	switch e := e.(type) {
	case *ir.VarRef:
		return e.Var.Name
	case *ir.Select:
		return e.Field.Name
	}
	return "item"
}
