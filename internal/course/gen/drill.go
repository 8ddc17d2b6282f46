package gen

import (
	"regexp"
	"slices"
	"strings"
)

// Drills are forms that run, for what random code seldom builds or seldom shows. Seeds take them in turn.
// A drill's broken spots end the run early, mostly by an error; their right texts are the last values that do not.
var drillForms = []form{
	// Names and comments
	{family, none, `let var twin := $int $then var Twin := $int $then var tWIN := $int in $show(twin); $show(Twin); $show(tWIN) end`},
	{family, none, `let var #x_is_a_name_of_more_than_forty_letters_1 := 1 $then var #x_is_a_name_of_more_than_forty_letters_2 := 2
in $show(#x_is_a_name_of_more_than_forty_letters_1) end`},
	{family, none, `($show(/**/ 1 /***/ + /* ** **/ 2); $print("/* text */"); $show(7-1); $show($digit -2))`},
	{bobcat | kitty | tiger, none, `$show(1 /* one /* two /* three */ two */ one */ + $int)`},
	{bobcat | kitty | hobbes, hobbes, "$print(\"two\nlines\")"},
	{tiger, tiger, "(print(\"a\tb\\\f\\c\"); $show(size(\"é日\")))"},
	{havingRecords, havingRecords, `let type string = int var #x: string := $digit in $show(#x) end`},

	// Forms with a part left out, or with a value that is dropped
	{family, bobcat | kitty | tiger, `let var #x := $A in end`},
	{havingFunctions, havingFunctions, `let in $void end`},
	{bobcat, bobcat, `($void;)`},
	{hobbes, hobbes, `let var #x := $int; var #y := $int; in $show(#x) end`},
	{cats, cats, `for #i := 1 to 2 do ($show(#i); #i)`},
	{kitty, kitty, `let var #n := 2 in while #n do (#n := #n - 1; #n) end`},
	{havingRecords, hobbes, `let type #t = {#a: int} var #r := if $bool then nil else $new #t {#a = 1} $endif in $show(nil = #r) end`},

	// Tables of operators
	{kitty | hobbes | tiger, havingRecords, `for #i := -1 to 2 do for #j := 0 to 2 do ($show(#i & #j); $show(#i | #j)) $done $done`},
	{family, none, `for #i := 0 to 3 do
  if ($show(1); #i > 1) $logic ($show(2); #i <> 2) $logic ($show(3); #i = 0) then $show(4) $endif $done`},
	{havingRecords, hobbes, `let function #f(#a: string, #b: string) = ($show(#a = #b); $show(#a $order #b); $show(#b $order #a))
in #f("ab", concat("a", "b")); #f("ab", "abc"); #f("b", "ab"); #f("", $string) end`},
	{havingRecords, havingRecords, `($show("z" $order $chr(200)); $show(concat("a", $chr(0)) $order "a"))`},
	{havingRecords, hobbes, `let type #t = {#a: int} var #r := $new #t {#a = 1} var #s := #r
in $show(#r = #s); $show(#r = ($new #t {#a = 1})); #s.#a := 2; $show(#r.#a) end`},
	{havingRecords, havingRecords, `let type #t = array of int type #u = {} var #r := $new #t [«0¦-1»] of ($show(1); 2) var #s := $new #t [0] of 2
in $show(#r = #s); $show($new #u {} = $new #u {}) end`},

	// Scopes, calls and loops
	{family, kitty | hobbes, `let var #x := $digit in let var #x := #x + 1 $then var #y := #x in $show(#y) end; $show(#x) end`},
	{family, none, `let var #x := $digit in let var #x := 0 in #x := #x - 1; $show(#x) end; $show(#x) end`},
	{havingFunctions, hobbes, `let function #f(#a: int, #b: int, #c: int) = ($show(#a); $show(#b); $show(#c))
in let var #x := 1 in #f(#x, (#x := #x + $digit; #x), (#x := 0; 5)) end end`},
	{havingFunctions, none, `let function #f(#n: int) =
  let var #x := #n * 2 in for #i := 1 to #n do (#f(#n - 1); $show(#i); $show(#x); $show(#n)) $done end
in #f(3) end`},
	{family, family, `for #i := ($show(1); 1) to ($show(2); 2) do $show(#i) $done`},
	{havingRecords, hobbes, `for #i := 1 to 3 do let function #f() = $show(#i) in #f() end $done`},
	{havingRecords, none, `let var #x := 1 in while 1 do let var #x := 2 in break end $done; $show(#x) end`},

	// The library over its whole domain, and with arguments that act
	{bobcat, bobcat, `for #i := 0 to 255 do ($show(boolToInt($charTest(chr(#i)))); $show(boolToInt($charTest(chr(#i)))))`},
	{bobcat, none, `for #i := 32 to 126 do ($show(boolToInt($charTest(chr(#i)))); writec(lowercase(chr(#i))); writec(uppercase(chr(#i))))`},
	{bobcat, none, `for #i := 0 to 1 do if or(and(#i = 0, ($show(1); true)), ($show(2); false)) then $show(3)`},
	{bobcat, bobcat, `($show(abs(minint) / 2); $show(sqr(46341) / 2); $show(expt(«0¦2», 0«¦ - 1»)))`},
	{bobcat, none, `($show(digitToInt(«'0'¦'/'¦'a'»)); writec(intToDigit(«9¦10¦-1»)))`},
	{havingFunctions, havingFunctions, `($show(ord($chr(«255¦256»))); $show(ord($chr(«0¦-1»))))`},
	{havingRecords, havingRecords, `(print(substring("abc", «3¦4¦-1», 0)); print(substring("abc", 1, «2¦3¦-1¦2147483647»)))`},
	{havingRecords, none, `let type #t = array of int var #r := $new #t [3] of 7
in #r[«2¦3¦-1»] := 1; $show(#r[«0¦3¦-1»]) end`},
	{havingRecords, none, `let type #t = {#a: int} var #r: #t := «$new #t {#a = 1}¦nil» in $show(#r.#a) end`},
	{havingRecords, havingRecords, `let type #t = array of int var #r := $new #t [2] of 1 var #s := $new #t [2] of 2
in $show(#r[(#r := #s; 0)]); #r[«1¦2»] := ($show(3); 4) end`},
	{bobcat, bobcat, `(«()¦error void "stop"¦writei(error int ("stop"))»; $show(1))`},
	{havingRecords, havingRecords, `(«()¦exit($digit + 1)¦exit(256 + $digit)»; $show(1))`},
	{family, none, `let var #x := «1¦0» in $show($digit / #x) end`},
	{cats, kitty, `let var #x := «1¦0» in $show($digit % #x) end`},
}

