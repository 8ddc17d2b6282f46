package main

import (
	"io/fs"
	"path"
	"strings"
)

// contender is one way to run a program or a twin of it.
type contender struct {
	name string
	twin string // the extension of the twin that it runs; empty if it runs the program itself
	// plan returns the commands that build, and the one that runs.
	plan func(s *session, p program) (build []command, run command)
}

// canRun reports whether the program has the twin that c needs. Only the one in C is required.
func (c contender) canRun(p program) bool {
	_, err := fs.Stat(sources, path.Join("programs", p.name(), p.name()+c.twin))
	return c.twin == "" || err == nil
}

var (
	byPlainCC = contender{"`cc -O2`", "", func(s *session, p program) ([]command, command) {
		c, exe := s.twin(p, "-generated.c"), s.twin(p, "-generated.exe")
		return []command{{s.bobcat, "transpile", s.source(p), "-o", c}, {"gcc", "-O2", c, "-o", exe}}, command{exe}
	}}
	byBuild     = bobcatBuild("`build`", "-bobcat.exe")
	unchecked   = bobcatBuild("`build --unchecked`", "-unchecked.exe", "--unchecked")
	byRun       = bobcatRun("`run`", "--backend", "c", "--cc", "gcc") // the first run, which is not timed, fills the cache
	interpreted = bobcatRun("Interpreter", "--backend", "interp")

	plainC  = gccTwin("C", "-c.exe", "-O2")
	nativeC = gccTwin("C `-O3 -march=native`", "-native.exe", "-O3", "-march=native")

	mawk = contender{"mawk", ".awk", func(s *session, p program) ([]command, command) {
		return nil, command{"mawk", "-f", s.twin(p, ".awk")}
	}}
	lua = contender{"Lua", ".lua", func(s *session, p program) ([]command, command) {
		return nil, command{"lua5.4", s.twin(p, ".lua")}
	}}
	ocaml = contender{"OCaml", ".ml", func(s *session, p program) ([]command, command) {
		exe := s.twin(p, "-ocaml.exe")
		return []command{{"ocamlopt", s.twin(p, ".ml"), "-o", exe}}, command{exe}
	}}
	nimDanger = nim("danger", "-d:danger")
	nimOrc    = nim("orc", "-d:danger", "--gc:orc")
)

func bobcatBuild(name, suffix string, flags ...string) contender {
	return contender{name, "", func(s *session, p program) ([]command, command) {
		exe := s.twin(p, suffix)
		return []command{append(command{s.bobcat, "build", s.source(p), "-o", exe, "--cc", "gcc"}, flags...)}, command{exe}
	}}
}

func bobcatRun(name string, flags ...string) contender {
	return contender{name, "", func(s *session, p program) ([]command, command) {
		return nil, append(command{s.bobcat, "run", s.source(p)}, flags...)
	}}
}

func gccTwin(name, suffix string, flags ...string) contender {
	return contender{name, ".c", func(s *session, p program) ([]command, command) {
		exe := s.twin(p, suffix)
		return []command{append(command{"gcc", s.twin(p, ".c"), "-o", exe}, flags...)}, command{exe}
	}}
}

func nim(variant string, flags ...string) contender {
	return contender{"Nim `" + strings.Join(flags, " ") + "`", ".nim", func(s *session, p program) ([]command, command) {
		exe := s.twin(p, "-"+variant+".exe")
		build := append(command{"nim", "c", "--nimcache:" + s.twin(p, "-"+variant), "-o:" + exe}, flags...)
		return []command{append(build, s.twin(p, ".nim"))}, command{exe}
	}}
}

func (s *session) source(p program) string { return s.path("programs", p.name(), p.file) }

// twin names a file beside the program.
func (s *session) twin(p program, suffix string) string {
	return s.path("programs", p.name(), p.name()+suffix)
}
