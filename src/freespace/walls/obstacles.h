/* Narrows down the obstacles of a range of a carrier. The filters drop what they can, and a run
 * that is left is split while it is coarse beside the body's motion. */
#ifndef FH_FREESPACE_WALLS_OBSTACLES_H
#define FH_FREESPACE_WALLS_OBSTACLES_H

#include "freespace/walls/tracer.h"

#define fh_narrow_ladder FH_BUILD_NAME(fh_narrow_ladder)
#define fh_narrow_reach_curve FH_BUILD_NAME(fh_narrow_reach_curve)

/* The last `count` entries of the tracer's shortlists. A call appends those that it keeps. */
typedef struct fh_obstacles {
    size_t count;
    bool is_first;   /* they have not yet been narrowed for this carrier */
    bool is_last;    /* the range is about to be swept, so no chord may be kept */
    bool has_chords; /* among those kept */
} fh_obstacles;

/* The number of walls and lone footholds that they stand for. */
static inline size_t fh_obstacles_size(const fh_tracer *tracer, const fh_obstacles *obstacles)
{
    size_t size = obstacles->count;
    for (size_t i = 1; obstacles->has_chords && i <= obstacles->count; i++) {
        const fh_feature *feature =
            &tracer->features.items[tracer->shortlists.items[tracer->shortlists.count - i]];
        size += feature->is_chord ? tracer->runs->all.items[feature->run].wall_count - 1 : 0;
    }
    return size;
}

/* Returns those of `sides` that may be empty. After a failure, none. */
unsigned fh_narrow_ladder(fh_tracer *tracer, fh_obstacles *obstacles, const fh_pose *pose,
                          unsigned sides);

/* After a failure the range is off. */
fh_range_verdict fh_narrow_reach_curve(fh_tracer *tracer, fh_obstacles *obstacles,
                                       const fh_pose *pose, const fh_parameter_range *range);

#endif
