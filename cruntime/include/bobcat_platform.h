/* All that the Bobcat runtime needs from a compiler or a system beyond C99.
 * Define BOBCAT_ISO_C to use the C99 library alone.
 *
 * Each platform provides:
 *   bc_os_prepare    sets the streams up, and tells whether output goes to a terminal
 *   bc_os_read       reads what input there is, waiting only if there is none
 *   bc_os_write      writes some of the bytes
 *   bc_os_run        calls the program on a stack that is as deep as can be had
 */
#ifndef BOBCAT_PLATFORM_H
#define BOBCAT_PLATFORM_H

#if defined(BOBCAT_ISO_C)
#elif defined(_WIN32)
#define BC_WINDOWS
#elif defined(__unix__) || defined(__APPLE__)
#define BC_POSIX
#ifndef _XOPEN_SOURCE
#define _XOPEN_SOURCE 600
#endif
#endif

/* No signed arithmetic here overflows. But when gcc turns 1 + f(n) into a loop, it redoes even
 * unsigned arithmetic in a signed accumulator, and then assumes that this cannot overflow. */
#if defined(__GNUC__) && !defined(__clang__) && defined(__OPTIMIZE__)
#pragma GCC optimize("wrapv")
#endif

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#if defined(__GNUC__)
#define BC_UNUSED __attribute__((__unused__))
#define BC_OUTLINE static __attribute__((__unused__, __noinline__))
#define BC_COLD static __attribute__((__unused__, __noinline__, __cold__))
#define BC_FATAL static __attribute__((__unused__, __noinline__, __cold__, __noreturn__))
#define BC_UNSANITIZED __attribute__((__no_sanitize_address__))
#define BC_RARELY(condition) __builtin_expect(!!(condition), 0)
#else
#define BC_UNUSED
#define BC_OUTLINE static
#define BC_COLD static
#define BC_FATAL static
#define BC_UNSANITIZED
#define BC_RARELY(condition) (condition)
#endif
#define BC_INLINE static inline BC_UNUSED

/* The value, hidden from gcc's first passes. They would turn f(a) + f(b) into a loop
 * before it can inline f and merge the calls that repeat, which gains far more. */
#if defined(__GNUC__) && __GNUC__ >= 9 && !defined(__clang__)
#define BC_OPTIMISE_LATER(value) (int32_t) __builtin_expect_with_probability(value, 0, 0.5)
#else
#define BC_OPTIMISE_LATER(value) (value)
#endif

/* Endless recursion is a valid program, and no way of writing it in C escapes this warning. */
#if defined(__clang__) || (defined(__GNUC__) && __GNUC__ >= 12)
#pragma GCC diagnostic ignored "-Winfinite-recursion"
#endif

typedef void bc_program(void);

/* What bc_os_read and bc_os_write give in place of a count. */
enum { BC_IO_FAILED = -1, BC_PIPE_CLOSED = -2 };

enum { BC_STDOUT = 1, BC_STDERR = 2 };

/* What runs after an overflow is BC_UNSANITIZED, or the address sanitizer warns of the depth. */
BC_FATAL BC_UNSANITIZED void bc_stack_overflow(void);

/* A million calls fit, even unoptimised. The system commits only the part that is used. */
#define BC_MAX_STACK ((size_t)(sizeof(void *) >= 8 ? 512 : 256) << 20)
#define BC_MIN_STACK ((size_t)1 << 20)

#if defined(BC_POSIX)

#include <errno.h>
#include <signal.h>
#include <sys/resource.h>
#include <unistd.h>

/* Threads are used only where linking them takes no flag. */
#if defined(__GLIBC__)
#if __GLIBC__ > 2 || __GLIBC_MINOR__ >= 34
#define BC_THREADS
#endif
#elif defined(__linux__) || defined(__APPLE__) || defined(__CYGWIN__)
#define BC_THREADS
#endif

BC_INLINE bool bc_os_prepare(void) {
    signal(SIGXFSZ, SIG_IGN); /* so that a limit on file size is a failed write */
    return isatty(BC_STDOUT) != 0;
}

BC_INLINE long bc_os_read(unsigned char *bytes, size_t size) {
    ssize_t count;
    do {
        count = read(0, bytes, size);
    } while (count < 0 && errno == EINTR);
    return count < 0 ? BC_IO_FAILED : (long)count;
}

BC_INLINE long bc_os_write(int stream, const void *bytes, size_t size) {
    ssize_t count;
    do {
        count = write(stream, bytes, size);
    } while (count < 0 && errno == EINTR);
    if (count > 0) {
        return (long)count;
    }
    return errno == EPIPE ? BC_PIPE_CLOSED : BC_IO_FAILED;
}

/* Wide enough that no frame steps over it. */
#define BC_STACK_GUARD ((size_t)1 << 20)

static struct {
    bc_program *program;
    uintptr_t top;
    size_t size;
    char for_signals[1 << 17];
} bc_stack;

static BC_UNSANITIZED void bc_on_fault(int number, siginfo_t *info, void *context) {
    (void)context;
    if (bc_stack.top - (uintptr_t)info->si_addr <= bc_stack.size + 2 * BC_STACK_GUARD) {
        bc_stack_overflow();
    }
    signal(number, SIG_DFL);
    raise(number);
}

