package cc

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"runtime"
	"slices"
	"strings"
)

const nativeFlag = "-march=native"

// forThisProcessor returns the compiler, set to use every instruction that this processor has. It returns nil
// if the user chose the flags or the target. Only x86-64 gains, since its baseline has narrow vectors.
func (c *Compiler) forThisProcessor() *Compiler {
	isFlag := func(word string) bool { return strings.HasPrefix(word, "-") }
	if runtime.GOARCH != "amd64" || !c.isOurs || !c.family.optimises || slices.ContainsFunc(c.command, isFlag) {
		return nil
	}
	return c.with(nativeFlag)
}

// processorInfo is where Linux describes the processors.
var processorInfo = "/proc/cpuinfo"

// identifyProcessor writes what tells this processor from that of another machine with the same home folder.
// Where the system does not say, the machine's name serves.
func identifyProcessor(w io.Writer) {
	if info, err := os.Open(processorInfo); err == nil {
		defer info.Close()
		for lines := bufio.NewScanner(info); lines.Scan(); {
			switch name, _, _ := strings.Cut(lines.Text(), ":"); strings.TrimSpace(name) {
			case "vendor_id", "cpu family", "model":
				fmt.Fprintln(w, lines.Text())
			case "flags":
				fmt.Fprintln(w, lines.Text())
				return
			}
		}
	}
	host, _ := os.Hostname()
	fmt.Fprintln(w, host)
}
