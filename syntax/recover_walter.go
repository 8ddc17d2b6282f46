package syntax

import (
	"strings"

	"bobcat/internal/lang/diag"
	"bobcat/internal/lang/stranger"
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
		if !isUpper(p.text[p.tok.Start]) && !strings.HasPrefix(strings.TrimLeft(p.text[p.tok.End:], " "), ":") {
			return false
		}
		second, third := p.peek()
		if second == tColon {
			return third == tLBrace || third == tLBracket || third == tStdin || third != tTypeName && p.tok.indent == 0 && p.tok.first
		}
		return second == tLBrace && p.tok.first
	default:
		return false
	}
}

const statementHelp = "a statement is an assignment `a = 1`, an output row `[a]` or an `if`"

func misplacedVariable(at Range) *problem {
	return errorAt(diag.UnexpectedToken, at, "a variable cannot be declared among the statements").
		help("declare it in the braces before the pattern: `{total : Int = 0;}`")
}

// failStatement reports a statement that starts with a name but is no assignment.
func (p *walterParser) failStatement() {
	switch second, _ := p.peek(); {
	case second == tColon:
		p.fail(misplacedVariable(p.tok.Range))
		p.stage.Vars = append(p.stage.Vars, p.initialiser())
	case p.atWord("while for"):
		p.fail(errorAt(diag.ForeignSyntax, p.tok.Range, "Walter has no loops").
			help("a function runs once for each input row, and its variables keep their values from row to row"))
	case p.atWord("return print"):
		p.fail(errorAt(diag.ForeignSyntax, p.tok.Range, "Walter has no %s", p.found()).help("%s", stranger.Function("Walter", p.word())))
	case isElseIf(p.word()):
		p.fail(p.foreignElseIf())
	default:
		p.next()
		e := p.expected("`=` after the variable's name").help(statementHelp)
		if second == tEqual {
			e.help("`==` compares; assign with `=`")
		}
		p.fail(e)
	}
}
