package model

import (
	"fmt"
	"slices"

	"bobcat/syntax"
)

var (
	dynamicScope       = Evaluation.mistake("scope is dynamic", bobcat, hobbes, tiger)
	shadowOverwrites   = Evaluation.mistake("a variable overwrites the one that it shadows", family...)
	initialiserSeesNew = Evaluation.mistake("an initialiser reads the new variable, as in C", family...)
	parallelLet        = Evaluation.mistake("an initialiser reads what the let's earlier variables shadow", family...)
	staticLocals       = Evaluation.mistake("recursive calls share their local variables", bobcat, hobbes, tiger)
	staticParameters   = Evaluation.mistake("recursive calls share their parameters", bobcat, hobbes, tiger)
	initialisedOnce    = Evaluation.mistake("a variable is initialised only the first time", family...)
	argumentsBackwards = Evaluation.mistake("arguments are evaluated right to left", bobcat, hobbes, tiger)
	boundAsEvaluated   = Evaluation.mistake("an argument sees the parameters before it", bobcat, hobbes, tiger)
	byReference        = Evaluation.mistake("a variable is passed by reference", bobcat, hobbes, tiger)
	lateArguments      = Evaluation.mistake("a variable argument is read after the other arguments", bobcat, hobbes, tiger)
	capturesCopies     = Evaluation.mistake("a function works on copies of the variables around it", bobcat, hobbes, tiger)
	libraryWins        = Evaluation.mistake("a library function cannot be shadowed", hobbes, tiger)
	firstValue         = Evaluation.mistake("a sequence has the value of its first part", family...)
	onlyOneIsTrue      = Evaluation.mistake("only 1 is true in a condition", kitty, hobbes, tiger)
	onlyPositiveIsTrue = Evaluation.mistake("a negative condition is false", kitty, hobbes, tiger)
	errorGoesOn        = Evaluation.mistake("error does not stop the program", bobcat)
	errorsEndWell      = Evaluation.mistake("a run-time error ends with status 0", all...)
	errorsLoseOutput   = Evaluation.mistake("a run-time error loses the buffered output", all...)
	valueIsStatus      = Evaluation.mistake("the program's value is its status", kitty, hobbes, tiger)
)

// A value has no type, so that a program that should have been rejected still runs.
type value struct {
	number int64
	object *object // a string, a record or an array
}

// A binding is a variable or a function.
type binding struct {
	cell     *value
	function *syntax.FuncDecl
	around   *scope[binding] // the function
	slot
}

type machine struct {
	*run
	names   *scope[binding]
	input   string
	depth   int  // of expressions under evaluation
	flushed int  // bytes of the output
	storing bool // whether the place that is being checked is a target
	loops   loops
	statics map[*syntax.Name]*value // by declaration, for the mistakes that keep one cell for each
	processor
	send sink // from the current Walter function
}

func (r *run) evaluate(file *syntax.File, input string) {
	m := &machine{run: r, input: input, statics: map[*syntax.Name]*value{}, processor: newProcessor()}
	defer m.finish()
	if file.Stream != nil {
		m.stream(file.Stream)
	} else if result := m.eval(file.Body); m.makes(valueIsStatus) {
		m.status = int(uint8(result.number))
	}
}

func (m *machine) finish() {
	end := recover()
	if end == failed && m.makes(errorsLoseOutput) {
		m.output = m.output[:m.flushed]
	}
	if end != nil && (end != failed || !m.makes(errorsEndWell)) {
		panic(end)
	}
}

func (m *machine) eval(e syntax.Expr) value {
	m.spend(1)
	if m.depth++; m.depth > maxDepth {
		panic(timedOut)
	}
	m.noteStart(e)
	v := m.valueOf(e)
	m.noteValue(e, v)
	m.depth--
	return v
}

