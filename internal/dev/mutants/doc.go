// Package mutants measures the strength of the conformance suite. It is all test code.
//
// The model_*_test.go files are a plain implementation of the five languages, such as a student
// would write. It borrows Bobcat's tree types, library signatures and decoding of files, and
// nothing else. Each file lists the mistakes that its part can make, and asks run.makes at the
// very place where each would be made. A mutant is the model of one language with one mistake.
//
// To add a mistake, declare it, add its branch, and run "make mutants". If it survives, add a case.
package mutants
