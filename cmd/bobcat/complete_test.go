package main

import (
	"strings"
	"testing"

	"github.com/spf13/pflag"
)

func TestEveryValueHasACompletion(t *testing.T) {
	const cure = "name its value in the help with a word of `completions` in complete.go, or add that word there"
	for _, cmd := range newRootCommand(&app{}).Commands() {
		cmd.Flags().VisitAll(func(flag *pflag.Flag) {
			if _, found := cmd.GetFlagCompletionFunc(flag.Name); !found && flag.NoOptDefVal == "" {
				t.Errorf("%s --%s has no completion: %s", cmd.Name(), flag.Name, cure)
			}
		})
		for i := range len(strings.Fields(cmd.Use)) - 1 {
			offers, _ := cmd.ValidArgsFunction(cmd, make([]string, i), "")
			if word := operandWord(cmd, i); completions[word] == nil && len(offers) == 0 {
				t.Errorf("the operand %s of %s has no completion: %s", word, cmd.Name(), cure)
			}
		}
	}
}
