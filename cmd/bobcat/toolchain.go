package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"bobcat/internal/run/cc"
)

// toolchainFlags choose the C compiler, and the form of C that it gets.
type toolchainFlags struct {
	cc, cflags string
	unchecked  bool
}

func (f *toolchainFlags) addTo(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.cc, "cc", "", "the C compiler's `COMMAND` (default $CC, or the first of cc, gcc, clang, tcc)")
	cmd.Flags().StringVar(&f.cflags, "cflags", "", "the `FLAGS` that follow -std=c99 (default $CFLAGS, or those that optimise)")
	addUncheckedFlag(cmd, &f.unchecked)
}

func (a *app) findCompiler(flags toolchainFlags) (*cc.Compiler, error) {
	compiler, err := cc.Find(flags.cc, flags.cflags)
	if errors.Is(err, cc.ErrNoCompiler) {
		return nil, fmt.Errorf("%w; install one, name one with --cc, or use 'bobcat run --backend interp'", err)
	}
	if err != nil {
		return nil, err
	}
	compiler.Warn = func(messages string) { a.say("the C compiler says:\n" + messages) }
	if flags.unchecked {
		return compiler.Wrapping(), nil
	}
	return compiler, nil
}
