package model

// advice holds, for each mistake, a line for the student who makes it. Each line is a guess, and is worded as one.
type advice map[*Mistake]string

// Advice says what an implementation seems to do if it makes m, and what it should do.
func (m *Mistake) Advice() string {
	for _, lines := range []advice{scanningAdvice, parsingAdvice, checkingAdvice, evaluationAdvice, libraryAdvice, backEndAdvice} {
		if line, found := lines[m]; found {
			return line
		}
	}
	return "It seems that " + m.What + "; that should not be so"
}

func accepted(what string) string { return what + " seems to be accepted; it should be rejected" }
func refused(what string) string  { return what + " seems to be rejected; it should be accepted" }

func unnoticed(what string) string {
	return what + " seems to go unnoticed; it should be a run-time error"
}

func nameClash(what string) string {
	return "A function named like " + what + " seems to clash with it; each function should get a fresh label"
}
