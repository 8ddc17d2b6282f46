//go:build unix

package proc

import (
	"context"
	"errors"
	"io"
	"testing"
	"time"
)

func TestWhatIsCharged(t *testing.T) {
	const second = time.Second
	for name, test := range map[string]struct {
		samples []usage // one a second
		want    time.Duration
	}{
		"work on an idle machine":   {[]usage{{second, true}, {2 * second, true}}, 2 * second},
		"work on a busy machine":    {[]usage{{second / 4, true}, {second / 2, true}}, second / 2},
		"work on two processors":    {[]usage{{2 * second, true}}, 2 * second},
		"sleep":                     {[]usage{{0, false}, {0, false}}, 2 * second},
		"work and then sleep":       {[]usage{{second / 2, false}}, second},
		"a worker that is lost":     {[]usage{{second, true}, {0, true}, {second, true}}, second},
		"a wait that does not stop": {[]usage{{0, true}}, second / worstSlowdown},
	} {
		budget := Budget{Limit: time.Hour, Spent: time.Minute}
		meter := budget.newMeter()
		for _, sample := range test.samples {
			meter.add(sample, second)
		}
		if got := budget.Spent - time.Minute; got != test.want {
			t.Errorf("%s: charged %v, want %v", name, got, test.want)
		}
	}
}

func TestEveryWayOfHangingIsStopped(t *testing.T) {
	for _, script := range []string{
		"while :; do :; done", "sleep 600", "kill -STOP $$", "while :; do sleep 0.01; done", "sh -c 'while :; do :; done' & wait",
	} {
		command := Command{Argv: shell(script), Stdout: io.Discard, Stderr: io.Discard, Budget: &Budget{Limit: 50 * time.Millisecond}}
		if _, err := command.Run(t.Context()); !errors.Is(err, ErrOverBudget) {
			t.Errorf("%s: got %v", script, err)
		}
	}
}

func TestWorkInThisProcessIsStopped(t *testing.T) {
	for name, work := range map[string]func(context.Context){
		"asleep": func(ctx context.Context) { <-ctx.Done() },
		"busy": func(ctx context.Context) {
			for ctx.Err() == nil { //nolint:revive // the loop is the work
			}
		},
	} {
		(&Budget{Limit: 30 * time.Millisecond}).Do(t.Context(), func(ctx context.Context) {
			if work(ctx); !errors.Is(context.Cause(ctx), ErrOverBudget) {
				t.Errorf("%s: got %v", name, context.Cause(ctx))
			}
		})
	}
}
