//go:build js && wasm

// Playground is the compiler as the playground's workers load it. It defines the one function that web/src/worker.ts calls.
package main

import (
	"syscall/js"

	"bobcat/cmd/playground/internal/view"
)

func main() {
	js.Global().Set("bobcat", js.FuncOf(func(_ js.Value, args []js.Value) any {
		request, show := args[0].String(), args[1]
		return view.Answer(request, func(kind, text string) { show.Invoke(kind, text) })
	}))
	select {}
}
