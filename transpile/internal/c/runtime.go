package c

// The runtime's names that the passes know.
const (
	CheckedElement  Word = "BC_AT"
	CheckedRecord   Word = "BC_NOT_NIL"
	NilCheck        Word = "bc_check_nil"
	RunOfIndexes    Word = "BC_RUN"
	ColumnOfIndexes Word = "BC_COLUMN"
	NewIntArray     Word = "bc_new_int_array"

	StringLiteral          Word = "BC_STR"
	StringEquality         Word = "bc_equal"
	CharacterString        Word = "bc_short_string" // from a code that is known to be a byte's
	Append                 Word = "bc_append"
	stringOfCode           Word = "bc_string_of" // which may be EOF
	checkedCharacterString Word = "bc_string_chr"
	firstByte              Word = "bc_ord"
	nextCharacter          Word = "bc_getchar"
	concatenation          Word = "bc_concat"
	Join                   Word = "bc_join"

	writeText      Word = "bc_writes"
	writeCharacter Word = "bc_writec"
	writeInt       Word = "bc_writei"
	writeString    Word = "bc_print"
	writeFormatted Word = "bc_printf"

	failure Word = "bc_error"
	exit    Word = "bc_exit"
)

// CalleeOf returns the function that e calls, or nil if it is no call.
func CalleeOf(e Expr) Expr {
	if call, ok := e.(*Call); ok {
		return call.Func
	}
	return nil
}
