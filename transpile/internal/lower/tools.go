package lower

import (
	"strings"

	"bobcat/internal/lang/ir"
	"bobcat/transpile/internal/c"
)

// suitTools hides from gcov the functions that have no line in the source.
func (l *lowerer) suitTools() {
	l.unit.ForTools = true
	for _, f := range l.unit.Functions {
		if f.Line == 0 {
			f.Storage = c.Word(strings.TrimSpace("BC_UNCOUNTED " + string(f.Storage)))
		}
	}
}

// nameSourceMain says where a breakpoint at main belongs: in the function that the source calls main, or else in the entry.
func (l *lowerer) nameSourceMain(entry *c.Function) {
	for id, lowered := range l.functions {
		if f := &l.Usage.Functions[id]; f.Name == "main" && f.Reachable && f.Result == ir.Void && len(lowered.Params) == 0 {
			entry = lowered.Function
			break
		}
	}
	l.unit.Closing = append(l.unit.Closing, blank, &c.Do{X: c.CallOf("BC_MAIN_IS", entry.Symbol)})
}
