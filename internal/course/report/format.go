// Package report writes the results of a run for people and for programs.
package report

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"slices"

	"bobcat/internal/course/result"
)

var formats = map[string]func(result.Run) ([]byte, error){
	"gradescope": gradescope,
	"html":       htmlPage,
	"json":       jsonReport,
	"junit":      junit,
	"tap":        tap,
}

// Formats returns the kinds of report, in order.
func Formats() []string { return slices.Sorted(maps.Keys(formats)) }

// Render returns a report in one of the Formats.
func Render(format string, run result.Run) ([]byte, error) {
	render, known := formats[format]
	if !known {
		return nil, fmt.Errorf("unknown kind of report %q", format)
	}
	return render(run)
}

func marshalJSON[T any](document T) ([]byte, error) {
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	err := encoder.Encode(document)
	return out.Bytes(), err
}
