package transpile

import (
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"bobcat/checker"
	"bobcat/cruntime"
	"bobcat/internal/lang/ir"
	"bobcat/transpile/internal/analysis/host"
	"bobcat/transpile/internal/c"
	"bobcat/transpile/internal/reserved"
)

// Library translates what checker.CheckLibrary gives into C with no main, for the file NAME.c at path, and NAME.h beside it.
// Each outermost function that takes and gives only integers, truth values, characters and strings
// is exported as NAME_function. note is given a line for the user on each that is not.
func Library(checked *checker.Program, path string, options Options, note func(string)) (Output, error) {
	program := ir.Unseal(checked)
	name, isC := strings.CutSuffix(filepath.Base(path), ".c")
	switch {
	case !program.IsLibrary:
		return Output{}, errors.New("a library must be in Bobcat, Hobbes or Tiger: Kitty has no functions, and Walter's are only stages of a pipeline")
	case !isC:
		return Output{}, errors.New("a library is written to NAME.c and NAME.h, so name its output, as in -o NAME.c")
	case options.Unchecked:
		return Output{}, errors.New("a library cannot be unchecked, since a bad argument would then crash its host")
	}
	if err := checkLibraryName(name); err != nil {
		return Output{}, err
	}
	library := host.Survey(program, name)
	for _, private := range library.Private {
		line := program.Source.Line(private.Func.Range.Start)
		note(fmt.Sprintf("%s:%d: note: %s stays private, since %s", program.Source.Name, line, private.Func.Name, private.Why))
	}
	if len(library.Exports) == 0 {
		return Output{}, fmt.Errorf("%s has no function to export: one must be declared outermost, and take and give no record or array", program.Source.Name)
	}
	if slices.Contains(standardHeaders, name) {
		note(fmt.Sprintf("note: %s.h hides C's own <%[1]s.h> from a build that names its folder with -I", name))
	}
	return translate(library.WithHost(program), library, options), nil
}

var standardHeaders = strings.Fields(`assert complex ctype errno fenv float inttypes limits locale math
	setjmp signal stdarg stdbool stddef stdint stdio stdlib string threads time wchar wctype`)

var identifier = regexp.MustCompile(`^[A-Za-z]\w*$`)

func checkLibraryName(name string) error {
	isHeader := func(h cruntime.Header) bool { return strings.EqualFold(h.Name, name+".h") }
	switch {
	case !identifier.MatchString(name):
		return fmt.Errorf("a library's name starts the names of its C functions, so %q must be a letter and then letters, digits or _", name)
	case reserved.HasRuntimePrefix(name+"_") || slices.ContainsFunc(cruntime.Headers(), isHeader):
		return fmt.Errorf("a library cannot be called %q, which is the runtime's name; choose another", name)
	}
	return nil
}

const headerRules = `
   A run-time error makes a call return zero; see %[1]s_last_error.
   Strings that you pass are copied. A string that you get belongs to the library, and lasts
   until the library returns another or is shut down. Only one thread at a time may call it.`

// libraryHeader returns the header that a library's host includes.
func libraryHeader(unit *c.Unit, sourceName string) cruntime.Header {
	name := unit.Library
	guard := "BOBCAT_EXPORTS_OF_" + name
	lines := func(text string) []c.Stmt { return []c.Stmt{&c.Blank{}, &c.Verbatim{Text: text}, &c.Blank{}} }
	text, _ := c.Print(slices.Concat(
		[]c.Stmt{
			&c.Comment{Text: "Translated from " + filepath.Base(sourceName) + ". Edit that file, not this one." + fmt.Sprintf(headerRules, name)},
			&c.Verbatim{Text: "#ifndef " + guard + "\n#define " + guard}, &c.Blank{},
		},
		unit.Opening,
		lines("#include <stdbool.h>\n#include <stddef.h>\n#include <stdint.h>\n\n#ifdef __cplusplus\nextern \"C\" {\n#endif"),
		unit.Interface,
		lines("#ifdef __cplusplus\n}\n#endif\n\n#endif"),
	), "", 0)
	return cruntime.Header{Name: name + ".h", Text: string(text)}
}
