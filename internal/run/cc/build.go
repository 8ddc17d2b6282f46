package cc

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"bobcat/internal/sys/atomicfile"
)

const (
	sourceName = "program.c"
	outputName = "program.exe" // compilers for Windows add ".exe" to any other name

	maxMessageBytes = 8 << 10
	patience        = 2 * time.Second // for a process that was asked to stop
)

// Build compiles C that needs no other file into exe. A failure leaves exe as it was.
func (c *Compiler) Build(ctx context.Context, standaloneC []byte, exe string) error {
	return buildWith(exe, func(dir string) error {
		if c.IsForTools() {
			return c.compileForTools(ctx, dir, standaloneC, exe)
		}
		return c.compileIn(ctx, dir, standaloneC)
	})
}

// buildWith gives compile a new folder in which to make outputName, and then moves that file to exe.
func buildWith(exe string, compile func(dir string) error) error {
	draft, err := atomicfile.NewDraft(exe)
	if err != nil {
		return err
	}
	defer draft.Discard()
	if err := compile(draft.Dir); err != nil {
		return err
	}
	if err := draft.Commit(outputName); err != nil || atomicfile.IsStream(exe) {
		return err
	}
	return keepDebugBundle(draft.Dir, exe)
}

// keepDebugBundle moves the folder in which Apple's tools leave debugging information, if
// they made one. A debugger looks for it, and for the file in it, by the executable's name.
func keepDebugBundle(dir, exe string) error {
	bundle := filepath.Join(dir, outputName+".dSYM")
	dwarf := filepath.Join(bundle, "Contents", "Resources", "DWARF")
	err := os.Rename(filepath.Join(dwarf, outputName), filepath.Join(dwarf, filepath.Base(exe)))
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	return errors.Join(err, os.RemoveAll(exe+".dSYM"), os.Rename(bundle, exe+".dSYM"))
}

// compileIn makes outputName in dir. The compiler starts in the current folder, where
// relative paths in its flags and in #line directives mean what the user meant.
func (c *Compiler) compileIn(ctx context.Context, dir string, standaloneC []byte) error {
	source, output := filepath.Join(dir, sourceName), filepath.Join(dir, outputName)
	if err := os.WriteFile(source, standaloneC, 0o600); err != nil {
		return fmt.Errorf("cannot write the C for the compiler: %w", err)
	}
	messages, err := runCompiler(ctx, append(c.wordsIn(dir), "-o", operand(output), operand(source)))
	if ctx.Err() != nil {
		return context.Cause(ctx)
	}
	if err == nil {
		err = checkMade(output)
	}
	if err != nil {
		return &failure{command: c.String(), cause: err, messages: messages}
	}
	if c.Warn != nil && len(messages) > 0 {
		c.Warn(string(messages))
	}
	return nil
}

// wordsIn keeps a work folder's random name out of what is built there, so that two builds are the same.
func (c *Compiler) wordsIn(dir string) []string {
	if !c.family.optimises {
		return c.words()
	}
	return append(c.words(), "-fdebug-prefix-map="+operand(filepath.Clean(dir))+"=<bobcat>")
}

// operand keeps a compiler from taking a path for a flag, or for an @FILE of flags.
func operand(path string) string {
	if strings.HasPrefix(path, "-") || strings.HasPrefix(path, "@") {
		return "./" + path
	}
	return path
}

func runCompiler(ctx context.Context, args []string) ([]byte, error) {
	var messages cappedBuffer
	cmd := exec.CommandContext(ctx, args[0], args[1:]...)
	cmd.Stdout, cmd.Stderr = &messages, &messages
	cmd.WaitDelay = patience
	cancelWithChildren(cmd)
	err := cmd.Run()
	if errors.Is(err, exec.ErrWaitDelay) {
		err = nil // it succeeded, but left a server that holds its streams open, as sccache does
	}
	return messages.bytes(), err
}

func checkMade(output string) error {
	if info, err := os.Stat(output); err != nil || info.Size() == 0 {
		return errors.New("it made no executable")
	}
	return nil
}

// failure means that the compiler ran and failed. A full disk or a missing folder is another kind of error.
type failure struct {
	command  string
	cause    error
	messages []byte
}

func (f *failure) Error() string {
	text := fmt.Sprintf("the C compiler failed (%v): %s\n%s", f.cause, f.command, f.messages)
	return strings.TrimSpace(text)
}

// cappedBuffer keeps the start of what is written to it.
type cappedBuffer struct {
	kept []byte
	cut  bool
}

func (b *cappedBuffer) Write(p []byte) (int, error) {
	n := min(len(p), maxMessageBytes-len(b.kept))
	b.kept = append(b.kept, p[:n]...)
	b.cut = b.cut || n < len(p)
	return len(p), nil
}

func (b *cappedBuffer) bytes() []byte {
	if b.cut {
		return append(b.kept, "\n(the rest is left out)\n"...)
	}
	return b.kept
}
