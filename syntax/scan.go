package syntax

import (
	"strings"

	"bobcat/internal/lang/diag"
	"bobcat/internal/lang/habit"
)

// A scanner holds one token at a time.
type scanner struct {
	dialect     *dialect
	text        string
	log         *log
	mode        mode
	respellings respellings

	tok      token
	number   int64  // the value of an integer or a character
	decoded  string // the value of a string
	prevKind kind   // of the token before tok
	prevEnd  Pos

	pos      Pos
	margin   Pos   // where this line's indentation ends
	tabs     int32 // in that indentation
	doubts   mode  // the other modes in which the tokens so far would differ
	sawBrace bool  // a brace has been reported, which is enough for the file
	faults   int   // errors so far
	tokens   int   // counted against the limit so far
}

// A mode is a set of flags that change how text is scanned.
type mode uint8

const (
	// plainTokens reads `==` as two `=`, and so on, as a scanner that knows no other language would. It is for dumps.
	plainTokens mode = 1 << iota
	// oneLineStrings takes a string that spans lines for one that lacks its closing quote.
	oneLineStrings
	// nestingComments takes `/*` in a Hobbes comment for an attempt to nest it.
	nestingComments
	// These two let patterns look inside `[...]` where there are no arrays, and inside foreign comments.
	bareBrackets
	commentsAsCode
)

func newScanner(log *log, d *dialect, r mode) scanner {
	return scanner{dialect: d, text: log.file.Text, log: log, mode: r}
}

// next moves on to the next token.
func (s *scanner) next() {
	s.prevKind, s.prevEnd = s.tok.kind, s.tok.End
	s.tok.first, s.tok.reported = s.pos == 0, false
	s.skipBlanks()
	if int(s.pos) < len(s.text) {
		s.countTokens(1)
	}
	if s.givenUp() {
		s.pos = Pos(len(s.text))
	}
	if len(s.respellings) > 0 && s.scanRespelt() {
		return
	}
	s.tok.Start = s.pos
	s.tok.kind = s.scanToken()
	s.tok.End = s.pos
}

func (s *scanner) skipBlanks() {
	for int(s.pos) < len(s.text) {
		switch c := s.text[s.pos]; {
		case c == ' ' || c == '\t' || c == '\f' || c == '\v':
			s.pos++
		case c == '\n':
			s.startLine()
		case c == '/' || c == '#' || c == '(' && s.byteAt(s.pos+1) == '*':
			if s.givenUp() || s.respellings[s.pos].kind != tEOF || !s.skipComment() {
				return
			}
		case c < 0x80 || s.givenUp() || !s.skipWideBlank():
			return
		}
	}
}

func (s *scanner) startLine() {
	const tabWidth = 4
	pos, indent := int(s.pos)+1, int32(0)
	s.tabs = 0
	for ; pos < len(s.text); pos++ {
		if c := s.text[pos]; c == ' ' {
			indent++
		} else if c == '\t' {
			indent += tabWidth
			s.tabs++
		} else {
			break
		}
	}
	s.pos, s.margin, s.tok.indent, s.tok.first = Pos(pos), Pos(pos), indent, true
}

func (s *scanner) scanToken() kind {
	if int(s.pos) == len(s.text) {
		return tEOF
	}
	switch c := s.text[s.pos]; {
	case isLetter(c):
		return s.scanWord()
	case isDigit(c):
		return s.scanInteger()
	case c == '"':
		return s.scanString()
	case c == '\'':
		return s.scanCharacter()
	case c >= 0x80:
		return s.scanWide()
	default:
		return s.scanSymbol(c)
	}
}

func (s *scanner) scanWord() kind {
	end := int(s.pos) + 1
	for end < len(s.text) && wordBytes[s.text[end]] {
		end++
	}
	s.pos = Pos(end)
	if s.byteAt(s.pos) >= 0x80 && s.atWideLetter() {
		return s.scanWideName()
	}
	return s.dialect.lookUp(s.text[s.tok.Start:end])
}

func (s *scanner) scanSymbol(first byte) kind {
	candidates := s.dialect.spellings[first]
	for i := range candidates {
		symbol := &candidates[i]
		if len(symbol.text) > 1 && !s.at(symbol.text) || s.splits(symbol.foreign) {
			continue
		}
		s.pos += Pos(len(symbol.text))
		if symbol.foreign != nil {
			s.reportForeign(symbol)
		}
		return symbol.kind
	}
	return s.scanStray()
}

// splits reports whether a foreign symbol is to be read as the valid tokens that it is made of.
func (s *scanner) splits(symbol *habit.Symbol) bool {
	return s.mode&plainTokens != 0 && symbol != nil && symbol.Code == diag.ForeignSyntax
}

// skipPast takes the text up to and including end into the token, if end is on this line.
func (s *scanner) skipPast(end string) {
	if i := strings.Index(s.restOfLine(), end); i >= 0 {
		s.pos += Pos(i + len(end))
	}
}

// reject reports a fault in the token that is being scanned.
func (s *scanner) reject(p *problem) { s.rejectOnce("", p) }

// rejectOnce is reject for a slip that is one error for each line, however often it stands there.
func (s *scanner) rejectOnce(slip string, p *problem) {
	s.tok.reported = true
	s.reportIn(construct{s.margin, slip}, p)
}

func (s *scanner) report(p *problem) { s.reportIn(construct{}, p) }

// reportIn counts faults even in a silent copy, so that it gives up at the same place as the original.
func (s *scanner) reportIn(c construct, p *problem) {
	s.faults++
	s.log.reportIn(c, p)
}

func (s *scanner) givenUp() bool {
	return s.faults > maxDiagnostics || s.tokens > maxTokens || s.log != nil && s.log.abandoned
}

// scanned returns as much of the token as has been read.
func (s *scanner) scanned() Range { return between(s.tok.Start, s.pos) }

// word returns the token's text.
func (s *scanner) word() string { return s.text[s.tok.Start:s.tok.End] }

func (s *scanner) at(prefix string) bool { return strings.HasPrefix(s.text[s.pos:], prefix) }

// byteAt returns a line end for any place past the text.
func (s *scanner) byteAt(pos Pos) byte {
	if int(pos) < len(s.text) {
		return s.text[pos]
	}
	return '\n'
}

// restOfLine returns what follows on this line, for guessing at the extent of a slip.
// It stops short on a very long line, so that many slips there still take linear time.
func (s *scanner) restOfLine() string {
	const farEnough = 256
	rest := s.text[s.pos:]
	line, _, _ := strings.Cut(rest[:min(len(rest), farEnough)], "\n")
	return line
}

func isLetter(c byte) bool { return 'a' <= c && c <= 'z' || isUpper(c) }
func isUpper(c byte) bool  { return 'A' <= c && c <= 'Z' }
func isDigit(c byte) bool  { return '0' <= c && c <= '9' }

var wordBytes = func() (set [256]bool) {
	for c := range set {
		set[c] = isLetter(byte(c)) || isDigit(byte(c)) || c == '_'
	}
	return set
}()
