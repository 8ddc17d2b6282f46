// Package syntax turns the text of a Bobcat, Kitty, Hobbes, Tiger or Walter program into a tree.
//
// [Parse] takes a file's bytes as they were saved. It recovers from errors, so it always gives
// a [File]: where it can tell what was meant the tree holds that, and elsewhere a [Bad]. Every
// node and comment keeps its range, and the depth of the tree is bounded, so it is safe to
// recurse over.
//
// The languages share one scanner. All but Walter also share a parser, and what sets them
// apart is data.
//
// The files named scan* and parse* hold the grammar, with each production above its function.
// The rest of the work is for wrong programs: recover* finds where to go on after an error, and
// advise* tells what a slip was meant to be. The habits of other languages are in internal/lang/habit.
package syntax
