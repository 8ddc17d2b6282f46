package blame

import (
	"slices"

	"bobcat/internal/lang/diag"
	"bobcat/syntax"
)

// misfits are the errors that point at an expression which does not fit its place. The construct is what gives it that place.
var misfits = []diag.Code{
	diag.TypeMismatch, diag.AssignmentType, diag.OperandType, diag.ConditionType, diag.BranchMismatch, diag.MissingValue,
	diag.UnwantedValue, diag.UntypedNil, diag.NotARecord, diag.NotAnArray, diag.BadOutputColumn,
}

// faultyNodes returns the constructs of an error of names or types. Some errors lie between several.
func (p *program) faultyNodes(d diag.Diagnostic) []syntax.Range {
	path := p.around(d.Range)
	found := []syntax.Range{p.construct(d.Range, d.Code)}
	switch d.Code {
	case diag.PipeMismatch:
		found = append(found, p.Stream.Main, path[min(1, len(path)-1)].Span()) // and the function that gives the row
		fallthrough
	case diag.DuplicateName, diag.RepeatedStage:
		for _, other := range d.Notes {
			found = append(found, p.construct(other.Range, d.Code))
		}
	case diag.TypeCycle:
		if let, ok := path[max(len(path)-2, 0)].(*syntax.Let); ok {
			found = append(found, typeGroup(let.Decls, d.Range))
		}
	}
	return found
}

func (p *program) construct(at syntax.Range, code diag.Code) syntax.Range {
	path := p.around(at)
	i := len(path) - 1
	if i <= 0 {
		if p.Stream != nil && hull(at, p.Stream.Main) == p.Stream.Main {
			return p.Stream.Main
		}
		return at
	}
	_, isComparison := path[i].(*syntax.Binary)
	if path[i].Span() == at && slices.Contains(misfits, code) && (code != diag.UntypedNil || !isComparison) {
		for i--; i > 0 && isList(path[i]); i-- { // which only passes the value on
			at = path[i].Span()
		}
	}
	for i > 0 && continues(path[i-1], path[i], code) {
		i--
	}
	if isList(path[i]) {
		return at
	}
	return path[i].Span()
}

// continues reports whether outer and inner are one construct: a ladder of ifs, or a variable and what is done to it.
func continues(outer, inner syntax.Node, code diag.Code) bool {
	switch outer := outer.(type) {
	case *syntax.If:
		_, isIf := inner.(*syntax.If)
		return isIf && outer.Else == inner && (code == diag.BranchMismatch || code == diag.UnwantedValue)
	case *syntax.Assign:
		return outer.Target == inner
	case *syntax.Select:
		return outer.Record == inner
	case *syntax.Index:
		return outer.Array == inner
	}
	return false
}

// typeGroup returns the run of type declarations around a place, which are checked together.
func typeGroup(decls []syntax.Decl, at syntax.Range) syntax.Range {
	group := at
	for _, d := range decls {
		switch _, isType := d.(*syntax.TypeDecl); {
		case isType:
			group = hull(group, d.Span())
		case d.Span().Start > at.Start:
			return group
		default:
			group = at
		}
	}
	return group
}
