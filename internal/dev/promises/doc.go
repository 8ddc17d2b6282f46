// Package promises has only tests. They record what other people's Go and C may rely on, and fail
// when any of it is removed or changed.
package promises
