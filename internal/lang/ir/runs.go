package ir

import "bobcat/internal/lang/source"

// Runs looks at the indexes that a loop is about to use. Only the translator makes one.
//
// The loop has one pass for each of Low, Low + Stride and so on that is at most High or, if IsStrict, below it.
// If the node's type is Bool, it gives whether every index of every pass is in range. If it is Void,
// it fails as the first that is not would, taking the passes in order and the runs of each pass in order.
// No part of it changes anything.
type Runs struct {
	Node
	Low, High Expr
	IsStrict  bool
	Stride    int32 // at least 1
	Runs      []Run
}

// Run is Array[First + pass * Step], where passes count from 0 and the arithmetic wraps. With a Column,
// it is Array[First + pass * Step][Column], and an earlier Run has the first of those two indexes.
// Array may be a string, and then the indexing is a Substring of one byte.
type Run struct {
	At                 source.Pos
	Array, First, Step Expr
	Column             Expr // or nil
}
