/* The standard streams on a POSIX system. */

#include <errno.h>
#include <signal.h>
#include <sys/select.h>
#include <unistd.h>

BC_INLINE bool bc_os_prepare(void) {
    signal(SIGXFSZ, SIG_IGN); /* so that a limit on file size is a failed write */
    return isatty(BC_STDOUT) != 0;
}

/* Whether a read or write that has just failed is worth trying again. Any process that shares
 * a stream can make it non-blocking, so this waits until the stream is ready.
 * It does not use poll, since programs are free to use the names in <poll.h>. */
BC_COLD BC_UNSANITIZED bool bc_wait_to_retry(int stream) {
    fd_set ready;
    if (errno != EAGAIN) {
        return errno == EINTR;
    }
    FD_ZERO(&ready);
    FD_SET((unsigned)stream, &ready);
    return select(stream + 1, stream == BC_STDIN ? &ready : NULL,
                  stream == BC_STDIN ? NULL : &ready, NULL, NULL) >= 0 ||
           errno == EINTR;
}

BC_INLINE long bc_os_read(unsigned char *bytes, size_t size) {
    ssize_t count;
    do {
        count = read(BC_STDIN, bytes, size);
    } while (count < 0 && bc_wait_to_retry(BC_STDIN));
    return count < 0 ? BC_IO_FAILED : (long)count;
}

BC_INLINE long bc_os_write(int stream, const void *bytes, size_t size) {
    ssize_t count;
    do {
        count = write(stream, bytes, size);
    } while (count < 0 && bc_wait_to_retry(stream));
    if (count > 0) {
        return (long)count;
    }
    return errno == EPIPE ? BC_PIPE_CLOSED : BC_IO_FAILED;
}
