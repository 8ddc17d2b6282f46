package casefile

import "strings"

// ParseNames reads a list of cases: one name a line, with blank lines and # comments ignored.
func ParseNames(data []byte) []string {
	var names []string
	for line := range strings.Lines(strings.TrimPrefix(string(data), byteOrderMark)) {
		name, _, _ := strings.Cut(" "+line, " #")
		if name = strings.TrimSpace(name); name != "" {
			names = append(names, name)
		}
	}
	return names
}
