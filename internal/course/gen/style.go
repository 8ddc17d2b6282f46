package gen

import "bytes"

// restyled sometimes saves a program as another editor would.
func restyled(d dice, source []byte) []byte {
	replace := func(percent int, old, replacement string) {
		if d.chance(percent) {
			source = bytes.ReplaceAll(source, []byte(old), []byte(replacement))
		}
	}
	replace(8, "\n ", "\n\t")
	if d.chance(5) {
		source = append(source, pick(d, "\f\n", "\v\f\n")...)
	}
	if d.chance(20) {
		source = bytes.TrimSuffix(source, []byte("\n"))
	}
	replace(12, "\n", pick(d, "\r\n", "\r"))
	if d.chance(4) {
		source = append([]byte("\ufeff"), source...)
	}
	return source
}
