package confine

import (
	"errors"
	"fmt"
	"os"
	"os/user"
	"strconv"
)

type account struct {
	Name     string
	UID, GID int
}

// findAccount returns nil for no name.
func findAccount(name string) (*account, error) {
	if name == "" {
		return nil, nil
	}
	if os.Geteuid() != 0 {
		return nil, errors.New("--user needs a grader that is root")
	}
	found, err := user.Lookup(name)
	if err != nil {
		found, err = user.LookupId(name)
	}
	if err != nil {
		return nil, fmt.Errorf("--user names %q, and there is no such user", name)
	}
	uid, uidErr := strconv.Atoi(found.Uid)
	gid, gidErr := strconv.Atoi(found.Gid)
	if uidErr == nil && uid == 0 {
		return nil, fmt.Errorf("--user names %q, who is root; name a user with no rights, such as nobody", name)
	}
	return &account{found.Username, uid, gid}, errors.Join(uidErr, gidErr)
}
