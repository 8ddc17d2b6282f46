package conformance_test

import (
	"context"
	"fmt"
	"log"

	"bobcat/conformance"
	"bobcat/syntax"
)

// This runs a few of Kitty's cases on the reference interpreter. For a compiler of your own,
// give the Config a Compiler such as "./mycc {src} -o {exe}".
func Example() {
	ctx := context.Background()
	cases, err := conformance.Load()
	if err != nil {
		log.Fatal(err)
	}
	implementation, err := conformance.NewImplementation(ctx, conformance.Config{Backend: "interp"})
	if err != nil {
		log.Fatal(err)
	}
	kitty := conformance.Filter{Languages: []syntax.Language{syntax.Kitty}}.Choose(cases)
	for _, result := range conformance.Run(ctx, implementation, kitty[:3], conformance.Options{}) {
		fmt.Println(result.Case.Language, result.Status)
	}
	// Output:
	// kitty passed
	// kitty passed
	// kitty passed
}
