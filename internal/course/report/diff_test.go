package report

import (
	"strings"
	"testing"
)

func TestDiffShowsWhatIsInvisible(t *testing.T) {
	wantSame(t, []string{` "a\n"`, `-"b c"`, `+"b\xc2\xa0c\t \r\n"`, `+"\x00\xff"`}, outputDiff([]byte("a\nb c"), []byte("a\nb\u00a0c\t \r\n\x00\xff")))
	wantSame(t, []string{`-"\xe9"`, `+"\xc3\xa9"`}, outputDiff([]byte("\xe9"), []byte("\u00e9")))
	wantSame(t, nil, outputDiff([]byte("same"), []byte("same")))
}

func TestDiffFindsALateDifferenceAndStaysShort(t *testing.T) {
	for _, filler := range []string{"x", "line\n"} {
		same := strings.Repeat(filler, 100_000)
		text := strings.Join(outputDiff([]byte(same+strings.Repeat("want\n", 999)), []byte(same+strings.Repeat("got\n", 999))), "\n")
		if len(text) > 2000 || !strings.Contains(text, `-"want\n"`) || !strings.Contains(text, `+"got\n"`) {
			t.Errorf("got %d bytes:\n%.2000s", len(text), text)
		}
	}
}

func TestListingShowsTheMarkedLine(t *testing.T) {
	lines := listing([]byte(strings.Repeat("fine\n", 499)+"faulty\n"+strings.Repeat("fine\n", 500)), 500, maxLines)
	if text := strings.Join(lines, "\n"); len(lines) > maxLines+1 || !strings.Contains(text, ">500 | faulty") {
		t.Errorf("got:\n%s", text)
	}
}
