package submission

import (
	"archive/tar"
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"io/fs"
	"math"
	"path"
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/bodgit/sevenzip"
	"github.com/klauspost/compress/zip"
	"github.com/mholt/archives"
	"golang.org/x/text/encoding/charmap"
)

// archiveStem returns a file's name without its extension, and whether that is an archive's. A .rar is
// one, although it cannot be opened, so that it is refused and not graded as a project with nothing in it.
func archiveStem(name string) (stem string, isArchive bool) {
	for _, extension := range []string{".zip", ".tar", ".tar.gz", ".tgz", ".tar.xz", ".txz", ".tar.bz2", ".tbz2", ".7z", ".rar"} {
		if n := len(name) - len(extension); n >= 0 && strings.EqualFold(name[n:], extension) {
			return name[:n], true
		}
	}
	return name, false
}

func isArchive(name string) bool {
	_, is := archiveStem(name)
	return is
}

// An unpacking is one pass over an archive. A zip file's entries are read when they are needed.
// The other formats can be read only in order, so their files are copied to the store.
type unpacking struct {
	*store
	maxIndex   int64 // bounds a zip file's list of entries, which is read into memory before they can be counted
	maxEntries int
	maxBytes   int64                            // that may pass through
	visit      func(name string, e entry) error // is called before any of the entry is read

	files map[string]entry // for hard links
	count int
}

func (u unpacking) run(archive *io.SectionReader) (err error) {
	defer blame(&err)
	u.files = map[string]entry{}
	ctx := context.Background()
	// The first bytes decide, since students rename a tar file to get it past a form that wants a .zip.
	is := func(format archives.Format) bool {
		match, _ := format.Match(ctx, "", io.NewSectionReader(archive, 0, archive.Size())) // an error is no match
		return match.ByStream
	}
	for _, packing := range []archives.Compression{archives.Gz{}, archives.Xz{}, archives.Bz2{}} {
		if is(packing) {
			r, err := packing.OpenReader(bufio.NewReader(archive))
			if err != nil {
				return err
			}
			defer r.Close()
			return u.untar(ctx, r)
		}
	}
	switch {
	case is(archives.Tar{}):
		return u.untar(ctx, bufio.NewReader(archive))
	case is(archives.SevenZip{}):
		return archives.SevenZip{}.Extract(ctx, archive, u.take)
	case is(archives.Rar{}):
		return refuse("it is packed as a RAR archive, which Bobcat cannot open")
	}
	rationed := &rationedReader{archive, u.maxIndex}
	err = archives.Zip{}.Extract(ctx, io.NewSectionReader(rationed, 0, archive.Size()), u.take)
	rationed.left = math.MaxInt64
	return err
}

func (u *unpacking) untar(ctx context.Context, r io.Reader) error {
	const perEntry = 2 << 10 // for its headers and padding
	limited := &io.LimitedReader{R: r, N: min(u.maxBytes, math.MaxInt64/2) + int64(u.maxEntries)*perEntry}
	err := archives.Tar{}.Extract(ctx, limited, u.take)
	if err == nil {
		_, err = io.Copy(io.Discard, limited) // the checksum stands at the very end
	}
	if limited.N == 0 {
		return u.tooLarge()
	}
	return err
}

