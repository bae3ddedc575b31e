/* Runs of walls, by which a finely cut outline is dropped in large parts.
 *
 * A *chain* is a sequence of walls through corners at which just two meet. It is halved again and
 * again, and each part is a *run*. A run stays within its thickness of its chord, and since it is
 * connected, each point of the chord is as near to the run. So a filter can take it for one wall
 * with a large error.
 *
 *            .--.___.--.___
 *       a  ./--------------\.  b      the chord, and a run of six walls
 *
 * Also compiled for the float build. */
#ifndef FH_FREESPACE_WALLS_RUNS_H
#define FH_FREESPACE_WALLS_RUNS_H

#include "predicates/carriers/wall_sites.h"
#include "terrain/nearby.h"

/* A run without halves is one wall, with its direction, or with a = b a lone foothold. */
typedef struct fh_wall_run {
    uint32_t a, b;
    uint32_t halves; /* the index of the first, which the second follows; or FH_NONE */
    uint32_t wall_count;
    uint32_t wall; /* if there is just one */

    /* A nearly straight run lists the corners of its convex hull, in `hulls`, if they are few. They
     * tell exactly on which sides of a line it lies, however near the tie. */
    uint32_t hull, hull_count;
    bool solid;
    bool owns[2]; /* a and b: each site is owned by one run without halves */
    double thickness;
} fh_wall_run;

/* The *roots* are the longest runs that are thin enough to be of use. Each wall and each lone
 * foothold is in just one. */
typedef struct fh_runs {
    FH_ARRAY(fh_wall_run) all;
    FH_ARRAY(uint32_t) hulls, roots;
    fh_wall *chords;   /* of the roots */
    fh_nearby *nearby; /* of the chords */
    double thickness;  /* the greatest of any root */
} fh_runs;

static inline uint32_t fh_far_end(const fh_wall *wall, uint32_t site)
{
    return wall->from == site ? wall->to : wall->from;
}

#define fh_runs_build FH_BUILD_NAME(fh_runs_build)
#define fh_runs_clear FH_BUILD_NAME(fh_runs_clear)

/* `runs` is all zeros before, and is to be cleared also after a failure. */
fh_status fh_runs_build(fh_context *context, fh_runs *runs, const fh_canonical_terrain *canonical,
                        const fh_precise_sites *precise, fh_decisions *decisions);
void fh_runs_clear(fh_runs *runs);

#endif
