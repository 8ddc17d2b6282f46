package diag

import (
	"bufio"
	"encoding/json"
	"io"

	"bobcat/internal/lang/escape"
	"bobcat/internal/lang/source"
)

type jsonRange struct {
	Line      int `json:"line"`
	Column    int `json:"column"`
	EndLine   int `json:"endLine"`
	EndColumn int `json:"endColumn"`
}

type jsonNote struct {
	jsonRange
	Message string `json:"message"`
}

type jsonDiagnostic struct {
	File string `json:"file"`
	jsonRange
	Severity string     `json:"severity"`
	Code     Code       `json:"code"`
	Message  string     `json:"message"`
	Notes    []jsonNote `json:"notes,omitempty"`
	Help     string     `json:"help,omitempty"`
}

// RenderJSON writes diagnostics for tools, as one JSON object a line.
func RenderJSON(w io.Writer, list List) error {
	out := bufio.NewWriter(w)
	encoder := json.NewEncoder(out)
	encoder.SetEscapeHTML(false)
	for _, d := range list {
		if err := encoder.Encode(toJSON(d)); err != nil {
			return err
		}
	}
	return out.Flush()
}

func toJSON(d Diagnostic) jsonDiagnostic {
	object := jsonDiagnostic{
		File:      d.File.Name,
		jsonRange: toJSONRange(d.File, d.Range),
		Severity:  d.Severity.String(),
		Code:      d.Code,
		Message:   escape.Invisible(d.Message),
		Help:      escape.Invisible(d.Help),
	}
	for _, note := range d.Notes {
		object.Notes = append(object.Notes, jsonNote{toJSONRange(d.File, note.Range), escape.Invisible(note.Message)})
	}
	return object
}

func toJSONRange(file *source.File, r source.Range) jsonRange {
	start, end := file.Position(r.Start), file.Position(r.End)
	return jsonRange{start.Line, start.Column, end.Line, end.Column}
}
