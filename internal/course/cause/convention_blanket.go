package cause

import (
	"slices"

	"bobcat/internal/course/judge"
	"bobcat/internal/lang/diag"
)

// blanketConventions are the ways of failing nearly all the cases of a kind. The model would put each down to dozens of mistakes.
func blanketConventions(failed []*trial, config judge.Config) conventions {
	rejected := func(t *trial) bool { return t.Verdict.Kind == judge.RejectedValid }
	accepted := func(t *trial) bool { return t.Verdict.Kind == judge.AcceptedInvalid }
	errsIn := func(stage diag.Phase) func(*trial) bool {
		return func(t *trial) bool { return invalid(t) && diag.PhaseOf(t.Case.Want.Code) == stage }
	}
	gaveZero := func(t *trial) bool { return accepted(t) && t.Verdict.Seen.Status == 0 }
	// Invalid programs that fail in other ways, as by a crash after their error, show that the stage exists.
	halfOf := func(shows func(*trial) bool) int { return len(those(failed, shows)) / 2 }
	throws := throwsToReject(failed)
	return conventions{
		{
			key: "rejection by a crash", did: "invalid programs ended in a crash" + crashOf(those(failed, throws)),
			advice: "a crash is no rejection, so catch the error, print a message and exit with status 1",
			shows:  invalid, excuse: throws, least: 3,
		},
		{
			key: "crash after an error", did: "invalid programs got their error message, and then a crash",
			advice: "stop once the parser or the checker has reported an error, and exit with status 1", shows: invalid, least: 3, share: 0.01,
			excuse: func(t *trial) bool { return isCrash(t.Verdict.Kind) && t.complaint.located },
		},
		{
			key: "ahead of the stage", did: "were rejected for an error that comes after the " + config.Stage + " stage",
			advice: "try `--or-later`, or a later `--stage`",
			shows:  func(t *trial) bool { return t.Valid() && !t.Case.Valid() },
			excuse: func(t *trial) bool { return t.Verdict.Kind == judge.RejectedValid },
		},
		{
			key: "rejection on stdout", did: "invalid programs ended with an error status, but printed to standard output",
			advice: "a rejection's message belongs on standard error, or try `--ignore-line`", shows: invalid, least: 3, share: 0.5,
			excuse: func(t *trial) bool { return accepted(t) && !gaveZero(t) && len(t.Verdict.Seen.Stderr) == 0 },
		},
		{
			key: "rejects all", did: "valid programs were rejected, and few or none passed" + inBrackets(saying(those(failed, rejected))),
			advice: "unless you chose only hard cases, check the command, and that success ends with status 0",
			shows:  func(t *trial) bool { return t.Valid() }, excuse: rejected, least: 10, share: 0.9,
		},
		{
			key: "prints nothing", did: "programs printed nothing, and few or none printed what they should",
			advice: "check that the program is run, and that its output is flushed; for a front end, try `--stage`",
			shows:  prints, least: 10, share: 0.9,
			excuse: func(t *trial) bool { return t.Verdict.Kind == judge.WrongOutput && len(t.Verdict.Seen.Stdout) == 0 },
		},
		{
			key: "accepts all", did: "invalid programs were accepted, and few or none were rejected",
			advice: "a rejection must end with a status other than 0",
			shows:  invalid, excuse: accepted, least: max(10, halfOf(invalid)), share: 0.9,
		},
		{
			key: "no parser", did: "programs with a syntax error were accepted",
			advice: "if there is no parser yet, try `--stage lex`", shows: errsIn(diag.Parse), excuse: accepted, least: max(5, halfOf(errsIn(diag.Parse))), share: 0.5,
		},
		{
			key: "no checker", did: "programs with an error in their names or types were accepted",
			advice: "the checker seems not to run, or not to stop the program; if there is none yet, try `--stage parse`",
			shows:  errsIn(diag.Check), excuse: accepted, least: max(5, halfOf(errsIn(diag.Check))), share: 0.5,
		},
	}
}

// throwsToReject tells the invalid programs that end in an exception that no valid one meets.
func throwsToReject(failed []*trial) func(*trial) bool {
	thrown := those(failed, func(t *trial) bool { return t.Verdict.Kind == judge.Exception || t.Verdict.Kind == judge.Panic })
	groups := slices.DeleteFunc(groupAlike(thrown, func(t *trial) string { return t.Verdict.Crash }), func(group []*trial) bool { return !every(group, invalid) })
	return among(slices.Concat(groups...))
}

func crashOf(trials []*trial) string {
	if len(trials) == 0 {
		return ""
	}
	return inBrackets(largest(groupAlike(trials, func(t *trial) string { return t.Verdict.Crash }))[0].Verdict.Crash)
}

func inBrackets(text string) string {
	if text == "" {
		return ""
	}
	return " (" + text + ")"
}
