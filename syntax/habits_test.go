package syntax_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"bobcat/checker"
	"bobcat/syntax"
)

// places gives, for each sort of habit, the code that it is tried in. A place is declarations, `¦`, and
// steps, one of which holds the habit at `§`. Words in «» are only for Hobbes.
var places = map[string][]string{
	"value": {"¦m := §", "¦m := 1 + (§);\nn := 2", "var k := §¦m := k", "¦m := f(§)", "function g(): int =\n  §¦m := g()"},
	"test":  {"¦if § then m := 1 «endif»", "¦while § do\n  m := 1\n«done»;\nn := 2", "¦if m > 0 & (§)\nthen m := 1\nelse m := 2 «endif»"},
	"step": {
		"¦§", "¦m := 1;\n§;\nm := 2", "¦while m > 0 do (\n  m := 0;\n  §\n) «done»",
		"¦if m > 0 then\n  (§)\nelse\n  m := 2\n«endif»", "function g() =\n  §¦g()",
	},
	"line": {"¦§\nm := 1", "¦m := 1;\n§\nm := 2", "§¦m := 1"},
	"head": {"§¦m := 1", "§\nfunction h() = m := 1¦h()"},

	"column":    {"[§]", "n = §;\n[n]", "if (b) {\n  [a, §]\n}"},
	"condition": {"if (§) {[a]}", "b = §;\n[b]"},
	"statement": {"§", "n = 1;\n§;\n[n]", "if (b) {\n  §;\n} else {[0]}"},
}

// placed returns a whole program with the habit in the place, or "" if the language has no such place.
func placed(lang syntax.Language, place, habit string) string {
	before, _, _ := strings.Cut(place, "§")
	line := before[strings.LastIndexAny(before, "\n")+1:]
	code := strings.Replace(place, "§", "§"+indented(habit, line[:len(line)-len(strings.TrimLeft(line, " "))])+"§", 1)
	decls, steps, _ := strings.Cut(code, "¦")
	known := "var n := 1\nvar m := 2\nfunction f(x: int): int = x\n"
	switch lang {
	case syntax.Walter:
		return "F: {n : Int = 0;}\n[a : Int, b : Bool] ->\n  " + indented(code, "  ") + "\n\nMain: stdin >> F >> stdout\n"
	case syntax.Kitty:
		if strings.Contains(place, "function") {
			return ""
		}
		known, steps = "var n := 1;\nvar m := 2\n", strings.Replace(steps, "f(§", "not(§", 1)
		if strings.Contains(decls, "var ") || strings.Contains(decls, "=") {
			known = "var n := 1;\nvar m := 2;\n"
		}
	case syntax.Hobbes, syntax.Tiger:
		known = "type row = array of int\ntype point = {x: int, y: int}\nvar s := \"a\"\n" +
			"var a := «new »row [9] of 0\nvar p := «new »point {x = 1, y = 2}\n" + known
	}
	return "let\n  " + indented(known+decls, "  ") + "\nin\n  " + indented(steps, "  ") + "\nend\n"
}

func indented(text, margin string) string { return strings.ReplaceAll(text, "\n", "\n"+margin) }

// A habit is a line of testdata/habits.txt, in one language and each of its places.
type habit struct {
	lang       syntax.Language
	line, cure string
	programs   []string // with the habit between two `§`
}

func habits(t *testing.T) (all []habit) {
	t.Helper()
	text, err := os.ReadFile("testdata/habits.txt")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(text)) {
		head, cure, isHabit := strings.Cut(strings.TrimSpace(line), " ⇒ ")
		if !isHabit {
			continue
		}
		fields := strings.SplitN(head, " ", 3)
		sort, initials, code := fields[0], fields[1], strings.ReplaceAll(fields[2], "⏎", "\n")
		for _, lang := range syntax.Languages() {
			h := habit{lang: lang, line: head, cure: cure}
			if sort == "program" {
				h.programs = []string{forLanguage(lang, code)}
			}
			for _, place := range places[sort] {
				if program := placed(lang, place, code); program != "" {
					h.programs = append(h.programs, forLanguage(lang, program))
				}
			}
			if strings.Contains(initials, lang.String()[:1]) {
				all = append(all, h)
			}
		}
	}
	return all
}

