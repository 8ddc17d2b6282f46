package cause

import (
	"regexp"

	"bobcat/internal/course/judge"
	"bobcat/internal/lang/diag"
)

// rejectionHabits are the ways in which a front end fails many cases at once.
func rejectionHabits(config judge.Config) habits {
	accepted := func(t *trial) bool { return t.Verdict.Kind == judge.AcceptedInvalid }
	errsIn := func(stage diag.Stage) func(*trial) bool {
		return func(t *trial) bool { return invalid(t) && diag.StageOf(t.Case.Want.Code) == stage }
	}
	endsWell := func(t *trial) bool { return accepted(t) && t.Verdict.Seen.Status == 0 }
	return habits{
		{
			key: "ahead of the stage", did: "were rejected for an error that comes after the " + config.Stage + " stage",
			advice: "try `--or-later`, or a later `--stage`", certain: true,
			shows:  func(t *trial) bool { return t.Valid() && !t.Case.Valid() },
			excuse: func(t *trial) bool { return t.Verdict.Kind == judge.RejectedValid },
		},
		{
			key: "rejection with status 0", did: "invalid programs got a message, but status 0",
			advice: "a rejection must end with another status", shows: invalid,
			excuse: func(t *trial) bool { return endsWell(t) && mentionsError(t.Verdict.Seen) },
		},
		{
			key: "rejection on stdout", did: "invalid programs ended with an error status, but printed to standard output",
			advice: "a rejection's message belongs on standard error, or try `--ignore-line`", shows: invalid,
			excuse: func(t *trial) bool { return accepted(t) && !endsWell(t) && len(t.Verdict.Seen.Stderr) == 0 },
		},
		{
			key: "no parser", did: "programs with a syntax error were accepted",
			advice: "if there is no parser yet, try `--stage lex`", shows: errsIn(diag.Parse), excuse: accepted,
		},
		{
			key: "no checker", did: "programs with an error in their names or types were accepted",
			advice: "the checker seems not to run, or not to stop the program; if there is none yet, try `--stage parse`",
			shows:  errsIn(diag.Check), excuse: accepted,
		},
	}
}

var errorWords = regexp.MustCompile(`(?i)error|invalid|illegal|unexpected|expected|undefined|undeclared|unknown|mismatch|fail`)

func mentionsError(seen judge.Observation) bool {
	return errorWords.Match(seen.Stderr) || errorWords.Match(seen.Stdout)
}
