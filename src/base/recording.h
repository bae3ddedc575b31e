/* The recording build is the float build compiled once more, with FH_RECORDING set to 1. It takes
 * the same decisions, and shows each to the thread's recorder, which src/compare holds against the
 * exact predicates. In the other two builds FH_RECORD() is dead code. */
#ifndef FH_BASE_RECORDING_H
#define FH_BASE_RECORDING_H

#include "base/float_build.h"

#include <stdbool.h>
#include <stdint.h>

struct fh_circle_point;
struct fh_event;
struct fh_freespace;
struct fh_motion;
struct fh_poly_filter;
struct fh_poly_filter_roots;
struct fh_wall_predicate;

/* Each `value` is the double whose sign was taken. With `positive_only`, all that was asked is
 * whether it is above 0. */
typedef struct fh_recorder {
    void *user;

    /* With the arguments of fh_sites_settle() and fh_sites_distance(). */
    void (*formula)(void *user, int formula, const uint32_t *ends, double value,
                    bool positive_only);
    void (*distance)(void *user, uint32_t a, uint32_t b, unsigned times, double value,
                     bool positive_only);

    /* With those of fh_circle_point_find() and fh_circle_point_order(). */
    void (*circle_meeting)(void *user, const struct fh_circle_point *point, double value);
    void (*circle_order)(void *user, const struct fh_circle_point *a,
                         const struct fh_circle_point *b, double value);

    /* The roots and signs that were found for a predicate, between the parameters of `window`. */
    void (*carrier_roots)(void *user, const struct fh_motion *motion,
                          const struct fh_wall_predicate *predicate,
                          const struct fh_poly_filter *polynomial,
                          const struct fh_poly_filter_roots *roots, const double window[2]);

    /* A root of predicate `a`, found at the parameter `at_a`, is compared with one of `b`. */
    void (*carrier_order)(void *user, const struct fh_motion *motion,
                          const struct fh_wall_predicate *a, double at_a,
                          const struct fh_wall_predicate *b, double at_b);

    /* A piece on a carrier of walls ends at this event, which doubles put at (x, y). */
    void (*carrier_end)(void *user, const struct fh_event *event, double x, double y);

    /* The vertices of the pieces are taken for one point if they are in one of these sets. */
    void (*joined)(void *user, const struct fh_freespace *space, uint32_t *sets);

    /* Until it is called with NULL, site i of a decision stands for site_of[i]. */
    void (*renumber)(void *user, const uint32_t *site_of);

    /* The boundary does not close up at this place of the frame. */
    void (*open_end)(void *user, double x, double y);
} fh_recorder;

/* While it is set, float arithmetic must run on this thread only. It then means the recording
 * build, unless the recorder has `open_end` alone. */
extern _Thread_local const fh_recorder *fh_thread_recorder;

#define FH_RECORD(decision, ...)                                                                   \
    (FH_RECORDING ? fh_thread_recorder->decision(fh_thread_recorder->user, __VA_ARGS__) : (void)0)

/* For the phases that are compiled once. */
static inline void fh_record_joined(const struct fh_freespace *space, uint32_t *sets)
{
    if (fh_thread_recorder && fh_thread_recorder->joined)
        fh_thread_recorder->joined(fh_thread_recorder->user, space, sets);
}

static inline void fh_record_open_end(double x, double y)
{
    if (fh_thread_recorder && fh_thread_recorder->open_end)
        fh_thread_recorder->open_end(fh_thread_recorder->user, x, y);
}

#endif