func unmarked(program string) string { return strings.ReplaceAll(program, "§", "") }

func TestHabits(t *testing.T) {
	for _, h := range habits(t) {
		if fault := firstFault(h.lang, h.programs, h.cure); fault != "" {
			t.Errorf("%s: %s, should say %q, but %s", h.lang, h.line, h.cure, fault)
		}
	}
}

func TestAHabitHidesNoLaterSlip(t *testing.T) {
	for _, h := range habits(t) {
		if !strings.HasPrefix(h.line, "step") && !strings.HasPrefix(h.line, "value") {
			continue
		}
		text := strings.TrimSuffix(unmarked(h.programs[0]), "\nend\n") + ";\n  if m =< 2 then m := 3 " + forLanguage(h.lang, "«endif»\nend\n")
		_, list := checker.Check(parse(h.lang, text))
		if errors := errorsIn(list); len(errors) != 2 || !strings.Contains(wording(list[len(list)-1]), "'=<'") {
			t.Errorf("%s: %s, and then `=<`, gives:\n%s", h.lang, h.line, rendered(t, list))
		}
	}
}

func TestALongForeignCommentIsOneError(t *testing.T) {
	program := "(flush();\n§--" + strings.Repeat(" a word", 100) + "§\nflush())"
	if fault := firstFault(syntax.Tiger, []string{program}, "`/* ... */`"); fault != "" {
		t.Error(fault)
	}
}

var habitDamage = flag.Int("habit-damage", 1, "how many times TestDamagedHabits damages each habit")

// TestDamagedHabits cuts a piece out of each habit, or cuts the file short there.
func TestDamagedHabits(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, h := range habits(t) {
		for range *habitDamage {
			program := h.programs[random.IntN(len(h.programs))]
			text, start := unmarked(program), strings.Index(program, "§")
			from := min(start+random.IntN(len(h.line)), len(text))
			to := []int{min(from+1+random.IntN(6), len(text)), len(text)}[random.IntN(2)]
			file := parse(h.lang, text[random.IntN(2)*start:from]+text[to:])
			_, list := checker.Check(file)
			for _, d := range list {
				if r := d.Range; r.Start > r.End || int(r.End) > len(file.Source.Text) || strings.Contains(wording(d), "%!") {
					t.Errorf("malformed error %q at %v, for:\n%s", d.Message, r, file.Source.Text)
				}
			}
		}
	}
}

// firstFault describes the first program that does not get one error, between its two `§`, with the cure.
func firstFault(lang syntax.Language, programs []string, cure string) string {
	for _, marked := range programs {
		file := parse(lang, unmarked(marked))
		first, last := 1+strings.Count(marked[:strings.Index(marked, "§")+1], "\n"), 1+strings.Count(marked[:strings.LastIndex(marked, "§")+1], "\n")
		_, list := checker.Check(file)
		errors := errorsIn(list)
		if len(errors) == 1 && strings.Contains(wording(errors[0]), strings.ReplaceAll(cure, "`", "'")) {
			if line := file.Source.Line(errors[0].Range.Start); first <= line && line <= last {
				continue
			}
		}
		fault := fmt.Sprintf("has %d errors", len(errors))
		for _, d := range errors {
			line := file.Source.Line(d.Range.Start)
			fault += fmt.Sprintf("\n%d: %s ← %s; %s", line, file.Source.Slice(file.Source.LineRange(line)), d.Message, d.Help)
		}
		return fault
	}
	if len(programs) == 0 {
		return "its sort is unknown"
	}
	return ""
}

// forLanguage keeps the words in «» for Hobbes, and drops them for the others.
func forLanguage(lang syntax.Language, text string) string {
	if lang == syntax.Hobbes {
		return strings.NewReplacer("«", "", "»", "").Replace(text)
	}
	return strings.NewReplacer("«endif»", "", "«done»", "", "«new »", "").Replace(text)
}
