// Dist writes the release archives and their checksums. Run it from the module's root, as `make dist` does.
package main

import (
	"crypto/sha256"
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"bobcat/internal/sys/atomicfile"
)

// platform is a GOOS and a GOARCH.
type platform struct {
	os, arch string
}

var platforms = []platform{
	{"linux", "amd64"}, {"linux", "arm64"},
	{"darwin", "amd64"}, {"darwin", "arm64"},
	{"windows", "amd64"}, {"windows", "arm64"},
}

func main() {
	log.SetFlags(0)
	version := flag.String("version", "devel", "the version, for the archives' names and --version")
	out := flag.String("out", "dist", "the folder to write to")
	playground := flag.String("playground", "", "also pack the playground's site, which is in this `folder`")
	chosen := platforms
	flag.Func("only", "build for just this `OS/ARCH`, such as linux/amd64", func(name string) error {
		system, arch, _ := strings.Cut(name, "/")
		if chosen = []platform{{system, arch}}; !slices.Contains(platforms, chosen[0]) {
			return errors.New("expected linux, darwin or windows, a slash, and amd64 or arm64")
		}
		return nil
	})
	flag.Parse()
	if err := (release{root: ".", version: *version, playground: *playground}).write(*out, chosen); err != nil {
		log.Fatal("dist: ", err)
	}
}

// release is one version of the module at root.
type release struct {
	root, version string
	playground    string // the folder of the built site, if there is one
}

// write builds every archive before it writes any, so that the checksums never describe a mixture.
func (r release) write(out string, platforms []platform) error {
	common, err := r.commonEntries()
	if err != nil {
		return err
	}
	var files []atomicfile.File
	var checksums []byte
	add := func(name string, data []byte, err error) error {
		if err == nil {
			log.Print(name)
			files = append(files, atomicfile.File{Path: filepath.Join(out, name), Data: data})
			checksums = fmt.Appendf(checksums, "%x  %s\n", sha256.Sum256(data), name)
		}
		return err
	}
	for _, p := range platforms {
		if err := add(r.archive(p, common)); err != nil {
			return err
		}
	}
	if r.playground != "" {
		if err := add(r.playgroundArchive()); err != nil {
			return err
		}
	}
	if err := os.MkdirAll(out, 0o777); err != nil {
		return err
	}
	return atomicfile.WriteAll(append(files, atomicfile.File{Path: filepath.Join(out, "checksums.txt"), Data: checksums})...)
}

func (r release) archive(p platform, common []entry) (name string, data []byte, err error) {
	binary, err := r.binary(p)
	if err != nil {
		return "", nil, err
	}
	folder := fmt.Sprintf("bobcat_%s_%s_%s", r.version, p.os, p.arch)
	extension, pack := ".tar.gz", packTarGz
	if p.os == "windows" {
		extension, pack = ".zip", packZip
	}
	data, err = pack(folder, append([]entry{binary}, common...))
	return folder + extension, data, err
}

func (r release) playgroundArchive() (name string, data []byte, err error) {
	entries, err := readTree(os.DirFS(r.playground), ".")
	if err != nil {
		return "", nil, err
	}
	folder := fmt.Sprintf("bobcat_%s_playground", r.version)
	data, err = packZip(folder, entries)
	return folder + ".zip", data, err
}
