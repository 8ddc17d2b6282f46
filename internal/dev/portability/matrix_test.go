package portability

import (
	"fmt"
	"os"
	"os/exec"
	"slices"
	"sync"
	"testing"

	"bobcat/internal/dev/ctest"
)

var (
	isoC    = ctest.Strict("iso-c", "gcc", "-O1", "-DBOBCAT_ISO_C")
	tcc     = ctest.Target{Name: "tcc", Compile: []string{"tcc", "-std=c99", "-Werror"}}
	windows = ctest.Target{
		Name:    "windows",
		Compile: ctest.Strict("", "x86_64-w64-mingw32-gcc", "-O1").Compile,
		Runner:  []string{"/usr/lib/wine/wine64"}, // Debian's wine is a script that talks on standard error
		Suffix:  ".exe",
	}
	musl = ctest.Strict("musl", "musl-gcc", "-O1", "-static")
	// WebAssembly has two stacks, the program's and Node's. Both get about what Linux gives isoC.
	wasi = ctest.Zig("wasi", "wasm32-wasi", "-Wl,-z,stack-size=8388608").Under("node", "--stack-size=7000",
		"--no-turbo-fast-api-calls", // Node 20 can crash if it collects garbage during one
		"--no-warnings", "--experimental-wasi-unstable-preview1", "testdata/wasi.js")
)

// macOS is compiled and linked for, but nothing here can run it.
var macOS = []ctest.Target{ctest.Zig("macos-x86-64", "x86_64-macos"), ctest.Zig("macos-arm64", "aarch64-macos")}

var matrix = []ctest.Target{
	ctest.Strict("gcc-O0", "gcc", "-O0"),
	ctest.GCC,
	ctest.Clang,
	ctest.Strict("clang-O2", "clang", "-O2"),
	ctest.Strict("unsigned-char", "gcc", "-O1", "-funsigned-char"),
	ctest.Strict("gcc-c2x", "gcc", "-O0", "-std=c2x"),
	ctest.Strict("clang-c2x", "clang", "-O1", "-std=c2x"),
	ctest.Strict("sanitizers", "clang", ctest.Sanitizers...),
	isoC,
	tcc,
	musl,
	ctest.Strict("i386", "i686-linux-gnu-gcc", "-O2", "-static").Under("qemu-i386"),
	ctest.Strict("s390x", "s390x-linux-gnu-gcc", "-O2", "-static").Under("qemu-s390x"),
	windows,
	wasi,
}

// hasDeepStack is false where the runtime has the C99 library alone, and so only the stack that the system gives it.
func hasDeepStack(target ctest.Target) bool {
	return target.Name != isoC.Name && target.Name != wasi.Name
}

// collecting returns the target that collects garbage at every nth allocation, under the sanitizers.
func collecting(n int) ctest.Target {
	flags := slices.Concat(ctest.Sanitizers, []string{fmt.Sprintf("-DBOBCAT_GC_STRESS=%d", n)})
	return ctest.Strict("gc-stress", "gcc", flags...)
}

var wine struct {
	once    sync.Once
	started bool
}

// startWine keeps one Wine server up for the whole run, since each program would otherwise wait for its own.
func startWine() {
	wine.once.Do(func() {
		if _, err := exec.LookPath(windows.Runner[0]); err != nil {
			return
		}
		// If these fail, so do the tests that need Wine, with its own words.
		_ = os.MkdirAll(os.Getenv("WINEPREFIX"), 0o755)
		_ = exec.Command("wineserver", "--persistent=60").Run()
		_ = exec.Command(windows.Runner[0], "wineboot").Run()
		wine.started = true
	})
}

func TestMain(m *testing.M) {
	cache, err := os.UserCacheDir()
	if err != nil {
		cache = os.TempDir()
	}
	for name, value := range map[string]string{"WINEDEBUG": "-all", "WINEPREFIX": cache + "/bobcat-test-wine"} {
		if err := os.Setenv(name, value); err != nil {
			panic(err)
		}
	}
	m.Run()
	if wine.started {
		_ = exec.Command("wineserver", "--kill").Run() // it would also stop by itself
	}
}
