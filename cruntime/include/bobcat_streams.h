/* Buffered input and output, and the run-time errors that must flush them. */
#ifndef BOBCAT_STREAMS_H
#define BOBCAT_STREAMS_H

#include "bobcat_platform.h"

/* The file that run-time errors name. A program that can fail defines it first. */
#ifndef BC_SOURCE
#define BC_SOURCE "program"
#endif

enum { BC_BUFFER_SIZE = 1 << 16, BC_ERROR_STATUS = 70, BC_CLOSED_PIPE_STATUS = 141 };

static struct {
    size_t used;
    size_t inline_limit; /* the size of the buffer; or 0 on a terminal, to check for line ends */
    size_t sent;
    unsigned char bytes[BC_BUFFER_SIZE];
} bc_out;

static struct {
    size_t next, end;
    bool finished;
    unsigned char bytes[BC_BUFFER_SIZE + 1]; /* a NUL at end stops every scan */
} bc_in;

/* Writes to standard error. If that fails, there is nowhere to say so. */
BC_COLD BC_UNSANITIZED void bc_report_bytes(const void *bytes, size_t size) {
    for (size_t sent = 0; sent < size;) {
        const long count = bc_os_write(BC_STDERR, (const char *)bytes + sent, size - sent);
        if (count < 0) {
            return;
        }
        sent += (size_t)count;
    }
}

/* An error's line is given in pieces to bc_report, and its last piece to bc_stop. */
#if defined(BC_LIBRARY)
BC_COLD void bc_report(const char *text);
BC_FATAL void bc_stop(const char *text);
BC_FATAL void bc_end(int32_t status);
#else

static volatile bool bc_has_overflowed;

/* An overflow may have interrupted malloc, so after one no exit handler may run. */
BC_FATAL BC_UNSANITIZED void bc_end(int32_t status) {
    if (bc_has_overflowed) {
        _Exit((int)status);
    }
    bc_os_exit((int)((uint32_t)status & 255u));
}

BC_COLD BC_UNSANITIZED void bc_report(const char *text) {
    bc_report_bytes(text, strlen(text));
}

/* After an overflow, this is safe in a signal handler. */
BC_FATAL BC_UNSANITIZED void bc_stop(const char *text) {
    bc_report(text);
#if defined(BOBCAT_DEBUG) && defined(BC_POSIX) && defined(SIGTRAP)
    signal(SIGTRAP, SIG_IGN); /* a debugger stops even at a signal that is ignored */
    raise(SIGTRAP);
#endif
    bc_end(BC_ERROR_STATUS);
}

#endif

BC_OUTLINE void bc_flush(void) {
    while (bc_out.sent < bc_out.used) {
        const size_t size = bc_out.used - bc_out.sent;
        const long count = bc_os_write(BC_STDOUT, bc_out.bytes + bc_out.sent, size);
        if (count == BC_PIPE_CLOSED) {
            bc_end(BC_CLOSED_PIPE_STATUS);
        }
        if (count < 0) {
            bc_stop("runtime error: cannot write standard output\n");
        }
        bc_out.sent += (size_t)count;
    }
    bc_out.used = bc_out.sent = 0;
}

/* A call may leave out its last argument, the position, if its function has a macro of the same
 * name. These give such a macro's one, two or three arguments, and then the position or NULL. */
#define BC_AT_1(...) BC_FIRST_2(__VA_ARGS__, NULL, ~)
#define BC_AT_2(...) BC_FIRST_3(__VA_ARGS__, NULL, ~)
#define BC_AT_3(...) BC_FIRST_4(__VA_ARGS__, NULL, ~)
#define BC_FIRST_2(a, b, ...) a, b
#define BC_FIRST_3(a, b, c, ...) a, b, c
#define BC_FIRST_4(a, b, c, d, ...) a, b, c, d

