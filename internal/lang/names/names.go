// Package names records what each name in a program stands for. The checker fills it in, and editors read it.
package names

import (
	"iter"

	"bobcat/internal/lang/ir"
	"bobcat/internal/lang/source"
)

// Kind is what a name is declared as.
type Kind uint8

// The kinds.
const (
	Variable Kind = iota
	Parameter
	Function
	Type
	Field
)

// Symbol is one declaration of a name.
type Symbol struct {
	Name string
	Kind Kind
	At   source.Range // the name in its declaration; empty if the language declares it

	Type    *ir.Type        // of a variable, a parameter or a field, or the one that a type's name stands for
	Library *ir.LibraryFunc // of a library function
	Outer   *Symbol         // the next in its Scope
}

// Predeclared reports whether the language declares the symbol, and not the program.
func (s *Symbol) Predeclared() bool { return s.At == source.Range{} }

// Scope is a list of symbols, from the innermost outwards. Scopes share their outer parts.
type Scope struct {
	Innermost *Symbol
}

// Visible yields the symbols that no inner one hides.
func (s Scope) Visible() iter.Seq[*Symbol] {
	return func(yield func(*Symbol) bool) {
		seen := map[string]bool{"": true} // a declaration whose name is missing has the empty name
		for symbol := s.Innermost; symbol != nil; symbol = symbol.Outer {
			if !seen[symbol.Name] && !yield(symbol) {
				return
			}
			seen[symbol.Name] = true
		}
	}
}

// Role is what the grammar wants of a name in its place.
type Role uint8

// The roles.
const (
	AsDeclaration Role = iota
	AsValue            // a variable or a function
	AsType
	AsField
	AsStage  // a function in Walter's pipeline
	Unparsed // not a name, but text that the parser gave up on
)

// Mention is one place where a name stands.
type Mention struct {
	At            source.Range
	Role          Role
	Symbol        *Symbol // nil if there is no such name
	Values, Types Scope   // for a field or a stage, Values holds the others that could stand there
}

// Index is every mention in a program, in no order.
type Index struct {
	Mentions []Mention
	Fields   map[*ir.Type]Scope // of each record type
}

// Sealed carries an Index through the public API without making it part of it.
type Sealed struct {
	index *Index
}

// Seal hides an index.
func Seal(index *Index) *Sealed { return &Sealed{index} }

// Unseal returns the index in s.
func Unseal(s *Sealed) *Index { return s.index }
