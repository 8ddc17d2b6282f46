package ruling

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"bobcat/internal/course/nodes"
	"bobcat/internal/lang/ir"
	"bobcat/syntax"
)

var (
	unusualByte   = regexp.MustCompile(`[^ -~\n\t]`)
	fourDigits    = regexp.MustCompile(`\\\d{4}`)
	leadingZero   = regexp.MustCompile(`^0\d`)
	looseSequence = regexp.MustCompile(`;\s*(\)|(in|var|function|type)\b)`)
	walterExtras  = regexp.MustCompile(`[#_]|!=|\[\s*\]|[;{>]\s*;|else\s+if|stdout\s*;`)
)

// reservedInSomeCourses are words that a Tiger compiler may keep for itself.
var reservedInSomeCourses = strings.Fields("import primitive class method printi print_int print_err strcmp streq")

// text is a program whose constructs are being looked through.
type text struct {
	*syntax.File
	functions []string // the names of its own and of the library's
}

func (t text) in(languages ...syntax.Language) bool { return slices.Contains(languages, t.Language) }

func inSyntax(file *syntax.File) string {
	t, roots, source := text{File: file}, nodes.Children(file), file.Source.Text
	for _, f := range nodes.Within[*syntax.FuncDecl](roots...) {
		t.functions = append(t.functions, f.Name.Text)
	}
	for _, f := range map[syntax.Language][]ir.Builtin{syntax.Bobcat: ir.BobcatLibrary, syntax.Hobbes: ir.HobbesLibrary}[t.Language] {
		t.functions = append(t.functions, ir.Library[f].Name)
	}
	if t.in(syntax.Walter) {
		return cmp.Or(reason(unusualByte.MatchString(source) || walterExtras.MatchString(source), "syntax that the guide lacks"),
			first(nodes.Within[syntax.Node](roots...), t.inWalter))
	}
	return cmp.Or(
		reason(unusualByte.MatchString(source), "text that is not plain ASCII"),
		reason(!t.in(syntax.Kitty) && looseSequence.MatchString(source), "a spare separator"),
		first(nodes.Within[syntax.Node](roots...), t.inNode))
}

func (t text) inNode(node syntax.Node) string {
	switch n := node.(type) {
	case *syntax.Literal:
		return t.inLiteral(n)
	case *syntax.String:
		return t.inString(n)
	case *syntax.Writes:
		return cmp.Or(t.inString(&n.Text), reason(n.Text.Value == "", "an empty writes"))
	case *syntax.Unary:
		return reason(isKeywordForm(n.X), "a keyword form as an operand")
	case *syntax.Binary:
		return cmp.Or(reason(isKeywordForm(n.X) || isKeywordForm(n.Y), "a keyword form as an operand"),
			reason(t.in(syntax.Kitty) && n.Op == syntax.Remainder, "the precedence of %"), t.inNil(n.X))
	case *syntax.If:
		return cmp.Or(t.inReach(n.Then, n.Else), t.inNil(n.Then, n.Else), reason(t.in(syntax.Tiger) && endsInIf(n.Then), "a dangling else"))
	case *syntax.While:
		return t.inReach(n.Body)
	case *syntax.For:
		return cmp.Or(t.inReach(n.Body), t.inBinding(n.Var, n.To))
	case *syntax.NewArray:
		return reason(is[*syntax.Binary](n.Init), "how far a form reaches")
	case *syntax.Let:
		return t.inLet(n)
	default:
		return t.inDeclaration(node)
	}
}

func (t text) inDeclaration(node syntax.Node) string {
	switch n := node.(type) {
	case *syntax.VarDecl:
		return t.inBinding(n.Name, n.Init)
	case *syntax.FuncDecl:
		return cmp.Or(t.inName(n.Name), first(n.Params, func(p syntax.TypedName) string { return t.inBinding(p.Name) }),
			reason(t.in(syntax.Hobbes) && len(nodes.Within[*syntax.FuncDecl](n.Body)) > 0, "a nested function"))
	case *syntax.TypeDecl:
		return cmp.Or(t.inName(n.Name), first(n.Fields, func(f syntax.TypedName) string { return t.inName(f.Name) }),
			reason(n.Name.Text == "int" || n.Name.Text == "string", "a new int or string"),
			reason(t.in(syntax.Hobbes) && n.Form == syntax.RecordForm && len(n.Fields) == 0, "an empty record"))
	}
	return ""
}

