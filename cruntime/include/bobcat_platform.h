/* All that the Bobcat runtime needs from a compiler or a system beyond C99.
 * Define BOBCAT_ISO_C to use the C99 library alone.
 *
 * Each platform provides:
 *   bc_os_prepare    sets the streams up, and tells whether output goes to a terminal
 *   bc_os_read       reads what input there is, waiting only if there is none
 *   bc_os_write      writes some of the bytes, waiting if there is no room
 *   bc_os_run        calls the program on a stack that is as deep as can be had,
 *                    and on_overflow, which must not return, if that is too little
 *   bc_os_exit       ends the program early, as exit does
 *
 * A library, which defines BC_LIBRARY, only reads and writes, and bobcat_library.h says how.
 */
#ifndef BOBCAT_PLATFORM_H
#define BOBCAT_PLATFORM_H

#include "platform/version.h"
#if defined(BOBCAT_ISO_C) || defined(BC_LIBRARY)
#elif defined(_WIN32)
#define BC_WINDOWS
#elif defined(__unix__) || defined(__APPLE__)
#define BC_POSIX
#include "platform/posix_features.h"
#endif

#include "platform/compiler.h"

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Microsoft's <stdlib.h> makes macros of these, and they are good names for a program's own. */
#undef max
#undef min

typedef void bc_program(void);

/* What bc_os_read and bc_os_write give in place of a count. */
enum { BC_IO_FAILED = -1, BC_PIPE_CLOSED = -2 };

enum { BC_STDIN, BC_STDOUT, BC_STDERR };

/* A million calls fit, even unoptimised. The system commits only the part that is used. */
#define BC_MAX_STACK ((size_t)(sizeof(void *) >= 8 ? 512 : 256) << 20)
#define BC_MIN_STACK ((size_t)1 << 20)

#if defined(BC_POSIX)
#include "platform/posix_streams.h"

#include "platform/posix_stack.h"
#elif defined(BC_WINDOWS)
#include "platform/windows.h"
#elif defined(BC_LIBRARY)
BC_OUTLINE long bc_os_read(unsigned char *bytes, size_t size);
BC_OUTLINE long bc_os_write(int stream, const void *bytes, size_t size);
#else
#include "platform/iso.h"
#endif

#if defined(BC_POSIX) && defined(__linux__)
int madvise(void *, size_t, int); /* -std=c99 hides it, and MADV_HUGEPAGE, which is 14 */
#define bc_os_prefer_huge_pages(memory, size) \
    madvise((void *)((uintptr_t)(memory) / 4096 * 4096), size, 14)
#else
#define bc_os_prefer_huge_pages(memory, size) ((void)0)
#endif

#endif
