package casefile

import (
	"maps"
	"slices"
)

// File is one of the files that hold a case.
type File struct {
	Path   string
	Data   []byte
	Absent bool // whether it must not exist: one left from an earlier version would contradict the case
}

// PlainFiles returns c as plain files: stem with the language's extension, and the rest beside it.
// Plain files cannot state a diagnostic's code or a run-time error's line. A script stays an archive.
func PlainFiles(stem string, c Case) []File {
	if c.Script != nil {
		return []File{{Path: stem + archiveExtension, Data: Format(c)}}
	}
	contents := plainResults(c.Want)
	contents[c.Language.Extension()] = c.Source
	if len(c.Input) > 0 {
		contents[inputFile] = c.Input
	}
	return filesAt(stem, contents, besideProgram...)
}

// ResultFiles returns the files that state c's expectation, in the place and the format of c.Path.
func ResultFiles(c Case) []File {
	if isArchive(c.Path) {
		return []File{{Path: c.Path, Data: Format(c)}}
	}
	return filesAt(stem(c.Path), plainResults(c.Want), outputFile, statusFile, rejectFile)
}

// filesAt returns a file for each extension in contents, and an absent one for each other extension in possible.
func filesAt(stem string, contents map[string][]byte, possible ...string) (files []File) {
	for _, extension := range slices.Sorted(maps.Keys(contents)) {
		files = append(files, File{Path: stem + extension, Data: contents[extension]})
	}
	for _, extension := range possible {
		if _, present := contents[extension]; !present {
			files = append(files, File{Path: stem + extension, Absent: true})
		}
	}
	return files
}
