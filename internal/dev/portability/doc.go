// Package portability tests that generated C gives the interpreter's results, with no warning,
// on every compiler and platform in the matrix. Its -scope flag says how many programs it tries.
package portability
