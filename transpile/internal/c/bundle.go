package c

// MaxArguments is the most that C99 promises a function or a macro can take.
const MaxArguments = 127

// bundleArguments makes each function that has too many parameters take them in a struct.
func bundleArguments(u *Unit) {
	bundles := map[Expr]*Type{}
	for _, f := range u.Functions {
		if len(f.Params) > MaxArguments {
			bundles[f.Symbol] = bundleParameters(u, f)
		}
	}
	if len(bundles) == 0 {
		return
	}
	for _, f := range u.Functions {
		eachExpr(f.Body, func(e Expr) {
			if call, ok := e.(*Call); ok && bundles[call.Func] != nil {
				call.Args = []Expr{&List{Type: bundles[call.Func], Items: call.Args}}
			}
		})
	}
}

func bundleParameters(u *Unit, f *Function) *Type {
	bundle := &Struct{Tag: &Symbol{Name: f.Symbol.Name + "_arguments", Generated: true}}
	arguments := &Symbol{Name: "arguments", Type: &Type{Struct: bundle.Tag}, Generated: true}
	var unpacking []Stmt
	for _, param := range f.Params {
		field := &Symbol{Name: param.Name, Type: param.Type}
		bundle.Fields = append(bundle.Fields, &Decl{Symbol: field})
		unpacking = append(unpacking, &Decl{Symbol: param, Init: &Member{X: arguments, Field: field, IsDirect: true}})
	}
	u.Types = append(u.Types, &Blank{}, bundle)
	f.Params, f.Body = []*Symbol{arguments}, append(unpacking, f.Body...)
	return arguments.Type
}
