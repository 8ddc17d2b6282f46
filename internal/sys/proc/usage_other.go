//go:build !linux

package proc

// threadSampler cannot see into a thread here, so the work is charged for all the time that this process is awake.
func threadSampler() func() usage { return func() usage { return usage{} } }
