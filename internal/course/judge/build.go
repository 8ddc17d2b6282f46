package judge

import (
	"cmp"
	"context"
	"errors"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"time"

	"bobcat/internal/sys/confine"
	"bobcat/internal/sys/proc"
)

// A Copy is a submission in a folder that is ours to change.
type Copy struct {
	Dir   string
	Spare string // a folder in which to make others, and which a confined command's user may enter

	Build        []string // a command's words; there may be none
	BuildTimeout time.Duration
	Log          io.Writer // if it is not nil, it gets all that the build prints, from two goroutines
}

// NewFromCopy builds a submission, and returns it as an implementation unless the build's verdict is a failure.
// Every case starts from the files that the build left, in the copy and in the home folder of confined commands.
func NewFromCopy(ctx context.Context, config Config, c Copy) (*Implementation, Verdict, error) {
	config.Dir = c.Dir
	f, err := newForeign(config.withDefaults(), c.Build)
	if err != nil {
		return nil, Verdict{}, err
	}
	f.home = filepath.Join(c.Spare, "home")
	scratch, saved := filepath.Join(c.Spare, "scratch"), filepath.Join(c.Spare, "saved")
	err = errors.Join(os.Mkdir(saved, 0o700), os.Mkdir(scratch, 0o700), f.jail.MakeHome(f.home), f.jail.Give(scratch), f.jail.Give(c.Dir))
	work, home := &tree{root: c.Dir, saved: filepath.Join(saved, "copy")}, &tree{root: f.home, saved: filepath.Join(saved, "home")}
	home.held = home.list()
	built, folders := pass, confine.Folders{Dir: c.Dir, Scratch: scratch, Home: f.home}
	if err == nil && len(c.Build) > 0 {
		built, err = build(ctx, f.jail, folders, c.Build, c.BuildTimeout, cmp.Or(c.Log, io.Discard))
	}
	if err == nil && !built.Failed() && config.Confinement.Confines() && !home.hasChanged() && holdsGo(work) {
		_, err = build(ctx, f.jail, folders, fillGoCache, c.BuildTimeout, io.Discard) // if it fails, the cases will say why
	}
	if err != nil || built.Failed() {
		return nil, built, err
	}
	if !home.hasChanged() { // then each case can have a fresh one, and need not wait for its turn to write there
		f.home = ""
		return f.implementation(work), built, work.save()
	}
	return f.implementation(work, home), built, errors.Join(work.save(), home.save())
}

// fillGoCache is for a submission that starts with "go run". In a fresh home folder, that would compile Go's own
// library for each case, which takes longer than a case may.
var fillGoCache = []string{"sh", "-c", "go build -o /dev/null ./... || find . -name '*.go' -exec go build -o /dev/null {} ';'"}

func holdsGo(t *tree) bool {
	return slices.ContainsFunc(slices.Collect(maps.Keys(t.list())), func(path string) bool { return filepath.Ext(path) == ".go" })
}

func build(ctx context.Context, jail *confine.Jail, folders confine.Folders, argv []string, limit time.Duration, log io.Writer) (Verdict, error) {
	cell, err := jail.Open(folders)
	if err != nil {
		return Verdict{}, err
	}
	defer cell.Close()
	budget := &proc.Budget{Limit: limit}
	run := func(ctx context.Context, stdout, stderr io.Writer) (proc.Exit, error) {
		return cell.Run(ctx, proc.Command{Argv: argv, Stdout: io.MultiWriter(stdout, log), Stderr: io.MultiWriter(stderr, log), Budget: budget})
	}
	built, err := step{who: "the build", command: argv, budget: budget, do: run}.observe(ctx)
	if err == nil && !built.Failed() && built.Seen.Status != 0 {
		built = built.Seen.fail(NoExecutable, "ended with status %d", built.Seen.Status)
	}
	return withDenial(built, cell), err
}
