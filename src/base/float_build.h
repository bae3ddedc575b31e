/* The float build is the same source compiled again with FH_FLOAT set to 1. Filters then return the
 * sign of the double they computed, and their bounds and fallbacks are dead code. */
#ifndef FH_BASE_FLOAT_BUILD_H
#define FH_BASE_FLOAT_BUILD_H

#ifndef FH_FLOAT
#define FH_FLOAT 0
#endif

/* See recording.h. */
#ifndef FH_RECORDING
#define FH_RECORDING 0
#endif

/* The linker's name for a function of a source of the float build: `#define fh_f
 * FH_BUILD_NAME(fh_f)` in its header. */
#if FH_RECORDING
#define FH_BUILD_NAME(name) name##_recording
#elif FH_FLOAT
#define FH_BUILD_NAME(name) name##_float
#else
#define FH_BUILD_NAME(name) name
#endif

#endif
