package c

import "slices"

// delayFrame declares a function's frame after its last collection, if the variables can be plain ones until then.
// The frame then holds no roots. So the collector never has its address, and a C compiler can keep it in registers.
func delayFrame(f *Function) {
	if f.FrameRoots == nil {
		return
	}
	start, end := slices.Index(f.Body, Stmt(f.Frame))+1, len(f.Body)
	for end > start && !collectsIn(f.Body[end-1:end]) {
		end--
	}
	d := delay{frame: f.Frame.Symbol, standIns: map[Expr]*Symbol{}}
	if end == start || end == len(f.Body) || !d.canWaitFor(f.Body[start:end]) {
		return
	}
	body, fields := slices.Clone(f.Body[:start-1]), &List{}
	for _, s := range f.Body[start:end] {
		field, value := d.fieldSetBy(s)
		if field == nil {
			Walk([]Stmt{s}, func(inner Stmt) { rewriteStatement(inner, nil, d.replaced) })
			body = append(body, s)
			continue
		}
		if param, ok := value.(*Symbol); ok && param.Name == field.Name && slices.Contains(f.Params, param) {
			d.standIns[field] = param
		} else {
			d.standIns[field] = &Symbol{Name: field.Name, Type: field.Type, Const: field.Const, IsLocal: true}
			body = append(body, &Decl{Margin: *s.Notes(), Symbol: d.standIns[field], Init: d.replaced(value, nil)})
		}
		fields.Items = append(fields.Items, &Designated{field, d.standIns[field]})
	}
	if fields.Items != nil {
		f.Frame.Init = fields
	}
	f.Body, f.FrameRoots = slices.Concat(body, []Stmt{f.Frame}, f.Body[end:]), nil
}

type delay struct {
	frame    *Symbol
	standIns map[Expr]*Symbol // by field
}

// field returns the field that e is, if it is one of the frame's.
func (d delay) field(e Expr) *Symbol {
	if member, ok := e.(*Member); ok && member.X == Expr(d.frame) {
		return member.Field.(*Symbol)
	}
	return nil
}

func (d delay) fieldSetBy(s Stmt) (field *Symbol, value Expr) {
	if assign, ok := s.(*Assign); ok {
		return d.field(assign.Target), assign.Value
	}
	return nil, nil
}

// canWaitFor reports whether the statements set each field at most once, unconditionally, and otherwise only read those.
func (d delay) canWaitFor(block []Stmt) bool {
	isSet, can := map[*Symbol]bool{}, true
	var read func(e Expr)
	read = func(e Expr) {
		address, isUnary := e.(*Unary)
		if e == Expr(d.frame) || isUnary && address.Op == AddressOf && d.field(address.X) != nil {
			can = false
		} else if !isSet[d.field(e)] {
			EachOperand(e, read)
		}
	}
	for _, s := range block {
		if field, value := d.fieldSetBy(s); field != nil && !isSet[field] {
			read(value)
			isSet[field] = true
			continue
		}
		Walk([]Stmt{s}, func(inner Stmt) {
			exprs, _ := Parts(inner)
			read(exprs[0])
			read(exprs[1])
			can = can && d.field(changedBy(inner)) == nil
		})
	}
	return can
}

// changedBy returns what s itself assigns, or nil.
func changedBy(s Stmt) Expr {
	switch s := s.(type) {
	case *Assign:
		return s.Target
	case *Step:
		return s.Target
	}
	return nil
}

func (d delay) replaced(e Expr, _ *Symbol) Expr {
	if field := d.field(e); field != nil {
		return d.standIns[field]
	}
	return rewriteOperands(e, nil, d.replaced)
}
