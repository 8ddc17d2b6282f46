package atomicfile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
)

var (
	errFolder   = errors.New("it is a folder")
	errNoFolder = errors.New("its folder does not exist")
	errLinkLoop = errors.New("too many levels of symbolic links")
)

const maxLinks = 40

// IsStream reports whether path is a device, a pipe or this process's own output:
// something to write into, and never to replace.
func IsStream(path string) bool {
	info, err := os.Stat(path)
	if err != nil || info.IsDir() {
		return false
	}
	return !info.Mode().IsRegular() || ownStream(path) != nil
}

// ownStream returns standard output or standard error, if path leads to it.
func ownStream(path string) *os.File {
	info, err := os.Stat(path)
	if err != nil {
		return nil
	}
	for _, stream := range []*os.File{os.Stdout, os.Stderr} {
		if own, err := stream.Stat(); err == nil && os.SameFile(info, own) {
			return stream
		}
	}
	return nil
}

func copyToStream(path, from string) error {
	data, err := os.ReadFile(from)
	if err != nil {
		return err
	}
	// Opening our own output again would lose its position, and fails for a socket.
	if stream := ownStream(path); stream != nil {
		_, err = stream.Write(data)
		return err
	}
	stream, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	_, err = stream.Write(data)
	return errors.Join(err, stream.Close())
}

// resolve follows symbolic links to the file that they name, which need not exist yet.
func resolve(path string) (string, error) {
	for range maxLinks {
		dir, name := filepath.Split(path)
		dir, err := filepath.EvalSymlinks(dir + ".")
		if err != nil {
			return "", err
		}
		path = filepath.Join(dir, name)
		info, err := os.Lstat(path)
		switch {
		case errors.Is(err, fs.ErrNotExist):
			return path, nil
		case err != nil:
			return "", err
		case info.IsDir():
			return "", errFolder
		case info.Mode().Type() != fs.ModeSymlink:
			return path, nil
		}
		link, err := os.Readlink(path)
		if err != nil {
			return "", err
		}
		if path = link; !filepath.IsAbs(link) {
			path = dir + string(filepath.Separator) + link
		}
	}
	return "", errLinkLoop
}
