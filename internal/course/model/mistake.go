package model

import (
	"slices"

	"bobcat/syntax"
)

const (
	bobcat = syntax.Bobcat
	kitty  = syntax.Kitty
	hobbes = syntax.Hobbes
	walter = syntax.Walter
	tiger  = syntax.Tiger
)

// The languages that share rules, and so mistakes.
var (
	cats   = []syntax.Language{bobcat, kitty}
	family = []syntax.Language{bobcat, kitty, hobbes, tiger}
	all    = syntax.Languages()
)

// A Part is the part of an implementation in which a mistake is made.
type Part string

// The parts.
const (
	Scanning   Part = "scanning"
	Parsing    Part = "parsing"
	Checking   Part = "checking"
	Evaluation Part = "evaluation"
	Library    Part = "library"
	BackEnd    Part = "back end"
)

// Within reports whether p belongs to a front end that stops after a --stage. With no stage, that is a whole front end.
func (p Part) Within(stage string) bool {
	return p == Scanning || p == Parsing && stage != "lex" || p == Checking && stage != "lex" && stage != "parse"
}

// A Mistake is one that a student might make.
type Mistake struct {
	Stage Part
	What  string // the faulty implementation does

	index     int // in mistakes
	languages []syntax.Language
}

var mistakes []*Mistake

// mistake declares one that implementations of these languages can make. Students may read what, after "it is as if"
// and "it seems that", so make it a plain clause. It is also the mistake's key in a class's totals, so no two are alike.
// Then give it a line in one of the advice files, which says what seems to happen and what should.
func (p Part) mistake(what string, languages ...syntax.Language) *Mistake {
	m := &Mistake{Stage: p, What: what, index: len(mistakes), languages: languages}
	mistakes = append(mistakes, m)
	return m
}

// All returns every mistake, in a fixed order.
func All() []*Mistake { return slices.Clone(mistakes) }

// Mistakes returns those that an implementation of the language can make, in a fixed order.
func Mistakes(language syntax.Language) []*Mistake {
	return slices.DeleteFunc(All(), func(m *Mistake) bool { return !m.In(language) })
}

// In reports whether an implementation of the language can make m.
func (m *Mistake) In(language syntax.Language) bool { return slices.Contains(m.languages, language) }
