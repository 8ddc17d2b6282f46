package gctune

import (
	"runtime"
	"runtime/metrics"
	"testing"
	"time"
)

// growth returns the collector's percentage, which is -1 while it is off.
func growth() int64 {
	samples := []metrics.Sample{{Name: "/gc/gogc:percent"}}
	metrics.Read(samples)
	return int64(samples[0].Value.Uint64())
}

func TestCollectorWaitsAndThenKeepsPace(t *testing.T) {
	t.Setenv("GOGC", "")
	t.Setenv("GOMEMLIMIT", "")
	before := growth()
	restore := ForCompiling(largeSource)
	if got := growth(); got != -1 {
		t.Errorf("at first the growth is %d, want the collector off", got)
	}
	for deadline := time.Now().Add(20 * time.Second); growth() != laterGrowth; runtime.GC() {
		if time.Now().After(deadline) {
			t.Fatalf("after a collection the growth is %d, want %d", growth(), laterGrowth)
		}
	}
	restore()
	if got := growth(); got != before {
		t.Errorf("restored the growth to %d, want %d", got, before)
	}
}

func TestUsersSettingIsKept(t *testing.T) {
	t.Setenv("GOGC", "100")
	before := growth()
	defer ForCompiling(0)()
	if got := growth(); got != before {
		t.Errorf("the growth went from %d to %d", before, got)
	}
}
