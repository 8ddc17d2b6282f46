package syntax

import (
	"slices"
	"strings"
)

// continuations are the words that go on with a construct although they are indented no further than its start.
var continuations = strings.Fields("{ | begin until catch except finally elif elsif elseif case default when")

// A construct is taken to end at either limit, since its end may be sought from many starts for each error.
const (
	maxReachTokens = 5000
	maxReachDepth  = 50 // of brackets
)

// A reacher finds the end of a construct that the grammar knows nothing of, from brackets and indentation.
type reacher struct {
	*survey
	indent     int32  // of its first line
	margin     int32  // at which the next construct would start
	open       []kind // the closers that are due
	ifs, loops int    // how many have started outside brackets, and have had no `endif` or `done`
}

// reach returns the end of the construct that begins at start and goes at least as far as least.
// The group says what it is: the `rest` of an expression, a `block` of steps, or a declaration to `drop`.
func (v *survey) reach(start, least Pos, group string) Pos {
	first := v.indexAt(start)
	r := reacher{survey: v, indent: v.tokens[first].indent, margin: v.tokens[first].indent}
	if before := v.token(first - 1); !v.tokens[first].first && before.first && (before.kind == tLet || before.kind == tIn || before.kind == tLParen) {
		r.margin = max(r.margin, int32(v.source.Position(start).Column-1))
	}
	i := first
	for end := min(first+maxReachTokens, len(v.tokens)-1); i < end && (v.tokens[i].Start < least || !r.stopsAt(i, group)); i++ {
		r.pass(i)
	}
	last := max(i-1, first)
	switch {
	case v.tokens[i].kind == tSemicolon && (group == "drop" || !v.token(i+1).kind.startsExpr() && v.has(tLet) && group == "block"):
		last = i // it would be one too many
	case v.tokens[last].kind == tSemicolon && group != "drop":
		last--
	}
	return max(least, v.token(last).End)
}

func (r *reacher) word(i int) string { return r.source.Slice(r.token(i).Range) }

func (r *reacher) pass(i int) {
	k, word := r.tokens[i].kind, r.word(i)
	switch at := slices.Index(r.open, k); {
	case at >= 0:
		for r.open[len(r.open)-1] != k {
			r.open = r.open[:len(r.open)-1]
		}
		r.open = r.open[:len(r.open)-1]
	case k == tLParen || k == tLBracket || k == tLBrace || k == tLet && r.token(i+1).kind.isDeclarator():
		r.open = append(r.open, r.closerOf(k))
	case word == "begin" && r.ends > 0:
		r.open = append(r.open, tEnd)
	case len(r.open) > 0:
	case k == tIf:
		r.ifs++
	case k == tWhile || k == tFor || word == "foreach":
		r.loops++
	case k == tEndif:
		r.ifs--
	case k == tDone:
		r.loops--
	}
}

func (r *reacher) stopsAt(i int, group string) bool {
	t := r.tokens[i]
	switch k := t.kind; {
	case k == tMain || len(r.open) > maxReachDepth:
		return true
	case len(r.open) > 0:
		return t.first && t.indent < r.indent && !k.isCloser()
	case k == tSemicolon:
		next := r.token(i + 1)
		return group == "rest" || !next.first || next.indent <= r.margin && r.word(i+1) != "begin" && !r.belongs(i+1)
	case k.isCloser() || k == tElse || k == tThen || k == tDo || k == tTo:
		return !r.belongs(i)
	case k == tComma:
		return group == "rest"
	case t.first && t.indent <= r.margin:
		return group == "rest" || !slices.Contains(continuations, r.word(i))
	default:
		return k == tIn && r.loops == 0 || k.isDeclarator() && !t.first
	}
}

// belongs reports whether a keyword or a closer is a part of the construct, rather than of one around it.
func (r *reacher) belongs(i int) bool {
	if t := r.token(i); t.first && t.indent < r.indent {
		return false
	}
	switch r.token(i).kind {
	case tThen, tElse, tEndif:
		return r.ifs > 0
	case tDo, tTo, tDone:
		return r.loops > 0
	case tEnd:
		return r.ends > 0
	default:
		return false
	}
}
