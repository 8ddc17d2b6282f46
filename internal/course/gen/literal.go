package gen

import (
	"fmt"
	"math"
	"strings"
)

var edgeIntegers = []int64{
	math.MaxInt32, math.MaxInt32, math.MaxInt32 - 1, math.MinInt32, math.MinInt32, math.MinInt32 + 1,
	-1, -1, 0, 127, 128, 255, 256, 32767, 32768, 65535, 65536, 46340, 46341, -46341, 1 << 30, -(1 << 30),
}

var plainCharacters = strings.Fields(`a z A Z 0 9 m Q 5 @ [ { / : \n \t \\`)

var characters = strings.Fields(`a z A Z 0 9 m Q 5 @ [ { / : ? % " * ~ \n \t \' \\ \^@ \^M \^? \000 \011 \032 \127 \128 \200 \233 \255`)

// hostileText is harmless in a string or a comment, until it is pasted into C.
var hostileText = []string{
	"??/", "??=", "??)", "???", "%d", "%s%n", "100%", "//", "#if 0", "'", "é", "日本", "$x", "<b>&", "@", "x41", "0", "7f", "{", "};",
}

var plainText = []string{"ok", "sum", "left", "next", "abc", "Zed", " ", "=", "done", "a b"}

func (g *generator) intLiteral() code {
	if g.plain() {
		return number(pick(g.dice, g.between(0, 12), g.between(0, 12), g.between(-9, 99)))
	}
	return g.choose([]option{
		{10, func() code { return number(g.between(0, 12)) }},
		{5, func() code { return number(g.between(-20, -1)) }},
		{3, func() code { return number(g.between(-1000, 1000)) }},
		{4, func() code { return g.integer(pick(g.dice, edgeIntegers...)) }},
		{1, func() code { return number(g.between(math.MinInt32, math.MaxInt32)) }},
		{1, func() code { return atom(fmt.Sprintf("%03d", g.between(0, 19))) }},
		{when(g.constants && !g.booleans, 2), g.charLiteral},
	})
}

func (g *generator) charLiteral() code {
	if g.plain() {
		return atom("'" + pick(g.dice, plainCharacters...) + "'")
	}
	return atom("'" + pick(g.dice, characters...) + "'")
}

func (g *generator) stringLiteral() code {
	if g.size < withControl {
		return atom(`"` + pick(g.dice, plainText...) + `"`)
	}
	if g.manual {
		return g.manualText()
	}
	escapes := []string{`\n`, `\t`, `\"`, `\\`, `\\n`, "/*", "*/"}
	pieces := repeat(g.count(0, 3), func() string {
		return pick(g.dice, pick(g.dice, plainText, plainText, hostileText, append(escapes, g.escapes...))...)
	})
	return atom(`"` + strings.Join(pieces, "") + `"`)
}

func remark(d dice) string {
	words := repeat(d.count(1, 3), func() string { return pick(d, pick(d, plainText, hostileText)...) })
	return strings.Join(words, " ") + pick(d, "", "", "", ` \`, " ??/", ` "`, " *")
}

func (g *generator) comment() string {
	if g.manual {
		return "/* " + pick(g.dice, plainText...) + " */"
	}
	text := remark(g.dice)
	switch {
	case g.chance(15):
		text += "\n   " + remark(g.dice)
	case g.chance(15) && g.nestedComments:
		text += " /* " + remark(g.dice) + " */"
	case g.chance(15) && !g.nestedComments:
		text += " /* " + remark(g.dice)
	}
	return "/* " + text + " */"
}

// commented sometimes puts a comment before or after a statement or a declaration.
func (g *generator) commented(text string) string {
	switch {
	case g.size < withControl:
	case g.chance(8):
		return g.comment() + "\n" + text
	case g.chance(3):
		return text + " " + g.comment()
	}
	return text
}

// input returns text for a program that reads. Only its first number, or the tail of that, can be too large for readi.
func (g *generator) input() string {
	if g.manual {
		return strings.Join(repeat(g.count(20, 40), func() string { return number(g.between(-99, 999)).text + pick(g.dice, " ", "\n") }), "")
	}
	edge := ""
	if g.varied && g.chance(25) {
		edge = pick(g.dice, "-2147483648 ", "2147483648 ")
	}
	return edge + strings.Join(repeat(g.count(0, 30), func() string {
		word := pick(g.dice, "-", "+3", "007", "x", "Word", "-2147483647", "2147483647", "\xe9", "\x1a", "\xff", "010")
		if g.chance(70) {
			word = number(g.between(-99, 999)).text
		}
		return word + pick(g.dice, " ", " ", "\n", "\t", "  ", "\r\n")
	}), "")
}
