/* The float twin is the same source compiled again with FH_FLOAT set to 1. Filters then return the
 * sign of the double they computed, and their bounds and fallbacks are dead code. */
#ifndef FH_BASE_FLOAT_BUILD_H
#define FH_BASE_FLOAT_BUILD_H

#ifndef FH_FLOAT
#define FH_FLOAT 0
#endif

/* The linker's name for a function of a twin source: `#define fh_f FH_TWIN(fh_f)` in its header. */
#if FH_FLOAT
#define FH_TWIN(name) name##_float
#else
#define FH_TWIN(name) name
#endif

#endif
