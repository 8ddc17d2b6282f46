/* Generated C says which version of the headers it was written for, and builds with no other. */
#define BC_HEADERS_VERSION 2
#if !defined(BC_VERSION) || BC_VERSION != BC_HEADERS_VERSION
#error "this C and these headers are from different versions of Bobcat: translate the program again"
#endif

