package model

import (
	"bytes"
	"slices"
	"strings"
	"unicode/utf8"

	"bobcat/internal/lang/source"
	"bobcat/syntax"
)

var (
	keepsBOM          = Scanning.mistake("a byte-order mark is not skipped", all...)
	crIsNoBlank       = Scanning.mistake("CR is not white space", all...)
	crIsNoLineEnd     = Scanning.mistake("CR is white space, but no line end", all...)
	tabIsNoBlank      = Scanning.mistake("a tab is not white space", all...)
	formFeedIsNoBlank = Scanning.mistake("a form feed is not white space", all...)
	skipsStrays       = Scanning.mistake("an unknown character is skipped", all...)

	flatComments       = Scanning.mistake("comments do not nest", bobcat, kitty, tiger)
	twoLevelComments   = Scanning.mistake("comments nest only one deep", bobcat, kitty, tiger)
	nestedComments     = Scanning.mistake("comments nest", hobbes)
	greedyComments     = Scanning.mistake("a comment runs to the file's last */", hobbes, tiger)
	oneLineComments    = Scanning.mistake("a comment cannot span lines", family...)
	openComments       = Scanning.mistake("the end of the file closes a comment", family...)
	sharedStar         = Scanning.mistake("/*/ is a whole comment", family...)
	starSkipsNext      = Scanning.mistake("**/ does not close a comment", family...)
	slashComments      = Scanning.mistake("// starts a comment", family...)
	noHashComments     = Scanning.mistake("# starts no comment", walter)
	commentNeedsEnd    = Scanning.mistake("a comment needs a line end", walter)
	namesIgnoreCase    = Scanning.mistake("names ignore case", all...)
	keywordsIgnoreCase = Scanning.mistake("keywords ignore case", all...)
	keywordPrefixes    = Scanning.mistake("a keyword is split off the start of a name", all...)
	noUnderscores      = Scanning.mistake("a name cannot hold _", all...)
	noDigitsInNames    = Scanning.mistake("a name cannot hold a digit", all...)
	leadingUnderscores = Scanning.mistake("a name may start with _", family...)
	truncatedNames     = Scanning.mistake("only 31 characters of a name count", all...)
	hobbesKeywords     = Scanning.mistake("new, endif and done are reserved", tiger)
	extensionKeywords  = Scanning.mistake("class, method, import and primitive are reserved", tiger)
	stringsInComments  = Scanning.mistake("a comment's marks do not count between quotes", tiger)
	bobcatKeywords     = Scanning.mistake("Bobcat's keywords are reserved too", kitty, hobbes, tiger)
)

const (
	commonSymbols  = "<= >= < > ( ) , ; + - * / ="
	commonKeywords = "let in end var if then else while do for to "
	catKeywords    = commonKeywords + "true false minint maxint writes "
	tigerKeywords  = commonKeywords + "array break function nil of type "
	tigerSymbols   = ":= <> & | : . [ ] { } " + commonSymbols
)

// Each symbol stands before those that it starts with.
var symbols = [...][]string{
	bobcat: strings.Fields(":= <> & | % : " + commonSymbols),
	kitty:  strings.Fields(":= <> & | % " + commonSymbols),
	hobbes: strings.Fields(tigerSymbols),
	tiger:  strings.Fields(tigerSymbols),
	walter: strings.Fields("-> >> == != && || ! % ^ : [ ] { } " + commonSymbols),
}

var keywords = [...][]string{
	bobcat: strings.Fields(catKeywords + "function error void int bool char"),
	kitty:  strings.Fields(catKeywords + "not readc readi writec writei"),
	hobbes: strings.Fields(tigerKeywords + "done endif new"),
	tiger:  strings.Fields(tigerKeywords),
	walter: strings.Fields("Bool Int if else Main stdin stdout true false"),
}

// A token's kind is a keyword, a symbol, or one of these.
const (
	nameToken      = "a name"
	integerToken   = "an integer"
	characterToken = "a character"
	stringToken    = "a string"
	endToken       = "the end"
)

type token struct {
	kind   string
	text   string // of a name or a string
	number int64
	at     syntax.Pos
}

type scanner struct {
	*run
	rest   string
	tokens []token
	start  syntax.Pos // of the token in hand
}

func (r *run) scan(src []byte) []token {
	s := scanner{run: r, rest: r.decode(src)}
	size := len(s.rest)
	defer func() {
		if r.stop = syntax.Pos(size - len(s.rest)); s.rest != "" {
			r.stop = max(r.stop-1, s.start)
		}
	}()
	for s.rest != "" {
		before := len(s.rest)
		s.start = syntax.Pos(size - before)
		if !s.skipBlank() && !s.skipComment() {
			s.scanToken()
		}
		if len(s.rest) == before { // mistakes that meet can give a token of no length
			panic(timedOut)
		}
	}
	return append(s.tokens, token{kind: endToken, at: syntax.Pos(size)})
}

func (r *run) decode(src []byte) string {
	r.refuse(bytes.HasPrefix(src, []byte("\ufeff")), keepsBOM)
	if utf8.Valid(src) && bytes.Contains(src, []byte("\r")) && (r.makes(crIsNoBlank) || r.makes(crIsNoLineEnd)) {
		return strings.TrimPrefix(string(src), "\ufeff")
	}
	return source.Decode("", src).Text
}

func (s *scanner) at(prefix string) bool { return strings.HasPrefix(s.rest, prefix) }

func (s *scanner) skip(prefix string) (found bool) {
	s.rest, found = strings.CutPrefix(s.rest, prefix)
	return found
}

func (s *scanner) take(length int) (text string) {
	rejectIf(length > len(s.rest))
	text, s.rest = s.rest[:length], s.rest[length:]
	return text
}

