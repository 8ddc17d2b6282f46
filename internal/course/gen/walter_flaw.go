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
)

var walterForms = []form{
	{"W", "", `$i = $int «¦$stray» $op $digit;`},
	{"W", "W", `$i = «$digit¦$aboveLargest¦$huge» % 7;`},
	{"W", "", `«if¦IF» «($bool)¦$true» { $i = $int; }`},
	{"W", "W", `$i = «¦+»$int«;¦» $i = $int;`},
	{"W", "", `$i «=¦:=¦==» $int; «¦/* text */»`},
	{"W", "W", `if («($int < 1) == true¦$int < $int < $int») { $i = 0; }`},
	{"W", "W", `$i = $int «-¦−» $digit;`},
	{"W", "", `if («!¦~»$bool «&&¦&» $bool) { $i = 0; }`},
	{"W", "", walterStart + walterRelay + "\n#G: {} [#a : Int] -> [«#a¦#a = 1»];" + walterEnd},
	{"W", "", `$i = «$i¦#x» $op $digit; «$i¦#x» = $int;`},
	{"W", "", `$i = ?int $op «$digit¦$bool»; $i = ?int ^ «1¦$bool»; $i = -?int; $i = ?int;`},
	{"W", "", `if (?bool $logic ?bool) { $i = 0; } if (!?bool) { $i = 0; }`},
	{"W", "", `if (1 < «2¦($bool $op $bool)») { $i = 0; } if («$bool¦$int $logic $int») { $i = 0; }`},
	{"W", "", `if (?bool) { $i = ?int; } else { $i = ?int; «$i¦#x» = 0; }`},
	{"W", "W", `if ($int == ?int) { $i = 0; } if ($bool != ?bool) { $i = 0; }`},
	{"W", "W", `if («$int $order $int¦$bool $order $bool¦$int $order $bool») { $i = 0; }`},
	{"W", "", `[«$row¦$row, $int¦$narrowRow¦$mistypedRow¦$row,»];`},
	{"W", "", `[$row]; if ($bool) { [«$row¦$row, $bool¦$narrowRow¦$mistypedRow»]; }`},
	{"W", "", `if ($bool) { [$row]; } else { [«$row¦$row, $int¦$narrowRow¦$mistypedRow»]; }`},
	{"W", "", walterStart + `#F: {#a : Int = «1¦true¦1 + 1»; #b : Bool = «true¦0»;} [$pattern] -> [$columns];` + walterEnd},
	{"W", "W", walterStart + `#F: {#a : Int = 1; «#b¦#a¦c0» : Int = 2;} [$pattern] -> [$columns];` + walterEnd},
	{"W", "", walterStart + `#F: {«#a¦#A¦1a¦_a» : «Int¦int» = 1;} [$pattern] -> [$columns];` + walterEnd},
	{"W", "W", walterStart + walterRelay + "\n#G: {} [#a : Int, «#b¦#a» : Int«¦,»] -> «[#a];¦¦[#a + true];¦[#c];»" + walterEnd},
	{"W", "W", walterStart + walterRelay + "\n«#G¦#F¦#g»: {} [$pattern] -> [$columns];" + walterEnd},
	{"W", "", walterStart + "#G: {#a : Int = 1;} [$pattern] -> [$columns];\n#F: {#b : Int = 1;} [$pattern] -> #b = «1¦#a»; [$columns];" +
		"\n\nMain: stdin >> #G >> #F >> $pipeline >> stdout"},
	{"W", "", walterStart + walterRelay + "\n#G: {} [$pattern] -> [«$columns¦$columns, 1»];" +
		"\n\nMain: stdin >> #F >> «¦#F >>¦#H >>» #G >> $pipeline >> stdout"},
	{"W", "W", walterStart + walterRelay + "\n#G: {} [$pattern] -> [$columns];\n\nMain: stdin >> #F >> #G >> «¦#F >>» $pipeline >> stdout"},
	{"W", "", walterStart + "«Main: stdin >> $pipeline >> stdout¦¦Main: stdin >> stdout¦Main: $pipeline >> stdout¦Main: stdin >> $pipeline»"},
	{"W", "", walterStart + "Main: stdin >> $pipeline >> stdout\n«¦)¦Main: stdin >> $pipeline >> stdout¦" + walterRelay + "»"},
}

// planted puts the broken form before a statement, if this is its place.
func (s *stage) planted(statement string) string {
	if s.flaw == nil || s.flaw.text == slip || s.flaw.isFile() {
		return statement
	}
	targets := slices.DeleteFunc(s.unlocked(), func(v *walterVariable) bool { return v.isBool })
	if len(targets) == 0 || s.output == nil && strings.Contains(s.flaw.text, "$row") || !s.flaw.due() {
		return statement
	}
	target := pick(s.dice, targets...).name
	return s.filled(s.flaw.text, func(hole string) string {
		slots := slices.Clone(s.output)
		switch hole {
		case "$i":
			return target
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
		case "$mistypedRow":
			changed := &slots[s.count(0, len(slots)-1)]
			changed.isBool = !changed.isBool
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