/* Reports a run-time error. Here and everywhere, at is "LINE:COLUMN" in the source, "" or NULL. */
BC_FATAL void bc_fail(const char *at, const char *format, ...) {
    va_list arguments;
    bc_flush();
    /* fprintf would lose text if the stream were non-blocking and full. So the message is put
     * together in the output's buffer, which is now empty, or in memory from malloc if it is huge. */
    char *message = (char *)bc_out.bytes;
    va_start(arguments, format);
    const int length = vsnprintf(message, BC_BUFFER_SIZE, format, arguments);
    va_end(arguments);
    char *whole = length < BC_BUFFER_SIZE ? NULL : malloc((size_t)length + 1);
    if (whole != NULL) {
        va_start(arguments, format);
        vsnprintf(whole, (size_t)length + 1, format, arguments);
        va_end(arguments);
        message = whole;
    }
    if (at != NULL && *at != '\0') {
        bc_report(BC_SOURCE);
        bc_report(":");
        bc_report(at);
        bc_report(": ");
    }
    bc_report("runtime error: ");
    bc_report(message);
    free(whole);
    bc_stop("\n");
}

BC_FATAL void bc_error(const char *message, const char *at) {
    bc_fail(at, "%s", message);
}

/* Or the compiler would warn of a function that ends in an error instead of a value. */
#if defined(BC_LACKS_NORETURN)
#define bc_error(...) for (;;) bc_error(BC_AT_1(__VA_ARGS__))
#else
#define bc_error(...) bc_error(BC_AT_1(__VA_ARGS__))
#endif

BC_FATAL void bc_exit(int32_t status) {
    bc_flush();
    bc_end(status);
}

/* Output */

BC_INLINE bool bc_writes_by_line(void) {
    return bc_out.inline_limit == 0;
}

BC_OUTLINE void bc_write_bytes_slowly(const void *bytes, size_t size) {
    const unsigned char *rest = bytes;
    const bool ends_line = bc_writes_by_line() && memchr(bytes, '\n', size) != NULL;
    while (size > BC_BUFFER_SIZE - bc_out.used) {
        const size_t room = BC_BUFFER_SIZE - bc_out.used;
        memcpy(bc_out.bytes + bc_out.used, rest, room);
        bc_out.used += room;
        bc_flush();
        rest += room;
        size -= room;
    }
    memcpy(bc_out.bytes + bc_out.used, rest, size);
    bc_out.used += size;
    if (ends_line) {
        bc_flush();
    }
}

BC_OUTLINE void bc_write_bytes(const void *bytes, size_t size) {
    const size_t used = bc_out.used;
    if (BC_RARELY(used + size > bc_out.inline_limit)) {
        bc_write_bytes_slowly(bytes, size);
    } else {
        bc_out.used = used + size;
        memcpy(bc_out.bytes + used, bytes, size);
    }
}

BC_COLD void bc_writec_slowly(unsigned char c) {
    bc_write_bytes_slowly(&c, 1);
}

/* Writes the low 8 bits of c. */
BC_INLINE void bc_writec(int32_t c) {
    if (BC_RARELY(bc_out.used >= bc_out.inline_limit)) {
        bc_writec_slowly((unsigned char)c);
    } else {
        bc_out.bytes[bc_out.used++] = (unsigned char)c;
    }
}

BC_INLINE void bc_write_text(const void *bytes, size_t size) {
    if (size == 1) {
        bc_writec(*(const unsigned char *)bytes);
    } else {
        bc_write_bytes(bytes, size);
    }
}

/* Takes a literal, which may hold NULs. */
#define bc_writes(literal) bc_write_text("" literal, sizeof(literal) - 1)

/* The eight digits of n, each in a byte, with the first digit in the lowest byte. It splits n into
 * two groups of four digits, then four pairs, then single digits. Each multiplication and shift
 * divides all the groups at once, by 100 and then by 10. */
