/* Errors, notes, progress and threads: what every call that can fail has in common. */
#ifndef FOOTHOLD_CONTEXT_H
#define FOOTHOLD_CONTEXT_H

#include <stddef.h>

/* Marks what the shared library exports. Programs have no need of it. */
#if defined(__GNUC__)
#define FH_API __attribute__((visibility("default")))
#else
#define FH_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* What a call that can fail returns. Later releases may add statuses: treat any value other than
 * FH_OK as a failure. */
typedef enum fh_status {
    FH_OK = 0,
    FH_ERROR_INPUT = 1,    /* a bad argument or malformed input */
    FH_ERROR_MEMORY = 2,   /* one of the library's own allocations failed */
    FH_ERROR_LIMIT = 3,    /* the work is valid but past a documented limit */
    FH_ERROR_SYSTEM = 4,   /* reading or writing failed */
    FH_ERROR_INTERNAL = 5, /* an invariant broke: please report it */
    FH_CANCELLED = 6,      /* the progress callback asked to stop */
    FH_NOT_CLOSED = 7,     /* float arithmetic gave a boundary that does not close up */
    FH_REJECTED = 8        /* a result or plan failed verification */
} fh_status;

/* Holds the latest error, the callbacks and the number of threads. A context serves one call at a
 * time; give each of your threads its own. */
typedef struct fh_context fh_context;

/* Called on the calling thread with the share of `phase` done, from 0 to 1. Return nonzero to
 * cancel. */
typedef int (*fh_progress_callback)(void *user, const char *phase, double done);

/* Receives a one-line remark that is no error, such as that heights were dropped. */
typedef void (*fh_note_callback)(void *user, const char *note);

/* A context without callbacks, or NULL when memory runs out. */
FH_API fh_context *fh_context_new(void);

/* Releases the context. Accepts NULL. */
FH_API void fh_context_free(fh_context *context);

/* Why the latest failed call failed. The context owns the text until its next call. */
FH_API const char *fh_context_message(const fh_context *context);

/* Later calls report to `callback`, and pass it `user`. NULL, the default, turns that off. */
FH_API void fh_context_set_progress(fh_context *context, fh_progress_callback callback, void *user);

/* Later calls hand their notes to `callback`, with `user`. NULL, the default, drops them. */
FH_API void fh_context_set_note(fh_context *context, fh_note_callback callback, void *user);

/* The most threads a call may use. Results never depend on it. 0, the default, means one for each
 * core that CPU affinity and the control group's quota allow when it is set. */
FH_API void fh_context_set_threads(fh_context *context, size_t threads);

/* The library's version, as "major.minor.patch". */
FH_API const char *fh_version(void);

#ifdef __cplusplus
}
#endif
#endif
