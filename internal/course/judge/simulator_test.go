//go:build unix

package judge

import (
	"fmt"
	"strings"
	"testing"

	"bobcat/internal/course/casefile"
	"bobcat/internal/dev/testenv"
	"bobcat/internal/sys/words"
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
			if test.want != Passed { // no flag excuses SPIM's complaints
				config.IgnoreStatus, config.ErrorsOnStdout, c.Want = true, true, failing.Want
				wantKind(t, config, c, test.want)
			}
		})
	}
	wantKind(t, Config{Compiler: "true", Runner: "spim -file {exe}"}, casefile.Case{}, NoExecutable)
	wantKind(t, Config{Compiler: "cat {src}", Runner: script(`exec spim -file "$3"`) + " {stdout}"},
		casefile.Case{Source: []byte(main + seven + end), Want: valid.Want}, Passed)
}

// Debian has none of these. The texts follow what SPIM 9.1.24, MARS 4.5 and RARS 1.6 printed for a program that prints 7.
func TestOtherSimulators(t *testing.T) {
	const (
		mars       = "MARS 4.5  Copyright 2003-2014 Pete Sanderson and Kenneth Vollmar\n\n"
		rars       = "RARS 1.6  Copyright 2003-2019 Pete Sanderson and Kenneth Vollmar\n\n"
		badOpcode  = "Error in /tmp/prog line 8 column 1: \"bogus\" is not a recognized operator\n\nProcessing terminated due to errors.\n"
		badAddress = "Error in /tmp/prog line 6: Runtime exception at 0x0040000c: address out of range 0x00000000\n\n"
	)
	for _, test := range []struct {
		command, stdout, stderr string
		want                    Kind
	}{
		{"spim", "Loaded: /opt/course/trap.handler\n7", "", Passed},
		{"spim", "SPIM Version 9.1.9 of January 4, 2013\nCopyright 1990-2012, James R. Larus.\nAll Rights Reserved.\n" +
			"SPIM is distributed under a BSD license.\nSee the file README for a full copyright notice.\nLoaded: exceptions.s\n7", "", Passed},
		{"spim -quiet", "The following symbols are undefined:\nnowhere\n\n7", "", Passed},
		{"spim -quiet", "7", "spim: (parser) syntax error on line 8 of file prog\n\t  bogus 1\n\t        ^\n", NoExecutable},
		{"spim -quiet", "7  Exception 7  [Bad data address]  occurred and ignored\n", "", Signal},
		{"spim -quiet", "(spim) ", "Cannot open file: `prog'\n", NoExecutable},
		{"own", "Loaded: prog.bob\n7", "", WrongOutput},

		{"script", mars + "7\n", "", Passed},
		{"script", mars + "7\n\n", "", WrongOutput},
		{"java -jar Mars4_5.jar nc", "7\n", "", Passed},
		{"java -jar Mars4_5.jar nc me", "7", "\n", Passed},
		{"java -jar Mars4_5.jar nc me", "7\n", "\n", WrongOutput},
		{"script", mars + "Warning in /tmp/prog line 3 column 1: MARS currently ignores the .set directive.\n\n7\n", "", Passed},
		{"script", mars + badOpcode, "", NoExecutable},
		{"script", "", badOpcode, NoExecutable},
		{"script", mars + "7" + badAddress + "Processing terminated due to errors.\n\n", "", Signal},
		{"script", mars + "Invalid Command Argument: prog\n", "", NoExecutable},

		{"script", rars + "7", "", Passed},
		{"script", "7\nProgram terminated by calling exit\n", "", Passed},
		{"script", "7", rars + "\nProgram terminated by dropping off the bottom.\n", Passed},
		{"script", rars + badOpcode, "", NoExecutable},
		{"script", "7", rars + badAddress + "Simulation terminated due to errors.\n", Signal},
	} {
		replay := script(fmt.Sprintf("printf %%s %s; printf %%s %s >&2", words.Quote(test.stdout), words.Quote(test.stderr)))
		config := Config{Compiler: "true {src}", Runner: replay + " " + test.command + " {exe}"}
		wantKind(t, config, valid, test.want)
		if test.want == NoExecutable { // where the case expects no output, nothing else would show the error
			config.IgnoreStatus, config.ErrorsOnStdout = true, true
			wantKind(t, config, casefile.Case{Want: casefile.Expectation{Ending: casefile.Fails}}, test.want)
		}
	}
}