BC_INLINE uint64_t bc_eight_digits(uint32_t n) {
    const uint64_t fours = n / 10000 | (uint64_t)(n % 10000) << 32;
    const uint64_t hundreds = (fours * 10486 >> 20) & UINT64_C(0x0000007F0000007F);
    const uint64_t twos = hundreds | (fours - hundreds * 100) << 16;
    const uint64_t tens = (twos * 103 >> 10) & UINT64_C(0x000F000F000F000F);
    return tens | (twos - tens * 10) << 8;
}

/* Writes n in count digits, and returns their end. It needs room for eight bytes in any case. */
BC_INLINE unsigned char *bc_put_digits(unsigned char *to, uint32_t n, int count) {
    const uint64_t text = (bc_eight_digits(n) | UINT64_C(0x3030303030303030)) >> (64 - 8 * count);
    const unsigned char bytes[8] = {
        (unsigned char)text,         (unsigned char)(text >> 8),  (unsigned char)(text >> 16),
        (unsigned char)(text >> 24), (unsigned char)(text >> 32), (unsigned char)(text >> 40),
        (unsigned char)(text >> 48), (unsigned char)(text >> 56),
    };
    memcpy(to, bytes, sizeof bytes);
    return to + count;
}

BC_OUTLINE void bc_writei(int32_t value) {
    const uint32_t n = value < 0 ? 0u - (uint32_t)value : (uint32_t)value;
    if (BC_RARELY(bc_out.used > BC_BUFFER_SIZE - 16)) {
        bc_flush();
    }
    unsigned char *to = bc_out.bytes + bc_out.used;
    *to = '-';
    to += value < 0;
    if (n >= 100000000) {
        to = bc_put_digits(to, n / 100000000, n >= 1000000000 ? 2 : 1);
        to = bc_put_digits(to, n % 100000000, 8);
    } else {
        const int count = 1 + (n >= 10) + (n >= 100) + (n >= 1000) + (n >= 10000) +
                          (n >= 100000) + (n >= 1000000) + (n >= 10000000);
        to = bc_put_digits(to, n, count);
    }
    bc_out.used = (size_t)(to - bc_out.bytes);
}

/* A string. bobcat_heap.h makes them, and explains them. */
typedef struct {
    uintptr_t home; /* first, since the collector reads it; odd if it is outside the heap */
    uint32_t start; /* the bytes are at home + start */
    int32_t length;
} bc_string;

#include "streams/format.h"

/* Input */

/* Waits for more input, keeping what is unread. It is false at the end of input. */
BC_COLD bool bc_refill(void) {
    const size_t unread = bc_in.end - bc_in.next;
    if (bc_in.finished) {
        return false;
    }
    bc_flush();
    memmove(bc_in.bytes, bc_in.bytes + bc_in.next, unread);
    const long count = bc_os_read(bc_in.bytes + unread, BC_BUFFER_SIZE - unread);
    if (count < 0) {
        bc_stop("runtime error: cannot read standard input\n");
    }
    bc_in.next = 0;
    bc_in.end = unread + (size_t)count;
    bc_in.bytes[bc_in.end] = '\0';
    bc_in.finished = count == 0;
    return count > 0;
}

BC_INLINE bool bc_eof(void) {
    BC_SIDE_EFFECT(); /* or a compiler could delete a loop that only calls this */
    return BC_RARELY(bc_in.next == bc_in.end) && !bc_refill();
}

/* Looks at a byte without reading it: 0 is the next one. It gives -1 past the end of input. */
BC_INLINE int32_t bc_peek(size_t ahead) {
    while (BC_RARELY(bc_in.end - bc_in.next <= ahead)) {
        if (!bc_refill()) {
            return -1;
        }
    }
    return bc_in.bytes[bc_in.next + ahead];
}

/* The next byte, or -1 at the end of input. */
BC_INLINE int32_t bc_read_byte(void) {
    return bc_eof() ? -1 : bc_in.bytes[bc_in.next++];
}

BC_INLINE unsigned char bc_readc(const char *at) {
    if (bc_eof()) {
        bc_fail(at, "readc: there is no more input");
    }
    return bc_in.bytes[bc_in.next++];
}
#define bc_readc(at) bc_readc("" at)

#endif
