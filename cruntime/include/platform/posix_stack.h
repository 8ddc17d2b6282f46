/* A deep stack on a POSIX system, and the report when it overflows. */

#include <setjmp.h>
#include <signal.h>
#include <sys/resource.h>

/* Threads are used only where linking them takes no flag. */
#if defined(__GLIBC__)
#if __GLIBC__ > 2 || __GLIBC_MINOR__ >= 34
#define BC_THREADS
#endif
#elif defined(__linux__) || defined(__APPLE__) || defined(__CYGWIN__)
#define BC_THREADS
#endif

/* Wide enough that no frame steps over it. */
#define BC_STACK_GUARD ((size_t)1 << 20)

static struct {
    bc_program *program, *on_overflow;
    uintptr_t top;
    size_t size;
    void *way_out; /* a jmp_buf at the top of the program's stack */
    bool has_exited;
    int status;
    char for_signals[1 << 17];
} bc_stack;

/* The program's thread ends before the process does, or a leak checker would report the thread. */
BC_FATAL void bc_os_exit(int status) {
    if (bc_stack.way_out == NULL) {
        exit(status);
    }
    bc_stack.has_exited = true;
    bc_stack.status = status;
    longjmp(*(jmp_buf *)bc_stack.way_out, 1);
}

static void bc_run_to_exit(void) {
    jmp_buf way_out;
    bc_stack.way_out = &way_out;
    if (setjmp(way_out) == 0) {
        bc_stack.program();
    }
    bc_stack.way_out = NULL;
}

#if defined(SA_ONSTACK)

static BC_UNSANITIZED void bc_on_fault(int number, siginfo_t *info, void *context) {
    (void)context;
    if (bc_stack.top - (uintptr_t)info->si_addr <= bc_stack.size + 2 * BC_STACK_GUARD) {
        bc_stack.on_overflow();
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
    bc_run_to_exit();
    sigaltstack(&previous, NULL);
    return result;
}

#else /* the program has chosen a POSIX with no stack for signals, so the system reports overflow */

static void *bc_run_guarded(void *result) {
    bc_run_to_exit();
    return result;
}

#endif

/* Under a cap on memory, the stack leaves most of it to the heap. */
BC_INLINE size_t bc_stack_within(size_t size, const struct rlimit *cap) {
    while (size > BC_MIN_STACK && cap->rlim_cur != RLIM_INFINITY && size > cap->rlim_cur / 3) {
        size /= 2;
    }
    return size;
}

/* glibc gives a new thread a heap of its own, which reserves address space 64 MiB at a time.
 * A cap counts all of that, so under one the program shares the main thread's heap. */
#if defined(__GLIBC__) && defined(BC_THREADS)
int mallopt(int, int); /* <malloc.h> has it and M_ARENA_MAX, which is -8, among many other names */
#define bc_share_main_heap() mallopt(-8, 1)
#else
#define bc_share_main_heap() ((void)0)
#endif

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

BC_INLINE void bc_run_on_deep_stack(void) {
    size_t size = BC_MAX_STACK;
    struct rlimit limit;
#if defined(RLIMIT_AS)
    if (getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY) {
        size = bc_stack_within(size, &limit);
        bc_share_main_heap();
    }
#endif
    if (getrlimit(RLIMIT_DATA, &limit) == 0) {
        size = bc_stack_within(size, &limit);
    }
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

BC_INLINE void bc_os_run(bc_program *program, bc_program *on_overflow) {
    bc_stack.program = program;
    bc_stack.on_overflow = on_overflow;
    bc_run_on_deep_stack();
    if (bc_stack.has_exited) {
        exit(bc_stack.status);
    }
}
