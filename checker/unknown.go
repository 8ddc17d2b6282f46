package checker

import (
	"cmp"
	"iter"
	"slices"
	"strings"

	"bobcat/internal/lang/diag"
	"bobcat/internal/lang/habit"
	"bobcat/internal/lang/ir"
	"bobcat/syntax"
)

func (c *checker) unknownVariable(name *syntax.Name) {
	f := c.unknown(&c.values, name, diag.UnknownName, "variable")
	if f == nil || c.explainOtherStage(f, name) || c.explainTypeAsValue(f, name) {
		return
	}
	if before := strings.TrimRight(c.source.Text[:name.Range.Start], " "); strings.HasSuffix(before, "--") && c.stage == nil {
		f.help("`--` is two minus signs; a comment is `/* ... */`")
	}
	cured := f.Help != "" || c.explainHabit(f, name.Text, habit.ValueName, c.values.names(isVariable)) ||
		c.suggest(f, name.Text, c.values.names(isVariable)) ||
		c.suggest(f, name.Text, slices.Values(c.constants)) ||
		c.suggest(f, name.Text, c.values.names(isFunction))
	if !cured {
		f.help("%s", fill(c.declaring, diag.Shortened(name.Text)))
	}
	if !cured && c.stage == nil && name.Text == "result" {
		f.help("%s; a function's result needs no variable, as it is the value of its body", f.Help)
	}
}

func (c *checker) unknownFunction(name *syntax.Name) {
	f := c.unknown(&c.values, name, diag.UnknownName, "function")
	if f == nil || c.explainTypeAsValue(f, name) || f.Help != "" || c.explainHabit(f, name.Text, habit.FunctionName, c.values.names(isOwnFunction)) {
		return
	}
	if !c.suggest(f, name.Text, c.values.names(isFunction)) {
		c.explainOtherLibrary(f, name.Text)
	}
}

func (c *checker) unknownType(name *syntax.Name) {
	f := c.unknown(&c.types, name, diag.UnknownType, "type")
	if f == nil || c.explainHabit(f, name.Text, habit.TypeName, c.types.names(isType)) {
		return
	}
	if s := c.values.lookup(name.Text); s != nil && s.kind != libraryFunction {
		f.note(s.at, "this %s is not a type", quote(name.Text))
	} else {
		c.suggest(f, name.Text, c.types.names(isType))
	}
}

// unknown reports a name that is not in scope, only once however often it is used.
// It returns the error if that still needs a cure.
func (c *checker) unknown(in *namespace, name *syntax.Name, code diag.Code, noun string) *finding {
	earlier, reported := in.unknown[name.Text]
	if name.Text == "" || reported && earlier < name.Range.Start || in.lostTrack() || !c.wantsError(name.Range) {
		return nil
	}
	in.unknown[name.Text] = name.Range.Start
	if c.stumbledOn(name.Text) {
		return nil
	}
	list, later := c.laterDeclaration(name, in == &c.types)
	var expired *symbol
	if slot := in.slots[name.Text]; slot != nil && c.stage == nil {
		expired = slot.expired
	}
	if later != nil {
		c.usedTooEarly(name, code, list, later)
		return nil
	}
	if expired != nil && c.hasSyntaxErrors() { // the parser may have ended its scope too soon
		return nil
	}
	f := c.errorf(name.Range, code, "there is no %s %s%s", noun, quote(name.Text), c.inFunction())
	if expired != nil {
		c.explainExpired(f, expired)
	}
	return f
}

// laterDeclaration looks for an unknown name among the declarations of the surrounding lets that have not been
// checked yet.
func (c *checker) laterDeclaration(name *syntax.Name, ofType bool) ([]syntax.Decl, syntax.Decl) {
	for _, list := range slices.Backward(c.declLists) {
		if !c.spend(len(list)) {
			break
		}
		for _, d := range list {
			if _, isType := d.(*syntax.TypeDecl); isType == ofType && declaredName(d).Text == name.Text {
				return list, d
			}
		}
	}
	return nil, nil
}

func (c *checker) usedTooEarly(use *syntax.Name, code diag.Code, list []syntax.Decl, later syntax.Decl) {
	name := quote(use.Text)
	if c.damaged(syntax.Range{Start: use.Range.Start, End: later.Span().End}) {
		return
	}
	if later.Span().Start < use.Range.Start {
		c.errorf(use.Range, code, "%s is used in its own initial value, where it does not exist yet", name).
			help("a variable's scope starts after its declaration; start it with another value")
		return
	}
	f := c.errorf(use.Range, code, "%s is used before it is declared", name)
	splitter := groupSplitter(list, use.Range.Start, later)
	if splitter == nil {
		f.note(declaredName(later).Range, "%s is declared here", name).help("move the declaration of %s above this use", name)
		return
	}
	kind := keyword(later)
	f.note(splitter.Span(), "this `%s` ends the group of %ss, so those after it cannot be used before it", keyword(splitter), kind).
		note(declaredName(later).Range, "%s is declared here, in a later group", name).
		help("only %ss that stand together can use each other in any order; move %s out from between them",
			kind, quote(keyword(splitter)+" "+declaredName(splitter).Text))
}

