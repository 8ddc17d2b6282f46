// Package plural counts things in English.
package plural

import "strconv"

// Of returns a number with its noun, whose plural ends in s: "1 case", "3 cases".
func Of(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}

// OrNo is Of, but says "no cases" for 0.
func OrNo(n int, noun string) string {
	if n == 0 {
		return "no " + noun + "s"
	}
	return Of(n, noun)
}
