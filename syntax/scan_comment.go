package syntax

import (
	"strings"

	"bobcat/internal/lang/diag"
)

// skipComment skips a comment, in this language's style or another's, if one starts here.
func (s *scanner) skipComment() bool {
	start, own := s.pos, s.dialect.lineComments
	switch {
	case s.at("#") && own:
		s.skipLineComment("#")
	case s.at("//") && own:
		s.skipLineComment("//")
	case s.at("/*") && !own:
		s.skipBlockComment()
	default:
		s.skipForeignComment()
	}
	return s.pos > start
}

func (s *scanner) skipLineComment(opener string) {
	text, _, _ := strings.Cut(s.text[int(s.pos)+len(opener):], "\n")
	s.keepComment(s.pos+Pos(len(opener)+len(text)), text)
}

func (s *scanner) skipBlockComment() {
	end, inner := s.blockCommentEnd(s.dialect.nestedComments || s.mode&nestingComments != 0)
	if end == 0 {
		s.log.abandon(s.unclosedComment(inner))
		s.pos = Pos(len(s.text))
		return
	}
	if inner != 0 && !s.dialect.nestedComments {
		s.doubts |= nestingComments
		if s.mode&nestingComments != 0 {
			s.report(errorAt(diag.UnexpectedToken, between(inner, inner+2), "comments do not nest in %s", s.dialect.title).
				help("the first `*/` ends the whole comment, so remove the inner `/*` and `*/`"))
		}
	}
	s.keepComment(end, s.text[s.pos+2:end-2])
}

// blockCommentEnd returns where the comment ends and where the first `/*` inside it stands, or 0 for either.
func (s *scanner) blockCommentEnd(nests bool) (end, inner Pos) {
	depth := 1
	for i := int(s.pos) + 2; i+1 < len(s.text); i++ {
		switch s.text[i : i+2] {
		case "*/":
			if depth--; depth == 0 {
				return Pos(i + 2), inner
			}
			i++
		case "/*":
			if inner == 0 {
				inner = Pos(i)
			}
			if nests {
				depth++
				i++
			}
		}
	}
	return 0, inner
}

func (s *scanner) unclosedComment(inner Pos) *problem {
	p := errorAt(diag.UnclosedComment, between(s.pos, s.pos+2), "this comment is never closed").help("end it with `*/`")
	if inner != 0 && s.dialect.nestedComments {
		p.note(between(inner, inner+2), "comments nest, so this `/*` needs a `*/` of its own")
	}
	return p
}

func (s *scanner) keepComment(end Pos, text string) {
	s.countTokens(1 + strings.Count(text, "\n"))
	if s.log != nil {
		s.log.comments = append(s.log.comments, Comment{Range: between(s.pos, end), Text: text})
	}
	s.pos = end
}
