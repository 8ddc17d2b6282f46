// Package reserved knows the names that C, its compilers, its libraries and our runtime own.
package reserved

import (
	_ "embed" // for the lists
	"strings"
	"sync"
)

//go:generate go run ./generate

// Role is what a name is used for.
type Role uint8

// The roles.
const (
	Field Role = 1 << iota
	Tag
	Local
	Global
)

var (
	// generated is what the compilers and libraries that we test with declare.
	//go:embed generated.txt
	generated string
	// known is the keywords, what platforms that we cannot examine declare, and as objects
	// the functions that tcc calls by name even where a local hides them.
	//go:embed known.txt
	known string
)

// Each list is sections of names. A section starts with its kind of name, which settles the roles that clash.
var clashingRoles = map[string]Role{
	"[macros]":    Field | Tag | Local | Global,
	"[objects]":   Local | Global, // and types and enumeration constants
	"[functions]": Global,
	"[tags]":      Tag,
}

var owned = sync.OnceValue(func() map[string]Role {
	names := make(map[string]Role, len(generated)/8)
	var roles Role
	for _, list := range []string{generated, known} {
		for word := range strings.FieldsSeq(list) {
			if word[0] == '[' {
				roles = clashingRoles[word]
			} else {
				names[word] |= roles
			}
		}
	}
	return names
})

// Has reports whether a program must not use the name in this role.
func Has(name string, role Role) bool {
	isSystemType := role&(Local|Global) != 0 && strings.HasSuffix(name, "_t") // POSIX reserves them all
	return isSystemType || HasRuntimePrefix(name) || owned()[name]&role != 0
}

// IsDeclared reports whether some C library has the name at file scope. Unlike Has, it leaves out what is only reserved.
func IsDeclared(name string) bool { return owned()[name]&Global != 0 }

// HasRuntimePrefix reports whether the name starts as the runtime's own do.
func HasRuntimePrefix(name string) bool {
	return strings.HasPrefix(name, "bc_") || strings.HasPrefix(name, "BC_") || strings.HasPrefix(name, "BOBCAT_")
}
