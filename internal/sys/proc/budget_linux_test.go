package proc

import (
	"fmt"
	"io"
	"strings"
	"testing"
	"time"

	"golang.org/x/sys/unix"

	"bobcat/internal/dev/testenv"
)

// Eight commands share one processor, so by the clock each takes twice its limit.
func TestWaitingForAProcessorIsFree(t *testing.T) {
	testenv.Need(t, "taskset")
	testenv.Need(t, "perl")
	var allowed unix.CPUSet
	if err := unix.SchedGetaffinity(0, &allowed); err != nil {
		t.Fatal(err)
	}
	processor := 0
	for !allowed.IsSet(processor) {
		processor++
	}
	const work = `perl -e '1 until (times)[0] + (times)[1] >= 0.1'; :`
	errs := make(chan error)
	for range 8 {
		go func() {
			argv := append(strings.Fields(fmt.Sprint("taskset -c ", processor)), shell(work)...)
			_, err := Command{Argv: argv, Stdout: io.Discard, Stderr: io.Discard, Budget: &Budget{Limit: 400 * time.Millisecond}}.Run(t.Context())
			errs <- err
		}()
	}
	for range 8 {
		if err := <-errs; err != nil {
			t.Error(err)
		}
	}
}
