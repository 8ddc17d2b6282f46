// Bobcat translates Bobcat, Kitty, Hobbes, Tiger and Walter programs to readable C99, runs them,
// and tests other implementations of those languages. Run "bobcat help" for its commands.
package main

import (
	"os"

	"bobcat/internal/course/output"
)

func main() {
	app := &app{stdin: os.Stdin, stdout: os.Stdout, stderr: os.Stderr, color: colorAuto}
	app.output = &output.Writer{Say: app.say}
	os.Exit(app.execute(os.Args[1:]))
}
