package habit

import (
	"regexp"
	"strings"
)

// A matcher reports whether all the rest of a pattern fits from token i on.
type matcher func(m *match, i int) bool

// A part is a piece of a pattern. Given the matcher for what follows it, it makes the matcher for both.
// So a part that fits in several ways can try each against the rest.
type part func(next matcher) matcher

func succeed(*match, int) bool { return true }

// compile turns a pattern into a part, and panics if it is malformed. A pattern is a regular expression
// over tokens, so white space and comments between them make no difference.
//
//	while         that word
//	':= ='        any one of these words or symbols
//	NAME          a term; see terms and shorthands
//	...           as little as will do of one statement, taking brackets in pairs
//	(a | b c)     a choice
//	a? a* a+      repeats; a*? and a+? take as few as will do
//	&a !a         a does, or does not, come next
//	<a !<a        a does, or does not, come just before
//	label:a       `$label` stands for a's text in the templates
//	a@reading     a is parsed as that Reading, and `$reading` stands for its text
//
// The construct ends with the last label or reading, and what follows is only its context. The error points at the
// label `at`, or else at `word`, or else at the first reading. A `word` must be a name that the program does not declare.
// `$type` is given in this language's spelling, such as `int` for `Integer`.
//
// Four readings go on past a: "line" skips to the end of the line, "drop" skips the rest of a declaration, and
// "rest" and "block" read the rest of an expression, or of a statement with its body, as "bad".
func compile(pattern string) part {
	c := compiler{notation.FindAllString(pattern, -1)}
	whole := c.choice()
	if len(c.rest) > 0 {
		panic("habit: unmatched ) in " + pattern)
	}
	return whole
}

var notation = regexp.MustCompile(`'[^']*'|\.\.\.|[*+]\?|@\w+|\w+:?|\S`)

type compiler struct{ rest []string }

func (c *compiler) peek() string {
	if len(c.rest) == 0 {
		return ""
	}
	return c.rest[0]
}

func (c *compiler) take() (word string) {
	word, c.rest = c.rest[0], c.rest[1:]
	return word
}

func (c *compiler) choice() part {
	first := c.sequence()
	if c.peek() != "|" {
		return first
	}
	c.take()
	other := c.choice()
	return func(next matcher) matcher { return either(first(next), other(next)) }
}

func (c *compiler) sequence() part {
	if isOneOf(c.peek(), "| )") || c.peek() == "" {
		return func(next matcher) matcher { return next }
	}
	first := c.item()
	rest := c.sequence()
	return func(next matcher) matcher { return first(rest(next)) }
}

func (c *compiler) item() part {
	item := c.repeated()
	if strings.HasPrefix(c.peek(), "@") {
		return captured(item, capture{label: c.take()[1:], isReading: true})
	}
	return item
}

func (c *compiler) repeated() part {
	if label, found := strings.CutSuffix(c.peek(), ":"); found {
		c.take()
		item := captured(c.repeated(), capture{label: label})
		if label == "word" {
			return func(next matcher) matcher { return undeclared(item(next)) }
		}
		return item
	}
	atom := c.atom()
	switch c.peek() {
	case "?":
		c.take()
		return func(next matcher) matcher { return either(atom(next), next) }
	case "*", "*?":
		return repeat(atom, c.take() == "*?")
	case "+", "+?":
		more := repeat(atom, c.take() == "+?")
		return func(next matcher) matcher { return atom(more(next)) }
	}
	return atom
}

func (c *compiler) atom() part {
	switch word := c.take(); {
	case word == "(":
		inner := c.choice()
		c.take()
		return inner
	case word == "&" || word == "!":
		return ahead(c.atom(), word == "&")
	case word == "<":
		return behind(c.atom())
	case word[0] == '\'':
		return literal(strings.Fields(strings.Trim(word, "'")))
	case shorthands[word] != "":
		return compile(shorthands[word])
	case terms[word] != nil:
		return terms[word]
	case word == strings.ToUpper(word):
		panic("habit: unknown term " + word)
	default:
		return literal([]string{word})
	}
}

func either(one, other matcher) matcher {
	return func(m *match, i int) bool { return one(m, i) || other(m, i) }
}

// literal fits a symbol that the scanner knows only in parts, such as `->` in Tiger, if nothing stands between them.
func literal(texts []string) part {
	return func(next matcher) matcher {
		return func(m *match, i int) bool {
			for _, text := range texts {
				for j := i; m.token(j).Text != "" && strings.HasPrefix(text, m.token(j).Text) && (j == i || m.glued(j)); j++ {
					if text = text[len(m.token(j).Text):]; text == "" && next(m, j+1) {
						return true
					}
				}
			}
			return false
		}
	}
}

const (
	maxRepeats = 200 // in one match
	maxBehind  = 4   // tokens
)

func repeat(item part, lazy bool) part {
	return func(next matcher) matcher {
		var loop matcher
		once := item(func(m *match, i int) bool { return loop(m, i) })
		again := func(m *match, i int) bool {
			m.steps++
			m.repeats++
			fits := m.repeats <= maxRepeats && m.steps <= maxSteps && once(m, i)
			m.repeats--
			return fits
		}
		if loop = either(again, next); lazy {
			loop = either(next, again)
		}
		return loop
	}
}

func ahead(item part, wanted bool) part {
	fits := item(succeed)
	return place(func(m *match, i int) bool { return fits(m, i) == wanted })
}

func behind(item part) part {
	fits := item(func(m *match, end int) bool { return end == m.behind })
	return place(func(m *match, i int) bool {
		defer func(outer int) { m.behind = outer }(m.behind)
		m.behind = i
		for start := i - 1; start >= max(i-maxBehind, 0); start-- {
			if fits(m, start) {
				return true
			}
		}
		return false
	})
}

// captured records the tokens that item takes. Until its end is known, the capture waits on the stack m.open.
func captured(item part, c capture) part {
	return func(next matcher) matcher {
		inner := item(func(m *match, end int) bool {
			start, earlier := m.open[len(m.open)-1], len(m.captures)
			m.open, m.captures = m.open[:len(m.open)-1], append(m.captures, capture{c.label, c.isReading, span{start, end}})
			fits := next(m, end)
			if m.open = append(m.open, start); !fits {
				m.captures = m.captures[:earlier]
			}
			return fits
		})
		return func(m *match, i int) bool {
			m.open = append(m.open, i)
			fits := inner(m, i)
			m.open = m.open[:len(m.open)-1]
			return fits
		}
	}
}
