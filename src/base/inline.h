/* Forced inlining, for functions whose constant arguments select most of their code. */
#ifndef FH_BASE_INLINE_H
#define FH_BASE_INLINE_H

#define FH_INLINE static inline __attribute__((always_inline))

#endif
