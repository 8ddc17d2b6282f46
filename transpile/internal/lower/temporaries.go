package lower

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"bobcat/internal/lang/ir"
	"bobcat/transpile/internal/analysis/ranges"
)

// operandName names the temporary for e, which is operand i of parent: for where it goes, if that has a name.
func operandName(parent ir.Expr, i int, e ir.Expr) string {
	if _, isVariable := e.(*ir.VarRef); isVariable {
		return nameFor(e)
	}
	switch parent := parent.(type) {
	case *ir.NewRecord:
		return tellingName(parent.Type.Fields[i].Name, e)
	case *ir.NewArray:
		return [...]string{"length", "initial"}[i]
	case *ir.Call:
		return tellingName(parent.Func.Params[i].Name, e)
	case *ir.LibraryCall:
		if isConcat(parent) && !slices.ContainsFunc(parent.Args, isConcat) {
			return [...]string{"prefix", "suffix"}[i]
		}
	case *ir.For:
		return [...]string{"first_", "last_"}[i] + parent.Var.Name
	case *ir.Assign:
		return storedName(parent, e)
	}
	return nameFor(e)
}

// tellingName returns the name of where e goes, unless that is a mere letter.
func tellingName(name string, e ir.Expr) string {
	if len(name) == 1 {
		return nameFor(e)
	}
	return name
}

func storedName(store *ir.Assign, e ir.Expr) string {
	switch target := store.Target.(type) {
	case *ir.Select:
		if e == store.Value {
			return "new_" + target.Field.Name
		}
	case *ir.Index:
		if e == target.Index {
			return "index"
		} else if one := singular(lastName(target.Array)); e == store.Value && one != "" {
			return "new_" + one
		}
	}
	return nameFor(e)
}

var resultNames = map[ir.Op]string{
	ir.Add: "sum", ir.Sub: "difference", ir.Mul: "product", ir.Div: "quotient", ir.Rem: "remainder",
	ir.CheckedAdd: "sum", ir.CheckedSub: "difference", ir.CheckedMul: "product",
	ir.FloorDiv: "quotient", ir.FloorMod: "remainder", ir.CheckedPow: "power",
	ir.Neg: "negated", ir.CheckedNeg: "negated", ir.Not: "negated",
	ir.Eq: "is_equal", ir.Ne: "differs", ir.Lt: "is_less", ir.Le: "is_at_most", ir.Gt: "is_greater", ir.Ge: "is_at_least",
	ir.And: "both", ir.Or: "either", ir.OrElse: "either",
}

var libraryResultNames = map[ir.Builtin]string{
	ir.ReadInt: "number", ir.ReadChar: "next_char", ir.ReadByte: "next_char", ir.GetChar: "next_char",
	ir.EOF: "at_end", ir.Expt: "power", ir.Chr: "character", ir.StringChar: "character", ir.StringChr: "character",
	ir.Ord: "code", ir.StringOrd: "code", ir.DigitToInt: "digit", ir.IntToDigit: "digit",
	ir.Substring: "part", ir.Concat: "joined", ir.Size: "size", ir.Abs: "magnitude", ir.Sqr: "square", ir.Strcmp: "order",
	ir.Lowercase: "lower", ir.Uppercase: "upper", ir.Streq: "is_equal",
}

// nameFor names a temporary for what it holds.
func nameFor(e ir.Expr) string {
	switch e := e.(type) {
	case *ir.VarRef:
		return "old_" + e.Var.Name
	case *ir.Select:
		return lastName(e.Record) + "_" + e.Field.Name
	case *ir.Index:
		return elementName(e)
	case *ir.Unary:
		return resultNames[e.Op]
	case *ir.Binary:
		return resultName(ranges.Simplified(e))
	case *ir.Logical:
		return resultNames[e.Op]
	case *ir.If:
		return "chosen"
	case *ir.Let:
		return nameFor(e.Result())
	case *ir.Call:
		return callName(e)
	case *ir.LibraryCall:
		return cmp.Or(libraryResultNames[e.Func], "value")
	case *ir.ReadColumn:
		return e.Name
	case *ir.NewRecord, *ir.NewArray:
		return "new_" + e.Info().Type.Name
	}
	return "value"
}

var operatorWords = map[ir.Op]string{
	ir.Div: "_over_", ir.Rem: "_mod_", ir.FloorDiv: "_over_", ir.FloorMod: "_mod_",
	ir.Add: "_plus_", ir.Sub: "_minus_", ir.Mul: "_times_", ir.CheckedAdd: "_plus_", ir.CheckedSub: "_minus_", ir.CheckedMul: "_times_",
}

