package syntax_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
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
		sort, languages, code := fields[0], fields[1], strings.ReplaceAll(fields[2], "⏎", "\n")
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
			if slices.Contains(languagesIn(t, languages), lang) {
				all = append(all, h)
			}
		}
	}
	return all
}

// groups are the names that habits.txt has for several languages.
var groups = map[string]string{
	"family": "bobcat,kitty,hobbes,tiger", "functions": "bobcat,hobbes,tiger", "records": "hobbes,tiger", "cats": "bobcat,kitty",
}

func languagesIn(t *testing.T, list string) (languages []syntax.Language) {
	t.Helper()
	for name := range strings.SplitSeq(list, ",") {
		lang, known := syntax.LanguageNamed(name)
		switch {
		case known:
			languages = append(languages, lang)
		case groups[name] != "":
			languages = append(languages, languagesIn(t, groups[name])...)
		default:
			t.Fatalf("habits.txt: %q is no language or group", name)
		}
	}
	return languages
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

// piece matches what no language would split, and the white space before it.
var piece = regexp.MustCompile(`( *)([f#]?"(?:\\.|[^"])*"|'[^']*'|\x60.*\x60|\d+(?:[.,]\d+)+|#?\w+|[-+*/%<>=!~^&|:.?]+|\S)`)

// respaced puts gap between the pieces of each line. An empty gap leaves a space where two pieces would join.
func respaced(program, gap string) string {
	var out strings.Builder
	for line := range strings.Lines(program) {
		last := ""
		for i, match := range piece.FindAllStringSubmatch(line, -1) {
			switch joined := last + match[2]; {
			case i == 0:
				out.WriteString(match[1])
			case gap == "" && (len(piece.FindAllString(joined, -1)) < 2 || strings.HasPrefix(joined, "(*") && match[1] != ""):
				out.WriteString(" ")
			default:
				out.WriteString(gap)
			}
			last = match[2]
			out.WriteString(last)
		}
		out.WriteString("\n")
	}
	return out.String()
}

func TestSpacingAndCommentsDoNotChangeAdvice(t *testing.T) {
	advice := func(lang syntax.Language, text string) (said string) {
		for _, d := range errorsIn(parse(lang, text).Diagnostics) {
			said += d.Message + "; " + d.Help + "\n"
		}
		return said
	}
	isComment := regexp.MustCompile(`^line|note|first one|/[/*]|#[id]`)
	for _, h := range habits(t) {
		if isComment.MatchString(h.line) {
			continue
		}
		program := unmarked(h.programs[0])
		variants := []string{respaced(program, ""), respaced(program, " \t "), respaced(program, " /* if x then { */ ")}
		if h.lang == syntax.Walter {
			variants[2] = strings.ReplaceAll(program, "\n", " // if x then {\n")
		}
		want := advice(h.lang, program)
		for _, variant := range variants {
			if got := advice(h.lang, variant); got != want {
				t.Errorf("%s: %s gives\n%sbut this gives\n%s%s", h.lang, h.line, want, got, variant)
			}
		}
	}
}

func TestALongForeignCommentIsOneError(t *testing.T) {
	program := "(flush();\n§--" + strings.Repeat(" a word", 100) + "§\nflush())"
	if fault := firstFault(syntax.Tiger, []string{program}, "`/* ... */`"); fault != "" {
		t.Error(fault)
	}
}

// Neither the size of a file nor the distance back to its last function may change the advice.
func TestHabitsInAHugeFile(t *testing.T) {
	stretch := strings.Repeat("flush(); flush();\n", 800) + "printi(1 ? 2 : 3);\n"
	errors := errorsIn(parse(syntax.Tiger, "("+strings.Repeat(stretch, 80)+"())").Diagnostics)
	if len(errors) != 1 || errors[0].Message != "Tiger has no `? :`" {
		t.Errorf("got %d errors, and the first is %q", len(errors), errors[0].Message)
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
