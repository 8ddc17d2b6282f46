// Package mutants measures the strength of the conformance suite. It is all test code.
//
// A mutant is the model, from internal/course/model, of one language with one mistake.
package mutants
