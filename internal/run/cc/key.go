package cc

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
)

// compilerVariables are those that change what gcc, clang, tcc, their linkers or their launchers make.
var compilerVariables = []string{
	"PATH", "CPATH", "C_INCLUDE_PATH", "LIBRARY_PATH", "COMPILER_PATH", "GCC_EXEC_PREFIX",
	"LD_LIBRARY_PATH", "LD_RUN_PATH", "LDEMULATION", "GNUTARGET", "SOURCE_DATE_EPOCH",
	"CCC_OVERRIDE_OPTIONS", "CLANG_NO_DEFAULT_CONFIG", "SDKROOT", "DEVELOPER_DIR", "MACOSX_DEPLOYMENT_TARGET",
	"INCLUDE", "LIB", "REALGCC", "CCACHE_COMPILER", "CCACHE_PATH", "NIX_CFLAGS_COMPILE", "NIX_LDFLAGS",
}

// pathPrefix matches what stands before the path in @FILE, -IDIR, -specs=FILE and the like.
var pathPrefix = regexp.MustCompile(`^(@|-[ILBT]|-[\w-]+=)`)

// key sums up everything that decides the executable.
func (c *Compiler) key(standaloneC []byte) string {
	sum := sha256.New()
	fmt.Fprintln(sum, runtime.GOOS, runtime.GOARCH) // machines may share a home folder
	for _, name := range compilerVariables {
		fmt.Fprintf(sum, "%s=%q\n", name, os.Getenv(name))
	}
	for _, word := range c.words() {
		fmt.Fprintf(sum, "word %q\n", word)
		if strings.HasSuffix(word, "=native") {
			identifyProcessor(sum)
		}
		if path, err := exec.LookPath(word); err == nil {
			identify(sum, path)
		}
		identify(sum, pathPrefix.ReplaceAllString(word, ""))
	}
	sum.Write(standaloneC)
	return hex.EncodeToString(sum.Sum(nil)[:16])
}

// identify writes a file's real path, size and time, which change when it is replaced. A missing file writes nothing.
func identify(w io.Writer, path string) {
	info, err := os.Stat(path)
	if err != nil {
		return
	}
	absolute, _ := filepath.Abs(path) // if either call fails, the size and time are enough
	target, _ := filepath.EvalSymlinks(absolute)
	fmt.Fprintf(w, "file %q %d %d\n", target, info.Size(), info.ModTime().UnixNano())
}
