package lower

import (
	"bobcat/internal/lang/ir"
	"bobcat/transpile/internal/analysis/effects"
	"bobcat/transpile/internal/analysis/usage"
	"bobcat/transpile/internal/c"
)

// frame is the struct of a function's variables that its nested functions use, where they use many.
type frame struct {
	own     *c.Symbol // the struct itself, in its function
	pointer *c.Type
	fields  map[*ir.Var]*c.Symbol

	// A published frame is found through a global, which points to that of the function's latest call.
	published *c.Symbol
	previous  c.Expr
}

// lvalue returns the C for a variable, as the current function sees it.
func (l *lowerer) lvalue(v *ir.Var) c.Expr {
	use := l.Usage.Variable(v)
	switch {
	case !use.Captured:
	case use.InFrame() && use.Owner == l.current:
		own := l.functions[use.Owner.ID].frame
		return &c.Member{X: own.own, Field: own.fields[v], IsDirect: true}
	case use.InFrame():
		return &c.Member{X: l.framePointer(use.Owner), Field: l.functions[use.Owner.ID].frame.fields[v]}
	default:
		for i, capture := range l.current.Captures {
			if capture.Variable == use {
				return l.received[i]
			}
		}
	}
	return l.symbols[v.ID]
}

func (l *lowerer) framePointer(owner *usage.Function) c.Expr {
	for i, capture := range l.current.Captures {
		if capture.FrameOf == owner {
			return l.received[i]
		}
	}
	if owner == l.current {
		return c.Address(l.functions[owner.ID].frame.own)
	}
	return l.functions[owner.ID].frame.published
}

// receiveCaptures returns the parameters through which the current function reaches outer variables.
func (l *lowerer) receiveCaptures() (params []*c.Symbol) {
	for _, capture := range l.current.Captures {
		var param *c.Symbol
		if v := capture.Variable; v != nil {
			param = &c.Symbol{Name: v.Name, Type: l.variableType(v.Var), IsLocal: true}
		} else {
			owner := &l.functions[capture.FrameOf.ID]
			param = &c.Symbol{Name: owner.frame.pointer.Struct.Name, Type: owner.frame.pointer, Generated: true}
			if len(l.current.Captures) == 1 {
				param.Name = "outer"
			}
		}
		var reached c.Expr = param
		if capture.ByPointer {
			param.Type, reached = pointerTo(param.Type), &c.Unary{Op: c.Deref, X: param}
		}
		params, l.received = append(params, param), append(l.received, reached)
	}
	return params
}

// capturedArguments returns what a call passes after its own arguments, and the effects of reading that.
func (l *lowerer) capturedArguments(callee *usage.Function) (args []c.Expr, reading effects.Effects) {
	for _, capture := range callee.Captures {
		switch v := capture.Variable; {
		case v == nil:
			args = append(args, l.framePointer(capture.FrameOf))
		case capture.ByPointer:
			l.functions[l.current.ID].LendsVariables = true
			args = append(args, c.Address(l.lvalue(v.Var)))
		default:
			args = append(args, l.lvalue(v.Var))
			reading.Add(l.Effects.OfReading(v.Var))
		}
	}
	return args, reading
}

// openFrame starts the body of the current function with its frame, if it has one.
func (l *lowerer) openFrame(lowered *loweredFunction) {
	f := l.current
	if f.Frame == nil {
		return
	}
	structure := &c.Struct{Tag: &c.Symbol{Name: lowered.Symbol.Name + "_locals", Generated: true}}
	own := &c.Symbol{Name: "locals", Type: &c.Type{Struct: structure.Tag}, Generated: true}
	lowered.frame = &frame{own: own, pointer: pointerTo(own.Type), fields: map[*ir.Var]*c.Symbol{}}
	for _, v := range f.Frame {
		field := &c.Symbol{Name: v.Name, Type: l.variableType(v.Var)}
		lowered.frame.fields[v.Var], structure.Fields = field, append(structure.Fields, &c.Decl{Symbol: field})
		if field.Type.IsReference {
			lowered.FrameRoots = append(lowered.FrameRoots, l.lvalue(v.Var))
		}
	}
	l.unit.Types = append(l.unit.Types, blank, structure)
	lowered.Frame = &c.Decl{Symbol: own, Init: &c.List{Items: []c.Expr{zero}}}
	l.emit(lowered.Frame, noEffects)
	for _, param := range f.Params {
		if l.Usage.Variable(param).InFrame() {
			l.emit(&c.Assign{Target: l.lvalue(param), Value: l.symbols[param.ID]}, noEffects)
		}
	}
	if f.PublishesFrame() {
		l.publish(lowered.frame, structure)
	}
}

func (l *lowerer) publish(f *frame, structure *c.Struct) {
	previous := &c.Symbol{Name: "previous", Type: f.pointer, Generated: true}
	structure.Fields = append(structure.Fields, &c.Decl{Symbol: previous})
	f.previous = &c.Member{X: f.own, Field: previous, IsDirect: true}
	f.published = &c.Symbol{Name: structure.Tag.Name, Type: f.pointer, Generated: true}
	l.unit.Declarations = append(l.unit.Declarations, &c.Decl{Symbol: f.published, Static: true})
	l.emit(&c.Assign{Target: f.previous, Value: f.published}, noEffects)
	l.emit(&c.Assign{Target: f.published, Value: c.Address(f.own)}, noEffects)
}

// publishingBody lowers the body of a function that must put back the previous frame on its way out.
func (l *lowerer) publishingBody(f *frame) {
	restore := &c.Assign{Target: f.published, Value: f.previous}
	if l.current.Result == ir.Void {
		l.statement(l.current.Body, dropped)
		l.emit(restore, noEffects)
		return
	}
	result := l.save(l.value(l.current.Body), "result", l.current.Body)
	l.emit(restore, noEffects)
	l.deliver(result, returned)
}
