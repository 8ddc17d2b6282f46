package manual

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

const root = "../../.."

var (
	fenced   = regexp.MustCompile("(?ms)^```(\\w*)\n(.*?)^```$")
	codeSpan = regexp.MustCompile("`([^`]+)`")
)

// A page is a Markdown file, split into its fenced listings and the rest.
type page struct {
	name     string // from the root
	prose    string
	listings []listing
}

type listing struct{ kind, text string }

func pages(t *testing.T) []page {
	t.Helper()
	entries, err := os.ReadDir(filepath.Join(root, "docs"))
	must(t, err)
	all := []page{readPage(t, "README.md")}
	for _, entry := range entries {
		if filepath.Ext(entry.Name()) == ".md" {
			all = append(all, readPage(t, "docs/"+entry.Name()))
		}
	}
	return all
}

func readPage(t *testing.T, name string) page {
	t.Helper()
	text := readText(t, name)
	p := page{name: name, prose: fenced.ReplaceAllString(text, "")}
	for _, m := range fenced.FindAllStringSubmatch(text, -1) {
		p.listings = append(p.listings, listing{m[1], m[2]})
	}
	return p
}

// spans returns the code within the prose.
func (p page) spans() []string { return captured(codeSpan, p.prose) }

// commands returns the commands of the shell listings, each on one line.
func (p page) commands() (commands []string) {
	for _, l := range p.listings {
		if l.kind == "sh" {
			commands = append(commands, strings.Split(strings.ReplaceAll(strings.TrimSpace(l.text), "\\\n", ""), "\n")...)
		}
	}
	return commands
}

// captured returns the first group of each match.
func captured(pattern *regexp.Regexp, text string) (groups []string) {
	for _, m := range pattern.FindAllStringSubmatch(text, -1) {
		groups = append(groups, m[1])
	}
	return groups
}

func readText(t *testing.T, name string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(root, name))
	must(t, err)
	return string(data)
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
