// Package analysis runs the passes over the typed tree, in their order.
package analysis

import (
	"bobcat/internal/lang/ir"
	"bobcat/transpile/internal/analysis/effects"
	"bobcat/transpile/internal/analysis/hoist"
	"bobcat/transpile/internal/analysis/outline"
	"bobcat/transpile/internal/analysis/ranges"
	"bobcat/transpile/internal/analysis/usage"
)

// Facts are a program in the form that is translated, and all that is known of it.
type Facts struct {
	Program *ir.Program
	Usage   *usage.Usage
	Ranges  *ranges.Ranges
	Effects *effects.Analysis
}

// Options are the choices in the passes.
type Options struct {
	Unchecked bool // no operator, field or index is checked
	ForTools  bool // each check stays in its loop, where a debugger will show it
	// Audit is called with each form of the program that is analysed, of which the last is translated. It may be nil.
	Audit func(*ir.Program) ranges.Options
}

// Run analyses a program, which it does not change.
func Run(p *ir.Program, options Options) Facts {
	uses := usage.Find(p)
	if uses.NeedsOutlining {
		p = outline.Apply(p)
		uses = usage.Find(p)
	}
	facts := analysed(p, uses, nil, options)
	if options.Unchecked || options.ForTools {
		return facts
	}
	if hoisted := hoist.Apply(p, uses, facts.Ranges, facts.Effects); hoisted != nil {
		return analysed(hoisted, usage.Find(hoisted), facts.Ranges, options)
	}
	return facts
}

func analysed(p *ir.Program, uses *usage.Usage, earlier *ranges.Ranges, options Options) Facts {
	var audit ranges.Options
	if options.Audit != nil {
		audit = options.Audit(p)
	}
	bounds := ranges.Find(p, uses, earlier, audit)
	return Facts{p, uses, bounds, effects.Find(uses, bounds, options.Unchecked)}
}
