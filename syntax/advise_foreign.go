package syntax

import (
	"strings"

	"bobcat/internal/lang/diag"
)

// The symbols that people bring from other languages. None can stand in a valid program.
// The code says where a plain compiler would notice: it splits a ForeignSyntax one such as `==` into
// valid tokens, and fails only when parsing.
var (
	familySlips = []spelling{
		{"==", tEqual, diag.ForeignSyntax, "compare with `=`"},
		{"===", tEqual, diag.ForeignSyntax, "compare with `=`"},
		{"!=", tNotEqual, diag.ForeignCharacter, "write `<>` for \"not equal\""},
		{"!==", tNotEqual, diag.ForeignCharacter, "write `<>` for \"not equal\""},
		{"=<", tLessOrEqual, diag.ForeignSyntax, "write `<=`"},
		{"=>", tInvalid, diag.ForeignSyntax, "write `>=` for \"at least\"; a function's body follows `=`"},
		{"&&", tAnd, diag.ForeignSyntax, "write `&`, which also skips its right side when it can"},
		{"||", tOr, diag.ForeignSyntax, "write `|`, which also skips its right side when it can"},
		{"!", tNot, diag.ForeignCharacter, "write `not(...)`"},
		{"++", tInvalid, diag.ForeignSyntax, "write it out, as in `n := n + 1`"},
		{"+=", tInvalid, diag.ForeignSyntax, "write it out, as in `n := n + 1`"},
		{"-=", tInvalid, diag.ForeignSyntax, "write it out, as in `n := n - 1`"},
		{"*=", tInvalid, diag.ForeignSyntax, "write it out, as in `n := n * 2`"},
		{"/=", tInvalid, diag.ForeignSyntax, "write it out, as in `n := n / 2`; \"not equal\" is `<>`"},
		{"**", tTimes, diag.ForeignSyntax, powerHelp},
		{"?", tInvalid, diag.BadCharacter, "`if` gives a value: `if c then a else b`"},
	}
	catSlips = []spelling{
		{"^", tTimes, diag.BadCharacter, powerHelp},
		{"{", tLBrace, diag.ForeignCharacter, braceHelp},
		{"}", tRBrace, diag.ForeignCharacter, braceHelp},
		{"[", tInvalid, diag.BadCharacter, "arrays are part of Hobbes; group with `(` and `)`"},
		{"]", tInvalid, diag.BadCharacter, "arrays are part of Hobbes; group with `(` and `)`"},
		{".", tInvalid, diag.BadCharacter, "numbers are whole, and records are part of Hobbes"},
	}
	kittySlips = []spelling{
		{":", tColon, diag.ForeignCharacter, "every value is an integer, so no type is written: `var n := 0`"},
	}
	hobbesSlips = []spelling{
		{"^", tTimes, diag.BadCharacter, caretHelp},
		{"%", tRemainder, diag.ForeignCharacter, remainderHelp},
	}
	tigerSlips = []spelling{
		{"^", tTimes, diag.ForeignCharacter, caretHelp},
		{"%", tRemainder, diag.ForeignCharacter, remainderHelp},
	}
	walterSlips = []spelling{
		{":=", tAssign, diag.ForeignSyntax, "assign with `=`"},
		{"<>", tNotEqual, diag.ForeignSyntax, "write `!=` for \"not equal\""},
		{"===", tEqual, diag.ForeignSyntax, "compare with `==`"},
		{"=<", tLessOrEqual, diag.ForeignSyntax, "write `<=`"},
		{"=>", tArrow, diag.ForeignSyntax, "write `->` after a pattern, and `>=` for \"at least\""},
		{"&", tAnd, diag.ForeignCharacter, "write `&&`"},
		{"|", tOr, diag.ForeignCharacter, "write `||` for \"or\", and `>>` in the pipeline"},
		{"**", tPower, diag.ForeignSyntax, "write `^` for a power"},
		{"++", tInvalid, diag.ForeignSyntax, "write it out, as in `n = n + 1`"},
		{"+=", tInvalid, diag.ForeignSyntax, "write it out, as in `n = n + 1`"},
		{"-=", tInvalid, diag.ForeignSyntax, "write it out, as in `n = n - 1`"},
		{"*=", tInvalid, diag.ForeignSyntax, "write it out, as in `n = n * 2`"},
		{"/=", tInvalid, diag.ForeignSyntax, "write it out, as in `n = n / 2`; \"not equal\" is `!=`"},
		{".", tInvalid, diag.BadCharacter, "numbers are whole"},
	}
)

