package assist

import (
	"regexp"
	"strings"
	"sync"

	"bobcat/docs"
	"bobcat/syntax"
)

// libraries holds what each language's page says of its library functions, by their names.
var libraries = func() map[syntax.Language]func() map[string]Description {
	all := map[syntax.Language]func() map[string]Description{}
	for _, lang := range syntax.Languages() {
		all[lang] = sync.OnceValue(func() map[string]Description { return readLibrary(lang) })
	}
	return all
}()

// readLibrary reads the rows such as: | `abs(x: int): int` | `x` without its sign. |
func readLibrary(lang syntax.Language) map[string]Description {
	row := regexp.MustCompile("(?m)^\\| `((\\w+)\\((.*?)\\)(?:: \\w+)?)` \\| (.*) \\|\r?$")
	link := regexp.MustCompile(`\[([^]]*)\]\([^)]*\)`)
	marks := strings.NewReplacer(" †", "", `\|`, "|")
	page, _ := docs.Pages.ReadFile(lang.String() + ".md") // a test finds every function described
	library := map[string]Description{}
	var above string
	for _, m := range row.FindAllStringSubmatch(string(page), -1) {
		d := Description{Heading: "function " + m[1], Manual: marks.Replace(link.ReplaceAllString(m[4], "$1"))}
		if d.Manual == "The same." {
			d.Manual = above
		}
		if m[3] != "" {
			d.Params = strings.Split(m[3], ", ")
		}
		library[m[2]], above = d, d.Manual
	}
	return library
}
