package c

import "slices"

// useExtremes writes "if (x > a[i]) a[i] = x;" as "a[i] = bc_max(a[i], x);" where i moves with the loop around it.
// A compiler may not add a store, so it can vectorise only the second form. For an element that stays put, the first is faster.
func useExtremes(f *Function) {
	Walk(f.Body, func(s Stmt) {
		switch loop := s.(type) {
		case *For:
			extremesIn(loop.Body, loop.Var)
		case *While:
			if counter, ok := LastCode(loop.Body).(*Step); ok {
				extremesIn(loop.Body, counter.Target)
			}
		}
	})
}

func extremesIn(body []Stmt, counter Expr) {
	for i, s := range body {
		test, ok := s.(*If)
		if !ok || len(test.Then) != 1 || test.Else != nil {
			continue
		}
		store, ok := test.Then[0].(*Assign)
		if !ok || store.Trailing != "" || !movesWith(store.Target, counter) {
			continue
		}
		if name := extremeOf(test.Cond, store); name != "" {
			extreme := &Call{Func: name, Args: []Expr{store.Target, store.Value}, IsPure: true}
			body[i] = &Assign{Margin: test.Margin, Target: store.Target, Value: extreme}
		}
	}
}

func movesWith(target, counter Expr) bool {
	element, ok := target.(*Subscript)
	return ok && Any(element.Index, func(e Expr) bool { return e == counter })
}

// extremeOf names the function that a store amounts to under a condition, or returns "". Same rules out any effect.
func extremeOf(cond Expr, store *Assign) Word {
	for name, ops := range map[Word][]Op{"bc_max": {Gt, Ge}, "bc_min": {Lt, Le}} {
		if slices.ContainsFunc(ops, func(op Op) bool { return Same(cond, &Binary{Op: op, X: store.Value, Y: store.Target}) }) {
			return name
		}
	}
	return ""
}
