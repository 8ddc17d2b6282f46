package main

import (
	"bufio"
	"embed"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path"
	"slices"
	"strings"
)

// sources holds programs/NAME/NAME.EXT for each program and each of its twins.
//
//go:embed programs
var sources embed.FS

// program is a benchmark. Its work grows with the size of its input, so that none of it folds away.
type program struct {
	file  string
	input func(w io.Writer, size int)

	// Sizes for compiled code, for interpreters, and for the test that twins agree.
	large, small, tiny int
}

func (p program) name() string { return strings.TrimSuffix(p.file, path.Ext(p.file)) }

var (
	computePrograms = []program{
		{"fib.bob", justSize, 42, 33, 15},
		{"tak.bob", justSize, 11, 9, 4},
		{"ackermann.bob", justSize, 12, 9, 3},
		{"hofstadter.bob", justSize, 200, 120, 20},
		{"collatz.bob", justSize, 1_000_000, 70_000, 100},
		{"primes.bob", justSize, 3_000_000, 400_000, 100},
		{"coprime.bob", justSize, 3000, 900, 20},
		{"mandelbrot.bob", justSize, 1200, 250, 20},
	}
	ioPrograms = []program{
		{"wordcount.bob", prose, 1_000_000, 100_000, 20},
		{"rot13.bob", prose, 1_000_000, 70_000, 20},
		{"total.bob", pairs, 3_000_000, 1_000_000, 20},
		{"fizzbuzz.bob", justSize, 10_000_000, 2_000_000, 20},
	}
	hobbesPrograms = []program{
		{"sieve.hob", justSize, 3_000_000, 500_000, 100},
		{"queens.hob", justSize, 13, 11, 6},
		{"matrix.hob", justSize, 700, 280, 10},
		{"quicksort.hob", justSize, 3_000_000, 400_000, 100},
		{"trees.hob", justSize, 1500, 200, 2},
		{"mergesort.hob", justSize, 200, 25, 1},
		{"frequency.hob", prose, 150_000, 25_000, 20},
		{"palindromes.hob", justSize, 1_500_000, 200_000, 200},
		{"evaluator.hob", justSize, 400, 30, 1},
		{"hashtable.hob", prose, 50_000, 15_000, 20},
		{"text.hob", justSize, 150_000, 20_000, 20},
		{"graph.hob", justSize, 30_000, 4000, 20},
		{"churn.hob", justSize, 100_000, 15_000, 20},
	}
	walterPrograms = []program{
		{"balance.spl", pairs, 2_000_000, 700_000, 20},
		{"pipeline.spl", pairs, 2_000_000, 500_000, 20},
		{"outliers.spl", pairs, 2_000_000, 1_000_000, 200},
	}
	// The checks before loops were designed on these, most of which are Tiger.
	tunedPrograms = []program{
		withInputs("lcs.tig"), withInputs("knapsack.tig"), withInputs("coins.hob"), withInputs("life.tig"), withInputs("product.tig"),
		withInputs("factorial.tig"), withInputs("events.tig"), withInputs("machine.tig"),
		withInputs("backwards.tig"), withInputs("vigenere.hob"), withInputs("tally.tig"), withInputs("motif.tig"),
	}
	// These were written without sight of the translator. Once anything is tuned to them, they join the list above.
	untunedPrograms = []program{
		withInputs("seam.tig"), withInputs("stacking.hob"), withInputs("sandpile.tig"), withInputs("wordsearch.tig"),
		withInputs("soundex.hob"), withInputs("lzw.tig"), withInputs("root.tig"), withInputs("hailstone.tig"),
		withInputs("leaders.tig"), withInputs("circles.hob"),
	}
	allPrograms = slices.Concat(computePrograms, ioPrograms, hobbesPrograms, walterPrograms, tunedPrograms, untunedPrograms)
)

// The inputs. Each writes to a bufio.Writer, which keeps any error for its Flush.

// withInputs returns a program whose inputs are the files NAME.in and NAME.small. If it has no NAME.in, it reads prose.
func withInputs(file string) program {
	p := program{file: file, large: 400_000}
	p.input = func(w io.Writer, lines int) {
		name := path.Join("programs", p.name(), p.name()+".in")
		if lines == 0 {
			name = strings.TrimSuffix(name, ".in") + ".small"
		}
		if text, err := sources.ReadFile(name); err == nil {
			fmt.Fprintf(w, "%s", text)
		} else {
			prose(w, lines)
		}
	}
	return p
}

func justSize(w io.Writer, size int) { fmt.Fprintln(w, size) }

// pairs writes lines of two numbers.
func pairs(w io.Writer, lines int) {
	random := rand.New(rand.NewPCG(1, 2))
	for range lines {
		fmt.Fprintln(w, random.IntN(19_999)-9999, random.IntN(19_999)-9999)
	}
}

// prose writes lines of ten words, some of which are far more common than others.
func prose(w io.Writer, lines int) {
	random := rand.New(rand.NewPCG(1, 2))
	vocabulary := make([]string, 5000)
	for i := range vocabulary {
		for range 2 + random.IntN(7) {
			vocabulary[i] += string('a' + random.Int32N(26))
		}
	}
	ranks := rand.NewZipf(random, 1.1, 2, uint64(len(vocabulary)-1))
	words := make([]string, 10)
	for range lines {
		for i := range words {
			words[i] = vocabulary[ranks.Uint64()]
		}
		fmt.Fprintln(w, strings.Join(words, " "))
	}
}

// generate streams to a file: on Linux a child's peak memory starts from its parent's, so ours stays small.
func generate(name string, content func(io.Writer, int), size int) error {
	file, err := os.Create(name)
	if err != nil {
		return err
	}
	buffered := bufio.NewWriter(file)
	content(buffered, size)
	return errors.Join(buffered.Flush(), file.Close())
}
