package syntax

import (
	"bobcat/internal/lang/diag"
)

func (p *walterParser) checkMainIsLast(main token, last bool) {
	if main.kind == tEOF {
		p.failOutOfStep(errorAt(diag.MissingMain, p.gap(), "the `Main` function is missing").
			help("end the file with `Main: stdin >> YourFunction >> stdout`"))
	} else if !last {
		p.log.report(errorAt(diag.MissingMain, main.Range, "`Main` is not placed at the end of the file").
			help("move it below every other function"))
	}
}

// atDeclaration reports whether a function starts here, even one with a slip in its heading.
func (p *walterParser) atDeclaration() bool {
	switch p.tok.kind {
	case tMain, tStdin:
		return true
	case tColon:
		return p.tok.first && p.followedBy(tStdin, tLBrace)
	case tName:
		second, third := p.peek()
		if second == tColon {
			return third == tLBrace || third == tLBracket || third == tStdin || third != tTypeName && p.tok.indent == 0 && p.tok.first
		}
		return second == tLBrace && p.tok.first && isUpper(p.text[p.tok.Start])
	default:
		return false
	}
}

const statementHelp = "a statement is an assignment `a = 1`, an output row `[a]` or an `if`"

// failStatement reports a statement that starts with a name but is no assignment.
func (p *walterParser) failStatement() {
	p.next()
	e := p.expected("`=` after the variable's name").help(statementHelp)
	if p.tok.kind == tEqual {
		e.help("`==` compares; assign with `=`")
	}
	p.fail(e)
}
