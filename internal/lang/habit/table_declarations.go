package habit

import (
	"strings"

	"bobcat/internal/lang/diag"
)

const (
	modifiers       = `'public private static export local final const'* `
	foreignFunction = `('def fun func fn proc procedure sub' | let rec)`
	anyResult       = ` (': -> returns'? type:(SAMELINE WORD))?`

	typeFollows = "the type comes after the name in $L"
	notFunction = "write `function` to start this declaration, not `$start`"
	headingHelp = "the form is `$cure = ...`"
	bodyHelp    = "write `=` and one expression: `$cure = ...`; several go in parentheses, and the last gives the result"
	objectHelp  = "there are no objects: declare a record type, and functions that take the record"
)

// The reading "stop" ends the file, since all the rest would use what is declared there.
var functions = []row{
	{
		in: Tiger, pattern: `word:import@stop (NAME | STRING)`, code: diag.ForeignSyntax,
		message: "`import`" + extension, help: "a program is one file, so copy the declarations into its `let`",
	},
	{
		in: Tiger, pattern: `word:primitive@stop NAME`, code: diag.ForeignSyntax,
		message: "`primitive`" + extension, help: "the library needs no declaration, and any other function needs `function` and a body",
	},
	{in: Tiger, pattern: `word:'class method'@stop (NAME | '{')`, message: "`$word`" + extension, help: objectHelp, code: diag.ForeignSyntax},
	{
		in: Kitty, code: diag.MisplacedFunction, message: "Kitty has no functions", help: "Bobcat has them: give the file the extension `.bob`",
		pattern: `word:function@stop NAME | STEP &(NAME NAME? ARGS '= : {') DECLARING NAME@stop |
			STEP (` + modifiers + `(` + foreignFunction + ` | TYPE) NAME)@stop ARGS`,
	},
	{
		in: withFunctions, pattern: `STEP start:(let rec | !TYPE NAME)@function SAMELINE name:NAME params:ARGS (':' type:WORD)? '='`,
		message: notFunction, help: headingHelp, cure: ownHeading,
	},
	{
		in: withFunctions, pattern: `STEP (at:(start:` + foreignFunction + ` name:NAME) params:ARGS` + anyResult + `)@drop`,
		message: notFunction, help: headingHelp, cure: ownHeading,
	},
	{
		in: withFunctions, pattern: `STEP (at:(start:(` + modifiers + `type:TYPE) SAMELINE BALANCED name:NAME) params:ARGS)@drop`,
		message: notFunction, help: headingHelp, cure: ownHeading, code: diag.ForeignSyntax,
	},
	{
		in: withFunctions, message: "parameters go in parentheses in $L, each with its type", help: headingHelp, cure: ownHeading,
		pattern: `STEP (at:((` + foreignFunction + ` | 'function let') !TYPE !'mut val const' name:NAME) params:(SAMELINE !TYPE NAME)+ '=')@drop`,
	},
	{
		in: withFunctions, pattern: `(at:(function name:NAME params:ARGS)` + anyResult + ` (start:'{ begin' | start:';' 'begin var'))@drop`,
		message: "a function's body follows `=` in $L, not `$start`", help: bodyHelp, cure: ownHeading,
	},
	{ // the parser takes a name after the `:` for the result's type, and so fails after it
		in: withFunctions, pattern: `function NAME ARGS at:old:':'@equal NEWLINE !(WORD '=') (word:return@block | last:NAME)?`,
		message: "expected `=` before the function's body, but found `:`", help: "write `=`", fix: "=",
	},
	{in: withFunctions, pattern: `function NAME ARGS 'returns return as => ::'@colon WORD '='`, help: "write `:` before the type"},
	{in: withFunctions, pattern: `(function NAME ARGS | var NAME) '->'@colon`, help: "write `:` before the type", code: diag.ForeignSyntax},
	{
		in: withFunctions, pattern: `(at:(function name:NAME params:ARGS)` + anyResult + ` '=' '{' return)@drop`,
		message: "braces and `return` do not make a body in $L", help: bodyHelp, cure: ownHeading,
	},
	{in: withFunctions, pattern: `STEP (at:(start:procedure name:NAME) ';')@drop`, message: notFunction, help: headingHelp, cure: ownHeading},
	{in: withFunctions | Walter, pattern: `NAME '::'@colon TYPE`, help: "write one `:` before the type", scope: PerFunction},
	{in: withFunctions, pattern: `function NAME ARGS (':' WORD)? '=> is as'@equal`, message: "a function's body follows `=` in $L, not `$at`", help: "write `=`"},
	{in: withFunctions, pattern: `function NAME '(' ... (')' '(')@comma NAME ':' WORD`, message: "a function has one list of parameters", help: "separate them with `,`"},
	{in: withFunctions, pattern: `function NAME '(' void@skip ')'`, message: "`void` is not a parameter", help: "write `()`"},
	{
		in: withFunctions, pattern: `function NAME '(' (... ', ;')*? 'var ref out inout'@skip NAME`, message: "a parameter has no `$at` in $L",
		help: "remove it: arguments are passed by value, so give a new value back as the result",
	},
	{
		in: withFunctions, pattern: `function NAME '(' (... ',')? NAME ':' WORD (':= =' EXPR?)@skip ', )'`, message: "a parameter has no default in $L",
		help: "remove it, and pass the value in each call",
	},
	{
		in: withFunctions, pattern: `(function at:(type:TYPE name:NAME) params:ARGS)@drop`, code: diag.ForeignSyntax,
		message: typeFollows, help: headingHelp, cure: ownHeading,
	},
	{ // but not `number int`, which only lacks its colon
		in: withFunctions | Walter, message: typeFollows, cure: nameFirst, help: "write `$name$COLON $type`", fix: "$cure", scope: PerList, code: diag.ForeignSyntax,
		pattern: `<'( [ { , ;' LISTING &('int string' | TOKEN !ANYTYPE) (type:ANYTYPE name:NAME)@bad (!VARIABLES (';'@skip &'} )' | ';'@comma))?`,
	},
	{in: family, pattern: `STEP word:'public private static export local global'@skip 'function var type'`, help: "remove it"},
	{
		in: Bobcat, pattern: `GLOBALS NEWLINE UNINDENTED !<'=' (main '(' ')' ';'?)@skip NEWLINE`,
		message: "a call cannot stand among the declarations", help: "remove it: `main` is called by itself",
	},
}

