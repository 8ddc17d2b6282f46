package syntax

import (
	"iter"
	"slices"
	"strings"

	"bobcat/internal/lang/diag"
)

// TokenClass tells the sorts of Token apart.
type TokenClass uint8

// The classes of token.
const (
	InvalidToken TokenClass = iota // text that the language has no use for
	CommentToken
	KeywordToken
	NameToken
	IntegerToken
	CharacterToken
	StringToken
	SymbolToken
)

// Token is a word, a literal, a symbol or a comment. Only white space stands between two.
type Token struct {
	Range Range
	Class TokenClass
}

// Tokens yields the file's tokens and comments in order, whatever errors it has.
func (f *File) Tokens() iter.Seq[Token] {
	return func(yield func(Token) bool) {
		found := &log{file: f.Source}
		s := newScanner(found, dialects[f.Language], f.mode)
		for {
			s.next()
			for _, c := range found.comments {
				if !yield(Token{c.Range, CommentToken}) {
					return
				}
			}
			if n := len(found.diagnostics); n > 0 && found.diagnostics[n-1].Code == diag.UnclosedComment {
				yield(Token{between(found.diagnostics[n-1].Range.Start, Pos(len(s.text))), CommentToken})
				return
			}
			if s.tok.kind == tEOF || !yield(Token{s.tok.Range, s.class()}) {
				return
			}
			// Errors are forgotten, so that many of them do not stop the scanner.
			*found, s.faults = log{file: f.Source, comments: found.comments[:0]}, 0
		}
	}
}

func (s *scanner) class() TokenClass {
	switch k := s.tok.kind; {
	case k == tString || k == tInvalid && s.text[s.tok.Start] == '"': // closed or not
		return StringToken
	case k == tInvalid:
		return InvalidToken
	case k == tName:
		return NameToken
	case k == tInteger:
		return IntegerToken
	case k == tCharacter:
		return CharacterToken
	case s.dialect.isKeyword(k):
		return KeywordToken
	}
	return SymbolToken
}

// Keywords returns the words that the language reserves, sorted.
func (l Language) Keywords() []string {
	var words []string
	for k, texts := range dialects[l].texts {
		if dialects[l].isKeyword(kind(k)) {
			words = append(words, strings.Fields(texts)...)
		}
	}
	slices.Sort(words)
	return words
}