func (t text) inLiteral(n *syntax.Literal) string {
	spelling := t.Source.Slice(n.Range)
	if n.Kind == syntax.CharLiteral {
		return reason(n.Value == '"' || unusualByte.Match([]byte{byte(n.Value)}), "an unusual character")
	}
	return reason(n.Kind == syntax.LimitLiteral || n.Value > ir.MaxInt30 || leadingZero.MatchString(spelling), "an unusual integer")
}

func (t text) inString(n *syntax.String) string {
	spelling := t.Source.Slice(n.Range)
	return reason(unusualByte.MatchString(n.Value) || fourDigits.MatchString(spelling) || strings.Contains(spelling, "\t") ||
		t.in(syntax.Hobbes) && strings.Contains(spelling, "\n") ||
		t.in(syntax.Bobcat, syntax.Kitty) && strings.Contains(n.Value, `"`), "an unusual character")
}

func (t text) inNil(places ...syntax.Expr) string {
	return reason(t.in(syntax.Hobbes) && slices.ContainsFunc(places, is[*syntax.Nil]), "where nil may stand")
}

func (t text) inReach(bodies ...syntax.Expr) string {
	return reason(t.in(syntax.Tiger) && slices.ContainsFunc(bodies, is[*syntax.Binary]), "how far a form reaches")
}

func (t text) inName(name syntax.Name) string {
	return reason(t.in(syntax.Tiger) && slices.Contains(reservedInSomeCourses, name.Text), "a name that a course may reserve")
}

// inBinding looks at a new variable, and at the code that may or may not see it. Appel states all of that.
func (t text) inBinding(name syntax.Name, unsure ...syntax.Expr) string {
	if t.in(syntax.Tiger) {
		return t.inName(name)
	}
	mentioned := slices.ContainsFunc(nodes.Within[*syntax.Name](nodes.Of(unsure...)...), func(n *syntax.Name) bool { return n.Text == name.Text })
	return cmp.Or(reason(slices.Contains(t.functions, name.Text), "a variable that hides a function"),
		reason(mentioned && !t.in(syntax.Bobcat), "where a scope starts"))
}

func (t text) inLet(n *syntax.Let) string {
	var names []string
	for _, decl := range n.Decls {
		switch d := decl.(type) {
		case *syntax.VarDecl:
			names = append(names, d.Name.Text)
		case *syntax.FuncDecl:
			names = append(names, d.Name.Text)
		}
	}
	slices.Sort(names)
	return cmp.Or(reason(len(n.Decls) == 0 || len(n.Body) == 0 && !t.in(syntax.Hobbes), "an empty part of a let"),
		reason(!t.in(syntax.Tiger) && len(slices.Compact(names)) < len(names), "a name twice in one let"))
}

func is[E syntax.Expr](e syntax.Expr) bool {
	_, ok := e.(E)
	return ok
}

func isKeywordForm(e syntax.Expr) bool {
	switch e.(type) {
	case *syntax.If, *syntax.While, *syntax.For, *syntax.Let, *syntax.Assign, *syntax.NewArray:
		return true
	}
	return false
}

func endsInIf(e syntax.Expr) bool {
	switch e := e.(type) {
	case *syntax.While:
		return endsInIf(e.Body)
	case *syntax.For:
		return endsInIf(e.Body)
	case *syntax.Assign:
		return endsInIf(e.Value)
	case *syntax.NewArray:
		return endsInIf(e.Init)
	}
	return is[*syntax.If](e)
}

func (t text) inWalter(node syntax.Node) string {
	isOperation := func(e syntax.Expr) bool { return is[*syntax.Binary](e) || is[*syntax.Unary](e) }
	switch n := node.(type) {
	case *syntax.Literal:
		return t.inLiteral(n)
	case *syntax.Unary:
		return reason(isOperation(n.X), "precedence")
	case *syntax.Binary:
		return reason(isOperation(n.X) || isOperation(n.Y), "precedence")
	case *syntax.VarDecl:
		return reason(!is[*syntax.Literal](n.Init) || !strings.HasPrefix(t.Source.Text[n.Range.End:], ";"), "an unusual initialiser")
	case *syntax.Sequence:
		return reason(len(n.Items) == 0 || len(n.Items) > 1 && slices.ContainsFunc(n.Items, is[*syntax.Sequence]), "an empty block, or a group")
	case *syntax.Stage:
		return first(nodes.Within[*syntax.Assign](n), func(a *syntax.Assign) string {
			assigned := func(v syntax.TypedName) bool { return v.Name.Text == t.Source.Slice(a.Target.Span()) }
			return reason(slices.ContainsFunc(n.Pattern, assigned), "an assigned pattern variable")
		})
	}
	return ""
}
