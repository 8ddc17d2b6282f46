package ir

// Builtin names a library function: it is an index into Library.
type Builtin uint8

// The library functions.
const (
	Abs Builtin = iota
	Expt
	Sqr
	BoolNot
	BoolAnd
	BoolOr
	BoolToInt
	IntToBool
	Chr
	Ord
	DigitToInt
	IntToDigit
	IsDigit
	IsLetter
	IsLowercase
	IsUppercase
	IsWhitespace
	Lowercase
	Uppercase
	EOF
	ReadChar
	ReadInt
	WriteChar
	WriteInt
	WriteText // its argument is always a *Text

	IntNot
	ReadByte  // -1 at the end of input
	WriteByte // the low 8 bits

	Print
	Flush
	GetChar
	StringOrd
	StringChar
	Size
	Substring
	Concat
	Exit

	StringChr
	PrintI
	PrintInt
	PrintErr // flushes the output first
	Strcmp   // -1, 0 or 1
	Streq

	NextRow  // moves to the next input line that is not blank; false at the end
	WriteRow // takes any number of Int30 and Bool; with none, it prints nothing

	Length // of an array of any type; only the translator calls it
)

// Trait is something that a library function may do beside giving its result.
type Trait uint8

// The traits.
const (
	DoesIO    Trait = 1 << iota // reads, writes or ends the program
	MayFail                     // can report a run-time error at the call
	Allocates                   // makes a string
)

// LibraryFunc declares a library function.
type LibraryFunc struct {
	Name   string
	Params []*Type
	Result *Type
	Traits Trait
	CName  string // in the C runtime; empty where C has an operator for it
}

// Library declares every library function.
var Library = [...]LibraryFunc{
	Abs:          {"abs", takes(Int), Int, 0, "bc_abs"},
	Expt:         {"expt", takes(Int, Int), Int, MayFail, "bc_expt"},
	Sqr:          {"sqr", takes(Int), Int, 0, "bc_sqr"},
	BoolNot:      {"not", takes(Bool), Bool, 0, ""},
	BoolAnd:      {"and", takes(Bool, Bool), Bool, 0, "bc_and"},
	BoolOr:       {"or", takes(Bool, Bool), Bool, 0, "bc_or"},
	BoolToInt:    {"boolToInt", takes(Bool), Int, 0, "bc_bool_to_int"},
	IntToBool:    {"intToBool", takes(Int), Bool, 0, "bc_int_to_bool"},
	Chr:          {"chr", takes(Int), Char, MayFail, "bc_chr"},
	Ord:          {"ord", takes(Char), Int, 0, ""},
	DigitToInt:   {"digitToInt", takes(Char), Int, MayFail, "bc_digit_to_int"},
	IntToDigit:   {"intToDigit", takes(Int), Char, MayFail, "bc_int_to_digit"},
	IsDigit:      {"isDigit", takes(Char), Bool, 0, "bc_is_digit"},
	IsLetter:     {"isLetter", takes(Char), Bool, 0, "bc_is_letter"},
	IsLowercase:  {"isLowercase", takes(Char), Bool, 0, "bc_is_lowercase"},
	IsUppercase:  {"isUppercase", takes(Char), Bool, 0, "bc_is_uppercase"},
	IsWhitespace: {"isWhitespace", takes(Char), Bool, 0, "bc_is_whitespace"},
	Lowercase:    {"lowercase", takes(Char), Char, 0, "bc_lowercase"},
	Uppercase:    {"uppercase", takes(Char), Char, 0, "bc_uppercase"},
	EOF:          {"eof", nil, Bool, DoesIO, "bc_eof"},
	ReadChar:     {"readc", nil, Char, DoesIO | MayFail, "bc_readc"},
	ReadInt:      {"readi", takes(Int), Int, DoesIO | MayFail, "bc_readi"},
	WriteChar:    {"writec", takes(Char), Void, DoesIO, "bc_writec"},
	WriteInt:     {"writei", takes(Int), Void, DoesIO, "bc_writei"},
	WriteText:    {"writes", takes(String), Void, DoesIO, "bc_writes"},

	IntNot:    {"not", takes(Int), Int, 0, ""},
	ReadByte:  {"readc", nil, Int, DoesIO, "bc_read_byte"},
	WriteByte: {"writec", takes(Int), Void, DoesIO, "bc_writec"},

	Print:      {"print", takes(String), Void, DoesIO, "bc_print"},
	Flush:      {"flush", nil, Void, DoesIO, "bc_flush"},
	GetChar:    {"getchar", nil, String, DoesIO, "bc_getchar"},
	StringOrd:  {"ord", takes(String), Int, 0, "bc_ord"},
	StringChar: {"char", takes(Int), String, MayFail, "bc_char"},
	Size:       {"size", takes(String), Int, 0, "bc_size"},
	Substring:  {"substring", takes(String, Int, Int), String, MayFail | Allocates, "bc_substring"},
	Concat:     {"concat", takes(String, String), String, Allocates, "bc_concat"},
	Exit:       {"exit", takes(Int), Void, DoesIO, "bc_exit"},

	StringChr: {"chr", takes(Int), String, MayFail, "bc_string_chr"},
	PrintI:    {"printi", takes(Int), Void, DoesIO, "bc_writei"},
	PrintInt:  {"print_int", takes(Int), Void, DoesIO, "bc_writei"},
	PrintErr:  {"print_err", takes(String), Void, DoesIO, "bc_print_err"},
	Strcmp:    {"strcmp", takes(String, String), Int, 0, "bc_strcmp"},
	Streq:     {"streq", takes(String, String), Int, 0, "bc_equal"},

	NextRow:  {"stdin", nil, Bool, DoesIO | MayFail, "bc_next_row"},
	WriteRow: {"stdout", nil, Void, DoesIO, "BC_WRITE_ROW"},

	Length: {"length", nil, Int, 0, ""},
}

// The functions that each language's programs can call by name.
var (
	BobcatLibrary = []Builtin{
		Abs, Expt, Sqr, BoolNot, BoolAnd, BoolOr, BoolToInt, IntToBool, Chr, Ord, DigitToInt, IntToDigit,
		IsDigit, IsLetter, IsLowercase, IsUppercase, IsWhitespace, Lowercase, Uppercase,
		EOF, ReadChar, ReadInt, WriteChar, WriteInt,
	}
	KittyLibrary  = []Builtin{IntNot, ReadByte, ReadInt, WriteByte, WriteInt}
	HobbesLibrary = []Builtin{Print, Flush, GetChar, StringOrd, StringChar, Size, Substring, Concat, IntNot, Exit}
	TigerLibrary  = []Builtin{
		Print, Flush, GetChar, StringOrd, StringChr, Size, Substring, Concat, IntNot, Exit,
		PrintI, PrintInt, PrintErr, Strcmp, Streq,
	}
)

func takes(params ...*Type) []*Type { return params }