/* Overflow is found by the fault on the guard page, so calls pay nothing for the check. */
static void *bc_run_guarded(void *result) {
    stack_t ours, previous;
    struct sigaction action;
    memset(&ours, 0, sizeof ours);
    ours.ss_sp = bc_stack.for_signals;
    ours.ss_size = sizeof bc_stack.for_signals;
    sigaltstack(&ours, &previous);
    memset(&action, 0, sizeof action);
    action.sa_sigaction = bc_on_fault;
    action.sa_flags = SA_SIGINFO | SA_ONSTACK;
    sigaction(SIGSEGV, &action, NULL);
    sigaction(SIGBUS, &action, NULL);
#if defined(__GNUC__)
    bc_stack.top = (uintptr_t)__builtin_frame_address(0); /* a sanitizer may move locals */
#else
    bc_stack.top = (uintptr_t)&ours;
#endif
    bc_stack.program();
    sigaltstack(&previous, NULL);
    return result;
}

/* Under a cap on memory, the stack leaves most of it to the heap. */
BC_INLINE size_t bc_stack_within(size_t size, const struct rlimit *cap) {
    while (size > BC_MIN_STACK && cap->rlim_cur != RLIM_INFINITY && size > cap->rlim_cur / 3) {
        size /= 2;
    }
    return size;
}

#if defined(BC_THREADS)
#include <pthread.h>

BC_INLINE bool bc_run_on_thread(size_t size) {
    pthread_attr_t attributes;
    pthread_t thread;
    bool started;
    if (pthread_attr_init(&attributes) != 0) {
        return false;
    }
    bc_stack.size = size;
    started = pthread_attr_setstacksize(&attributes, size) == 0 &&
              pthread_attr_setguardsize(&attributes, BC_STACK_GUARD) == 0 &&
              pthread_create(&thread, &attributes, bc_run_guarded, NULL) == 0;
    pthread_attr_destroy(&attributes);
    if (started) {
        pthread_join(thread, NULL);
    }
    return started;
}
#endif

BC_INLINE void bc_os_run(bc_program *program) {
    size_t size = BC_MAX_STACK;
    struct rlimit limit;
#if defined(RLIMIT_AS)
    if (getrlimit(RLIMIT_AS, &limit) == 0) {
        size = bc_stack_within(size, &limit);
    }
#endif
    if (getrlimit(RLIMIT_DATA, &limit) == 0) {
        size = bc_stack_within(size, &limit);
    }
    bc_stack.program = program;
#if defined(BC_THREADS)
    for (size_t tried = size; tried >= BC_MIN_STACK; tried /= 2) {
        if (bc_run_on_thread(tried)) {
            return;
        }
    }
#endif
    /* With no thread, the main stack grows as far as the system lets it. */
    if (getrlimit(RLIMIT_STACK, &limit) == 0) {
        limit.rlim_cur = limit.rlim_max < size ? limit.rlim_max : size;
        setrlimit(RLIMIT_STACK, &limit);
    }
    bc_stack.size = size;
    bc_run_guarded(NULL);
}

#elif defined(BC_WINDOWS)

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
    for (int stream = 0; stream <= BC_STDERR; stream++) {
        _setmode(stream, BC_BINARY_MODE);
    }
    return _isatty(BC_STDOUT) != 0;
}

BC_INLINE long bc_os_read(unsigned char *bytes, size_t size) {
    const int count = _read(0, bytes, (unsigned)size);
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

BC_INLINE void bc_os_run(bc_program *program) {
    void *thread = NULL;
    AddVectoredExceptionHandler(1, bc_on_exception);
    for (size_t size = BC_MAX_STACK; thread == NULL && size >= BC_MIN_STACK; size /= 2) {
        thread = CreateThread(NULL, size, bc_run_thread, &program, BC_RESERVE_STACK, NULL);
    }
    if (thread != NULL) {
        WaitForSingleObject(thread, BC_FOR_EVER);
    }
    if (thread == NULL || bc_overflowed) {
        bc_stack_overflow();
    }
}

#else /* the C99 library alone, which can neither size the stack nor see its end */

BC_INLINE bool bc_os_prepare(void) {
    setvbuf(stdout, NULL, _IONBF, 0); /* the runtime has its own buffer */
    return false;
}

/* Stops at a line end, since C99 cannot ask whether more input is ready. */
BC_INLINE long bc_os_read(unsigned char *bytes, size_t size) {
    size_t count = 0;
    int c = 0;
    while (count < size && c != '\n' && c != '\r' && (c = getchar()) != EOF) {
        bytes[count++] = (unsigned char)c;
    }
    return count == 0 && ferror(stdin) ? BC_IO_FAILED : (long)count;
}

BC_INLINE long bc_os_write(int stream, const void *bytes, size_t size) {
    const size_t count = fwrite(bytes, 1, size, stream == BC_STDOUT ? stdout : stderr);
    return count == size ? (long)count : BC_IO_FAILED;
}

BC_INLINE void bc_os_run(bc_program *program) {
    program();
}

#endif
#endif
