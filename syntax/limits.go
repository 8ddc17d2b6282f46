package syntax

import "bobcat/internal/lang/diag"

// MaxSourceBytes is the size of the largest file that Parse decodes. A reader may stop one byte past it.
// The program in the file has smaller limits, on its text and its tokens.
const MaxSourceBytes = 64 << 20

// These limits keep every command within 2 GiB of address space. Go itself reserves 1.2 GiB of that.
const (
	maxTokens    = 2_000_000 // see countTokens
	maxTextBytes = 16 << 20  // once decoded
	maxListItems = 150_000   // arguments, parameters, fields or columns, which later passes hold all at once
)

// Later passes recurse over the tree, so these two bound its depth.
const (
	maxNesting = 4_000   // brackets, prefix operators and keyword forms inside one another
	maxChain   = 150_000 // operators, selections and `else if`s on any one path down the tree
)

// maxDiagnostics is how many errors a file collects, and how many warnings.
const maxDiagnostics = 100

// maxFailures counts every failure, reported or not. The parser gives up on a file that has more.
const maxFailures = 10_000

// countTokens counts n tokens against the limit. A few things make far more C than their tokens suggest, so they
// count extra: each line of a comment, escapes in strings (stringCost), and deep nesting (nestingCost).
func (s *scanner) countTokens(n int) {
	if s.tokens += n; s.tokens > maxTokens && s.log != nil && !s.log.abandoned {
		s.log.abandon(errorAt(diag.LimitExceeded, between(s.pos, s.pos), "this program is larger than the limit of %d tokens", maxTokens).
			help("comments, escapes and deep nesting count too; split the program, or read its data as input"))
	}
}

// stringCost counts the bytes that are not printable ASCII, since each becomes an escape in the C.
func stringCost(value string) (tokens int) {
	for _, c := range []byte(value) {
		if c < ' ' || c > '~' {
			tokens++
		}
	}
	return tokens
}

// nestingCost is the extra cost of an operand at this level, for the indentation of its line of C. The cost stops
// growing at about 100 levels, where the C is split into functions.
func nestingCost(level int) (tokens int) {
	const free, deepest, levelsPerToken = 8, 104, 3
	return max(min(level, deepest)-free, 0) / levelsPerToken
}

func (p *cursor) limitList(l *list) {
	if l.count > maxListItems && !l.steps && !p.log.abandoned {
		p.refuse(errorAt(diag.LimitExceeded, l.Range, "this list has more than %d %s", maxListItems, l.items).
			help("split it into shorter ones"))
	}
}

// enter counts a level of nesting, until leave.
func (p *cursor) enter() {
	if p.nesting++; p.nesting > maxNesting {
		p.refuse(errorAt(diag.LimitExceeded, p.tok.Range, "this is nested more than %d levels deep", maxNesting).
			help("compute the inner parts first, and keep them in variables"))
	}
	p.countTokens(nestingCost(p.nesting))
}

func (p *cursor) leave() { p.nesting-- }

// startChain begins to count the links of a chain such as a + b + c, which is parsed in a loop but makes a
// deep tree. It returns the count so far, for endChain.
func (p *cursor) startChain() (outer int) {
	outer, p.links = p.links, 0
	return outer
}

// link counts one more operator, selection or rung. Each puts the chain so far one level deeper in the tree.
func (p *cursor) link() {
	p.links++
	p.limitChain(p.links)
}

func (p *cursor) limitChain(links int) {
	if links > maxChain && !p.log.abandoned {
		p.refuse(errorAt(diag.LimitExceeded, p.tok.Range, "this chain has more than %d parts", maxChain).
			help("split it into shorter ones"))
	}
}

func (p *cursor) endChain(outer int) { p.links = max(p.links, outer) }

// refuse ends the file here, so that the parser returns at once.
func (p *cursor) refuse(reason *problem) {
	p.log.abandon(reason)
	p.next()
}