func (u *unpacking) take(_ context.Context, f archives.FileInfo) error {
	name, err := entryName(f.NameInArchive)
	if err != nil {
		return err
	}
	if u.count++; u.count > u.maxEntries {
		return errTooMany
	}
	e := entry{mode: f.Mode(), size: f.Size(), modified: f.ModTime()}
	zipped, isZipped := f.Header.(zip.FileHeader)
	tarred, isTarred := f.Header.(*tar.Header)
	switch {
	case f.IsDir() || strings.HasSuffix(f.NameInArchive, `\`):
		e = entry{mode: fs.ModeDir}
	case isZipped && zipped.Flags&1 != 0:
		e.open = func() (io.ReadCloser, error) { return nil, errLocked }
	case isZipped:
		e.open = func() (_ io.ReadCloser, err error) {
			defer blame(&err)
			r, err := f.Open()
			return packedFile{r}, err
		}
	case isTarred && tarred.Typeflag == tar.TypeLink && u.files[path.Clean(f.LinkTarget)].open != nil:
		e = u.files[path.Clean(f.LinkTarget)]
	case isTarred && (tarred.Typeflag == tar.TypeLink || tarred.Typeflag == tar.TypeSymlink):
		e = linkTo(f.LinkTarget)
	default:
		return u.takeInOrder(name, e, f)
	}
	return u.visit(name, e)
}

func (u *unpacking) takeInOrder(name string, e entry, f archives.FileInfo) error {
	var kept *io.SectionReader
	e.open = func() (io.ReadCloser, error) { return io.NopCloser(io.NewSectionReader(kept, 0, kept.Size())), nil }
	if u.maxBytes -= e.size; e.size < 0 || u.maxBytes < 0 {
		return u.tooLarge()
	}
	u.files[name] = e
	if err := u.visit(name, e); err != nil || e.size > u.maxSize { // in a class, such a file costs only its own student
		return err
	}
	r, err := f.Open()
	if err != nil {
		return err
	}
	defer r.Close()
	sum := crc32.NewIEEE()
	if kept, err = u.keep(io.TeeReader(r, sum), e.size); err != nil {
		return err
	}
	if header, is7z := f.Header.(sevenzip.FileHeader); is7z && header.CRC32 != 0 && header.CRC32 != sum.Sum32() {
		return errors.New("checksum error") // which that library leaves to its caller
	}
	return nil
}

var leadsOut = regexp.MustCompile(`^(/|[A-Za-z]:|\.\.(/|$))`)

// entryName reads a name as Windows writes it too: with backslashes, and in the zip format's old code page.
func entryName(raw string) (string, error) {
	name := raw
	if !utf8.ValidString(name) {
		name, _ = charmap.CodePage437.NewDecoder().String(name) // every byte has a meaning there
	}
	name = path.Clean(strings.ReplaceAll(name, `\`, "/"))
	switch {
	case name == "/": // some services write an entry for the top itself
		return ".", nil
	case leadsOut.MatchString(name):
		return "", refuse("the archive's entry %.100q leads out of its folder", raw)
	case strings.Contains(name, "\x00"):
		return "", refuse("the archive's entry %.100q has a name that no file can have", raw)
	case len(name) > 2*maxPathBytes: // in a class, the name starts with the student's
		return "", tooLong(name)
	}
	return name, nil
}

const errLocked = Refusal("the archive needs a password")

// blame is deferred. It makes an error in reading an archive the submission's, unless that came from the disk.
// So it does with a panic, since the decoders are not all proof against damaged data.
func blame(err *error) {
	if fault := recover(); fault != nil {
		*err = fmt.Errorf("%v", fault)
	}
	refusal, isRefusal := errors.AsType[Refusal](*err)
	in7z, is7z := errors.AsType[*sevenzip.ReadError](*err)
	switch {
	case isRefusal:
		*err = refusal // without the library's words round it
	case is7z && in7z.Encrypted:
		*err = errLocked
	case *err != nil && !errors.As(*err, new(*fs.PathError)) && !errors.Is(*err, errNoClass):
		*err = refuse("the archive is damaged, or of an unusual kind (%.200s)", strings.TrimPrefix((*err).Error(), "zip: "))
	}
}

type packedFile struct{ io.ReadCloser }

func (p packedFile) Read(data []byte) (int, error) {
	n, ended, err := p.read(data)
	return n, cmp.Or(err, ended)
}

func (p packedFile) read(data []byte) (n int, ended, err error) {
	defer blame(&err)
	if n, err = p.ReadCloser.Read(data); errors.Is(err, io.EOF) {
		return n, io.EOF, nil
	}
	return n, nil, err
}

type rationedReader struct {
	file io.ReaderAt
	left int64
}

func (r *rationedReader) ReadAt(p []byte, offset int64) (int, error) {
	if r.left -= int64(len(p)); r.left < 0 {
		return 0, errTooMany
	}
	return r.file.ReadAt(p, offset)
}
