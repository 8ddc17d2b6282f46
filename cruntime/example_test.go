package cruntime_test

import (
	"fmt"

	"bobcat/cruntime"
)

func ExampleNeeded() {
	for _, header := range cruntime.Needed("bobcat_rows.h") {
		fmt.Println(header.Name)
	}
	// Output:
	// bobcat_platform.h
	// bobcat_streams.h
	// bobcat.h
	// bobcat_rows.h
}
