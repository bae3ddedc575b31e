/* The orders in which the graph of stances is searched. Each begins by restarting the graph. */
#ifndef FH_PLAN_STANCES_SEARCH_H
#define FH_PLAN_STANCES_SEARCH_H

#include "plan/stances/graph.h"

typedef enum {
    FH_SEARCH_ARRIVED,
    FH_SEARCH_EXHAUSTED, /* every stance that can be reached among the samples was expanded */
    FH_SEARCH_STALLED,   /* the patience ran out, or the search failed */
    FH_SEARCH_FULL       /* it kept FH_MOST_STANCES_KEPT */
} fh_search_end;

typedef struct fh_search_result {
    fh_search_end end;
    uint32_t node; /* that supports the goal, or else the nearest to it along the guide */
} fh_search_result;

typedef enum {
    FH_BEAM_PLAIN,
    FH_BEAM_FINE, /* begins with the samples of level 1 */
    FH_BEAM_WIDE  /* expands several times as many stances */
} fh_beam;

/* Finds a walk of low cost. `patience` is how many stances it may examine without getting nearer.
 */
fh_search_result fh_search_along_guide(fh_stance_graph *graph, fh_beam beam, size_t patience);

/* In regions, finds a walk of short steps on feet of its own making. It ends with FH_SEARCH_FULL if
 * those would be too many. */
fh_search_result fh_search_by_creeping(fh_stance_graph *graph);

/* Among point footholds, finds a walk with the fewest steps, if that is fewer than `steps_to_beat`.
 * It stalls after examining `patience` stances. */
fh_search_result fh_search_fewest(fh_stance_graph *graph, size_t steps_to_beat, size_t patience);

#endif
