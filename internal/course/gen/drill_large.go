package gen

import (
	"strconv"
	"strings"
)

// labelNames mean something to an assembler, a linker or a compiler's runtime.
var labelNames = strings.Fields(`rax eax rdi r8 sp fp ra v0 a0 t0 mov li la ret call nop jal jmp add syscall
	malloc printf puts initArray allocRecord stringEqual tigermain tig_main start L0 L1 L2 L10 label1 text data globl`)

// numbered joins n copies of a text, each with its number in place of N.
func numbered(n int, text, separator string) string {
	parts := make([]string, n)
	for i := range parts {
		parts[i] = strings.ReplaceAll(text, "N", strconv.Itoa(i+1))
	}
	return flow(separator, parts...)
}

// largeForms have more of one thing than a machine has registers, or than an instruction has room for.
func (g *generator) largeForms() []form {
	some, many := g.count(7, 12), pick(g.dice, g.count(18, 40), g.count(66, 130))
	params, arguments := numbered(some, "#a_nN: int", ","), numbered(some, "N", ",")
	showParams := numbered(some, "$show(#a_nN)", ";")
	variables, showVariables := numbered(many, "var #v_nN := #a + N", g.declSeparator), numbered(many, "$show(#v_nN)", ";")
	var labels, calls []string
	for range 12 {
		name := distinctName(&labels, func() string { return pick(g.dice, labelNames...) })
		calls = append(calls, "function "+name+"(#a: int) = $show(#a + $digit)")
	}
	return []form{
		{havingFunctions, hobbes, "let function #f(" + params + "): int =\n(" + showParams + "; #a_n1)\nin $show(#f(" +
			numbered(some-1, "N * 3", ",") + ", #f(" + arguments + "))) end"},
		{havingFunctions, none, "let function #f(" + params + "): int = #a_n" + strconv.Itoa(some) +
			"\nin let var #x := 0 in for #i := 1 to 5000 do #x := #x + #f(" + arguments + ") $done; $show(#x) end end"},
		{havingRecords, hobbes, "let var #x := $digit\nfunction #f(" + params + ") =\nlet function #g() = (" + showParams +
			"; $show(#x)) in #g() end\nin #f(" + arguments + ") end"},
		{havingFunctions, none, "let function #f(#a: int) = let\n" + variables + "\nin if #a > 0 then #f(#a - 1) $endif;\n" + showVariables + "\nend\nin #f(1) end"},
		{kitty, none, "let var #a := $digit;\n" + variables + "\nin " + showVariables + " end"},
		{family, none, "let var #a := $digit in $show(" + numbered(many/3+14, "#a * N - (", "") + "#a" + strings.Repeat(")", many/3+14) + ") end"},
		{havingRecords, none, "let type #t = {" + numbered(many, "#a_nN: int", ",") + "}\nvar #r := $new #t {" + numbered(many, "#a_nN = N", ",") +
			"}\nin #r.#a_n" + strconv.Itoa(many) + " := 0;\n" + numbered(many, "$show(#r.#a_nN)", ";") + " end"},
		{havingRecords, hobbes, numbered(some, "let var #v_nN := N function #f_nN() =", "") + "\n(" + numbered(some, "$show(#v_nN)", ";") + ")\n" +
			reversed(numbered(some, "in #f_nN() end", "|"), "|")},
		{family, none, "(" + numbered(130, `$print("tN")`, ";") + `; $print("` + strings.Repeat("long text ", many+10) + `"))`},
		{havingRecords, none, "let " + strings.Join(calls, "\n") + "\nin " + strings.Join(labels, "(1); ") + "(2) end"},
	}
}

func reversed(text, separator string) (result string) {
	for part := range strings.SplitSeq(text, separator) {
		result = strings.TrimSpace(part) + "\n" + result
	}
	return result
}