// nameFirst rewrites `int n`, and the `;` that C puts between fields.
func nameFirst(m *match) string {
	return m.language.Typed(m.labelled("name"), m.labelled("type")) + strings.ReplaceAll(m.labelled("comma"), ";", ",")
}

// ownHeading writes another language's heading as this one's. It leaves TYPE where it cannot tell.
func ownHeading(m *match) string {
	var params []string
	list, _ := m.span("params")
	if m.token(list.start).Text == "(" {
		for _, item := range m.split(span{list.start + 1, list.end - 1}) {
			params = append(params, m.ownParameter(item)...)
		}
	} else {
		for i := list.start; i < list.end; i++ {
			params = append(params, m.ownParameter(span{i, i + 1})...)
		}
	}
	text := m.say("function $name(") + diag.Shortened(strings.Join(params, ", ")) + ")"
	if result := m.labelled("type"); result != "" && result != "void" && result != "begin" && m.labelled("name") != "main" {
		text += ": " + diag.Shortened(result)
	}
	return text
}

// ownParameter rewrites one parameter, or gives none for `void`.
func (p *Program) ownParameter(item span) []string {
	var words []string
	typeIsLast := false
	for _, t := range p.tokens[item.start:item.end] {
		if typeIsLast = typeIsLast || t.Text == ":"; t.Class == Name || t.Class == Keyword {
			words = append(words, t.Text)
		}
	}
	switch last := len(words) - 1; {
	case last < 0 || words[0] == "void":
		return nil
	case last == 0:
		return []string{words[0] + ": TYPE"}
	case typeIsLast || isType(words[1]):
		return []string{words[last-1] + ": " + p.language.Type(words[last])}
	default:
		return []string{words[last] + ": " + p.language.Type(words[0])}
	}
}

const (
	arrayType = `('[' NUMBER? ']' of:WORD | !array of:WORD &'[' GROUP | '[' of:WORD ']' | of:WORD SAMELINE 'array list' |
		'list List vector Vector' of of:WORD | 'array Array list List vector Vector' '< [ (' of:TYPE '> ] )')`
	anyArrayType = `(array &'[' GROUP of of:WORD | ` + arrayType + `)`
	namedArray   = "declare the type first, as in `type row = array of $of`, and use its name: `var a: row := ${NEW}row [10] of ...`"
	noPointers   = "$L has no pointers"
	recordIsForm = "a record type is declared as `type $name = {x: int, y: int}`"
	notType      = "write `type` to start this declaration, not `$word`"
)

