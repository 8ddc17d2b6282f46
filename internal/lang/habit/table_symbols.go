package habit

import "bobcat/internal/lang/diag"

const (
	extension     = " is a course's extension, and not part of $L"
	powerHelp     = "multiply, as in `n * n`, or in a loop"
	caretHelp     = "for a power, multiply, as in `n * n`; to join strings, write `concat(a, b)`"
	remainderHelp = "the remainder of `a` by `b` is `a - a / b * b`"
	braceHelp     = "group with parentheses, as in `if c then (a; b)` or `while c do (a; b)`"
	notAComment   = "`$at` does not start a comment in $L"
)

// A symbol's code says where a plain compiler would notice it. One such as `==` is made of valid tokens, so it fails
// only when parsing, and is ForeignSyntax.
const (
	whenParsing  = diag.ForeignSyntax
	whenScanning = diag.ForeignCharacter
	noToken      = diag.BadCharacter
)

func sign(in Language, spellings string, reading Reading, code diag.Code, help string) row {
	return row{in: in, pattern: spellings, reading: reading, code: code, help: help}
}

func (r row) fixedBy(fix string) row {
	r.fix = fix
	return r
}

func (r row) saying(message string) row {
	r.message = message
	return r
}

var symbols = []row{
	sign(family, "== ===", "equal", whenParsing, "compare with `=`").fixedBy("="),
	sign(Walter, "===", "equal", whenParsing, "compare with `==`").fixedBy("=="),
	sign(family, "!= !==", "unequal", whenScanning, "write `<>` for \"not equal\"").fixedBy("<>"),
	sign(Walter, "<>", "unequal", whenParsing, "write `!=` for \"not equal\"").fixedBy("!="),
	sign(all, "=<", "atMost", whenParsing, "write `<=`").fixedBy("<="),
	sign(family, "=>", "invalid", whenParsing, "write `>=` for \"at least\"; a function's body follows `=`"),
	sign(Walter, "=>", "arrow", whenParsing, "write `->` after a pattern, and `>=` for \"at least\""),
	sign(family, "&&", "and", whenParsing, "write `&`, which also skips its right side when it can").fixedBy("&"),
	sign(family, "||", "or", whenParsing, "write `|`, which also skips its right side when it can").fixedBy("|"),
	sign(Walter, "&", "and", whenScanning, "write `&&`").fixedBy("&&"),
	sign(Walter, "|", "or", whenScanning, "write `||` for \"or\", and `>>` in the pipeline").fixedBy("||"),
	sign(family, "!", "not", whenScanning, "write `not(...)`"),
	sign(family, "?", "invalid", noToken, "`if` gives a value: `if c then a else b`"),

	sign(Walter, ":=", "assign", whenParsing, "assign with `=`").fixedBy("="),
	sign(all, "++ +=", "invalid", whenParsing, "write it out, as in `n $ASSIGN n + 1`"),
	sign(all, "-=", "invalid", whenParsing, "write it out, as in `n $ASSIGN n - 1`"),
	sign(all, "*=", "invalid", whenParsing, "write it out, as in `n $ASSIGN n * 2`"),
	sign(all, "/=", "invalid", whenParsing, "write it out, as in `n $ASSIGN n / 2`; \"not equal\" is `$NE`"),

	sign(Bobcat, "**", "times", whenParsing, "write `expt(base, power)`; or "+powerHelp),
	sign(Bobcat, "^", "times", noToken, "write `expt(base, power)`; or "+powerHelp),
	sign(Kitty|withRecords, "**", "times", whenParsing, powerHelp),
	sign(Walter, "**", "power", whenParsing, "write `^` for a power").fixedBy("^"),
	sign(Kitty, "^", "times", noToken, powerHelp),
	sign(Hobbes, "^", "times", noToken, caretHelp),
	sign(Tiger, "^", "times", whenScanning, caretHelp).saying("the operator `^`" + extension),
	sign(Hobbes, "%", "remainder", whenScanning, remainderHelp),
	sign(Tiger, "%", "remainder", whenScanning, remainderHelp).saying("the operator `%`" + extension),

	sign(cats, "{", "leftBrace", whenScanning, braceHelp),
	sign(cats, "}", "rightBrace", whenScanning, braceHelp),
	sign(cats, "[ ]", "invalid", noToken, "arrays are part of Hobbes; group with `(` and `)`"),
	sign(cats, ".", "invalid", noToken, "numbers are whole, and records are part of Hobbes"),
	sign(Walter, ".", "invalid", noToken, "numbers are whole"),
	sign(Kitty, ":", "colon", whenScanning, "every value is an integer, so no type is written: `var n := 0`"),

	// The scanner skips these comments as the other language would.
	sign(family, "#", "comment", noToken, "$COMMENT").saying(notAComment),
	sign(cats|Hobbes, "//", "comment", whenParsing, "$COMMENT").saying(notAComment),
	sign(Tiger, "//", "comment", whenParsing, "$COMMENT").saying("a comment that starts with `//`" + extension),
	sign(Walter, "/*", "comment", whenParsing, "$COMMENT").saying(notAComment),
	sign(all, "(*", "comment", whenParsing, "$COMMENT").saying(notAComment),
}
