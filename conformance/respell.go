package conformance

import (
	"errors"
	"strings"
)

// This file turns a Hobbes program into Tiger. It has its own small scanner, so that no case
// owes anything to the front end that it tests, and so that invalid programs carry over too.

// A token is a word, a string or one other byte, with the white space and comments before it.
type token struct {
	before, text string
	opens        int  // how many parentheses Tiger needs in front of it
	dropped      bool // Tiger does without it
}

// A nest is a bracket, a let, an if or a loop that is not closed yet.
type nest struct {
	start     int  // its first token
	declaring bool // it is a let, before its "in"
	hasElse   bool
}

var errUnbalanced = errors.New("its closing words do not match its ifs and loops")

// respell returns the Tiger program that means what a Hobbes one does, with each token on the same line.
// It leaves alone what has another meaning in Tiger: comments, strings, and & mixed with |.
func respell(hobbes string) (string, error) {
	r := respeller{tokens: tokenize(hobbes), takesElse: -1}
	for i := range len(r.tokens) - 1 {
		if err := r.visit(i); err != nil {
			return "", err
		}
	}
	for _, n := range r.nests {
		if closerOf(r.tokens[n.start].text) != "" {
			return "", errUnbalanced
		}
	}
	return join(r.tokens), nil
}

type respeller struct {
	tokens    []token
	nests     []nest
	takesElse int // the latest closing word without which an if would take a following else
}

func (r *respeller) visit(i int) error {
	t, innermost := &r.tokens[i], &nest{}
	if len(r.nests) > 0 {
		innermost = &r.nests[len(r.nests)-1]
	}
	switch t.text {
	case "(", "[", "{", "let", "if", "while", "for":
		r.nests = append(r.nests, nest{start: i, declaring: t.text == "let"})
	case ")", "]", "}", "end", "endif", "done":
		return r.close(i)
	case "in":
		innermost.declaring = false
	case "else":
		innermost.hasElse = true
	case ";":
		t.dropped = innermost.declaring
	case "new":
		t.dropped = true
	case "char":
		if r.tokens[i+1].text == "(" {
			t.text = "chr"
		}
	}
	return nil
}

// close ends the innermost nest at token i. A closing word goes, unless the form would then take
// the operator or the else that follows it; there it becomes a parenthesis.
func (r *respeller) close(i int) error {
	t, next := &r.tokens[i], r.tokens[i+1].text
	var closed nest
	var closer string
	if last := len(r.nests) - 1; last >= 0 {
		closed, r.nests = r.nests[last], r.nests[:last]
		closer = closerOf(r.tokens[closed.start].text)
	}
	if closer == "" && t.text != "endif" && t.text != "done" {
		return nil
	}
	if t.text != closer {
		return errUnbalanced
	}
	takesElse := closer == "endif" && !closed.hasElse || r.takesElse == i-1
	if startsOperator(next) || next == "else" && takesElse {
		r.tokens[closed.start].opens++
		t.text = ")"
		t.before = strings.TrimLeft(t.before, " ")
	} else if t.dropped = true; takesElse {
		r.takesElse = i
	}
	return nil
}

func startsOperator(text string) bool {
	return len(text) == 1 && strings.ContainsAny(text, "+-*/=<>&|")
}

func closerOf(keyword string) string {
	switch keyword {
	case "if":
		return "endif"
	case "while", "for":
		return "done"
	default:
		return ""
	}
}

// join writes the tokens that are left. What followed a closing word directly, such as a ";", moves up to the
// token before that word rather than stand alone in its line.
func join(tokens []token) string {
	var text strings.Builder
	held := "" // what stood before dropped tokens, and is more than spaces
	for i, t := range tokens {
		switch {
		case t.text == "new":
			tokens[i+1].before = t.before + strings.TrimLeft(tokens[i+1].before, " ")
			continue
		case t.dropped:
			if strings.Trim(t.before, " ") != "" || held != "" {
				held = merge(held, t.before)
			}
			continue
		case t.before == "" && (t.text == ";" || t.text == ")" || t.text == ","):
		case t.before == "" && held == "" && i > 0 && tokens[i-1].text == ";" && tokens[i-1].dropped:
			text.WriteByte(' ')
		default:
			text.WriteString(merge(held, t.before))
			held = ""
		}
		text.WriteString(strings.Repeat("(", t.opens))
		text.WriteString(t.text)
	}
	return text.String()
}

// merge joins what stood on the two sides of a dropped token, and leaves no space at the end of a line.
func merge(first, second string) string {
	switch {
	case first == "":
		return second
	case strings.HasPrefix(second, "\n"):
		return strings.TrimRight(first, " ") + second
	default:
		return first + strings.TrimLeft(second, " ")
	}
}

// tokenize splits text, which its tokens give back exactly. The last has no text of its own.
func tokenize(text string) []token {
	tokens := make([]token, 0, len(text)/2)
	for {
		start := gapLength(text)
		end := start + tokenLength(text[start:])
		tokens = append(tokens, token{before: text[:start], text: text[start:end]})
		if start == end {
			return tokens
		}
		text = text[end:]
	}
}

func gapLength(text string) int {
	rest := text
	for {
		rest = strings.TrimLeft(rest, " \t\r\n")
		comment, found := strings.CutPrefix(rest, "/*")
		if !found {
			return len(text) - len(rest)
		}
		_, rest, _ = strings.Cut(comment, "*/")
	}
}

func tokenLength(text string) (length int) {
	if strings.HasPrefix(text, `"`) {
		for length = 1; length < len(text) && text[length] != '"'; length++ {
			if text[length] == '\\' {
				length++
			}
		}
		return min(length+1, len(text))
	}
	for length < len(text) && isInWord(text[length]) {
		length++
	}
	return min(max(length, 1), len(text))
}

func isInWord(c byte) bool {
	return 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' || '0' <= c && c <= '9' || c == '_'
}