const (
	braceHelp     = "group with parentheses, as in `if c then (a; b)` or `while c do (a; b)`"
	powerHelp     = "multiply, as in `n * n`, or in a loop"
	caretHelp     = "for a power, multiply, as in `n * n`; to join strings, write `concat(a, b)`"
	remainderHelp = "the remainder of `a` by `b` is `a - a / b * b`"
)

// wordOperators are the operators that other languages spell as words.
var wordOperators = map[string]kind{
	"and": tAnd, "AND": tAnd, "And": tAnd, "andalso": tAnd, "or": tOr, "OR": tOr, "Or": tOr, "orelse": tOr,
	"mod": tRemainder, "MOD": tRemainder, "Mod": tRemainder, "rem": tRemainder, "div": tDivide, "DIV": tDivide, "Div": tDivide,
}

// formEnders gives, for each word with which another language ends a form, that form's keyword.
var formEnders = map[string]kind{
	"endif": tIf, "fi": tIf, "done": tDo, "od": tDo, "endwhile": tDo, "endfor": tDo, "wend": tDo,
}

func isElseIf(word string) bool { return word == "elif" || word == "elsif" || word == "elseif" }

func (s *scanner) reportForeign(symbol *spelling) {
	s.tok.reported = true
	if symbol.kind == tLBrace || symbol.kind == tRBrace {
		if s.sawBrace {
			return
		}
		s.sawBrace = true
	}
	e := errorAt(symbol.code, s.scanned(), "%s has no %s", s.dialect.title, quoted(symbol.text)).help("%s", symbol.help)
	if symbol.help == caretHelp && (s.prevKind == tString || strings.HasPrefix(strings.TrimLeft(s.restOfLine(), " "), `"`)) {
		e.help("to join strings, write `concat(a, b)`")
	} else if symbol.help == powerHelp && s.dialect.isInLibrary("expt") {
		e.help("write `expt(base, power)`; or %s", powerHelp)
	}
	if s.dialect.extended && extensionSymbols[symbol.text] {
		e.Message = s.dialect.extension("the operator " + quoted(symbol.text))
	}
	if s.dialect.spellsAlike(symbol) {
		e.replace(s.dialect.texts[symbol.kind])
	}
	s.reject(e)
	if symbol.text == "[" {
		s.skipPast("]")
	}
}

// spellsAlike reports whether the language has a foreign symbol's very meaning, under another spelling.
// A power is only read as a product, and `=>` may be either of two things.
func (d *dialect) spellsAlike(symbol *spelling) bool {
	return d.has(symbol.kind) && symbol.kind != tTimes && symbol.kind != tArrow
}

func (s *scanner) foreignComment(code diag.Code, opener string) *problem {
	p := errorAt(code, between(s.pos, s.pos+Pos(len(opener))), "%s does not start a comment in %s", quoted(opener), s.dialect.title)
	if s.dialect.lineComments {
		return p.help("start each line of a comment with `//`")
	}
	if s.dialect.extended && extensionSymbols[opener] {
		p.Message = s.dialect.extension("a comment that starts with " + quoted(opener))
	}
	if text, _, _ := strings.Cut(s.text[p.Range.End:], "\n"); (opener == "//" || opener == "#") && s.isProse(text) {
		p.replace("/*").insert(p.Range.End+Pos(len(text)), " */")
	}
	return p.help("write `/* ... */`")
}

// reportLineComment takes the comments between two tokens for one.
func (s *scanner) reportLineComment(e *problem) {
	s.faults++
	s.log.reportIn(construct{s.prevEnd, e.Message}, e)
}

// isProse reports whether the text after a foreign comment's opener can go between `/*` and `*/` as it is.
// In `a // b` it may be a divisor, so the opener must stand where no operator could.
func (s *scanner) isProse(text string) bool {
	mayDivide := s.at("//") && !s.tok.first && (s.prevKind.startsValue() || s.prevKind.isCloser())
	return !mayDivide && !strings.Contains(text, "*/") && !strings.Contains(text, "/*")
}
