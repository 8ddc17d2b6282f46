/* Attributes, hints and pragmas. A compiler that knows none of them gives the same results. */

/* No signed arithmetic here overflows. But when gcc turns 1 + f(n) into a loop, it redoes even
 * unsigned arithmetic in a signed accumulator, and then assumes that this cannot overflow. */
#if defined(__GNUC__) && !defined(__clang__) && defined(__OPTIMIZE__)
#pragma GCC optimize("wrapv")
#endif

#if defined(__GNUC__)
#define BC_UNUSED __attribute__((__unused__))
#define BC_OUTLINE static __attribute__((__unused__, __noinline__))
#define BC_COLD static __attribute__((__unused__, __noinline__, __cold__))
#define BC_FATAL static __attribute__((__unused__, __noinline__, __cold__, __noreturn__))
#define BC_UNSANITIZED __attribute__((__no_sanitize_address__))
#define BC_RARELY(condition) __builtin_expect(!!(condition), 0)
#define BC_PREFETCH(address) __builtin_prefetch(address)
#else
#define BC_UNUSED
#define BC_OUTLINE static
#define BC_COLD static
#define BC_FATAL static
#define BC_UNSANITIZED
#define BC_RARELY(condition) (condition)
#define BC_PREFETCH(address) ((void)0)
#endif
#define BC_INLINE static inline BC_UNUSED

/* The value, hidden from gcc's first passes. They would turn f(a) + f(b) into a loop
 * before it can inline f and merge the calls that repeat, which gains far more. */
#if defined(__GNUC__) && __GNUC__ >= 9 && !defined(__clang__)
#define BC_OPTIMISE_LATER(value) (int32_t) __builtin_expect_with_probability(value, 0, 0.5)
#else
#define BC_OPTIMISE_LATER(value) (value)
#endif

/* Something that no optimiser may leave out. C99 and gcc keep every loop without it. */
#if __STDC_VERSION__ < 201112L || (defined(__GNUC__) && !defined(__clang__))
#define BC_SIDE_EFFECT() ((void)0)
#else
#define BC_ASSUMES_LOOPS_END
#define BC_SIDE_EFFECT() ((void)*(volatile const char *)"")
#endif

/* Endless recursion is a valid program, and no way of writing it in C escapes this warning. */
#if defined(__clang__) || (defined(__GNUC__) && __GNUC__ >= 12)
#pragma GCC diagnostic ignored "-Winfinite-recursion"
#endif