func (m *machine) valueOf(e syntax.Expr) value {
	switch e := e.(type) {
	case *syntax.Literal:
		if e.Kind == syntax.CharLiteral {
			return m.character(byte(e.Value))
		}
		return value{number: m.constant(e.Value)}
	case *syntax.String:
		return m.text(m.literal(e))
	case *syntax.Name, *syntax.Select, *syntax.Index:
		return *m.place(e)()
	case *syntax.Unary:
		return m.unary(e.Op, m.eval(e.X).number)
	case *syntax.Binary:
		return m.binary(e)
	case *syntax.Assign:
		return m.assign(e)
	case *syntax.Call:
		return m.call(e)
	case *syntax.Sequence:
		return m.sequence(e.Items)
	case *syntax.Let:
		return m.let(e)
	case *syntax.If:
		return m.conditional(e)
	case *syntax.NewRecord:
		return m.newRecord(e)
	case *syntax.NewArray:
		return m.newArray(e)
	default:
		m.execute(e)
		return value{}
	}
}

func (m *machine) execute(e syntax.Expr) {
	switch e := e.(type) {
	case *syntax.While:
		m.loop("while", func() { m.while(e) })
	case *syntax.For:
		m.count(e)
	case *syntax.Break:
		m.leaveLoop()
	case *syntax.Writes:
		m.print(m.text(e.Text.Value).text())
	case *syntax.Error:
		m.guard(false, errorGoesOn)
	case *syntax.Row:
		m.send(m.evalAll(e.Columns, false))
	case *syntax.Nil:
	default:
		panic(fmt.Sprintf("the model does not evaluate %T", e))
	}
}

func (m *machine) evalAll(list []syntax.Expr, backwards bool) []value {
	values := make([]value, len(list))
	for i := range list {
		if backwards {
			i = len(list) - 1 - i
		}
		values[i] = m.eval(list[i])
	}
	return values
}

// variable makes up one that a forgotten check let through, as a dictionary with a default would.
func (m *machine) variable(name string) *value {
	if found := m.names.find(name); found != nil && found.cell != nil {
		return m.reach(found)
	}
	return &value{}
}

func (m *machine) sequence(items []syntax.Expr) (result value) {
	for i, item := range items {
		if v := m.eval(item); i == 0 || !m.makes(firstValue) {
			result = v
		}
	}
	return result
}

func (m *machine) holds(condition syntax.Expr) bool {
	n := m.eval(condition).number
	m.noteOperand("test a condition that is %s", "", value{number: n})
	return n == 1 || n != 0 && !m.makes(onlyOneIsTrue) && (n > 0 || !m.makes(onlyPositiveIsTrue))
}

func (m *machine) conditional(e *syntax.If) value {
	switch {
	case m.holds(e.Cond):
		return m.eval(e.Then)
	case e.Else != nil:
		m.note(Plain, "take an `else` branch")
		return m.eval(e.Else)
	default:
		m.note(Plain, "skip a `then` that has no `else`")
		return value{}
	}
}

func (m *machine) let(e *syntax.Let) value {
	outer := m.names
	for i := 0; i < len(e.Decls); i++ {
		switch d := e.Decls[i].(type) {
		case *syntax.VarDecl:
			m.declareVariable(d, outer)
		case *syntax.FuncDecl:
			group := leading[*syntax.FuncDecl](e.Decls[i:])
			i += len(group) - 1
			m.declareFunctions(slices.Concat(m.hoisted(e.Decls[i+1:]), group))
		}
	}
	result := m.sequence(e.Body)
	if !m.makes(letLeaks) {
		m.names = outer
	}
	return result
}

func (m *machine) declareVariable(d *syntax.VarDecl, outsideLet *scope[binding]) {
	names, cell := m.names, &value{}
	shadowed := names.find(d.Name.Text)
	switch {
	case shadowed != nil && shadowed.cell != nil && m.makes(shadowOverwrites):
		cell = shadowed.cell
	case m.makes(staticLocals):
		cell = m.static(&d.Name)
	case m.makes(initialisedOnce):
		if m.statics[&d.Name] != nil {
			m.names = names.with(d.Name.Text, binding{cell: m.static(&d.Name)})
			return
		}
		cell = m.static(&d.Name)
	case shadowed != nil && m.makes(initialiserSeesNew):
		m.names = names.with(d.Name.Text, binding{cell: cell})
	case names != outsideLet && m.makes(parallelLet):
		m.names = unshadowed(names, outsideLet)
	}
	*cell = m.eval(d.Init)
	m.names = m.bind(names, d.Name.Text, cell, local)
}

