// Package assist answers an editor's questions about one version of a program.
//
// Each feature is a plain function of a Snapshot, and works on a program with errors too. Positions are
// byte offsets into the snapshot's Text. Nothing here knows of a protocol, a process or a file system.
package assist

import (
	"cmp"
	"slices"
	"sort"
	"sync"

	"bobcat/checker"
	"bobcat/internal/lang/names"
	"bobcat/syntax"
)

// Snapshot is a parsed and checked program. It never changes.
type Snapshot struct {
	File        *syntax.File
	Diagnostics syntax.Diagnostics
	Program     *checker.Program // nil if there are errors

	// words is computed on demand, since most snapshots are only asked for their diagnostics.
	words func() words
}

// New parses and checks a program.
func New(name, text string, lang syntax.Language) *Snapshot {
	s := unchecked(name, text, lang)
	s.Program, s.Diagnostics = checker.Check(s.File)
	return s
}

// unchecked returns a snapshot with no Diagnostics and no Program.
func unchecked(name, text string, lang syntax.Language) *Snapshot {
	file := syntax.Parse(name, []byte(text), lang)
	return &Snapshot{File: file, words: sync.OnceValue(func() words {
		return readWords(file, names.Unseal(checker.Resolve(file)))
	})}
}

// Text returns the program as it was decoded: with no byte-order mark, and with every line ending in "\n".
func (s *Snapshot) Text() string { return s.File.Source.Text }

// apply returns text after edits, which are in order and do not overlap.
func apply(text string, edits []syntax.Edit) string {
	var result []byte
	var done syntax.Pos
	for _, e := range edits {
		result = append(append(result, text[done:e.Range.Start]...), e.Text...)
		done = e.Range.End
	}
	return string(result) + text[done:]
}

// A word is a token other than a comment.
type word struct {
	syntax.Token
	text    string
	mention *names.Mention // if it is a name
	guessed bool           // the parser skipped this word, so guessNames made the mention
}

func (w *word) symbol() *names.Symbol {
	if w.mention == nil {
		return nil
	}
	return w.mention.Symbol
}

type words []word

func readWords(file *syntax.File, index *names.Index) words {
	mentions := index.Mentions
	slices.SortStableFunc(mentions, byPlace) // the quicker sort for a list that is nearly in order
	list := make(words, 0, 3*len(mentions))  // about every third word is a name
	for token := range file.Tokens() {
		if token.Class == syntax.CommentToken {
			continue
		}
		w := word{Token: token, text: file.Source.Slice(token.Range)}
		for ; len(mentions) > 0 && mentions[0].At.Start <= token.Range.Start; mentions = mentions[1:] {
			if m := &mentions[0]; w.mention == nil && w.isMentionedBy(m) {
				w.mention = m
			}
		}
		list = append(list, w)
	}
	if file.Diagnostics.HasErrors() {
		guessNames(list, index, file.Language)
	}
	return list
}

// byPlace orders mentions by their starts. Of those that start together, the widest comes first.
// Of those with the same range, a declaration comes first and unparsed text last.
func byPlace(a, b names.Mention) int {
	if a.At.Start != b.At.Start {
		return int(a.At.Start - b.At.Start)
	}
	return cmp.Or(int(b.At.End-a.At.End), rank(a.Role)-rank(b.Role))
}

func rank(role names.Role) int {
	switch role {
	case names.AsDeclaration:
		return 0
	case names.Unparsed:
		return 2
	default:
		return 1
	}
}

// isMentionedBy leaves out the blanks that the parser puts in the place of missing names.
func (w *word) isMentionedBy(m *names.Mention) bool {
	return m.At == w.Range && m.Role != names.Unparsed && (m.Symbol == nil || m.Symbol.Name == w.text)
}

// text returns the text of word i, or "" if there is none.
func (ws words) text(i int) string {
	if i < 0 || i >= len(ws) {
		return ""
	}
	return ws[i].text
}

// before returns how many words start before pos.
func (ws words) before(pos syntax.Pos) int {
	return sort.Search(len(ws), func(i int) bool { return ws[i].Range.Start >= pos })
}

// nameAt returns the name that the cursor is in or touches, or nil.
func (ws words) nameAt(pos syntax.Pos) *word {
	after := ws.before(pos + 1)
	for i := after - 1; i >= max(after-2, 0); i-- {
		if ws[i].mention != nil && pos <= ws[i].Range.End {
			return &ws[i]
		}
	}
	return nil
}

// symbolAt returns the name at the cursor and what it stands for, or a nil symbol.
func (s *Snapshot) symbolAt(pos syntax.Pos) (*word, *names.Symbol) {
	if w := s.words().nameAt(pos); w != nil {
		return w, w.symbol()
	}
	return nil, nil
}