// readingForms read the rest of the input, and on past its end.
var readingForms = []form{
	{bobcat, none, `while not(eof()) do $show(ord(readc()))`},
	{bobcat, bobcat, `(while not(eof()) do ($show(readi(-7)); if not(eof()) then $show(ord(readc()))); «()¦(readc(); ())»)`},
	{kitty, none, `for #i := 1 to 150 do $show(readc())`},
	{kitty, kitty, `for #i := 1 to 40 do ($show(readi(-7)); $show(readc()))`},
	{havingRecords, hobbes, `for #i := 1 to 150 do $show(ord(getchar())) $done`},
}

var calleeInForm = regexp.MustCompile(`[$#]?\w+\(`)

// suits reports whether a form may stand here: it is allowed, and nothing hides the library functions that it calls.
func (g *generator) suits(f form) bool {
	for _, name := range calleeInForm.FindAllString(strings.ReplaceAll(f.text, "$chr", g.chr), -1) {
		if s := g.lookup(strings.TrimSuffix(name, "(")); s != nil && !s.library {
			return false
		}
	}
	return f.allowed(g.lang, g.manual)
}

// dealt returns the form whose turn it is, or none if it does not suit.
func (g *generator) dealt(forms []form, turn int) []form {
	forms = slices.DeleteFunc(slices.Clone(forms), func(f form) bool { return !f.allowed(g.lang, g.manual) })
	if len(forms) == 0 || !g.suits(forms[turn%len(forms)]) {
		return nil
	}
	return []form{forms[turn%len(forms)]}
}

// drills adds to drilled, and returns the global declarations that those statements need.
func (g *generator) drills(withFunctions bool) (decls []string) {
	if !g.varied || g.size < withTypes {
		return nil
	}
	forms := g.dealt(drillForms, g.turn)
	if g.size == fullSize {
		forms = append(forms, pick(g.dice, g.dealt(drillForms, g.count(0, 999)), g.dealt(g.largeForms(), g.count(0, 999)))...)
	}
	if g.reads && g.chance(40) {
		forms = append(forms, g.dealt(readingForms, g.count(0, 999))...)
	}
	for _, f := range forms {
		switch text := mended(f.text); {
		case !g.isGlobal(text):
			g.drilled = append(g.drilled, atom(g.filled(text)))
		case withFunctions:
			globals, body := g.filledGlobals(text)
			decls, g.drilled = append(decls, globals), append(g.drilled, body)
		}
	}
	return decls
}

// trapTurn is how often a program ends in a run-time error that is dealt, and not left to the dice.
const trapTurn = 5

// dealtTrap returns a drill that is broken, if it is this program's turn for one.
func (g *generator) dealtTrap() (trap []code) {
	if !g.varied || g.turn%trapTurn != 0 {
		return nil
	}
	var traps []form
	for _, f := range slices.Concat(drillForms, readingForms[:when(g.reads, len(readingForms))]) {
		for _, text := range f.breaks() {
			traps = append(traps, form{f.in, f.ruled, markedSpot.ReplaceAllString(text, "$2")})
		}
	}
	for _, f := range g.dealt(traps, g.turn/trapTurn) {
		trap = append(trap, atom(g.filled(f.text)))
	}
	return trap
}
