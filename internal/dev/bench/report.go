package main

import (
	"fmt"
	"io"
	"strings"
	"time"
)

type table struct {
	title  string
	header []string
	rows   [][]string
}

func (t *table) add(cells ...string) { t.rows = append(t.rows, cells) }

// write writes Markdown, or nothing if there are no rows.
func (t table) write(w io.Writer) error {
	if len(t.rows) == 0 {
		return nil
	}
	lines := []string{"### " + t.title, "", tableRow(t.header), strings.Repeat("|---", len(t.header)) + "|"}
	for _, row := range t.rows {
		lines = append(lines, tableRow(row))
	}
	_, err := io.WriteString(w, strings.Join(lines, "\n")+"\n\n")
	return err
}

func tableRow(cells []string) string { return "| " + strings.Join(cells, " | ") + " |" }

func formatRatio(ratio float64) string { return fmt.Sprintf("%.2f", ratio) }

func formatTime(d time.Duration) string {
	return fmt.Sprintf("%d ms", d.Round(time.Millisecond).Milliseconds())
}

func mebibytes(n int64) float64 { return float64(n) / (1 << 20) }

func formatPeak(c cost) string {
	if c.peakBytes == 0 {
		return "unknown"
	}
	return fmt.Sprintf("%.0f MiB", mebibytes(c.peakBytes))
}

func (t *table) addCost(what string, c cost) {
	t.add(what, formatTime(c.cpu), formatTime(c.wall), formatPeak(c))
}

func costTable(title string) table {
	return table{title: title, header: []string{"Command", "CPU", "Elapsed", "Peak memory"}}
}
