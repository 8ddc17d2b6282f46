package syntax

import "bobcat/internal/lang/diag"

// failTrailing reports text after the program.
func (p *parser) failTrailing() {
	switch k := p.tok.kind; {
	case k == tSemicolon && p.followedBy(tEOF):
		p.slip(errorAt(diag.BadSeparator, p.tok.Range, "a program does not end with `;`").help("remove it"))
	case k == tFunction:
		p.failOutOfStep(errorAt(diag.MisplacedFunction, p.tok.Range, "a function cannot follow the program's body").
			help("declare it between `let` and `in`, before the body"))
		p.log.abandoned = true // or each call of it would be one more error
	case k.isCloser() || k == tElse || k == tThen:
		p.failStray("the end of the file")
	default:
		p.failOutOfStep(p.expected("the end of the file").
			note(between(p.prevEnd-1, p.prevEnd), "the program ends here"))
	}
}
