// Package ranges bounds the value of every expression, and proves checks and wrapping needless.
// A false proof is undefined behaviour in the C, so package audit holds all of them against real runs.
//
// # The domain
//
// Every value is treated as one integer, its measure. A number's measure is itself, and a string's or an array's is
// its length. A record's is 0 if it is nil, and otherwise 1. So "not nil", "at most one byte" and "in range" are
// all statements about integers.
//
// A function is walked in the order of evaluation, and each value that it computes gets a symbol. A symbol has
// an interval, and a list of ceilings, each of which says that it is at most another symbol plus a constant.
// An expression evaluates to a term: a symbol plus a constant, where the sum does not wrap. In
//
//	var a := ints [n] of 0 ... for i := 0 to n - 1 do a[i]
//
// n has a symbol N, which the creation narrows to 0 and above. The array has a symbol A, with N <= A and A <= N.
// The bound is the term N - 1, and the counter is a new symbol I with 0 <= I <= N - 1. To prove a[i], excess follows
// the ceilings from I through N to A, and finds that I - A is at most -1.
//
// A symbol stands for a value and not for a variable, so an assignment makes no fact false. It binds the variable to
// another term. Facts come from conditions, from arithmetic and from checks that have passed. Each is written on a trail,
// which is undone at the end of the branch or the loop in which it was learnt. What that code assigned is then outdated:
// it gets a new symbol, which is ordered against the old one if the assignments only rise or only fall.
// A loop's body is walked once, after all that it assigns has been outdated, so that one walk stands for every pass.
//
// A value that the walk has not seen computed comes from a summary. Each variable, parameter, result, field and
// array type's elements has one, which is an interval that holds all that is ever stored there. A function's inputs and a
// record's constant fields also have relations, such as "n is at most the length of a", that every call or creation keeps.
//
// # Invariants
//
//   - A fact holds in every run that reaches the point of the walk. In code that is never reached, an interval may be
//     empty, and then anything may be proven.
//   - The bounds of a term lie within its type. Where they are known only through a ceiling, the symbol is narrowed too.
//   - A fact that rests on a check carries that check's number, so that lowering keeps the check first; see Ranges.Checks.
//   - Reading the heap, or computing the same thing again, gives the same symbol until a store or a call may have changed
//     the place. Such a symbol outlives the branch in which it was made, so all that is known of it is on the trail.
//   - A walk starts from guesses: summaries are empty, all relations hold, and an assignment such as x := x + y only rises.
//     When a guess proves wrong it is weakened, and each function that used it is walked again. So the early walks prove
//     what is false. Only each function's last walk counts, and every guess that it used has then held for the whole program.
//     Once checks have been moved, the program is analysed again, starting from the guesses that held before.
//
// # Why it ends
//
// A guess only ever gets weaker, and can do so only a few times. A summary grows three times by just what is stored. After
// that an end leaps to the next value that the variable is compared with, or to the end of its type. A relation has four
// strengths, and an assignment two directions. That bounds the number of walks, but not by a small number, since one
// change can travel through a long chain of functions. So there is an allowance, of eight times the program's size. Once
// it is spent, each function that is out of date gets one last walk, which uses no guess and so never goes out of date.
//
// A walk takes time in proportion to its function, because each search in it has a fixed limit. A search
// that reaches its limit proves less.
package ranges
