package roster

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// A table is a CSV file that remembers where each cell stands, so that it can change some and leave every other byte.
type table struct {
	mark      []byte // the byte-order mark, if there is one
	text      []byte
	separator rune
	header    line
	rows      []line // those below the header
}

type line struct {
	number int
	cells  []string
	starts []int // in text, of each cell
	end    int   // of the last cell
}

func (l line) cell(column int) string {
	if column < 0 || column >= len(l.cells) {
		return ""
	}
	return strings.TrimSpace(l.cells[column])
}

// column returns the first column that has one of these names, or -1.
func (l line) column(names ...string) int {
	return slices.IndexFunc(l.cells, func(cell string) bool {
		return slices.ContainsFunc(names, func(name string) bool { return sameWords(cell, name) })
	})
}

func sameWords(a, b string) bool {
	return strings.EqualFold(strings.Join(strings.Fields(a), " "), strings.Join(strings.Fields(b), " "))
}

var marks = map[string]unicode.Endianness{"\xFF\xFE": unicode.LittleEndian, "\xFE\xFF": unicode.BigEndian}

var errNoHeader = errors.New("no header")

// readTable takes the separator with which some row is a header. Rows above that, such as a title, stay as they are.
func readTable(data []byte, isHeader func(line) bool) (t table, err error) {
	if t.text, _, err = transform.Bytes(unicode.BOMOverride(transform.Nop), data); err != nil {
		return t, err
	}
	for _, mark := range []string{"\uFEFF", "\xFF\xFE", "\xFE\xFF"} {
		if bytes.HasPrefix(data, []byte(mark)) {
			t.mark = []byte(mark)
		}
	}
	for _, t.separator = range ",;\t|" {
		if err := t.parse(isHeader); t.header.cells != nil {
			return t, err
		}
	}
	return t, errNoHeader
}

func (t *table) parse(isHeader func(line) bool) error {
	text, lineStarts := bytes.Clone(t.text), []int{0, 0}
	for i, b := range text {
		if b == '\r' && !bytes.HasPrefix(text[i:], []byte("\r\n")) { // as Excel on a Mac ends a line
			text[i] = '\n'
		}
		if text[i] == '\n' {
			lineStarts = append(lineStarts, i+1)
		}
	}
	reader := csv.NewReader(bytes.NewReader(text))
	reader.Comma, reader.FieldsPerRecord = t.separator, -1
	for {
		cells, err := reader.Read()
		fault, isFaulty := errors.AsType[*csv.ParseError](err)
		switch {
		case errors.Is(err, io.EOF):
			return nil
		case isFaulty && t.header.cells == nil:
			continue
		case isFaulty:
			return fmt.Errorf("line %d is not CSV: %w", fault.StartLine, fault.Err)
		case err != nil:
			return err
		}
		l := line{cells: cells, end: len(bytes.TrimRight(text[:reader.InputOffset()], "\r\n"))}
		l.number, _ = reader.FieldPos(0)
		for i := range cells {
			number, column := reader.FieldPos(i)
			l.starts = append(l.starts, lineStarts[number]+column-1)
		}
		if t.header.cells != nil {
			t.rows = append(t.rows, l)
		} else if isHeader(l) {
			t.header = l
		}
	}
}

// with returns the file with these values, by the numbers of their lines, in one column.
func (t table) with(column int, values map[int]string) ([]byte, error) {
	var out []byte
	done := 0
	for _, row := range t.rows {
		value, isGiven := values[row.number]
		if !isGiven {
			continue
		}
		start, end := row.end, row.end
		if column < len(row.cells) {
			start = row.starts[column]
		}
		if column+1 < len(row.cells) {
			end = row.starts[column+1] - 1
		}
		if strings.ContainsRune(value, t.separator) {
			value = `"` + value + `"`
		}
		padding := strings.Repeat(string(t.separator), max(0, column+1-len(row.cells)))
		out, done = append(append(out, t.text[done:start]...), padding+value...), end
	}
	out = append(out, t.text[done:]...)
	if order, isWide := marks[string(t.mark)]; isWide {
		return unicode.UTF16(order, unicode.UseBOM).NewEncoder().Bytes(out)
	}
	return slices.Concat(t.mark, out), nil
}
