/* Attributes, hints and pragmas. A compiler that knows none of them gives the same results. */

#if defined(__GNUC__)
#define BC_UNUSED __attribute__((__unused__))
#define BC_OUTLINE static __attribute__((__unused__, __noinline__))
#define BC_COLD static __attribute__((__unused__, __noinline__, __cold__))
#define BC_FATAL static __attribute__((__unused__, __noinline__, __cold__, __noreturn__))
#define BC_PURE __attribute__((__pure__))
#define BC_ALWAYS_INLINE __attribute__((__always_inline__))
#define BC_UNALIASED __attribute__((__malloc__))
#define BC_UNSANITIZED __attribute__((__no_sanitize_address__))
#define BC_RARELY(condition) __builtin_expect(!!(condition), 0)
#define BC_ASSUME(truth) ((truth) ? (void)0 : __builtin_unreachable())
#define BC_PREFETCH(address) __builtin_prefetch(address)
#else
#define BC_UNUSED
#define BC_OUTLINE static
#define BC_COLD static
#if defined(__clang__)
#define BC_FATAL static __attribute__((__unused__, __noreturn__))
#elif defined(_MSC_VER)
#define BC_FATAL static __declspec(noreturn)
#elif __STDC_VERSION__ >= 201112L && !defined(__TINYC__)
#define BC_FATAL static _Noreturn
#else
#define BC_FATAL static
#define BC_LACKS_NORETURN
#endif
#define BC_PURE
#define BC_ALWAYS_INLINE
#define BC_UNALIASED
#define BC_UNSANITIZED
#define BC_RARELY(condition) (condition)
#define BC_ASSUME(truth) ((void)0)
#define BC_PREFETCH(address) ((void)0)
#endif
#define BC_INLINE static inline BC_UNUSED

/* Starts a loop over a short list that is written out in its caller, which then needs no memory. */
#if defined(__GNUC__) && __GNUC__ >= 8 && !defined(__clang__) && defined(__OPTIMIZE__)
#define BC_UNROLL _Pragma("GCC unroll 32")
#else
#define BC_UNROLL
#endif

/* Marks a recursive function that may do arithmetic on the result of its own call. gcc would turn
 * 1 + f(n) into a loop with a signed total, and then assume that the total never wraps. */
#if defined(__GNUC__) && !defined(__clang__) && defined(__OPTIMIZE__)
#define BC_RECURSIVE __attribute__((__optimize__("no-optimize-sibling-calls")))
#else
#define BC_RECURSIVE
#endif

/* Something that no optimiser may leave out. It is empty under C99 and gcc, which never delete
 * an endless loop. */
#if __STDC_VERSION__ < 201112L || (defined(__GNUC__) && !defined(__clang__))
#define BC_SIDE_EFFECT() ((void)0)
#else
#define BC_SIDE_EFFECT() ((void)*(volatile const char *)"")
#endif

/* Endless recursion is a valid program, and no way of writing it in C escapes this warning. */
#if defined(__clang__) || (defined(__GNUC__) && __GNUC__ >= 12)
#pragma GCC diagnostic ignored "-Winfinite-recursion"
#endif

/* No index is used out of range. But code that can never run needs no check, and gcc does not always
 * know that it cannot. */
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic ignored "-Warray-bounds"
#endif
