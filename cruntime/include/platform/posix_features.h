/* Asks the C library to declare POSIX, which -std=c99 hides. */

#if !defined(__GLIBC__)
#ifndef _XOPEN_SOURCE
#define _XOPEN_SOURCE 600
#endif
#elif !defined(__USE_XOPEN_EXTENDED) && !defined(__USE_MISC)
/* The program has already included a standard header, so glibc has chosen not to declare POSIX.
 * Make it choose again. Ask for the oldest POSIX that will do, since a later one would need
 * declarations that the earlier header has left out. */
#ifndef _XOPEN_SOURCE
#define _XOPEN_SOURCE 1
#endif
#ifndef _XOPEN_SOURCE_EXTENDED
#define _XOPEN_SOURCE_EXTENDED 1
#endif
#undef _FEATURES_H
#include <features.h>
#endif

/* If the program has included <signal.h>, glibc and musl left out what catching an overflow
 * needs. Removing its guard lets it be read again. */
#if defined(_SIGNAL_H) && !defined(SA_NOCLDSTOP)
#undef _SIGNAL_H
#endif
