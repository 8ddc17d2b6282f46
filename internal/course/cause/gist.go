package cause

import (
	"regexp"
	"slices"
	"strings"

	"bobcat/internal/course/casefile"
	"bobcat/internal/course/judge"
	"bobcat/internal/course/result"
	"bobcat/internal/lang/ir"
	"bobcat/syntax"
)

var (
	folders = regexp.MustCompile(`(?:[A-Z]:)?(?:[/\\][\w.+@~-]+)+[/\\]`)
	// incidental is what differs from run to run: temporary files, addresses and other numbers. It also finds a line of
	// the implementation's own source, in a language that no compiler writes, since that tells one crash from another.
	incidental = regexp.MustCompile(`\.(sml|ml|hs|rs|rkt)(:|", (line )?)\d+|\b(prog|cc\w{6})\.[\w.]+|0x[[:xdigit:].]+|-?\d+`)
	token      = regexp.MustCompile(`\s*([\pL_]+|[<>=!:]=|<>|\S)`)
	operator   = regexp.MustCompile(`^([-+*/%^&|<>=]|[<>=!]=|<>)$`)
)

// Gist returns a message without its paths and incidental numbers.
func Gist(message string) string {
	return incidental.ReplaceAllStringFunc(folders.ReplaceAllString(message, ""), func(found string) string {
		if found[0] == '.' { // a line of its own source
			return found
		}
		return "_"
	})
}

// A word is a piece of a message.
type word struct {
	text string // with the space before it
	own  bool   // whether it may have come from the program, so that the same bug could put another there
}

// wordsIn splits the gist of a message about t's program. A keyword or a library function is not the program's own:
// `KeyError: 'not'` and `KeyError: '%'` are two bugs. But a check that names each operator in turn is one check.
func (t *trial) wordsIn(message string) (words []word) {
	if t.names == nil && message != "" {
		t.names = namesIn(t)
	}
	for _, text := range token.FindAllString(Gist(message), -1) {
		bare := strings.TrimSpace(text)
		words = append(words, word{text, t.names[strings.Trim(bare, "_")] || operator.MatchString(bare) && !isCrash(t.Verdict.Kind)})
	}
	return words
}

var ownClasses = []syntax.TokenClass{syntax.NameToken, syntax.StringToken, syntax.CharacterToken, syntax.InvalidToken}

// namesIn returns the pieces of the names, the strings and the stray characters of a program.
func namesIn(t *trial) map[string]bool {
	names := map[string]bool{}
	file := syntax.Parse(t.Case.File(), t.Case.Source[:min(len(t.Case.Source), maxSource)], t.Case.Language)
	for found := range file.Tokens() {
		text := file.Source.Slice(found.Range)
		isLibrary := strings.HasPrefix(file.Source.Text[found.Range.End:], "(") &&
			slices.ContainsFunc(ir.Library[:], func(f ir.LibraryFunc) bool { return f.Name == text })
		if !isLibrary && slices.Contains(ownClasses, found.Class) {
			for _, piece := range token.FindAllString(Gist(strings.Trim(text, `"'`)), -1) {
				names[strings.Trim(piece, " _")] = true
			}
		}
	}
	delete(names, "")
	return names
}

func areAlike(a, b []word) bool {
	return slices.EqualFunc(a, b, func(x, y word) bool { return x.text == y.text || x.own && y.own })
}

// groupAlike groups the trials whose messages differ only in what came from their programs.
func groupAlike(trials []*trial, messageOf func(*trial) string) [][]*trial {
	var firsts [][]word
	return groupBy(trials, func(t *trial) int {
		words := t.wordsIn(messageOf(t))
		i := slices.IndexFunc(firsts, func(first []word) bool { return areAlike(first, words) })
		if i < 0 {
			i, firsts = len(firsts), append(firsts, words)
		}
		return i
	})
}

// sharedGist returns the message of a group from groupAlike, without what came from the programs.
func sharedGist(group []*trial, messageOf func(*trial) string) string {
	words := group[0].wordsIn(messageOf(group[0]))
	for _, t := range group[1:] {
		for i, w := range t.wordsIn(messageOf(t)) {
			words[i].own = words[i].own && w.own
		}
	}
	var gist strings.Builder
	for _, w := range words {
		if w.own {
			w.text = strings.Replace(w.text, strings.TrimSpace(w.text), "_", 1)
		}
		gist.WriteString(w.text)
	}
	return gist.String()
}

// Complaint returns the gist of what the implementation said of a failed program, which stays the same as that is shrunk.
func Complaint(c casefile.Case, verdict judge.Verdict) string {
	t := &trial{Result: result.Result{Case: c, Demand: c.Want, Verdict: verdict}}
	t.complaint = chatter{}.complaintOf(t)
	return sharedGist([]*trial{t}, lastWords)
}

// SayTheSame reports whether the messages of two failures differ only in what came from their programs. Their
// Complaints may still differ, if one program has a name that is also a word of the message.
func SayTheSame(a, b result.Result) bool {
	wordsOf := func(r result.Result) []word {
		t := &trial{Result: r}
		t.complaint = chatter{}.complaintOf(t)
		return t.wordsIn(lastWords(t))
	}
	return areAlike(wordsOf(a), wordsOf(b))
}