// groupSplitter returns the declaration of another kind that stands between the user and later, such as a
// var between two functions, or nil.
func groupSplitter(list []syntax.Decl, use syntax.Pos, later syntax.Decl) syntax.Decl {
	user := slices.IndexFunc(list, func(d syntax.Decl) bool { return d.Span().End > use })
	if user < 0 || keyword(later) == "var" || keyword(list[user]) != keyword(later) {
		return nil
	}
	for _, d := range list[user:] {
		if keyword(d) != keyword(later) {
			return d
		}
	}
	return nil
}

func keyword(d syntax.Decl) string {
	switch d.(type) {
	case *syntax.FuncDecl:
		return "function"
	case *syntax.TypeDecl:
		return "type"
	}
	return "var"
}

func (c *checker) explainExpired(f *finding, s *symbol) {
	name := quote(s.slot.name)
	f.Message += " here"
	switch s.kind {
	case parameter:
		f.note(s.at, "this %s is a parameter, which only its own function can use", name).
			help("pass the value as an argument")
	case loopVariable:
		f.note(s.at, "this %s exists only in the body of its loop", name).
			help("if this belongs in the loop, put all its steps in parentheses: `do (a; b)`; if not, declare a variable before the loop")
		c.blameIndentation(f, "do")
	default:
		f.note(s.at, "this %s exists only up to the `end` of its `let`", name).
			help("move the use inside that `let`, or the declaration to an outer one")
	}
}

// explainOtherStage points at a variable of another Walter function.
func (c *checker) explainOtherStage(f *finding, name *syntax.Name) bool {
	for _, st := range c.stages {
		if !c.spend(1 + len(st.Vars)) {
			break
		}
		for _, d := range st.Vars {
			if d.Name.Text == name.Text {
				f.note(d.Name.Range, "this %s belongs to %s alone", quote(name.Text), quote(st.Name.Text)).
					help("functions share no variables: declare it in this function too, or send its value in a column")
				return true
			}
		}
	}
	return false
}

// explainTypeAsValue recognises point(1, 2) and row[10], which were meant to make a record and an array.
func (c *checker) explainTypeAsValue(f *finding, name *syntax.Name) bool {
	s := c.types.lookup(name.Text)
	if s == nil || s.kind != declaredType {
		return false
	}
	f.Message = quote(name.Text) + " is a type, not a variable or a function"
	c.noteDeclaration(f, s)
	if isComposite(s.typ) {
		f.help("%s", c.howToMake(name.Text, s.typ))
	}
	return true
}

// explainHabit gives the advice on a name from another language, unless one of the program's own differs from it only in case.
func (c *checker) explainHabit(f *finding, name string, role habit.Role, own iter.Seq[string]) bool {
	advice, known := c.habits.Name(role, name)
	if !known {
		return false
	}
	for other := range own {
		if strings.EqualFold(other, name) {
			return false
		}
	}
	f.help("%s", advice.Help).Message = cmp.Or(advice.Message, f.Message)
	if advice.Lack != "" && f.kept() {
		c.keepFirst(f, advice.Lack)
	}
	return true
}

// keepFirst keeps one error for a feature that the language lacks. `bool`, `true` and `false` are one mistake in Tiger.
func (c *checker) keepFirst(f *finding, lack string) {
	switch first := c.lacks[lack]; {
	case first == nil:
		c.lacks[lack] = f
	case f.Range.Start < first.Range.Start:
		c.lacks[lack], first.withdrawn = f, true
	default:
		f.withdrawn = true
	}
}

func (c *checker) explainOtherLibrary(f *finding, name string) {
	for _, other := range &dialects {
		if slices.ContainsFunc(other.library, func(b ir.Builtin) bool { return ir.Library[b].Name == name }) {
			f.help("%s is in the library of %s, but not of %s", quote(name), other.language, c.language)
			return
		}
	}
}

// suggest proposes the candidate that is spelt most like name. It proposes none if f has a note, because that
// already points at the same name in another scope.
func (c *checker) suggest(f *finding, name string, candidates iter.Seq[string]) bool {
	if len(f.Notes) > 0 || !c.spend(len(c.values.stack)+len(c.types.stack)) {
		return false
	}
	near := c.nearest(name, candidates)
	if near != "" {
		f.meant(near)
	}
	return near != ""
}
