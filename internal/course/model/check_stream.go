package model

import (
	"slices"

	"bobcat/internal/lang/ir"
	"bobcat/syntax"
)

var (
	duplicateStages  = Checking.mistake("a function may be defined twice", walter)
	repeatedStages   = Checking.mistake("a function may stand twice in the pipeline", walter)
	onlySelfPipes    = Checking.mistake("a repeated function is noticed only next to itself", walter)
	unknownStages    = Checking.mistake("an undefined function in the pipeline is passed over", walter)
	uncheckedUnused  = Checking.mistake("an unused function is not checked", walter)
	noUnusedStages   = Checking.mistake("an unused function is an error", walter)
	sharedNames      = Checking.mistake("a function sees the variables of those before it", walter)
	duplicateColumns = Checking.mistake("a pattern may have a name twice", walter)
	duplicateStatics = Checking.mistake("a variable may be initialised twice", walter)
	patternShadows   = Checking.mistake("a pattern may reuse an initialised name", walter)
	widerRows        = Checking.mistake("a row may be wider than the next pattern", walter)
	narrowerRows     = Checking.mistake("a row may be narrower than the next pattern", walter)
	anyColumnTypes   = Checking.mistake("a row's types are not checked against the next pattern", walter)
	onlyFirstRow     = Checking.mistake("only a function's first row is checked against the next pattern", walter)
	onlyFirstPipe    = Checking.mistake("only the first pipe is checked", walter)
	uniformRows      = Checking.mistake("the last function's rows must have one width", walter)
)

func (c *checker) stream(s *syntax.Stream) {
	s = new(*s)
	s.Stages = distinct(c, s.Stages, func(f *syntax.Stage) string { return f.Name.Text }, duplicateStages)
	c.pipelineNames(s)
	pipeline := pipelineOf(s)
	for _, f := range s.Stages {
		place := slices.Index(pipeline, f)
		c.refuse(place < 0, noUnusedStages)
		if place < 0 && c.makes(uncheckedUnused) {
			continue
		}
		c.streamFunction(f, nil)
		switch {
		case place < 0:
		case place == len(pipeline)-1:
			c.refuse(slices.ContainsFunc(c.rows, func(row []*ir.Type) bool { return len(row) != len(c.rows[0]) }), uniformRows)
		case place == 0 || !c.makes(onlyFirstPipe):
			c.pipe(pipeline[place+1])
		}
	}
}

func (c *checker) pipelineNames(s *syntax.Stream) {
	c.require(len(pipelineOf(s)) == len(s.Pipeline), unknownStages)
	for i, name := range s.Pipeline {
		repeated := slices.Contains(s.Pipeline[:i], name)
		c.require(!repeated || s.Pipeline[i-1] != name && c.makes(onlySelfPipes), repeatedStages)
	}
}

// pipelineOf returns the defined functions that Main names.
func pipelineOf(s *syntax.Stream) (pipeline []*syntax.Stage) {
	for _, name := range s.Pipeline {
		if i := slices.IndexFunc(s.Stages, func(f *syntax.Stage) bool { return f.Name == name }); i >= 0 {
			pipeline = append(pipeline, s.Stages[i])
		}
	}
	return pipeline
}

// streamFunction checks f. The types in sent, if there are any, are trusted over those of its pattern.
func (c *checker) streamFunction(f *syntax.Stage, sent []*ir.Type) {
	if !c.makes(sharedNames) {
		c.names = nil
	}
	vars, pattern := distinct(c, f.Vars, nameOf, duplicateStatics), distinct(c, f.Pattern, nameOfTyped, duplicateColumns)
	for _, d := range vars {
		c.require(!slices.ContainsFunc(f.Pattern, func(v syntax.TypedName) bool { return v.Name == d.Name }), patternShadows)
		c.declareVariable(d)
	}
	c.declareEach(pattern)
	for i, t := range sent {
		c.names.find(f.Pattern[i].Name.Text).typ = t
	}
	c.rows = nil
	c.expr(f.Body)
}

func (c *checker) row(e *syntax.Row) {
	var types []*ir.Type
	for _, column := range e.Columns {
		types = append(types, c.expr(column))
	}
	c.rows = append(c.rows, types)
}

func (c *checker) pipe(next *syntax.Stage) {
	pattern := c.typesOf(next.Pattern)
	for i, row := range c.rows {
		if i > 0 && c.makes(onlyFirstRow) {
			return
		}
		c.require(len(row) <= len(pattern), widerRows)
		c.require(len(row) >= len(pattern), narrowerRows)
		width := min(len(row), len(pattern))
		if !slices.EqualFunc(row[:width], pattern[:width], c.fits) {
			c.require(false, anyColumnTypes)
			if c.variant > 0 {
				c.streamFunction(next, row[:width])
			}
		}
	}
}
