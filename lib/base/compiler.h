/* Hints for compilers that take them, and small arithmetic helpers. */
#ifndef MF_COMPILER_H
#define MF_COMPILER_H

#if defined(__MINGW32__)
#define MF_PRINTF(text, first) __attribute__((format(gnu_printf, text, first)))
#elif defined(__GNUC__)
#define MF_PRINTF(text, first) __attribute__((format(printf, text, first)))
#else
#define MF_PRINTF(text, first)
#endif

#if defined(__GNUC__)
#define MF_INLINE static inline __attribute__((always_inline))
#define MF_PREFETCH(address) __builtin_prefetch(address)
#else
#define MF_INLINE static inline
#define MF_PREFETCH(address) ((void)(address))
#endif

#define MF_MIN(a, b) ((a) < (b) ? (a) : (b))
#define MF_MAX(a, b) ((a) > (b) ? (a) : (b))
#define MF_COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

#endif