// unshadowed returns inner with outer's meaning for each name that both have.
func unshadowed(inner, outer *scope[binding]) *scope[binding] {
	result := inner
	for s := inner; s != outer && s != nil; s = s.outer {
		if found := outer.find(s.name); found != nil {
			result = result.with(s.name, *found)
		}
	}
	return result
}

func (m *machine) static(declaration *syntax.Name) *value {
	if m.statics[declaration] == nil {
		m.statics[declaration] = &value{}
	}
	return m.statics[declaration]
}

func (m *machine) declareFunctions(group []*syntax.FuncDecl) {
	outer := m.names
	for _, f := range group {
		m.label(f)
		m.names = m.names.with(f.Name.Text, binding{function: f, slot: m.lastSlot(outer)})
	}
	for s := m.names; s != outer; s = s.outer {
		s.meaning.around = m.names
	}
}

func (m *machine) call(e *syntax.Call) value {
	callee := m.names
	for callee != nil && (callee.name != e.Func.Text || callee.meaning.function == nil) {
		callee = callee.outer
	}
	if callee != nil && !m.shadowedInVain(callee.name) {
		return m.enter(callee.meaning, e.Args)
	}
	builtin, found := m.builtin(e.Func.Text)
	failIf(!found)
	return m.callLibrary(builtin, e.Args)
}

func (m *machine) shadowedInVain(name string) bool {
	if !m.makes(libraryWins) {
		return false
	}
	_, found := m.builtin(name)
	return found
}

func (m *machine) enter(callee binding, args []syntax.Expr) value {
	caller, params := m.names, callee.function.Params
	cells := m.pass(args, params)
	m.push(callee, cells)
	m.noteCall()
	switch {
	case m.makes(dynamicScope):
	case m.makes(capturesCopies):
		m.names = m.copied(callee.around)
	default:
		m.names = callee.around
	}
	for i, cell := range cells[:min(len(cells), len(params))] {
		if m.makes(staticParameters) {
			*m.static(&params[i].Name) = *cell
			cell = m.static(&params[i].Name)
		}
		m.names = m.bind(m.names, params[i].Name.Text, cell, parameter)
	}
	result := m.eval(m.target(callee.function).Body)
	m.pop()
	m.names = caller
	return result
}

// pass evaluates the arguments into the cells of the parameters.
func (m *machine) pass(args []syntax.Expr, params []syntax.TypedName) []*value {
	caller, cells := m.names, make([]*value, len(args))
	for i := range args {
		if len(args) > 1 && m.makes(argumentsBackwards) {
			i = len(args) - 1 - i
		}
		cells[i] = new(m.argument(args[i], cells[:i]))
		if i < len(params) && len(args) > 1 && m.makes(boundAsEvaluated) {
			m.names = m.names.with(params[i].Name.Text, binding{cell: cells[i]})
		}
	}
	m.names = caller
	for i, arg := range args {
		if name, ok := arg.(*syntax.Name); ok && m.makes(byReference) {
			cells[i] = m.variable(name.Text)
		} else if ok && m.makes(lateArguments) {
			*cells[i] = *m.variable(name.Text)
		}
	}
	return cells
}

func (m *machine) copied(s *scope[binding]) *scope[binding] {
	if s == nil {
		return nil
	}
	m.spend(1)
	meaning := s.meaning
	if meaning.cell != nil {
		meaning.cell = new(*meaning.cell)
	}
	return m.copied(s.outer).with(s.name, meaning)
}
