package confine

import (
	"errors"
	"fmt"
	"os"
	"syscall"

	"golang.org/x/sys/unix"
)

// ownNamespaces starts a warden as process 1 of its own, so that the command can neither see nor signal any other.
// A user who is not root needs a user namespace for that, and keeps the same user and group in it.
func ownNamespaces() syscall.SysProcAttr {
	attributes := syscall.SysProcAttr{Cloneflags: unix.CLONE_NEWNS | unix.CLONE_NEWPID | unix.CLONE_NEWIPC}
	if uid, gid := os.Geteuid(), os.Getegid(); uid != 0 {
		attributes.Cloneflags |= unix.CLONE_NEWUSER
		attributes.UidMappings = []syscall.SysProcIDMap{{ContainerID: uid, HostID: uid, Size: 1}}
		attributes.GidMappings = []syscall.SysProcIDMap{{ContainerID: gid, HostID: gid, Size: 1}}
		attributes.AmbientCaps = []uintptr{unix.CAP_SYS_ADMIN}
	}
	return attributes
}

// arrange makes the view's mounts.
func (v view) arrange() error {
	const bind = unix.MS_BIND | unix.MS_REC
	if os.Getpid() != 1 {
		return errors.New("the warden has no namespaces of its own")
	}
	if err := mount("", "/", "", unix.MS_PRIVATE|unix.MS_REC); err != nil { // or the rest would reach the machine's own mounts
		return err
	}
	err := unix.MountSetattr(unix.AT_FDCWD, "/", unix.AT_RECURSIVE, &unix.MountAttr{Attr_set: unix.MOUNT_ATTR_RDONLY})
	for _, folder := range v.Writable {
		err = errors.Join(err, mount(folder, folder, "", bind))
		// This fails only for a folder that was read-only to begin with.
		_ = unix.MountSetattr(unix.AT_FDCWD, folder, 0, &unix.MountAttr{Attr_clr: unix.MOUNT_ATTR_RDONLY})
	}
	if v.Aside != "" {
		err = errors.Join(err, mount(sharedTemp, v.Aside, "", bind))
	}
	for _, dir := range v.Covered {
		err = errors.Join(err, mount(v.moved([]string{v.Private})[0], dir, "", bind))
	}
	return errors.Join(err, mount("proc", "/proc", "proc", unix.MS_NOSUID|unix.MS_NODEV|unix.MS_NOEXEC))
}

func mount(source, target, kind string, flags uintptr) error {
	if err := unix.Mount(source, target, kind, flags, ""); err != nil {
		return fmt.Errorf("cannot mount %s: %w", target, err)
	}
	return nil
}
