package interp

import (
	"unsafe"

	"golang.org/x/sys/windows"
)

func init() {
	closedPipeErrors = append(closedPipeErrors, windows.ERROR_BROKEN_PIPE, windows.ERROR_NO_DATA)
}

// memoryStatus is MEMORYSTATUSEX.
type memoryStatus struct {
	length, _                  uint32
	_, physical, _, commitment uint64 // pairs of a total, which is not needed, and what is left of it
	_, addressSpace, _         uint64
}

// availableMemory returns how many more bytes the process can take.
func availableMemory() int64 {
	status := memoryStatus{length: uint32(unsafe.Sizeof(memoryStatus{}))}
	query := windows.NewLazySystemDLL("kernel32.dll").NewProc("GlobalMemoryStatusEx")
	if ok, _, _ := query.Call(uintptr(unsafe.Pointer(&status))); ok == 0 {
		return assumedMemory
	}
	return int64(min(status.physical, status.commitment, status.addressSpace))
}
