package gen

import (
	"slices"
	"strings"

	"bobcat/syntax"
)

var plainNames = strings.Fields(`a b c d i j k m n p q r s t u v w x y z
	total count item left right size low high step sum acc first rest key mark`)

// hostileNames are fine in the source, but mean something to C, to C++, to their libraries or to a translator.
var hostileNames = strings.Fields(`
	auto case const continue default double enum extern float goto inline int long register restrict return short
	signed sizeof static struct switch typedef union unsigned void volatile break char bool true false asm typeof
	alignas constexpr nullptr static_assert thread_local class delete friend namespace new operator template this
	throw try virtual and or not xor compl
	errno stdin stdout stderr printf putchar puts memcpy memset malloc free exit abort strlen index time signal
	y0 y1 j1 sin log pow div abs read write assert offsetof setjmp main argc argv linux unix i386 near far
	EOF NULL FILE BUFSIZ INT_MAX INT32_MAX INT32_MIN SIZE_MAX int32_t uint8_t size_t va_list defined
	bc_add bc_mul bc_run bc_writei bc_string BC_WRITE_ROW BOBCAT_H program result last value tmp temp frame env self
	up outer roots limit cond x_ x_1 x_2 x__2 i_2 i_last int_ result_2 main_ program_2 f_result f`)

// candidateName returns a name that is no keyword, and may be in use.
func candidateName(d dice, keywords []string, p *plan) string {
	for {
		name := pick(d, plainNames...)
		if d.chance(35) && p.size >= withFunctions {
			name = pick(d, hostileNames...)
		}
		if !slices.Contains(keywords, name) && (!p.manualIn(syntax.Walter) || !strings.Contains(name, "_")) {
			return name
		}
	}
}

// distinctName returns a name that is not among those taken, and adds it to them.
func distinctName(taken *[]string, candidate func() string) string {
	name := candidate()
	for slices.Contains(*taken, name) {
		name = candidate()
	}
	*taken = append(*taken, name)
	return name
}

// freshName returns a name that shadows nothing.
func (g *generator) freshName() string {
	name := candidateName(g.dice, g.keywords, g.plan)
	if len(g.freed) > 0 && g.chance(6) {
		name = pick(g.dice, g.freed...)
	}
	for g.lookup(name) != nil || slices.Contains(g.reserved, name) || slices.Contains(g.keywords, name) {
		name += pick(g.dice, "2", "_2", "s", "_")
	}
	return name
}

// localName returns a name that often shadows a variable, a function or a library function.
func (g *generator) localName() string {
	name := g.scope[max(g.count(0, len(g.scope)-1), g.count(0, len(g.scope)-1))].name
	if g.chance(70) || g.manual && g.lang != syntax.Tiger || slices.Contains(g.reserved, name) || slices.Contains(g.keywords, name) {
		return g.freshName()
	}
	return name
}

// reservedName returns a new name that nothing will shadow.
func (g *generator) reservedName(stem string) string {
	for slices.Contains(g.reserved, stem) || g.lookup(stem) != nil {
		stem += "_"
	}
	g.reserved = append(g.reserved, stem)
	return stem
}
