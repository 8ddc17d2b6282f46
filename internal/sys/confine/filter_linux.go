package confine

import (
	"fmt"
	"slices"
	"unsafe"

	"golang.org/x/sys/unix"
)

// An abi holds the numbers of the system calls in one way of calling the kernel. A 64-bit machine also runs
// 32-bit programs.
type abi struct {
	arch                                     uint32
	socket, socketpair, socketcall           uint32
	open, openat, truncate, truncate64, kill uint32
}

const none = 0xffff

var abis = []abi{
	{unix.AUDIT_ARCH_X86_64, 41, 53, none, 2, 257, 76, none, 62},
	{unix.AUDIT_ARCH_I386, 359, 360, 102, 5, 295, 92, 193, 37},
	{unix.AUDIT_ARCH_AARCH64, 198, 199, none, none, 56, 45, none, 129},
	{unix.AUDIT_ARCH_RISCV64, 198, 199, none, none, 56, 45, none, 129},
	{unix.AUDIT_ARCH_ARM, 281, 288, none, 5, 322, 92, 193, 37},
}

// filteredProcessors are Go's names for the processors in abis. The others have no sandbox.
var filteredProcessors = []string{"amd64", "386", "arm64", "riscv64", "arm"}

// filterCalls refuses this thread, and what it becomes, the system calls that get round this version of Landlock.
func filterCalls(version int) error {
	const x32Bit = 1 << 30
	program := filter{load(archOffset)}
	for _, a := range abis {
		program = append(program, when(a.arch,
			filter{load(numberOffset), and(x32Bit - 1)}, a.socketRules(version), a.fileRules(version), a.signalRules(version), allow)...)
	}
	program = append(program, refuse...)
	header := &unix.SockFprog{Len: uint16(len(program)), Filter: &program[0]}
	_, _, errno := unix.Syscall(unix.SYS_PRCTL, unix.PR_SET_SECCOMP, unix.SECCOMP_MODE_FILTER, uintptr(unsafe.Pointer(header)))
	if errno != 0 {
		return fmt.Errorf("cannot filter system calls: %w", errno)
	}
	return nil
}

// socketRules close the network on every version. Landlock's own rules pass over Multipath TCP, Fast Open and
// a listen with no bind, each of which makes an ordinary TCP connection.
//
// A Unix socket can reach Docker or the desktop's bus, and so can a pair of datagram sockets. Where Landlock
// cannot tell those from the command's own servers, only a connected pair is left.
func (a abi) socketRules(version int) filter {
	const (
		ioUringSetup         = 425  // a ring can make sockets and open files too
		makeSocket, makePair = 1, 8 // socketcall's first argument; a filter cannot see the others
		typeBits             = 0xf
	)
	if version >= socketVersion {
		return slices.Concat(
			when(ioUringSetup, refuse),
			when(a.socket, argument(0), when(unix.AF_UNIX, allow), when(unix.AF_NETLINK, allow), refuse),
			when(a.socketcall, argument(0), when(makeSocket, refuse), allow),
		)
	}
	return slices.Concat(
		when(ioUringSetup, refuse),
		when(a.socket, argument(0), when(unix.AF_NETLINK, allow), refuse),
		when(a.socketpair, argument(1), filter{and(typeBits)}, when(unix.SOCK_STREAM, allow), when(unix.SOCK_SEQPACKET, allow), refuse),
		when(a.socketcall, argument(0), when(makeSocket, refuse), when(makePair, refuse), allow),
	)
}

// fileRules cover what early versions do not check. They let a file be emptied by its name, or by opening it for
// reading with O_TRUNC. They also let any device be opened for neither reading nor writing, which is enough for ioctl.
func (a abi) fileRules(version int) (rules filter) {
	const openat2 = 437 // a filter cannot see its flags, and libraries fall back on openat
	if version >= ioctlVersion {
		return nil
	}
	flags := slices.Concat(filter{and(unix.O_ACCMODE | unix.O_TRUNC)}, when(unix.O_ACCMODE, refuse), when(unix.O_ACCMODE|unix.O_TRUNC, refuse))
	if version < truncateVersion {
		flags = append(flags, when(unix.O_RDONLY|unix.O_TRUNC, refuse)...)
		rules = slices.Concat(when(a.truncate, refuse), when(a.truncate64, refuse))
	}
	return slices.Concat(rules,
		when(a.open, argument(1), flags, allow), when(a.openat, argument(2), flags, allow), when(openat2, fail(unix.ENOSYS)))
}

// signalRules refuse "kill -1", which reaches all of a user's processes.
func (a abi) signalRules(version int) filter {
	const everyProcess = 0xffffffff
	if version >= signalVersion {
		return nil
	}
	return when(a.kill, argument(0), when(everyProcess, refuse), allow)
}

// A filter is a piece of a seccomp program.
type filter = []unix.SockFilter

// The offsets in the kernel's seccomp_data.
const (
	numberOffset   = 0
	archOffset     = 4
	argumentOffset = 16
)

var (
	allow  = filter{{Code: unix.BPF_RET | unix.BPF_K, K: unix.SECCOMP_RET_ALLOW}}
	refuse = fail(unix.EACCES)
)

func fail(errno unix.Errno) filter {
	return filter{{Code: unix.BPF_RET | unix.BPF_K, K: unix.SECCOMP_RET_ERRNO | uint32(errno)}}
}

func load(offset uint32) unix.SockFilter {
	return unix.SockFilter{Code: unix.BPF_LD | unix.BPF_W | unix.BPF_ABS, K: offset}
}

// argument loads the low 32 bits of one of the call's arguments.
func argument(index uint32) filter { return filter{load(argumentOffset + 8*index)} }

func and(mask uint32) unix.SockFilter {
	return unix.SockFilter{Code: unix.BPF_ALU | unix.BPF_AND | unix.BPF_K, K: mask}
}

// when runs the steps if the value last loaded is this one. They must end by returning an answer.
func when(value uint32, steps ...filter) filter {
	then := slices.Concat(steps...)
	return append(filter{{Code: unix.BPF_JMP | unix.BPF_JEQ | unix.BPF_K, K: value, Jf: uint8(len(then))}}, then...)
}
