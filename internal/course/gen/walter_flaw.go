package gen

import (
	"slices"
	"strings"

	"bobcat/syntax"
)

// A whole file has the program's $functions and its $pipeline, and starts that with a function that passes its $pattern on.
const (
	walterStart = wholeFile + "$functions\n\n"
	walterEnd   = "\n\nMain: stdin >> #F >> $pipeline >> stdout"
	walterRelay = "#F: {} [$pattern] -> [$columns];"
	walterPair  = "#G: {} [#a : Int, #b : Int] -> [$constants];\n\nMain: stdin >> " // it does not use what it gets
)

// In a statement, $i is a variable that nothing else uses. $free stands only where any row may be printed, and prints one first.
const flawVariable = "spare7"

var walterForms = []form{
	{walter, none, `$i = $int «¦$stray» $op $digit;`},
	{walter, walter, `$i = «$digit¦$aboveLargest¦$huge» % 7;`},
	{walter, none, `«if¦IF» «($bool)¦$true» { $i = $int; }`},
	{walter, walter, `$i = «¦+»$int«;¦» $i = $int;`},
	{walter, none, `$i «=¦:=¦==» $int; «¦/* text */»`},
	{walter, walter, `if («($int < 1) == true¦$int < $int < $int») { $i = 0; }`},
	{walter, walter, `$i = $int «-¦−» $digit;`},
	{walter, none, `if («!¦~»$bool «&&¦&» $bool) { $i = 0; }`},
	{walter, none, walterStart + walterRelay + "\n#G: {} [#a : Int] -> [«#a¦#a = 1»];" + walterEnd},
	{walter, none, `$free[«$i¦#x» $op $digit]; «$i¦#x» = $int;`},
	{walter, none, `$free[?int $op «$digit¦$bool», ?int ^ «1¦$bool», -?int, «2¦$bool $op $bool»];`},
	{walter, none, `$free[?bool $logic ?bool, !?bool, «$bool¦$int $logic $int»];`},
	{walter, none, `$i = ?int;`},
	{walter, none, `if (?bool) { $i = ?int; }`},
	{walter, none, `if ($bool) { [$row]; } else { «$i¦#x» = ?int; }`},
	{walter, walter, `$free[$int == ?int, $bool != ?bool];`},
	{walter, walter, `$free[«$int $order $int¦$bool $order $bool¦$int $order $bool»];`},
	{walter, none, `[«$row¦$row, $int¦$narrowRow¦$row,»];`},
	{walter, none, `[$row]; if ($bool) { [«$row¦$row, $bool¦$narrowRow»]; }`},
	{walter, none, `if ($bool) { [$row]; } else { [«$row¦$row, $int¦$narrowRow»]; }`},
	{walter, none, walterStart + "#F: {} [$pattern] -> [«1¦true», 2]; if (false) { [3, «4¦false»]; }\n" + walterPair + "#F >> #G >> $pipeline >> stdout"},
	{walter, none, walterStart + walterRelay + "\n#H: {} [$pattern] -> [1, «2¦true»];\n" + walterPair + "#F >> #H >> #G >> $pipeline >> stdout"},
	{walter, none, walterStart + `#F: {#a : Int = «1¦true¦1 + 1»; #b : Bool = «true¦0»;} [$pattern] -> [$columns];` + walterEnd},
	{walter, walter, walterStart + `#F: {#a : Int = 1; «#b¦#a¦c0» : Int = 2;} [$pattern] -> [$columns];` + walterEnd},
	{walter, none, walterStart + `#F: {«#a¦#A¦1a¦_a» : «Int¦int» = 1;} [$pattern] -> [$columns];` + walterEnd},
	{walter, walter, walterStart + walterRelay + "\n#G: {} [#a : Int, «#b¦#a» : Int«¦,»] -> «[#a];¦¦[#a + true];¦[#c];»" + walterEnd},
	{walter, walter, walterStart + walterRelay + "\n«#G¦#F¦#g»: {} [$pattern] -> [$columns];" + walterEnd},
	{walter, none, walterStart + "#G: {#a : Int = 1;} [$pattern] -> [$columns];\n#F: {#b : Int = 1;} [$pattern] -> #b = «1¦#a»; [$columns];" +
		"\n\nMain: stdin >> #G >> #F >> $pipeline >> stdout"},
	{walter, none, walterStart + walterRelay + "\n#G: {} [$pattern] -> [«$columns¦$columns, 1»];" +
		"\n\nMain: stdin >> #F >> «¦#F >>¦#H >>» #G >> $pipeline >> stdout"},
	{walter, walter, walterStart + walterRelay + "\n#G: {} [$pattern] -> [$columns];\n\nMain: stdin >> #F >> #G >> «¦#F >>» $pipeline >> stdout"},
	{walter, none, walterStart + "«Main: stdin >> $pipeline >> stdout¦¦Main: stdin >> stdout¦Main: $pipeline >> stdout¦Main: stdin >> $pipeline»"},
	{walter, none, walterStart + "Main: stdin >> $pipeline >> stdout\n«¦)¦Main: stdin >> $pipeline >> stdout¦" + walterRelay + "»"},
}

// planted puts the broken form before a statement, if this is its place.
func (s *stage) planted(statement string) string {
	if s.flaw == nil || s.flaw.text == slip || s.flaw.isFile() {
		return statement
	}
	unsuitable := "$free"
	if s.output == nil {
		unsuitable = "$row"
	}
	if strings.Contains(s.flaw.text, unsuitable) || !s.flaw.due() {
		return statement
	}
	s.hasFlaw = true
	return s.filled(s.flaw.text, func(hole string) string {
		slots := slices.Clone(s.output)
		switch hole {
		case "$i":
			return flawVariable
		case "$free":
			return "[0]; "
		case "$true":
			return "true"
		case "$logic":
			return pick(s.dice, "&&", "||")
		case "$int", "$notbool":
			return s.term(2).atLeast(atomLevel).text
		case "$bool", "$notint":
			return s.condition(2).atLeast(atomLevel).text
		case "$narrowRow":
			slots = slots[:len(slots)-1]
		}
		return strings.Join(texts(s.values(slots)), ", ")
	}) + "\n" + statement
}

// filledFile returns a form that is a whole file, around the program's parts.
func (s *stage) filledFile(text, functions, pipeline string, columns []slot) string {
	var pattern, names, constants []string
	for i, column := range columns {
		v := &walterVariable{name: "c" + number(int64(i)).text, slot: column}
		pattern, names = append(pattern, v.declaration()), append(names, v.name)
		constants = append(constants, s.constant(column).text)
	}
	parts := map[string]string{
		"$functions": functions, "$pipeline": pipeline, "$pattern": strings.Join(pattern, ", "), "$columns": strings.Join(names, ", "),
		"$constants": strings.Join(constants, ", "),
	}
	return s.filled(strings.TrimPrefix(text, wholeFile), func(hole string) string { return parts[hole] })
}

func (s *stage) filled(text string, meaning func(hole string) string) string {
	return fill(text, func(hole string) string { return hole[1:] + "7" }, func(hole string) string {
		if word, found := randomWord(s.dice, syntax.Walter, hole); found {
			return word
		}
		return meaning(hole)
	})
}
