package main

import (
	"cmp"
	"fmt"
	"math"
	"slices"
)

// leftOutOfMeans is so far ahead of its twins, since gcc merges its repeated calls, that it would carry any mean.
const leftOutOfMeans = "fib"

// ratio is a measure of one program.
type ratio struct {
	program string
	value   float64
}

// figure is a row of the summary: a measure of several programs, or else a single value.
type figure struct {
	work, measure string
	ratios        []ratio
	value         float64
}

func (f figure) row() []string {
	if len(f.ratios) == 0 {
		return []string{f.work, f.measure, fmt.Sprintf("%.3g", f.value), ""}
	}
	mean := ""
	counted := slices.DeleteFunc(slices.Clone(f.ratios), func(r ratio) bool { return r.program == leftOutOfMeans })
	if len(counted) > 0 {
		mean = formatRatio(geometricMean(counted))
	}
	slowest := slices.MaxFunc(f.ratios, func(a, b ratio) int { return cmp.Compare(a.value, b.value) })
	return []string{f.work, f.measure, mean, fmt.Sprintf("%s (%s)", formatRatio(slowest.value), slowest.program)}
}

func geometricMean(ratios []ratio) float64 {
	sum := 0.0
	for _, r := range ratios {
		sum += math.Log(r.value)
	}
	return math.Exp(sum / float64(len(ratios)))
}

// summary starts with the comparisons that every compiled program takes part in.
func summary(figures []figure) table {
	results := table{
		title:  "Summary",
		header: []string{"Work", "Measure", "Figure, or geometric mean without `" + leftOutOfMeans + "`", "Slowest program"},
	}
	for _, shared := range overC {
		all := figure{work: "All compiled programs", measure: shared.String()}
		for _, f := range figures {
			if f.measure == all.measure {
				all.ratios = append(all.ratios, f.ratios...)
			}
		}
		if len(all.ratios) > 0 {
			results.add(all.row()...)
		}
	}
	for _, f := range figures {
		results.add(f.row()...)
	}
	return results
}
