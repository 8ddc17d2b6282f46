package gen

import (
	"regexp"
	"slices"
	"strings"

	"bobcat/syntax"
)

// What a program needs to keep clear of the rulings. Its numbers are small, so it seldom overflows.

// manualShowInt prints an integer with the ten functions.
const manualShowInt = `function show(n: int) =
  if n < 0 then (print("-"); show(-n))
  else (if n > 9 then show(n / 10) $endif; print($chr(48 + n - n / 10 * 10))) $endif`

// inAnyOrder starts a context for operands, which have no effects where their order rests on a ruling.
func (g *generator) inAnyOrder() (leave func()) {
	leave = g.enter()
	if g.manual {
		g.calm, g.floor, g.inLoop = true, len(g.scope), false
	}
	return leave
}

// manualIn reports whether the program must keep clear of the rulings, and is in one of these languages.
func (p *plan) manualIn(languages ...syntax.Language) bool {
	return p.manual && slices.Contains(languages, p.lang)
}

var keywordFormStart = regexp.MustCompile(`^(let|if)\s`)

// operand parenthesizes a keyword form, which a manual may not allow beside an operator.
func (g *generator) operand(x code) code {
	if g.manual && (x.level == keywordLevel || keywordFormStart.MatchString(x.text)) {
		return x.parenthesized()
	}
	return x
}

// reached parenthesizes an operation after then, else or do, since Appel does not say how far those reach.
func (g *generator) reached(x code) code {
	if g.lang == syntax.Tiger {
		return g.initialValue(x)
	}
	return x
}

// initialValue does the same after of, in Hobbes too.
func (g *generator) initialValue(x code) code {
	if g.manual && x.level != keywordLevel {
		return x.atLeast(atomLevel)
	}
	return x
}

// thenBranch also leaves no doubt which if an else belongs to.
func (g *generator) thenBranch(x code) code {
	if g.manualIn(syntax.Tiger) && x.open && strings.Contains(x.text, "if ") {
		return x.parenthesized()
	}
	return g.reached(x)
}

// naturalQuotient divides numbers that are not negative, on which all ways of rounding agree.
func (g *generator) naturalQuotient() code {
	divide := func(x code) code { return g.binary(x, g.divisionOperator(), number(g.between(1, 9))) }
	if g.size < withControl || g.chance(30) {
		return divide(number(g.between(0, 999)))
	}
	return g.with(intType, g.int(), func(x code) code {
		return g.ifElse(g.binary(x, "<", number(0)), divide(g.negate(x)), divide(x))
	})
}

// character returns a character's code, which the manuals define only for ASCII.
func (g *generator) character() code {
	if g.plain() {
		return g.within(' ', '~')
	}
	return g.within(0, 255)
}

// manualText returns a string literal that is not empty, and has only the escapes that every manual states.
func (g *generator) manualText() code {
	escapes := []string{`\n`, `\t`, `\\`, "%d", "/*", "*/"}
	if g.heap {
		escapes = append(escapes, `\"`)
	}
	if g.lang != syntax.Hobbes {
		escapes = append(escapes, `\065 `, `\^I`)
	}
	if g.lang == syntax.Tiger {
		escapes = append(escapes, `\ \`, "\\\n\\")
	}
	return atom(`"` + strings.Join(repeat(g.count(1, 3), func() string { return pick(g.dice, pick(g.dice, plainText, escapes)...) }), "") + `"`)
}

// natural moves a Walter term up until it is not negative, if the program must not rest on how / and % round.
func (s *stage) natural(x term) term {
	if !s.manual || x.values.lo >= 0 {
		return x
	}
	return term{s.binary(x.code, "+", number(-x.values.lo)), interval{0, x.values.hi - x.values.lo}}
}

// prefixed parenthesizes the operand of a Walter prefix operator, since the guide shows none that is an operation.
func (s *stage) prefixed(x code) code {
	if s.manual {
		return x.atLeast(atomLevel)
	}
	return x
}
