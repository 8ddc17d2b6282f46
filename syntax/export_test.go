package syntax

// The limits, for the tests.
const (
	MaxNesting     = maxNesting
	MaxChain       = maxChain
	MaxTokens      = maxTokens
	MaxTextBytes   = maxTextBytes
	MaxListItems   = maxListItems
	MaxDiagnostics = maxDiagnostics
)

// TokenRanges returns where each token of a text stands.
func TokenRanges(text string, lang Language) []Range {
	var ranges []Range
	s := scanner{dialect: dialects[lang], text: text}
	for s.next(); s.tok.kind != tEOF; s.next() {
		ranges = append(ranges, s.tok.Range)
	}
	return ranges
}
