package assist

import (
	"strings"

	"bobcat/syntax"
)

// describeLibrary describes a library function by its name.
func describeLibrary(lang syntax.Language, name string) Description {
	for signature, manual := range libraries[lang] {
		if rest, found := strings.CutPrefix(signature, name+"("); found {
			d := Description{Heading: "function " + signature, Manual: manual}
			if params, _, _ := strings.Cut(rest, ")"); params != "" {
				d.Params = strings.Split(params, ", ")
			}
			return d
		}
	}
	return Description{}
}

// libraries holds the text that an editor shows for each function. A test checks that none is missing,
// and that each signature is the one on the language's page.
var libraries = map[syntax.Language]map[string]string{
	syntax.Bobcat: {
		"abs(x: int): int":                 "`x` without its sign. `abs(minint)` wraps to `minint`.",
		"sqr(x: int): int":                 "`x * x`, which wraps.",
		"expt(base: int, power: int): int": "`base` to that power, which wraps. `expt(0, 0)` is 1. A negative power is a run-time error.",
		"not(b: bool): bool":               "The opposite of `b`.",
		"and(b1: bool, b2: bool): bool":    "Whether both are true. Unlike `&`, it always evaluates both.",
		"or(b1: bool, b2: bool): bool":     "Whether either is true. Unlike `|`, it always evaluates both.",
		"boolToInt(b: bool): int":          "0 for `true`, 1 for `false`.",
		"intToBool(i: int): bool":          "`true` for 0, `false` for every other integer.",
		"ord(c: char): int":                "The code of `c`, 0 to 255.",
		"chr(i: int): char":                "The character with the code `i`. Outside 0 to 255 it is a run-time error.",
		"digitToInt(d: char): int":         "0 to 9 for `'0'` to `'9'`. Any other character is a run-time error.",
		"intToDigit(i: int): char":         "`'0'` to `'9'` for 0 to 9. Any other integer is a run-time error.",
		"isDigit(c: char): bool":           "Whether `c` is `'0'` to `'9'`.",
		"isLowercase(c: char): bool":       "Whether `c` is `'a'` to `'z'`.",
		"isUppercase(c: char): bool":       "Whether `c` is `'A'` to `'Z'`.",
		"isLetter(c: char): bool":          "Whether `c` is a letter of either case.",
		"isWhitespace(c: char): bool":      "Whether `c` is a space, or has a code from 9 to 13.",
		"lowercase(c: char): char":         "The small letter for a capital; otherwise `c`.",
		"uppercase(c: char): char":         "The capital for a small letter; otherwise `c`.",
		"eof(): bool":                      "Whether no input is left. It consumes nothing.",
		"readc(): char":                    "The next byte. With none left it is a run-time error, so ask `eof` first.",
		"readi(default: int): int":         "The next integer, or `default` if none comes next.",
		"writec(c: char): void":            "Writes one byte.",
		"writei(i: int): void":             "Writes `i` in decimal, with `-` if it is negative, and no space or line end.",
	},
	syntax.Kitty: {
		"not(i: int): int":         "1 if `i` is 0, else 0.",
		"readc(): int":             "The next byte of the input, 0 to 255, or -1 if none is left.",
		"readi(default: int): int": "The next integer of the input, or `default` if none comes next.",
		"writec(i: int): void":     "Writes the low eight bits of `i` as one byte.",
		"writei(i: int): void":     "Writes `i` in decimal, with `-` if it is negative, and no space or line end.",
	},
	syntax.Hobbes: {
		"print(s: string)":     "Writes the bytes of `s` to standard output, and adds nothing.",
		"flush()":              "Writes out any output that is still buffered. That also happens before the program waits for input, and when it ends.",
		"getchar(): string":    "Reads one byte, or gives `\"\"` at the end of the input.",
		"ord(s: string): int":  "The code of the first byte, 0 to 255, or -1 for `\"\"`.",
		"char(i: int): string": "The string of the one byte `i`. Outside 0 to 255 it is a run-time error.",
		"size(s: string): int": "The number of bytes.",
		"substring(s: string, first: int, n: int): string": "The `n` bytes from index `first`, which counts from 0. It is a run-time error if `first` or `n` is negative, or if `first + n` is above `size(s)`.",
		"concat(s1: string, s2: string): string":           "`s1` followed by `s2`.",
		"not(i: int): int":                                 "1 if `i` is 0, and otherwise 0.",
		"exit(i: int)":                                     "Flushes the output and ends the program, with the low 8 bits of `i` as its status.",
	},
	syntax.Tiger: {
		"print(s: string)":     "Writes `s` to standard output.",
		"flush()":              "Writes out what is buffered.",
		"getchar(): string":    "The next byte of the input, or `\"\"` at its end.",
		"ord(s: string): int":  "The code of the first byte of `s`, or -1 if it is empty.",
		"chr(i: int): string":  "The one byte with the code `i`. A code outside 0 to 255 is a run-time error.",
		"size(s: string): int": "How many bytes `s` has.",
		"substring(s: string, first: int, n: int): string": "`n` bytes of `s`, from index `first`; the first byte has index 0. A range outside `s` is a run-time error.",
		"concat(s1: string, s2: string): string":           "The two strings joined.",
		"not(i: int): int":                                 "1 for 0, and 0 for any other.",
		"exit(i: int)":                                     "Ends the program. Its output is flushed, and the status is the low 8 bits of `i`.",
		"printi(i: int)":                                   "Writes `i` in decimal, with no line end.",
		"print_int(i: int)":                                "Writes `i` in decimal, with no line end.",
		"print_err(s: string)":                             "Writes `s` to standard error.",
		"strcmp(a: string, b: string): int":                "-1, 0 or 1, as `a` is before, equal to or after `b`.",
		"streq(a: string, b: string): int":                 "1 if the strings are equal, and otherwise 0.",
	},
}
