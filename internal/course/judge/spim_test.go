//go:build unix

package judge

import (
	"strings"
	"testing"

	"bobcat/internal/course/casefile"
	"bobcat/internal/dev/testenv"
)

func TestRealSPIM(t *testing.T) {
	testenv.Need(t, "spim")
	const main, seven, end = "main:\n", "li $a0, 7\nli $v0, 1\nsyscall\n", "li $v0, 10\nsyscall\n"
	for name, test := range map[string]struct {
		assembly string
		want     Kind
		says     string
	}{
		"right":                 {main + seven + end, Passed, ""},
		"label never reached":   {main + seven + end + "jal nowhere\n", Passed, ""},
		"wrong":                 {main + end, WrongOutput, "nothing"},
		"assembler error":       {main + seven + end + "bogus 1, 2\n", NoExecutable, "syntax error"},
		"no main":               {"other:\n" + seven + end, NoExecutable, "needs: main"},
		"undefined label":       {main + seven + "jal nowhere\n" + end, NoExecutable, "needs: nowhere"},
		"too much code":         {main + seven + end + strings.Repeat("nop\n", 17000), NoExecutable, "-stext"},
		"bad address":           {main + seven + "lw $t0, 0($zero)\n" + end, Signal, "Bad data address"},
		"zero divisor":          {main + seven + "li $t1, 0\ndiv $t0, $t0, $t1\n" + end, Signal, "Breakpoint"},
		"no end":                {main + seven, Signal, "non-instruction"},
		"unknown system call":   {main + seven + "li $v0, 99\nsyscall\n" + end, Signal, "system call: 99"},
		"recursion without end": {main + "addiu $sp, $sp, -4000\nsw $ra, 0($sp)\njal main\n", Signal, "stack segment"},
	} {
		t.Run(name, func(t *testing.T) {
			c := casefile.Case{Source: []byte(test.assembly), Want: valid.Want}
			config := Config{Compiler: "cp {src} {exe}", Runner: "spim -file {exe}"}
			if verdict := wantKind(t, config, c, test.want); !strings.Contains(verdict.Message, test.says) {
				t.Errorf("got %q, want %q", verdict.Message, test.says)
			}
			if test.want != Passed { // no habit excuses SPIM's complaints
				config.IgnoreStatus, config.ErrorsOnStdout, c.Want = true, true, failing.Want
				wantKind(t, config, c, test.want)
			}
		})
	}
	wantKind(t, Config{Compiler: "true", Runner: "spim -file {exe}"}, casefile.Case{}, NoExecutable)
	wantKind(t, Config{Compiler: "cat {src}", Runner: script(`exec spim -file "$3"`) + " {stdout}"},
		casefile.Case{Source: []byte(main + seven + end), Want: valid.Want}, Passed)
}
