package syntax

import (
	"bobcat/internal/lang/diag"
	"bobcat/internal/lang/source"
)

// Parse decodes and parses a program. It always returns a File, whose Diagnostics say whether
// the program is well formed.
func Parse(name string, src []byte, lang Language) *File {
	text, refusal := decode(name, src)
	if refusal != nil {
		return refused(text, lang, refusal)
	}
	file, doubts := parseAs(text, lang, 0, guesses{})
	if !file.Diagnostics.HasErrors() {
		return file
	}
	// After a forgotten quote, code is read as strings and strings as code. So read the file again on the
	// guess that a quote is missing, or that comments were meant to nest, and keep that if it has no more errors.
	for _, other := range []mode{oneLineStrings, nestingComments} {
		if doubts&other == 0 {
			continue
		}
		if second, _ := parseAs(text, lang, other, guesses{}); explainsBetter(second.Diagnostics, file.Diagnostics) {
			return mend(second)
		}
	}
	return mend(file)
}

func decode(name string, src []byte) (*Source, *problem) {
	if len(src) <= MaxSourceBytes {
		if text := source.Decode(name, src); len(text.Text) <= maxTextBytes {
			return text, nil
		}
	}
	return &Source{Name: name}, errorAt(diag.LimitExceeded, Range{}, "this program's text is larger than the limit of %d MiB", maxTextBytes>>20)
}

func refused(text *Source, lang Language, reason *problem) *File {
	log := &log{file: text}
	log.abandon(reason)
	return completed(&File{Language: lang}, log)
}

// parseAs parses in one mode. It also returns the other modes in which the tokens would differ.
func parseAs(text *Source, lang Language, r mode, g guesses) (*File, mode) {
	log := &log{file: text}
	log.reportClaims(g.claims)
	file := &File{Language: lang, mode: r}
	p := &cursor{scanner: newScanner(log, dialects[lang], r)}
	p.respellings = g.respellings
	switch p.next(); {
	case p.tok.kind == tEOF && len(g.claims) > 0:
		log.abandoned = true
	case p.tok.kind == tEOF:
		log.abandon(emptyProgram(log))
	case lang == Walter:
		file.Stream = parseStream(p)
	default:
		parseProgram(p, file)
	}
	return completed(file, log), p.doubts
}

func emptyProgram(log *log) *problem {
	if len(log.comments) > 0 {
		return errorAt(diag.EmptyProgram, Range{}, "this file is empty but for comments").help("write a program after them")
	}
	return errorAt(diag.EmptyProgram, Range{}, "this file is empty").help("write a program in it, or save it if you have")
}

// completed copies the log into the file. If the parser stopped early it drops the tree, because the checker
// would find false errors in half a program.
func completed(file *File, log *log) *File {
	if log.abandoned {
		file = &File{Language: file.Language}
		if file.Language == Walter {
			file.Stream = &Stream{}
		} else {
			file.Body = &Bad{Extent: Extent{between(0, Pos(len(log.file.Text)))}}
		}
	}
	file.Source, file.Comments, file.Diagnostics = log.file, log.comments, diag.Sorted(log.diagnostics)
	return file
}

// explainsBetter reports whether a second parse still rejects the program, and with no more errors than the first.
func explainsBetter(second, first Diagnostics) bool {
	return second.HasErrors() && countErrors(second) <= countErrors(first)
}

func countErrors(list Diagnostics) int {
	count := 0
	for _, d := range list {
		if d.Severity == diag.Error {
			count++
		}
	}
	return count
}
