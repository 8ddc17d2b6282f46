package confine

import (
	"fmt"
	"slices"
	"unsafe"

	"golang.org/x/sys/unix"
)

// An abi holds the numbers of one way of calling the kernel. A 64-bit machine also runs 32-bit programs.
type abi struct{ arch, socket, socketcall uint32 }

const noSuchCall = 0xffff

var abis = []abi{
	{unix.AUDIT_ARCH_X86_64, 41, noSuchCall}, {unix.AUDIT_ARCH_I386, 359, 102},
	{unix.AUDIT_ARCH_AARCH64, 198, noSuchCall}, {unix.AUDIT_ARCH_ARM, 281, noSuchCall},
}

// closeNetwork lets this thread, and what it becomes, make only local sockets. Landlock's rules are not enough: they
// pass over Multipath TCP, Fast Open and a listen with no bind, each of which makes an ordinary TCP connection.
func closeNetwork() error {
	filter := []unix.SockFilter{load(archOffset)}
	for _, a := range abis {
		filter = append(filter, when(a.arch, a.rules()...)...)
	}
	filter = append(filter, allow)
	program := &unix.SockFprog{Len: uint16(len(filter)), Filter: &filter[0]}
	_, _, errno := unix.Syscall(unix.SYS_PRCTL, unix.PR_SET_SECCOMP, unix.SECCOMP_MODE_FILTER, uintptr(unsafe.Pointer(program)))
	if errno != 0 {
		return fmt.Errorf("cannot close the network: %w", errno)
	}
	return nil
}

func (a abi) rules() []unix.SockFilter {
	const (
		x32Bit       = 1 << 30
		ioUringSetup = 425 // a ring can make sockets too
		makeSocket   = 1   // socketcall's first argument; a filter cannot see the others
	)
	return slices.Concat(
		[]unix.SockFilter{load(numberOffset), {Code: unix.BPF_ALU | unix.BPF_AND | unix.BPF_K, K: x32Bit - 1}},
		when(ioUringSetup, refuse),
		when(a.socket, byArgument(allow, refuse, unix.AF_UNIX, unix.AF_NETLINK)...),
		when(a.socketcall, byArgument(refuse, allow, makeSocket)...),
		[]unix.SockFilter{allow},
	)
}

// The offsets in the kernel's seccomp_data.
const (
	numberOffset   = 0
	archOffset     = 4
	argumentOffset = 16
)

var (
	allow  = unix.SockFilter{Code: unix.BPF_RET | unix.BPF_K, K: unix.SECCOMP_RET_ALLOW}
	refuse = unix.SockFilter{Code: unix.BPF_RET | unix.BPF_K, K: unix.SECCOMP_RET_ERRNO | uint32(unix.EACCES)}
)

func load(offset uint32) unix.SockFilter {
	return unix.SockFilter{Code: unix.BPF_LD | unix.BPF_W | unix.BPF_ABS, K: offset}
}

// when runs then, which must return, if the value last loaded is this one.
func when(value uint32, then ...unix.SockFilter) []unix.SockFilter {
	return append([]unix.SockFilter{{Code: unix.BPF_JMP | unix.BPF_JEQ | unix.BPF_K, K: value, Jf: uint8(len(then))}}, then...)
}

// byArgument returns one answer if the call's first argument is among the values, and otherwise the other.
func byArgument(among, otherwise unix.SockFilter, values ...uint32) []unix.SockFilter {
	filter := []unix.SockFilter{load(argumentOffset)}
	for _, value := range values {
		filter = append(filter, when(value, among)...)
	}
	return append(filter, otherwise)
}