func (s *scanner) emit(t token) {
	t.at = s.start
	s.tokens = append(s.tokens, t)
}

func (s *scanner) skipBlank() bool {
	s.refuse(s.at("\r"), crIsNoBlank)
	s.refuse(s.at("\t"), tabIsNoBlank)
	s.refuse(s.at("\f"), formFeedIsNoBlank)
	return isSpace(s.rest[0]) && s.take(1) != "" || s.skip("\u00a0")
}

func (s *scanner) skipComment() bool {
	switch {
	case s.at("//") && (s.in(walter) || s.makes(slashComments)), s.at("#") && s.in(walter) && !s.makes(noHashComments):
		s.note(Plain, "have a comment")
		s.note(Detail, "have a comment that starts with `%s`", strings.Replace(s.rest[:1], "/", "//", 1))
		var ended bool
		_, s.rest, ended = strings.Cut(s.rest, "\n")
		s.refuse(!ended, commentNeedsEnd)
	case !s.at("/*") || s.in(walter):
		return false
	case s.at("/*/") && s.makes(sharedStar):
		s.take(3)
	case strings.Contains(s.rest[2:], "*/") && s.makes(greedyComments):
		s.take(strings.LastIndex(s.rest, "*/") + 2)
	default:
		s.take(2)
		s.skipCommentBody()
	}
	return true
}

func (s *scanner) skipCommentBody() {
	s.note(Plain, "have a comment")
	for depth := 1; depth > 0; {
		s.noteIf(s.at("/*"), Plain, "have `/*` inside a comment")
		s.noteIf(s.at("\n"), Detail, "have a comment of several lines")
		s.noteIf(s.at("*") && !s.at("*/"), Detail, "have a `*` inside a comment")
		switch {
		case s.rest == "":
			s.require(false, openComments)
			return
		case s.skip("*/"):
			depth--
		case s.at("/*") && s.nests(depth):
			s.take(2)
			depth++
		case s.at(`"`) && strings.Contains(s.rest[1:], `"`) && s.makes(stringsInComments):
			s.take(strings.Index(s.rest[1:], `"`) + 2)
		case s.at("**") && s.makes(starSkipsNext):
			s.take(2)
		default:
			s.refuse(s.take(1) == "\n", oneLineComments)
		}
	}
}

func (s *scanner) nests(depth int) bool {
	if s.in(hobbes) {
		return s.makes(nestedComments)
	}
	return !s.makes(flatComments) && (depth < 2 || !s.makes(twoLevelComments))
}

func (s *scanner) scanToken() {
	switch c := s.rest[0]; {
	case isLetter(c), c == '_' && s.makes(leadingUnderscores):
		s.scanWord()
	case isDigit(c):
		s.emit(token{kind: integerToken, number: s.scanInteger()})
	case c == '-' && len(s.rest) > 1 && isDigit(s.rest[1]) && s.makes(signedLiterals):
		s.take(1)
		s.emit(token{kind: integerToken, number: -s.scanInteger()})
	case c == '"' && !s.in(walter):
		s.scanString()
	case c == '\'' && s.in(cats...):
		s.scanCharacter()
	default:
		s.scanSymbol()
	}
}

func (s *scanner) scanSymbol() {
	for _, symbol := range symbols[s.language] {
		if s.skip(symbol) {
			s.emit(token{kind: symbol})
			return
		}
	}
	s.require(false, skipsStrays)
	s.take(1)
}

func (s *scanner) scanWord() {
	word := s.take(s.wordLength())
	for _, keyword := range keywords[s.language] {
		if word == keyword || strings.EqualFold(word, keyword) && s.makes(keywordsIgnoreCase) {
			s.emit(token{kind: keyword})
			return
		}
	}
	s.refuse(slices.Contains([]string{"bool", "void", "error"}, word), bobcatKeywords)
	s.refuse(slices.Contains([]string{"new", "endif", "done"}, word), hobbesKeywords)
	s.refuse(slices.Contains([]string{"class", "method", "import", "primitive"}, word), extensionKeywords)
	if len(word) > 31 && s.makes(truncatedNames) {
		word = word[:31]
	}
	s.emit(token{kind: nameToken, text: s.fold(word)})
}

func (s *scanner) wordLength() int {
	length := span(s.rest, func(c byte) bool {
		return isLetter(c) || isDigit(c) && !s.makes(noDigitsInNames) || c == '_' && !s.makes(noUnderscores)
	})
	prefix := 0
	for _, keyword := range keywords[s.language] {
		if s.at(keyword) {
			prefix = max(prefix, len(keyword))
		}
	}
	if 0 < prefix && prefix < length && s.makes(keywordPrefixes) {
		return prefix
	}
	return length
}

// fold returns the spelling under which a name is known. The initial of a Walter name tells its kind.
func (r *run) fold(name string) string {
	switch {
	case name == strings.ToLower(name) || !r.makes(namesIgnoreCase):
		return name
	case r.in(walter):
		return name[:1] + strings.ToLower(name[1:])
	default:
		return strings.ToLower(name)
	}
}

// span returns how many of text's first bytes are of the class.
func span(text string, class func(byte) bool) (length int) {
	for length < len(text) && class(text[length]) {
		length++
	}
	return length
}

func isSpace(c byte) bool  { return c == ' ' || '\t' <= c && c <= '\r' }
func isDigit(c byte) bool  { return '0' <= c && c <= '9' }
func isUpper(c byte) bool  { return 'A' <= c && c <= 'Z' }
func isLower(c byte) bool  { return 'a' <= c && c <= 'z' }
func isLetter(c byte) bool { return isUpper(c) || isLower(c) }
