package interp

import (
	"fmt"
	"strconv"
	"strings"

	"bobcat/internal/lang/ir"
)

// How much of each thing a backtrace shows.
const (
	shownArguments = 8
	shownParts     = 4 // fields or elements
	shownBytes     = 24
	shownNameBytes = 60
)

// brief shows a value in a few printable characters. It looks inside a record or an array only if open,
// and never inside their parts, so a cycle does no harm.
func brief(v value, t *ir.Type, open bool) string {
	switch {
	case t.Kind == ir.KindBool:
		return strconv.FormatBool(v.num != 0)
	case t.Kind == ir.KindChar && v.num > '~':
		return fmt.Sprintf(`'\x%02x'`, v.num)
	case t.Kind == ir.KindChar:
		return strconv.QuoteRune(v.num)
	case !t.IsReference():
		return strconv.Itoa(int(v.num))
	case v.ref == nil:
		return "nil"
	case t.Kind == ir.KindString:
		return briefText(v.bytes())
	case t.Kind == ir.KindRecord && open:
		return "{" + briefList(len(t.Fields), shownParts, func(i int) string {
			return briefName(t.Fields[i].Name) + " = " + brief(*v.field(i), t.Fields[i].Type, false)
		}) + "}"
	case t.Kind == ir.KindRecord:
		return "{...}"
	case !open:
		return "[...]"
	case t.Elem.IsReference():
		elements := v.references()
		return "[" + briefList(len(elements), shownParts, func(i int) string { return brief(value{ref: elements[i]}, t.Elem, false) }) + "]"
	}
	elements := v.numbers()
	return "[" + briefList(len(elements), shownParts, func(i int) string { return brief(number(elements[i]), t.Elem, false) }) + "]"
}

func briefText(text []byte) string {
	if len(text) <= shownBytes {
		return strconv.Quote(string(text))
	}
	return fmt.Sprintf("%q... %d bytes", text[:shownBytes], len(text))
}

// briefList joins at most limit of count items, and gives the count if it leaves any out.
func briefList(count, limit int, item func(int) string) string {
	var items []string
	for i := range min(count, limit) {
		items = append(items, item(i))
	}
	if count > limit {
		items = append(items, fmt.Sprintf("... %d in all", count))
	}
	return strings.Join(items, ", ")
}

func briefName(name string) string {
	if len(name) > shownNameBytes {
		return name[:shownNameBytes] + "..."
	}
	return name
}
