/* Windows. */

#include <io.h>

/* Declared here because <windows.h> would take thousands of names from the program. */
#if !defined(_WINDOWS_)
struct _EXCEPTION_POINTERS;
struct _SECURITY_ATTRIBUTES;
#define BC_IMPORT __declspec(dllimport)
BC_IMPORT void *__stdcall AddVectoredExceptionHandler(
    unsigned long, long(__stdcall *)(struct _EXCEPTION_POINTERS *));
BC_IMPORT void *__stdcall CreateThread(struct _SECURITY_ATTRIBUTES *, size_t,
                                       unsigned long(__stdcall *)(void *), void *, unsigned long,
                                       unsigned long *);
BC_IMPORT void *__stdcall GetCurrentThread(void);
BC_IMPORT unsigned long __stdcall GetLastError(void);
BC_IMPORT int __stdcall TerminateThread(void *, unsigned long);
BC_IMPORT unsigned long __stdcall WaitForSingleObject(void *, unsigned long);
#endif

enum {
    BC_BINARY_MODE = 0x8000,
    BC_RESERVE_STACK = 0x10000,
    BC_BROKEN_PIPE = 109,
    BC_PIPE_CLOSING = 232
};
#define BC_STACK_EXCEPTION 0xC00000FDul
#define BC_FOR_EVER 0xFFFFFFFFul

BC_INLINE bool bc_os_prepare(void) {
    for (int stream = BC_STDIN; stream <= BC_STDERR; stream++) {
        _setmode(stream, BC_BINARY_MODE);
    }
    return _isatty(BC_STDOUT) != 0;
}

BC_INLINE long bc_os_read(unsigned char *bytes, size_t size) {
    const int count = _read(BC_STDIN, bytes, (unsigned)size);
    return count < 0 ? BC_IO_FAILED : count;
}

BC_INLINE long bc_os_write(int stream, const void *bytes, size_t size) {
    const int count = _write(stream, bytes, (unsigned)size);
    if (count > 0) {
        return count;
    }
    const unsigned long cause = GetLastError();
    return cause == BC_BROKEN_PIPE || cause == BC_PIPE_CLOSING ? BC_PIPE_CLOSED : BC_IO_FAILED;
}

static volatile bool bc_overflowed;

/* Too little stack is left to report an overflow, so the waiting thread does that. */
static long __stdcall bc_on_exception(struct _EXCEPTION_POINTERS *pointers) {
    /* The first member points to a record, whose first member is the code. */
    if (**(unsigned long **)(void *)pointers == BC_STACK_EXCEPTION) {
        bc_overflowed = true;
        TerminateThread(GetCurrentThread(), 0);
    }
    return 0;
}

static unsigned long __stdcall bc_run_thread(void *program) {
    (*(bc_program **)program)();
    return 0;
}

BC_INLINE void bc_os_run(bc_program *program, bc_program *on_overflow) {
    void *thread = NULL;
    AddVectoredExceptionHandler(1, bc_on_exception);
    for (size_t size = BC_MAX_STACK; thread == NULL && size >= BC_MIN_STACK; size /= 2) {
        thread = CreateThread(NULL, size, bc_run_thread, &program, BC_RESERVE_STACK, NULL);
    }
    if (thread != NULL) {
        WaitForSingleObject(thread, BC_FOR_EVER);
    }
    if (thread == NULL || bc_overflowed) {
        on_overflow();
    }
}

BC_FATAL void bc_os_exit(int status) {
    exit(status);
}
