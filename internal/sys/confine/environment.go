package confine

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// toolchainVariables say where a toolchain or its libraries are installed, or which version to use.
var toolchainVariables = strings.Fields(`
	CPATH C_INCLUDE_PATH CPLUS_INCLUDE_PATH LD_LIBRARY_PATH LIBRARY_PATH PKG_CONFIG_PATH
	JAVA_HOME CLASSPATH DOTNET_ROOT GOROOT GOMODCACHE CARGO_HOME RUSTUP_HOME RUSTUP_TOOLCHAIN
	OPAMROOT OPAMSWITCH OPAM_SWITCH_PREFIX CAML_LD_LIBRARY_PATH OCAMLLIB OCAMLPATH OCAML_TOPLEVEL_PATH SMLNJ_HOME
	PYENV_ROOT PYENV_VERSION PYTHONPATH VIRTUAL_ENV CONDA_PREFIX NODE_PATH PERL5LIB
	RBENV_ROOT RBENV_VERSION GEM_HOME GEM_PATH SPIM_EXCEPTION_HANDLER`)

var envSetting = regexp.MustCompile(`^[^=\s\x00]+(=[^\x00]*)?$`)

// environment returns all the variables of a confined command. Of two with one name, the later counts.
func (j *Jail) environment(dir, scratch, home string) []string {
	env := []string{"PWD=" + dir, "HOME=" + home, "TMPDIR=" + scratch, "LANG=C.UTF-8"}
	env = append(env, "PYTHONDONTWRITEBYTECODE=1") // a write to the command's folder would make cases take turns
	if j.account != nil {
		env = append(env, "USER="+j.account.Name, "LOGNAME="+j.account.Name)
	} else {
		env = append(env, settings([]string{"USER", "LOGNAME"})...)
	}
	// A JVM ignores HOME and TMPDIR, and would let garbage pile up to a quarter of the machine's memory.
	heapShare := min(75*float64(j.policy.Memory)/float64(machineMemory()), 75)
	env = append(env, fmt.Sprintf(`JAVA_TOOL_OPTIONS=-XX:MaxRAMPercentage=%.4f "-Duser.home=%s" "-Djava.io.tmpdir=%s"`, heapShare, home, scratch))
	return append(env, settings(slices.Concat([]string{"PATH"}, toolchainVariables, j.policy.Env))...)
}

// JavaNotice matches the line that a JVM prints about the options that confinement gives it.
var JavaNotice = regexp.MustCompile(`Picked up JAVA_TOOL_OPTIONS: -XX:MaxRAMPercentage=.*\n`)

// settings gives each bare name its value here, and drops it if it has none.
func settings(list []string) (env []string) {
	for _, setting := range list {
		if strings.Contains(setting, "=") {
			env = append(env, setting)
		} else if value, found := os.LookupEnv(setting); found {
			env = append(env, setting+"="+value)
		}
	}
	return env
}

// MakeHome makes a home folder for confined commands. It has a link to each thing that they may read in the real one,
// so that a toolchain finds itself where it expects, as in ~/.rustup.
func (j *Jail) MakeHome(home string) error {
	if err := os.Mkdir(home, 0o700); err != nil {
		return err
	}
	if own, err := os.UserHomeDir(); err == nil {
		own = absolute(own)
		inside := slices.DeleteFunc(slices.Clone(j.readable), func(path string) bool { return !isBelow(path, own) })
		for _, path := range outermost(inside) {
			link := filepath.Join(home, strings.TrimPrefix(path, own))
			if err := os.MkdirAll(filepath.Dir(link), 0o700); err != nil {
				return err
			}
			if err := os.Symlink(path, link); err != nil {
				return err
			}
		}
	}
	return j.Give(home)
}
