package syntax

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
	"golang.org/x/text/unicode/runenames"

	"bobcat/internal/lang/diag"
)

const noBreakSpace = "\u00a0"

// lookAlikes lists the twins that Unicode's own compatibility mappings do not give.
var lookAlikes = []struct{ runes, twin string }{
	{"“”„‟″«»", `"`}, {"‘’‚‛′´ʼ", "'"}, {"−–—‐‑‒―", "-"}, {"×∗⋅·", "*"}, {"÷∕⁄", "/"},
	{"≤⩽", "<="}, {"≥⩾", ">="}, {"≠", "<>"}, {"≔", ":="}, {"∶", ":"}, {"∣¦", "|"}, {"→", "->"}, {"≫", ">>"}, {"ˆ", "^"},
	{"аα", "a"}, {"с", "c"}, {"е", "e"}, {"і", "i"}, {"оο", "o"}, {"р", "p"}, {"х", "x"}, {"у", "y"},
}

// twinOf returns the ASCII text that r is easily taken for, or "".
func (s *scanner) twinOf(r rune) string {
	if r == '≠' {
		return s.dialect.texts[tNotEqual]
	}
	for _, l := range lookAlikes {
		if strings.ContainsRune(l.runes, r) {
			return l.twin
		}
	}
	if twin := norm.NFKC.String(string(r)); len(twin) == 1 && !unicode.Is(unicode.No, r) {
		return twin
	}
	return ""
}

// wideRune returns the character here, which is utf8.RuneError for a byte that is not UTF-8.
func (s *scanner) wideRune() (rune, Range) {
	r, size := utf8.DecodeRuneInString(s.text[s.pos:])
	return r, between(s.pos, s.pos+Pos(size))
}

// skipWideBlank skips a no-break space, or reports and skips any other character that cannot be seen.
func (s *scanner) skipWideBlank() bool {
	if s.at(noBreakSpace) {
		s.pos += Pos(len(noBreakSpace))
		return true
	}
	r, at := s.wideRune()
	if !unicode.IsSpace(r) && !unicode.Is(unicode.Cf, r) {
		return false
	}
	s.reportIn(construct{s.margin, string(r)}, s.strayCharacter(r, at))
	s.pos = at.End
	return true
}

func (s *scanner) atWideLetter() bool {
	r, _ := s.wideRune()
	return r >= utf8.RuneSelf && (unicode.IsLetter(r) || unicode.IsMark(r))
}

// scanWide reads a character outside ASCII as the token that it looks like.
func (s *scanner) scanWide() kind {
	r, at := s.wideRune()
	twin := s.twinOf(r)
	if s.atWideLetter() && (twin == "" || isLetter(twin[0])) {
		return s.scanWideName()
	}
	if twin == "" {
		return s.scanStray()
	}
	s.reject(s.strayCharacter(r, at))
	s.pos = at.End
	if twin == `"` || twin == "'" {
		s.skipToQuote(twin)
	} else if k := s.dialect.lookUp(twin); k != tName {
		return k
	}
	return tInvalid
}

// skipToQuote takes in the text up to the next quote on this line, curly or straight.
func (s *scanner) skipToQuote(quote string) {
	start, limit := s.pos, s.pos+Pos(len(s.restOfLine()))
	for s.pos < limit {
		r, at := s.wideRune()
		if s.pos = at.End; s.twinOf(r) == quote {
			return
		}
	}
	s.pos = start
}

// scanWideName reads the rest of a name from its first letter outside ASCII.
func (s *scanner) scanWideName() kind {
	r, first := s.wideRune()
	s.rejectOnce(string(r), s.strayCharacter(r, first))
	for wordBytes[s.byteAt(s.pos)] || s.atWideLetter() {
		_, at := s.wideRune()
		s.pos = at.End
	}
	return tInvalid
}

// scanStray reads a character that starts no token, and any repeats of it.
func (s *scanner) scanStray() kind {
	r, at := s.wideRune()
	if r == 0 || r == utf8.RuneError && at.End == at.Start+1 {
		s.refuseEncoding(at)
		return tInvalid
	}
	e := s.strayCharacter(r, at)
	if s.dialect.extended && s.at(extensionMain) && !wordBytes[s.byteAt(s.pos+Pos(len(extensionMain)))] {
		e.Message = s.dialect.extension("the name " + quoted(extensionMain))
	}
	s.rejectOnce(s.text[at.Start:at.End], e)
	for stray := s.text[at.Start:at.End]; s.at(stray); {
		s.pos += Pos(len(stray))
	}
	if r != '_' {
		return tInvalid
	}
	for wordBytes[s.byteAt(s.pos)] {
		s.pos++
	}
	return tName
}

// refuseEncoding ends the file at a NUL, or at a byte that is not UTF-8.
func (s *scanner) refuseEncoding(at Range) {
	s.pos, s.tok.reported = Pos(len(s.text)), true
	e := errorAt(diag.BadCharacter, at, "the byte 0x%02X is not UTF-8", s.text[at.Start])
	if s.text[at.Start] == 0 && s.log != nil {
		e = errorAt(diag.BadEncoding, at, "this file holds a NUL byte, so it is UTF-16 with no byte-order mark, or is not text")
		*s.log = log{file: s.log.file} // the errors so far came from misreading it
	}
	s.log.abandon(e.help("a program is plain text: save it as UTF-8"))
}

func (s *scanner) strayCharacter(r rune, at Range) *problem {
	name := nameOf(r, s.text[at.Start:at.End])
	if r >= utf8.RuneSelf {
		if twin := s.twinOf(r); twin == " " {
			return errorAt(diag.LookAlike, at, "%s only looks like a space", name).help("replace it with an ordinary space")
		} else if twin != "" {
			return errorAt(diag.LookAlike, at, "%s only looks like %s", name, quoted(twin)).
				help("type the ASCII %s instead; word processors and PDFs often swap them", quoted(twin))
		}
	}
	p := errorAt(diag.BadCharacter, at, "%s has no meaning in %s", name, s.dialect.title)
	switch {
	case r == '_':
		p.Message = "a name cannot start with `_`"
		return p.help("start it with a letter")
	case unicode.IsLetter(r) || unicode.IsMark(r):
		return p.help("names are made of ASCII letters, digits and `_`")
	case !unicode.IsGraphic(r):
		return p.help("delete it; your editor may not show it")
	case r == '\\' && s.dialect.hasQuotes():
		return p.help("an escape belongs between quotes, and division is `/`")
	default:
		return p.help("remove it")
	}
}

// nameOf describes r, which the source holds as text.
func nameOf(r rune, text string) string {
	name := strings.ToLower(runenames.Name(r))
	switch {
	case r < utf8.RuneSelf && unicode.IsGraphic(r):
		return quoted(text)
	case r < utf8.RuneSelf:
		return fmt.Sprintf("the control character %U", r)
	case unicode.IsPrint(r):
		return fmt.Sprintf("%s (%U %s)", quoted(text), r, name)
	default:
		return strings.TrimSuffix(fmt.Sprintf("%U (%s)", r, name), " ()")
	}
}
