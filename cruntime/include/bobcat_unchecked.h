/* For C that relies on signed arithmetic wrapping. Include it before the runtime's other headers.
 * gcc can be told so here. clang cannot, but it can be made to refuse a build without -fwrapv. */
#ifndef BOBCAT_UNCHECKED_H
#define BOBCAT_UNCHECKED_H

#if defined(__clang__)
#pragma clang diagnostic push
#pragma clang diagnostic error "-Wshift-negative-value"
static inline __attribute__((__unused__)) int bc_needs_fwrapv(void) {
    return -1 << 1; /* This program is unchecked C: build it with -fwrapv. */
}
#pragma clang diagnostic pop
#elif defined(__GNUC__)
#pragma GCC optimize("wrapv")
#endif

#endif
