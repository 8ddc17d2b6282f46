package habit

import "slices"

// continuations are the words that go on with a construct although they are indented no further than its start.
const continuations = "{ | begin until catch except finally elif elsif elseif case default when"

// A construct is taken to end at either limit, since its end may be sought from many starts for each error.
const (
	maxReachTokens = 5000
	maxReachDepth  = 50 // of brackets
)

// A reacher finds the end of a construct that the grammar knows nothing of, from brackets and indentation.
type reacher struct {
	*Program
	reading    string   // "rest", "block" or "drop"
	indent     int32    // of the construct's first line
	margin     int32    // at which the next construct would start
	open       []string // the closers that are due
	ifs, loops int      // how many have started outside brackets, and have had no `endif` or `done`
}

// reach returns the index after a construct that starts with the given tokens.
func (p *Program) reach(known span, reading string) int {
	first := p.tokens[known.start]
	r := reacher{Program: p, reading: reading, indent: first.Indent, margin: first.Indent}
	if before := p.token(known.start - 1); !first.First && before.First && isOneOf(before.Text, "let in (") {
		r.margin = max(r.margin, int32(p.file.Position(first.Start).Column-1))
	}
	i := known.start
	for ; i < min(known.start+maxReachTokens, len(p.tokens)) && (i < known.end || !r.stopsAt(i)); i++ {
		r.pass(i)
	}
	p.steps += i - known.start
	after := p.token(i + 1)
	endsList := family.has(p.language) && (after.Class == Closer || after.Class == end || isDeclarator(after) || isOneOf(after.Text, "in else ;"))
	switch {
	case p.token(i).Text == ";" && (reading == "drop" || reading == "block" && endsList):
		i++ // the `;` would be one too many
	case p.token(i-1).Text == ";" && reading != "drop":
		i--
	}
	return max(known.end, i)
}

// keyword returns the text of token i, or "" if that is only a name in this language.
func (r *reacher) keyword(i int) string {
	if t := r.token(i); t.Class != Name {
		return t.Text
	}
	return ""
}

func (r *reacher) pass(i int) {
	switch word := r.keyword(i); {
	case slices.Contains(r.open, word):
		for r.open[len(r.open)-1] != word {
			r.open = r.open[:len(r.open)-1]
		}
		r.open = r.open[:len(r.open)-1]
	case closers[word] != "" && (word != "let" || isDeclarator(r.token(i+1))):
		r.open = append(r.open, closers[word])
	case r.tokens[i].Text == "begin" && r.spareEnds > 0:
		r.open = append(r.open, "end")
	case len(r.open) > 0:
	case word == "if":
		r.ifs++
	case word == "while" || word == "for" || r.tokens[i].Text == "foreach":
		r.loops++
	case word == "endif":
		r.ifs--
	case word == "done":
		r.loops--
	}
}

func (r *reacher) stopsAt(i int) bool {
	switch t, word := r.tokens[i], r.keyword(i); {
	case word == "Main" || len(r.open) > maxReachDepth:
		return true
	case len(r.open) > 0:
		return t.First && t.Indent < r.indent && t.Class != Closer
	case word == ";":
		next := r.token(i + 1)
		return r.reading == "rest" || !next.First || next.Indent <= r.margin && next.Text != "begin" && !r.belongs(i+1)
	case t.Class == Closer || isOneOf(word, "else then do to"):
		return !r.belongs(i)
	case word == ",":
		return r.reading == "rest"
	case t.First && t.Indent <= r.margin:
		return r.reading == "rest" || !isOneOf(t.Text, continuations)
	default:
		return word == "in" && r.loops == 0 || isDeclarator(&t) && !t.First
	}
}

// belongs reports whether a keyword or a closer is a part of the construct, rather than of one around it.
func (r *reacher) belongs(i int) bool {
	if t := r.token(i); t.First && t.Indent < r.indent {
		return false
	}
	switch r.keyword(i) {
	case "then", "else", "endif":
		return r.ifs > 0
	case "do", "to", "done":
		return r.loops > 0
	case "end":
		return r.spareEnds > 0
	default:
		return false
	}
}
