package cc

import (
	"bytes"
	"context"
	"crypto/sha256"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"sync"

	"bobcat/internal/sys/atomicfile"
)

const (
	objectName = "runtime.o"
	// goldFlag chooses a linker that takes little more than half the time of the usual one.
	goldFlag = "-fuse-ld=gold"
)

// A library is the compiled part of one runtime, for one compiler and its flags.
type library struct {
	object   []byte
	linkFlag string // empty for the usual linker
}

// libraries are those that this process has asked for, by key. One that cannot be built is nil.
type libraries struct {
	mutex sync.Mutex
	known map[string]*library
}

// libraryFor returns the library for s, or nil. If it must be built, that is done in dir.
func (c *Compiler) libraryFor(ctx context.Context, dir string, s source) *library {
	key := c.key([]byte(splitVersion + s.runtime))
	c.libraries.mutex.Lock()
	defer c.libraries.mutex.Unlock()
	lib, known := c.libraries.known[key]
	if known {
		return lib
	}
	if lib = loadLibrary(key); lib == nil {
		lib = c.buildLibrary(ctx, dir, s)
		if ctx.Err() != nil {
			return nil
		}
		if lib != nil {
			lib.store(key)
		}
	}
	c.libraries.known[key] = lib
	return lib
}

func (c *Compiler) buildLibrary(ctx context.Context, dir string, s source) *library {
	text, object := filepath.Join(dir, "runtime.c"), filepath.Join(dir, objectName)
	if os.WriteFile(text, s.library(), 0o600) != nil {
		return nil
	}
	if _, err := runCompiler(ctx, append(c.words(), "-w", "-c", "-o", operand(object), operand(text))); err != nil {
		return nil
	}
	compiled, err := os.ReadFile(object)
	if err != nil {
		return nil
	}
	if _, err := exec.LookPath("ld.gold"); err == nil && runtime.GOOS == "linux" {
		withGold := &library{compiled, goldFlag}
		if c.linkIn(ctx, dir, source{runtime: s.runtime, body: "int main(void) { return 0; }\n"}, withGold) {
			_ = os.Remove(filepath.Join(dir, outputName)) // or it could be mistaken for the user's program
			return withGold
		}
	}
	return &library{object: compiled}
}

// store puts the library in the cache: a checksum, a line with the link flag, and the object.
// If that fails, the next process builds it again.
func (l *library) store(key string) {
	if dir, err := roomInCache(); err == nil {
		content := slices.Concat([]byte(l.linkFlag+"\n"), l.object)
		sum := sha256.Sum256(content)
		_ = atomicfile.Write(filepath.Join(dir, key+".runtime"), append(sum[:], content...))
	}
}

// loadLibrary returns nil unless the cache has the library, undamaged.
func loadLibrary(key string) *library {
	dir, err := cacheDir()
	if err != nil {
		return nil
	}
	path := filepath.Join(dir, key+".runtime")
	stored, err := os.ReadFile(path)
	if err != nil || len(stored) < sha256.Size || sha256.Sum256(stored[sha256.Size:]) != [sha256.Size]byte(stored) {
		return nil
	}
	markUsed(path)
	linkFlag, object, _ := bytes.Cut(stored[sha256.Size:], []byte("\n"))
	return &library{object, string(linkFlag)}
}
