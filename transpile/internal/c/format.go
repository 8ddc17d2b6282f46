package c

import "strings"

// A call of bc_printf takes no more than this, so that it stays easy to read. Its macro has that limit on values too.
const (
	maxFormatted    = 8
	maxFormatLength = 200
)

// joinWrites makes one call of each run of writes, up to the end of a line of the output.
func joinWrites(f *Function) { f.Body = eachBlock(f.Body, withWritesJoined) }

func withWritesJoined(block []Stmt) []Stmt {
	joined := block[:0]
	for len(block) > 0 {
		s, count := block[0], 1
		if len(block) > 1 && isWrite(s) && isWrite(block[1]) {
			var run writeRun
			for run.count < len(block) && run.add(block[run.count]) {
				run.count++
			}
			if run.count > 1 {
				count = run.count
				s = &Do{Margin: Margin{Line: s.Notes().Line, Trailing: block[count-1].Notes().Trailing}, X: run.call()}
			}
		}
		if isWrite(s) {
			preferCharacter(s.(*Do))
		}
		joined, block = append(joined, s), block[count:]
	}
	return joined
}

// preferCharacter turns bc_writes("x") into bc_writec('x').
func preferCharacter(write *Do) {
	if text, ok := write.X.(*Call).Args[0].(*String); ok && len(text.Value) == 1 {
		write.X = CallOf(writeCharacter, FirstCode(text.Value))
	}
}

var conversions = map[Expr]string{writeText: "%s", writeString: "%s", writeCharacter: "%c", writeInt: "%d"}

func isWrite(s Stmt) bool {
	do, ok := s.(*Do)
	return ok && conversions[CalleeOf(do.X)] != ""
}

// writeRun is the writes that one call can make.
type writeRun struct {
	count  int
	format string
	args   []Expr
	// hasEffect is whether the argument does more than give a value. It is then the only one, and nothing is written before it.
	hasEffect bool
	isClosed  bool
}

// add takes in a statement, if it can.
func (r *writeRun) add(s Stmt) bool {
	if r.isClosed || !isWrite(s) {
		return false
	}
	write := s.(*Do).X.(*Call)
	if text, isText := textWrittenBy(write); isText {
		if len(r.format)+len(text) > maxFormatLength || strings.Contains(text, "\x00") {
			return false
		}
		r.format += strings.ReplaceAll(text, "%", "%%")
		r.isClosed = strings.HasSuffix(text, "\n")
	} else {
		hasEffect := Any(write.Args[0], isNoticeable)
		runsOn := write.Func == writeInt && strings.HasSuffix(r.format, "%d") // two numbers would read as one
		if runsOn || r.hasEffect || hasEffect && r.count > 0 || len(r.args) == maxFormatted {
			return false
		}
		r.format, r.args, r.hasEffect = r.format+conversions[write.Func], append(r.args, write.Args[0]), hasEffect
	}
	r.isClosed = r.isClosed || s.Notes().Trailing != ""
	return true
}

func isNoticeable(e Expr) bool {
	call, ok := e.(*Call)
	return ok && !call.IsPure && !call.IsQuiet
}

func textWrittenBy(write *Call) (string, bool) {
	switch arg := write.Args[0].(type) {
	case *String:
		return arg.Value, true
	case *Int:
		return string([]byte{byte(arg.Value)}), write.Func == writeCharacter && arg.Notation == Character
	}
	return "", false
}

func (r *writeRun) call() *Call {
	if len(r.args) == 0 {
		return CallOf(writeText, &String{Value: strings.ReplaceAll(r.format, "%%", "%")})
	}
	return CallOf(writeFormatted, append([]Expr{&String{Value: r.format}}, r.args...)...)
}
