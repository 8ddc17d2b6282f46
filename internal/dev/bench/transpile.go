package main

import (
	"errors"
	"fmt"
	"io"
	"strings"
)

const largeProgramLines = 180_000

// bulk is the form of a long generated program: a chain of functions, each of which calls the one before.
type bulk struct {
	head string
	link string // takes the function's number, and that of the one before
	tail string // takes the last function's number
}

// The two forms have links of the same number of lines.
var (
	bulkBobcat = bulk{
		head: "var calls := 0\nfunction step0(a: int, b: int): int = a + b\n",
		link: `/* Step %[1]d. */
function step%[1]d(a: int, b: int): int =
  let var sum := a + %[1]d
      var rest := b %% 97
  in calls := calls + 1;
     for i := 1 to rest do
       sum := sum + i * (a - b);
     while sum > 1000 & rest <> 0 do
       sum := sum / 2 - rest;
     if sum %% 3 = 0 then writei(sum) else writec('.');
     step%[2]d(sum %% 1000, rest + 1)
  end
`,
		tail: "function main() = writei(step%d(1, 2) + calls)\n",
	}
	bulkC = bulk{
		head: "#include <stdio.h>\nstatic int calls = 0;\nstatic int step0(int a, int b) { return a + b; }\n",
		link: `/* Step %[1]d. */
static int step%[1]d(int a, int b) {
    int sum = a + %[1]d;
    int rest = b %% 97;
    calls = calls + 1;
    for (int i = 1; i <= rest; i++)
        sum = sum + i * (a - b);
    while (sum > 1000 && rest != 0)
        sum = sum / 2 - rest;
    if (sum %% 3 == 0) printf("%%d", sum); else putchar('.');
    return step%[2]d(sum %% 1000, rest + 1);
}
`,
		tail: "int main(void) { int last = step%d(1, 2); printf(\"%%d\", last + calls); return 0; }\n",
	}
)

// bulkTiger has the arrays, records and strings that bulkBobcat lacks.
var bulkTiger = bulk{
	head: `let
  type row = array of int
  type item = {name: string, weight: int, next: item}
  function step0(r: row, n: int, list: item): int = r[0] + list.weight
`,
	link: `  /* Step %[1]d. */
  function step%[1]d(r: row, n: int, list: item): int =
    let var sum := %[1]d
        var name := "step %[1]d: "
        var rest := list
    in for i := 1 to n - 1 do
         (r[i] := r[i - 1] + r[i] * %[1]d; sum := sum + r[i]);
       while rest <> nil & rest.name <> name do
         (sum := sum + rest.weight; rest := rest.next);
       if sum > 0 then name := concat(name, substring(list.name, 0, 1));
       step%[2]d(r, n, item {name = name, weight = sum, next = list})
    end
`,
	tail: `  var n := 100 + ord(getchar())
in printi(step%d(row [n] of 1, n, item {name = "first", weight = 1, next = nil}))
end
`,
}

func (b bulk) write(w io.Writer, lines int) {
	links := lines / strings.Count(b.link, "\n")
	fmt.Fprint(w, b.head)
	for i := 1; i <= links; i++ {
		fmt.Fprintf(w, b.link, i, i-1)
	}
	fmt.Fprintf(w, b.tail, links)
}

func measureTranspile(s *session) (table, []figure, error) {
	const work = "Transpiling 180,000 lines"
	if !s.filter.MatchString("transpile") {
		return table{}, nil, nil
	}
	s.announce(work)
	whole, tenth, twin := s.path("whole.bob"), s.path("tenth.bob"), s.path("whole.c")
	if err := errors.Join(
		generate(whole, bulkBobcat.write, largeProgramLines),
		generate(tenth, bulkBobcat.write, largeProgramLines/10),
		generate(twin, bulkC.write, largeProgramLines),
	); err != nil {
		return table{}, nil, err
	}
	costs, err := s.best(
		job{command: command{s.bobcat, "transpile", whole, "-o", s.path("out.c")}},
		job{command: command{s.bobcat, "transpile", tenth, "-o", s.path("out.c")}},
		job{command: command{"tcc", "-c", twin, "-o", s.path("out.o")}},
	)
	if err != nil {
		return table{}, nil, err
	}
	results := costTable(work)
	results.addCost("`bobcat transpile`", costs[0])
	results.addCost("`bobcat transpile` on a tenth of the lines", costs[1])
	results.addCost("`tcc -c` on the C twin", costs[2])
	figures := []figure{
		{work: work, measure: "time ÷ `tcc -c`", value: costs[0].over(costs[2])},
		{work: work, measure: "time ÷ a tenth of the lines", value: costs[0].over(costs[1])},
	}
	if peak := costs[0].peakBytes; peak > 0 {
		figures = append(figures, figure{work: work, measure: "peak memory, MiB", value: mebibytes(peak)})
	}
	return results, figures, nil
}
