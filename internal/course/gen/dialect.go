package gen

import (
	"slices"
	"strings"

	"bobcat/internal/lang/ir"
	"bobcat/syntax"
)

// dialect holds the differences between Bobcat, Kitty, Hobbes and Tiger.
type dialect struct {
	keywords []string
	freed    []string // keywords of a related language, which are plain names here
	library  []ir.Builtin
	scalars  []*valueType // the types of variables, the likelier ones repeated
	escapes  []string     // in strings, beyond the four that all have

	separators    []string // those that may part a sequence
	declSeparator string
	endIf, done   string // the words that close an if and a loop, if any do
	newWord       string // what stands before the type of a new record or array
	chr           string // the function that makes a string of one character
	andLevel      level

	typed           bool // declarations may name types
	booleans        bool // truth values and characters are no integers
	constants       bool // true, false, minint, maxint and character literals
	remainder       bool
	functions       bool
	nestedFunctions bool
	globals         bool // the program has three forms, and its own names are distinct
	heap            bool // strings, records and arrays
	breaks          bool
	nestedComments  bool
	boundSeesIndex  bool // a for loop's variable is in scope in its upper bound
	readOnlyIndex   bool // a for loop's variable cannot be assigned
	voidVariables   bool // var x := ()
}

const sharedKeywords = "let in end var if then else while do for to "

var controlEscapes = []string{`\000`, `\0001`, `\255`, `\1277`, `\^@`, `\^[`, `\^?`, `\^Z`, `\013`, `\200a`}

var tigerEscapes = []string{
	`\000`, `\0001`, `\255`, `\1277`, `\^@`, `\^[`, `\^\`, `\^_`, `\^Z`, `\013`, `\200a`, `\ \`, "\\\n\\", "\\ \t\n\n \\n",
}

var dialects = map[syntax.Language]*dialect{
	syntax.Bobcat: {
		keywords: strings.Fields(sharedKeywords + "function error writes void int bool char true false minint maxint"),
		library:  ir.BobcatLibrary, scalars: []*valueType{intType, intType, intType, intType, boolType, charType},
		escapes: controlEscapes, separators: []string{";"}, andLevel: andLevel,
		typed: true, booleans: true, constants: true, remainder: true, functions: true, globals: true,
		nestedComments: true, boundSeesIndex: true,
	},
	syntax.Kitty: {
		keywords: strings.Fields(sharedKeywords + "true false minint maxint not readc readi writec writei writes"),
		library:  ir.KittyLibrary, scalars: []*valueType{intType},
		escapes: controlEscapes, separators: []string{";", ";", ";", ","}, declSeparator: ";", andLevel: andLevel,
		constants: true, remainder: true, nestedComments: true, boundSeesIndex: true,
	},
	syntax.Hobbes: {
		keywords: strings.Fields(sharedKeywords + "array break done endif function new nil of type"),
		library:  ir.HobbesLibrary, scalars: []*valueType{intType, intType, intType, intType, stringType},
		separators: []string{";"}, endIf: "endif", done: "done", newWord: "new ", chr: "char", andLevel: orLevel,
		typed: true, functions: true, nestedFunctions: true, heap: true, breaks: true,
	},
	syntax.Tiger: {
		keywords: strings.Fields(sharedKeywords + "array break function nil of type"),
		freed:    strings.Fields("new endif done import primitive class method"),
		library:  ir.TigerLibrary, scalars: []*valueType{intType, intType, intType, intType, stringType},
		escapes: tigerEscapes, separators: []string{";"}, chr: "chr", andLevel: andLevel,
		typed: true, functions: true, nestedFunctions: true, heap: true, breaks: true,
		nestedComments: true, readOnlyIndex: true, voidVariables: true,
	},
}

// dialect returns the part of its language that a program may use.
func (p *plan) dialect() *dialect {
	d := *dialects[p.lang]
	d.nestedFunctions = d.nestedFunctions && p.size >= withFunctions
	if p.plain() {
		d.separators, d.freed, d.escapes, d.voidVariables = d.separators[:1], nil, nil, false
	}
	if p.manual {
		d.remainder = d.remainder && p.lang != syntax.Kitty // its manual gives % no precedence
		d.nestedFunctions = d.nestedFunctions && p.lang == syntax.Tiger
		d.keywords = slices.Concat(d.keywords, []string{"class", "bool", "void"})
	}
	if p.manual && p.lang == syntax.Tiger {
		d.library = d.library[:slices.Index(d.library, ir.PrintI)]
	}
	return &d
}
