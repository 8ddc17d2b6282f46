package syntax

// A kind is a class of token. No language has them all: see dialect.
type kind uint8

const (
	tEOF     kind = iota
	tInvalid      // text whose error has been reported
	tForeign      // a construct of another language, which has been reported
	tSkipped      // text that the scanner passes over; never a token
	tRefused      // a construct of another language, with which the file ends
	tBegin        // Pascal's, which has been reported
	tElseIf       // `elif` or the like, which has been reported
	tName
	tInteger
	tCharacter
	tString

	tLParen
	tRParen
	tLBracket
	tRBracket
	tLBrace
	tRBrace
	tComma
	tSemicolon
	tColon
	tDot
	tAssign
	tArrow
	tPipe

	tPlus
	tMinus
	tTimes
	tDivide
	tRemainder
	tPower
	tEqual
	tNotEqual
	tLess
	tLessOrEqual
	tGreater
	tGreaterOrEqual
	tAnd
	tOr
	tNot

	tArray
	tBreak
	tDo
	tDone
	tElse
	tEnd
	tEndif
	tError
	tFalse
	tFor
	tFunction
	tIf
	tIn
	tLet
	tMain
	tMaxint
	tMinint
	tNew
	tNil
	tNullary // Kitty's readc
	tOf
	tStdin
	tStdout
	tThen
	tTo
	tTrue
	tType
	tTypeName // int, Bool and so on, where they are keywords
	tUnary    // Kitty's not, readi, writec and writei
	tVar
	tVoid
	tWhile
	tWrites

	kindCount
)

var operators = [kindCount]Operator{
	tPlus: Plus, tMinus: Minus, tTimes: Times, tDivide: Divide, tRemainder: Remainder, tPower: Power,
	tEqual: Equal, tNotEqual: NotEqual, tLess: Less, tLessOrEqual: LessOrEqual, tGreater: Greater, tGreaterOrEqual: GreaterOrEqual,
	tAnd: And, tOr: Or, tNot: Not,
}

func (k kind) isCloser() bool {
	return k == tRParen || k == tRBracket || k == tRBrace || k == tEnd || k == tEndif || k == tDone
}

func (k kind) isDeclarator() bool { return k == tVar || k == tFunction || k == tType }

// startsValue reports whether k starts a plain operand: a name, a constant, a creation or a call.
func (k kind) startsValue() bool {
	switch k {
	case tForeign, tName, tInteger, tCharacter, tString, tTrue, tFalse, tMinint, tMaxint, tNil, tNew, tNullary, tUnary:
		return true
	default:
		return false
	}
}

func (k kind) startsExpr() bool {
	switch k {
	case tLParen, tMinus, tNot, tIf, tWhile, tFor, tLet, tBegin, tBreak, tError, tWrites:
		return true
	default:
		return k.startsValue()
	}
}

type token struct {
	Range
	indent   int32 // of the token's line
	kind     kind
	first    bool // on its line
	reported bool // the scanner found fault with it, so the parser need not
}