var types = []row{
	{
		in: withRecords, pattern: `(type NAME '=' ` + anyArrayType + `)@drop`,
		message: "this is not the form of an array type in $L", help: "write `array of $of`, with no size; each array gets one when it is made",
	},
	{in: withRecords, pattern: `(type name:NAME '='? start:'record struct')@drop`, message: "$L has no `$start`", help: "leave it out: " + recordIsForm},
	{in: withRecords, pattern: `STEP at:(typedef? word:'struct record' name:NAME)@drop`, message: notType, help: recordIsForm},
	{in: cats, pattern: `STEP (at:(word:type NAME) '=')@drop`, message: "$L has no declarations of types", help: "arrays and records are part of Hobbes"},
	{in: Hobbes, pattern: `STEP at:(word:class name:NAME)@drop`, message: notType, help: recordIsForm},
	{
		in: family, pattern: `STEP at:(word:enum NAME PIECE* | type NAME '=' NAME '|' PIECE*)@drop`,
		message: "$L has no enumerations", help: "give each case a number: `var red := 0`",
	},
	{in: withRecords, pattern: `STEP at:(word:'typedef datatype' WORD PIECE*)@drop`, message: "$L has no `$word`", help: "write `type`, as in `type row = array of int`"},
	{
		in: withRecords, pattern: `STEP (var NAME ':' ` + anyArrayType + ` | of:TYPE ('[' ']' NAME | SAMELINE NAME &'[' GROUP))@drop`,
		message: "this is not how an array is declared in $L", help: namedArray,
	},
	{
		in: withRecords, pattern: `(var NAME &'[' GROUP)@drop`,
		message: "this is not how an array is declared in $L", help: strings.Replace(namedArray, "$of", "int", 1),
	},
	{
		in: withRecords, pattern: `(':' ` + arrayType + `@bad ', ) } =' | (':' | array of) ((array of)+ of:WORD)@bad)`, scope: PerFunction,
		message: "only the name of a type can stand here", help: "declare the type first, as in `type row = array of $of`, and use its name",
	},
	{
		in: withRecords, pattern: `(':' | array of) (&('{' (NAME ':' | '}')) GROUP | array (SAMELINE NAME)?)@bad`, scope: PerFunction,
		message: "only the name of a type can stand here", help: "declare the type first, as in `type point = {x: int}` or `type row = array of int`, and use its name",
	},
	{
		in: withRecords, pattern: `':' ('* ^ &'@skip NAME | NAME '* & ?'@skip (', ) } := =' | NEWLINE))`, scope: PerFunction,
		message: noPointers, help: "remove the `$at`: a record or an array is shared by itself, and a record may be `nil`",
	},
}

const (
	foreignVariable = `NOTOURLET start:(` + modifiers + `(TYPE SAMELINE | 'val const final dim' | let mut?))`
	variableName    = ` name:NAME (':' WORD)? `
	notVar          = "write `var` to start this declaration, not `$start`"
)

var variables = []row{
	{
		in: Kitty, pattern: `var (NAME (':' WORD | TYPE | ':' &':=')@skip | TYPE@skip NAME) ':= ='`, scope: PerFunction,
		message: "a variable has no type in Kitty", help: "remove `$at`: every value is an integer, so no type is written: `var n := 0`",
	},
	{
		in: withFunctions, pattern: `var type:TYPE@skip name:NAME ':= ='@assign`, scope: PerFunction, code: diag.ForeignSyntax,
		message: typeFollows, help: "write `var $name: $type := ...`",
	},
	{
		in: withFunctions, pattern: `var name:NAME type:TYPE@skip '='@assign`, scope: PerFunction,
		message: "expected `:` before the type", help: "write `var $name: $type := ...`",
	},
	{in: family, pattern: `var mut@skip name:NAME ':= ='@assign`, help: "every variable can change: write `var $name := ...`"},
	{in: family, pattern: `':=' word:ref@skip (WORD | NUMBER | '- (')`, help: "remove it: every variable can be assigned"},
	{
		in: Kitty | Hobbes, pattern: `STEP &(WORD WORD) DECLARING (` + foreignVariable + `)@var` + variableName + `':= ='@assign`,
		message: notVar, help: "write `var $name := ...`", scope: PerFunction, code: diag.ForeignSyntax,
	},
	{ // here the `;` must go too
		in: Bobcat | Tiger, pattern: `STEP &(WORD WORD) DECLARING (` + foreignVariable + `)@var` + variableName + `':= ='@assign (... ';'@skip NEWLINE)?`,
		message: notVar, help: "write `var $name := ...`", scope: PerFunction, code: diag.ForeignSyntax,
	},
	{
		in: family, pattern: `STEP &(NAME NAME) DECLARING start:NAME@var !<'and type' SAMELINE name:NAME (':' WORD)? ':= ='@assign !'{'`, code: diag.ForeignSyntax,
		message: notVar, help: "write `var $name := ...`", scope: PerFunction,
	},
	{
		in: withFunctions, pattern: `STEP &(WORD WORD) DECLARING (var name:NAME SAMELINE TYPE | TYPE SAMELINE name:NAME)@drop (';' | NEWLINE)`,
		message: "this is not how a variable is declared in $L", help: "each has `var` and an initial value: `var $name: int := 0`",
	},
	{
		in: family, pattern: `var (first:WORD '-' second:WORD)@bad ': :='`,
		message: "a name cannot hold a `-`", help: "write `${first}_$second`, here and where it is used",
	},
	{
		in: family, pattern: `STEP !<('=' '{') (at:(` + foreignVariable + variableName + `) (':= =' | &';'))@rest`, scope: PerFunction, code: diag.ForeignSyntax,
		message: "a variable is declared with `var`, not with `$start`", help: "write `let var $name := ... in ... end` around the code that uses it",
	},
	{
		in: family, pattern: `(&',' | TOKEN &and) DECLARING AFTERVAR ', and'@var name:NAME ':='@assign`, scope: PerFunction,
		message: "one `var` declares one variable", help: "each variable has a `var` of its own: `var $name := ...`",
	},
}
