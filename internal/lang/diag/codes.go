package diag

// Code names a kind of diagnostic. Case files state codes, so a code never changes its meaning.
type Code string

// Errors in the file as a whole.
const (
	BadEncoding   Code = "bad-encoding"   // a NUL: a binary file, or UTF-16 with no byte-order mark
	EmptyProgram  Code = "empty-program"  // nothing but white space and comments
	LimitExceeded Code = "limit-exceeded" // too large, too deep or too long a chain
)

// Errors in tokens.
const (
	BadCharacter     Code = "bad-character"    // a character that starts no token
	LookAlike        Code = "look-alike"       // a curly quote or the like, which has an ASCII twin
	UnclosedComment  Code = "unclosed-comment" // /* with no */
	UnclosedString   Code = "unclosed-string"  // " with no "
	BadCharLiteral   Code = "bad-char-literal" // empty, too long, unclosed, or a raw quote or line end
	BadEscape        Code = "bad-escape"       // an unknown, short or out-of-range escape
	IntegerTooLarge  Code = "integer-too-large"
	ForeignCharacter Code = "foreign-character" // another language's !=, !, ', % or braces: no token here
)

// Errors in the grammar.
const (
	UnexpectedToken   Code = "unexpected-token"   // any slip with no code of its own
	Unclosed          Code = "unclosed"           // a bracket, let, if or loop lacks its closing token
	ForeignSyntax     Code = "foreign-syntax"     // another language's ==, &&, ||, //, return, endif
	BadSeparator      Code = "bad-separator"      // a ; or , is missing, extra or trailing
	ChainedComparison Code = "chained-comparison" // a < b < c
	BadTarget         Code = "bad-target"         // assigning to, or selecting from, what is no l-value
	MisplacedFunction Code = "misplaced-function" // a function where the language allows none
	MisplacedString   Code = "misplaced-string"   // a string literal where the language allows none
	BadNameCase       Code = "bad-name-case"      // a Walter name with the wrong initial
	MissingMain       Code = "missing-main"       // no main or Main, or a Main that is not last
	DuplicateMain     Code = "duplicate-main"     // Walter's Main twice
)

// Errors in names and types.
const (
	UnknownName      Code = "unknown-name"       // a variable or function that is not in scope
	UnknownType      Code = "unknown-type"       // a type that is not in scope
	UnknownField     Code = "unknown-field"      // selecting a field that the record lacks
	UnknownStage     Code = "unknown-stage"      // Walter's Main names a function that is not defined
	DuplicateName    Code = "duplicate-name"     // a global, parameter, field or group member twice
	RepeatedStage    Code = "repeated-stage"     // a function twice in Walter's pipeline
	NotAFunction     Code = "not-a-function"     // calling a variable
	NotAVariable     Code = "not-a-variable"     // reading or assigning a function
	NotARecord       Code = "not-a-record"       // . or new {} on another type
	NotAnArray       Code = "not-an-array"       // [] or new [] on another type
	ArgumentCount    Code = "argument-count"     // too many or too few arguments
	FieldList        Code = "field-list"         // new does not list the declared fields in order
	TypeMismatch     Code = "type-mismatch"      // an argument, initialiser, result, bound, index or field
	AssignmentType   Code = "assignment-type"    // the assigned value, or a Walter initialiser
	OperandType      Code = "operand-type"       // an operator's operands
	ConditionType    Code = "condition-type"     // the condition of if or while
	BranchMismatch   Code = "branch-mismatch"    // then and else differ
	MissingValue     Code = "missing-value"      // no value, wherever one is needed
	UnwantedValue    Code = "unwanted-value"     // a value, where there must be none
	BadMain          Code = "bad-main"           // Bobcat's main is not () -> void
	UntypedNil       Code = "untyped-nil"        // nil where no record type is known
	TypeCycle        Code = "type-cycle"         // aliases that lead back to themselves
	BreakOutsideLoop Code = "break-outside-loop" // break with no loop in the same function
	ReadOnlyVariable Code = "read-only-variable" // assigning the variable of a Tiger for loop
	BadOutputColumn  Code = "bad-output-column"  // a statement in a Walter output row
	PipeMismatch     Code = "pipe-mismatch"      // a row does not match the next pattern
)

// Warnings.
const (
	NeedlessEscape        Code = "needless-escape"        // '\"'
	MixedLogic            Code = "mixed-logic"            // and and or on one level, with no parentheses
	MisleadingIndentation Code = "misleading-indentation" // indented as part of a body that has ended
	ChainedPower          Code = "chained-power"          // 2^3^2
	BoundSeesVariable     Code = "bound-sees-variable"    // a for's upper bound uses the loop variable
	UnusedVariable        Code = "unused-variable"
	UnusedFunction        Code = "unused-function"
	DroppedComparison     Code = "dropped-comparison" // x = 1;
	DivisionByZero        Code = "division-by-zero"   // by a constant zero
)

// Phase is the part of a compiler that rejects a program. Users choose one with --stage.
type Phase uint8

// The phases.
const (
	AnyPhase Phase = iota // implementations may fairly differ
	Lex
	Parse
	Check
)

// PhaseOf returns where a plain implementation finds an error with this code.
func PhaseOf(c Code) Phase {
	switch c {
	case BadCharacter, LookAlike, UnclosedComment, UnclosedString, BadCharLiteral, BadEscape, ForeignCharacter:
		return Lex
	case EmptyProgram, UnexpectedToken, Unclosed, ForeignSyntax, BadSeparator, ChainedComparison, BadTarget,
		MisplacedFunction, MisplacedString, BadNameCase:
		return Parse
	case BadEncoding, LimitExceeded, IntegerTooLarge, MissingMain, DuplicateMain, BadOutputColumn:
		return AnyPhase
	default:
		return Check
	}
}
