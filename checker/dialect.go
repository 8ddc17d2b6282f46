package checker

import (
	"math"

	"bobcat/internal/lang/habit"
	"bobcat/internal/lang/ir"
	"bobcat/syntax"
)

// A dialect is all that the checker knows about one language.
type dialect struct {
	language  string
	habits    habit.Language
	library   []ir.Builtin
	typeNames map[string]*ir.Type

	integer, truth, character *ir.Type // of literals, where there are any; truth is also that of conditions
	operators                 operators
	negation                  ir.Op
	ordered                   []ir.Kind // what < and its kin compare

	voidProgram       bool // the program must have no value
	voidWhileBody     bool
	voidForBody       bool
	boundSeesVariable bool // a for's upper bound is in the scope of its variable
	readOnlyCounter   bool // a for's variable cannot be assigned
	voidVariables     bool // var x := ()

	wording
}

type operators [math.MaxUint8 + 1]ir.Op // by syntax.Operator

var dialects = [...]dialect{
	syntax.Bobcat: {
		language:  "Bobcat",
		habits:    habit.Bobcat,
		library:   ir.BobcatLibrary,
		typeNames: map[string]*ir.Type{"int": ir.Int, "bool": ir.Bool, "char": ir.Char, "void": ir.Void},
		integer:   ir.Int, truth: ir.Bool, character: ir.Char,
		operators: wrappingOperators(ir.Or), negation: ir.Neg,
		ordered:     []ir.Kind{ir.KindInt, ir.KindChar, ir.KindBool},
		voidProgram: true, voidWhileBody: true, boundSeesVariable: true,
		wording: bobcatWording,
	},
	syntax.Kitty: {
		language: "Kitty",
		habits:   habit.Kitty,
		library:  ir.KittyLibrary,
		integer:  ir.Int, truth: ir.Int, character: ir.Int,
		operators: wrappingOperators(ir.OrElse), negation: ir.Neg,
		ordered:           []ir.Kind{ir.KindInt},
		boundSeesVariable: true,
		wording:           kittyWording,
	},
	syntax.Hobbes: {
		language:  "Hobbes",
		habits:    habit.Hobbes,
		library:   ir.HobbesLibrary,
		typeNames: map[string]*ir.Type{"int": ir.Int, "string": ir.String},
		integer:   ir.Int, truth: ir.Int,
		operators: wrappingOperators(ir.Or), negation: ir.Neg,
		ordered:       []ir.Kind{ir.KindInt, ir.KindString},
		voidWhileBody: true, voidForBody: true,
		wording: hobbesWording,
	},
	syntax.Tiger: {
		language:  "Tiger",
		habits:    habit.Tiger,
		library:   ir.TigerLibrary,
		typeNames: map[string]*ir.Type{"int": ir.Int, "string": ir.String},
		integer:   ir.Int, truth: ir.Int,
		operators: wrappingOperators(ir.Or), negation: ir.Neg,
		ordered:       []ir.Kind{ir.KindInt, ir.KindString},
		voidWhileBody: true, voidForBody: true, readOnlyCounter: true, voidVariables: true,
		wording: tigerWording,
	},
	syntax.Walter: {
		language:  "Walter",
		habits:    habit.Walter,
		typeNames: map[string]*ir.Type{"Int": ir.Int30, "Bool": ir.Bool},
		integer:   ir.Int30, truth: ir.Bool,
		operators: checkedOperators(), negation: ir.CheckedNeg,
		ordered: []ir.Kind{ir.KindInt30},
		wording: walterWording,
	},
}

func wrappingOperators(or ir.Op) operators {
	return operators{
		syntax.Plus: ir.Add, syntax.Minus: ir.Sub, syntax.Times: ir.Mul, syntax.Divide: ir.Div, syntax.Remainder: ir.Rem,
		syntax.Equal: ir.Eq, syntax.NotEqual: ir.Ne,
		syntax.Less: ir.Lt, syntax.LessOrEqual: ir.Le, syntax.Greater: ir.Gt, syntax.GreaterOrEqual: ir.Ge,
		syntax.And: ir.And, syntax.Or: or,
	}
}

func checkedOperators() operators {
	ops := wrappingOperators(ir.Or)
	ops[syntax.Plus], ops[syntax.Minus], ops[syntax.Times] = ir.CheckedAdd, ir.CheckedSub, ir.CheckedMul
	ops[syntax.Divide], ops[syntax.Remainder], ops[syntax.Power] = ir.FloorDiv, ir.FloorMod, ir.CheckedPow
	return ops
}
