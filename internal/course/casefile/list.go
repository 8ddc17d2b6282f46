package casefile

import (
	"strings"

	"bobcat/internal/lang/source"
)

// ParseNames reads a list of cases: one name a line, with blank lines and # comments ignored.
func ParseNames(data []byte) []string {
	var names []string
	for line := range strings.Lines(source.Decode("", data).Text) {
		name, _, _ := strings.Cut(" "+line, " #")
		if name = strings.TrimSpace(name); name != "" {
			names = append(names, name)
		}
	}
	return names
}