// spoken gives n as n, and n - 1 as n_minus_1. For anything longer it gives "".
func spoken(e ir.Expr) string {
	switch e := e.(type) {
	case *ir.VarRef, *ir.Select:
		return lastName(e)
	case *ir.Binary:
		x, isVariable := e.X.(*ir.VarRef)
		if !isVariable || operatorWords[e.Op] == "" {
			return ""
		}
		if y, ok := e.Y.(*ir.VarRef); ok {
			return x.Var.Name + operatorWords[e.Op] + y.Var.Name
		} else if y, ok := e.Y.(*ir.Const); ok && y.Value >= 0 {
			return x.Var.Name + operatorWords[e.Op] + strconv.Itoa(int(y.Value))
		}
	}
	return ""
}

// resultName gives width * 2 / n as width_quotient. A long sum or a comparison belongs to no one operand.
func resultName(e *ir.Binary) string {
	if words := spoken(e); words != "" {
		return words
	}
	const maxOperations = 4 // so that naming each part of a long chain takes no longer than the chain
	name, first := resultNames[e.Op], e.X
	for range maxOperations {
		if operation, ok := first.(*ir.Binary); ok {
			first = operation.X
		}
	}
	if variable, ok := first.(*ir.VarRef); ok && (name == "quotient" || name == "remainder") {
		return variable.Var.Name + "_" + name
	}
	return name
}

// elementName gives scores[i] as score, m.cells[i] as m_cell, and a[i] as a_item.
func elementName(e *ir.Index) string {
	array := lastName(e.Array)
	name := cmp.Or(singular(array), array+"_item")
	if field, ok := e.Array.(*ir.Select); ok {
		return lastName(field.Record) + "_" + name
	}
	return name
}

// singular returns a plain English plural without its s, or "".
func singular(name string) string {
	switch stem, isPlural := strings.CutSuffix(name, "s"); {
	case !isPlural || len(stem) < 3 || strings.HasSuffix(stem, "s") || strings.HasSuffix(stem, "u"):
		return ""
	case strings.HasSuffix(stem, "ie"):
		return strings.TrimSuffix(stem, "ie") + "y"
	default:
		return stem
	}
}

func lastName(e ir.Expr) string {
	switch e := e.(type) {
	case *ir.VarRef:
		return e.Var.Name
	case *ir.Select:
		return e.Field.Name
	case *ir.Index:
		array := lastName(e.Array)
		return cmp.Or(singular(array), array)
	}
	return "item"
}

var (
	givingVerbs = strings.Fields("read get make new create build compute find parse next calc")
	participles = map[string]string{
		"pop": "popped", "fetch": "fetched", "take": "taken", "peek": "peeked", "dequeue": "dequeued", "remove": "removed",
		"draw": "drawn", "roll": "rolled", "pick": "picked", "parse": "parsed", "find": "found", "read": "input", "next": "following",
	}
	// pastTenses are for verbs that give a changed form of their argument.
	pastTenses = map[string]string{
		"sort": "sorted", "mergesort": "sorted", "reverse": "reversed", "copy": "copied", "merge": "merged",
		"simplify": "simplified", "trim": "trimmed", "pad": "padded", "mirror": "mirrored", "flatten": "flattened",
	}
	typeWords = map[string]string{"int": "number", "num": "number", "integer": "number", "char": "character", "str": "text", "string": "text"}
)

// callName gives readPrice() as price, height(t.left) as left_height, get(m, i) as m_item, pop() as popped, and f(n) as f_of_n.
func callName(e *ir.Call) string {
	name := e.Func.Name
	for _, verb := range givingVerbs {
		if rest, ok := strings.CutPrefix(name, verb); ok && len(rest) > 1 && (rest[0] == '_' || unicode.IsUpper(rune(rest[0]))) {
			if rest = strings.TrimPrefix(rest, "_"); unicode.IsLetter(rune(rest[0])) {
				noun := strings.ToLower(rest[:1]) + rest[1:]
				return cmp.Or(typeWords[noun], noun)
			}
		}
	}
	if noun := cmp.Or(participles[name], typeWords[strings.TrimPrefix(name, "read")]); noun != "" && noun != name {
		return noun
	}
	if len(e.Args) > 0 && e.Args[0].Info().Type.IsReference() && lastName(e.Args[0]) != "item" {
		if name == "at" || slices.Contains(givingVerbs, name) {
			name = "item"
		} else if name == "eval" || name == "evaluate" {
			name = "value"
		} else if done := pastTenses[strings.ToLower(name)]; done != "" {
			return done + "_" + lastName(e.Args[0])
		}
		return lastName(e.Args[0]) + "_" + name
	}
	if e.Type.Kind == ir.KindRecord || e.Type.Kind == ir.KindArray {
		return e.Type.Name
	}
	if len(e.Args) > 0 && spoken(e.Args[0]) != "" {
		return strings.TrimPrefix(name+"_of_"+spoken(e.Args[0]), "_")
	}
	if len(e.Args) > 0 {
		return strings.TrimPrefix(name+"_value", "_")
	}
	return "next_" + name
}
