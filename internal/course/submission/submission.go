// Package submission finds the students in what an instructor was given, finds each one's project in the
// folders and archives that they handed in, and copies it out safely.
package submission

import "os"

// Submission is all that one student handed in.
type Submission struct {
	Name     string // printable, on one line, and unlike any other of its class
	Student  Student
	Formerly []string // the rows that the first release would have made of it, or of its whole class

	path   string  // of a folder or archive that is named after its student
	pieces []piece // otherwise, the oldest first
}

// Intake takes in one assignment's submissions.
type Intake struct {
	Needs   Needs
	MaxSize int64        // of a submission, in bytes
	Say     func(string) // is told what the user should know

	downloads []*store
}

// Close lets go of the classes' archives. Their submissions can then no longer be opened.
func (in *Intake) Close() {
	for _, s := range in.downloads {
		s.Close()
	}
}

// Open lists a submission's project. The caller must Close the result.
func (in *Intake) Open(s Submission) (*Contents, error) {
	c := newContents(in.MaxSize)
	var err error
	if s.pieces != nil {
		err = c.assemble(s.pieces, in.Needs)
	} else if err = c.addWhole(s.path); err == nil {
		_, err = c.findRoot(in.Needs)
	}
	if err != nil {
		c.Close()
		return nil, err
	}
	return c, nil
}

func (c *Contents) addWhole(path string) error {
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return err
	case info.IsDir():
		return c.addTree(path, ".")
	case !info.Mode().IsRegular() || !isArchive(path):
		return refuse("it is neither a folder nor an archive such as a .zip, .tar.gz or .7z")
	}
	archive, err := c.openFile(path, info.Size())
	if err != nil {
		return err
	}
	return c.addArchive(archive, 0)
}
