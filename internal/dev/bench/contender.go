package main

import "strings"

// contender is one way to run a program or a twin of it.
type contender struct {
	name string
	// plan returns the command that builds, which may be nil, and the one that runs.
	plan func(s *session, p program) (build, run command)
}

var (
	compiled    = bobcatBuild("Bobcat", "-bobcat.exe")
	unchecked   = bobcatBuild("`--unchecked`", "-unchecked.exe", "--unchecked")
	interpreted = contender{"Interpreter", func(s *session, p program) (build, run command) {
		return nil, command{s.bobcat, "run", "--backend", "interp", s.source(p)}
	}}
	plainC = contender{"C", func(s *session, p program) (build, run command) {
		exe := s.twin(p, "-c.exe")
		return command{"gcc", "-O2", s.twin(p, ".c"), "-o", exe}, command{exe}
	}}
	mawk = contender{"mawk", func(s *session, p program) (build, run command) {
		return nil, command{"mawk", "-f", s.twin(p, ".awk")}
	}}
	lua = contender{"Lua", func(s *session, p program) (build, run command) {
		return nil, command{"lua5.4", s.twin(p, ".lua")}
	}}
	ocaml = contender{"OCaml", func(s *session, p program) (build, run command) {
		exe := s.twin(p, "-ocaml.exe")
		return command{"ocamlopt", s.twin(p, ".ml"), "-o", exe}, command{exe}
	}}
	nimDanger = nim("danger", "-d:danger")
	nimOrc    = nim("orc", "-d:danger", "--gc:orc")
)

func bobcatBuild(name, suffix string, flags ...string) contender {
	return contender{name, func(s *session, p program) (build, run command) {
		exe := s.twin(p, suffix)
		return append(command{s.bobcat, "build", s.source(p), "-o", exe, "--cc", "gcc"}, flags...), command{exe}
	}}
}

func nim(variant string, flags ...string) contender {
	return contender{"Nim `" + strings.Join(flags, " ") + "`", func(s *session, p program) (build, run command) {
		exe := s.twin(p, "-"+variant+".exe")
		build = append(command{"nim", "c", "--nimcache:" + s.twin(p, "-"+variant), "-o:" + exe}, flags...)
		return append(build, s.twin(p, ".nim")), command{exe}
	}}
}

func (s *session) source(p program) string { return s.path("programs", p.name(), p.file) }

// twin names a file beside the program.
func (s *session) twin(p program, suffix string) string {
	return s.path("programs", p.name(), p.name()+suffix)
}
