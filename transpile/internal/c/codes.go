package c

// isCharacter is the sign of a string that is read as a character or is made from one.
const isCharacter signs = 1

// chooseCodes keeps a string of at most one byte as that byte's code, with EOF for "", wherever the program
// treats it as a character. It becomes a string again only where one is needed.
func chooseCodes(u *Unit) {
	codes := findCodes(u)
	if len(codes) == 0 {
		return
	}
	var convert rewriter
	convert = func(e Expr, to *Symbol) Expr {
		if codes[to] {
			e, to = CodeOf(e), nil
		}
		if call, ok := e.(*Call); ok && call.Func == firstByte && codes[placeOf(call.Args[0])] {
			return rewriteOperands(call.Args[0], nil, convert)
		}
		if _, isChoice := e.(*Conditional); isChoice && to == ignored {
			to = nil // its branches must have one type
		}
		isCode := codes[placeOf(e)]
		if e = rewriteOperands(e, to, convert); isCode && to != ignored {
			return &Call{Func: stringOfCode, Args: []Expr{e}, IsPure: true}
		}
		return callWithCodes(e, codes)
	}
	u.rewrite(convert)
	for place := range codes {
		place.Type = &Type{Name: Int32.Name, Pointers: place.Type.Pointers}
	}
	for _, f := range u.Functions {
		Walk(f.Body, func(s Stmt) {
			// A compiler would see the value of a const code, and warn of comparisons that it settles.
			if decl, ok := s.(*Decl); ok && codes[decl.Symbol] {
				_, isKnown := EvaluateCancelling(decl.Init)
				decl.Symbol.Const = decl.Symbol.Const && !isKnown
			}
		})
	}
}

func findCodes(u *Unit) map[*Symbol]bool {
	var found classes
	isShort := func(place *Symbol) bool { return place != nil && place.Type.IsShortString }
	var note rewriter
	note = func(e Expr, to *Symbol) Expr {
		switch from, callee := placeOf(e), CalleeOf(e); {
		case isShort(to) && isShort(from):
			found.merge(from, to)
		case isShort(to) && (callee == nextCharacter || callee == CharacterString):
			found.of(to).signs |= isCharacter
		case callee == firstByte:
			if read := placeOf(e.(*Call).Args[0]); isShort(read) {
				found.of(read).signs |= isCharacter
			}
		}
		return rewriteOperands(e, to, note)
	}
	u.rewrite(note)
	return found.chosen(func(seen signs) bool { return seen == isCharacter })
}

// callWithCodes changes a call of the runtime to the one that takes a code, if it is given one.
func callWithCodes(e Expr, codes map[*Symbol]bool) Expr {
	call, ok := e.(*Call)
	switch {
	case !ok:
	case call.Array != nil && codes[call.Array.items]:
		changed := *call
		changed.Func = NewIntArray
		return &changed
	case call.Func == concatenation && call.IsInLoop && CalleeOf(call.Args[1]) == stringOfCode:
		changed := *call
		changed.Func, changed.Args = Append, []Expr{call.Args[0], call.Args[1].(*Call).Args[0]}
		return &changed
	}
	return e
}

// CodeOf returns the code of a string's first byte, or EOF. The result may be a constant or have a narrow type,
// so it suits a value that is stored or passed, and not an operand.
func CodeOf(s Expr) Expr {
	switch s := s.(type) {
	case *Call:
		switch s.Func {
		case CharacterString:
			return s.Args[0]
		case nextCharacter:
			return CallOf("bc_read_byte")
		case checkedCharacterString:
			return CallOf("bc_chr", s.Args...)
		case StringLiteral:
			if text, ok := s.Args[0].(*String); ok {
				return FirstCode(text.Value)
			}
		}
	case *Conditional:
		if then, otherwise := CodeOf(s.Then), CodeOf(s.Else); !SameLiteral(then, otherwise) {
			return &Conditional{Cond: s.Cond, Then: then, Else: otherwise}
		}
	}
	return &Call{Func: firstByte, Args: []Expr{s}, IsPure: true}
}

// FirstCode returns the code of the text's first byte, or EOF.
func FirstCode(text string) *Int {
	if text == "" {
		return &Int{Value: -1, Notation: NoCharacter}
	}
	return &Int{Value: int32(text[0]), Notation: Character}
}
