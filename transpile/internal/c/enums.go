package c

// gatherEnumerators makes one enum of each run of constants at file scope.
func gatherEnumerators(u *Unit) {
	gathered := u.Declarations[:0]
	var run *Enum
	for _, s := range u.Declarations {
		decl, ok := s.(*Decl)
		switch {
		case !ok || !decl.Symbol.IsEnumerator:
			gathered, run = append(gathered, s), nil
		case run == nil:
			run = &Enum{Margin: Margin{Line: decl.Line}, Members: []*Decl{decl}}
			gathered = append(gathered, run)
		default:
			run.Members = append(run.Members, decl)
		}
	}
	u.Declarations = gathered
	for _, s := range gathered {
		if enum, ok := s.(*Enum); ok {
			leaveValuesToC(enum.Members)
			if only := enum.Members[0]; len(enum.Members) == 1 {
				enum.Trailing, only.Trailing = only.Trailing, ""
			}
		}
	}
}

// leaveValuesToC drops the values that C would choose, if the members just count up from 0 or from 1.
func leaveValuesToC(members []*Decl) {
	first, _ := Evaluate(members[0].Init)
	if first < 0 || first > 1 || int64(len(members)) < 2+first {
		return
	}
	for i, member := range members {
		if n, ok := member.Init.(*Int); !ok || *n != (Int{Value: int32(first) + int32(i)}) {
			return
		}
	}
	for _, member := range members[first:] {
		member.Init = nil
	}
}
