/* On a lattice whose step is about the reach, nearly every test is a tie, but a foothold can have
 * only a few patterns of neighbours. Each pattern is traced once, on a small board of its own, and
 * then copied to wherever it occurs. Also compiled for the float build. */
#ifndef FH_FREESPACE_POINTS_PATTERN_H
#define FH_FREESPACE_POINTS_PATTERN_H

#include "freespace/points/circle.h"

/* The board holds two reaches of at most two steps, each way. */
enum {
    FH_BOARD_HALF = 4,
    FH_BOARD_SIDE = 2 * FH_BOARD_HALF + 1,
    FH_SQUARES = FH_BOARD_SIDE * FH_BOARD_SIDE
};
enum { FH_PATTERNS = 8192 };

typedef struct fh_pattern {
    uint64_t squares[2];     /* as bits, the centre included; so 0 in a slot that is unused */
    fh_batch pieces;         /* whose sites are squares */
    fh_decisions *decisions; /* those that tracing it took */
    uint64_t uses;           /* for which they are not yet counted */
} fh_pattern;

/* A foothold whose pattern is known, and on its way into the cache. */
typedef struct fh_pattern_use {
    uint64_t squares[2];
    fh_pattern *slot;
    uint32_t site_on[FH_SQUARES]; /* for the squares that are set */
} fh_pattern_use;

enum { FH_WAITING_USES = 8 };

/* One a thread. */
typedef struct fh_patterns {
    const fh_sites *sites;
    fh_sites board;
    double xy[2 * FH_SQUARES];
    int64_t grid[2 * FH_SQUARES];
    fh_decisions *decisions;
    fh_batch scratch;
    fh_pattern_use waiting[FH_WAITING_USES];
    fh_pattern known[FH_PATTERNS];
} fh_patterns;

#define fh_patterns_apply FH_BUILD_NAME(fh_patterns_apply)
#define fh_patterns_new FH_BUILD_NAME(fh_patterns_new)
#define fh_patterns_free FH_BUILD_NAME(fh_patterns_free)
#define fh_trace_patterns FH_BUILD_NAME(fh_trace_patterns)

/* Whether the sites are such a lattice. */
bool fh_patterns_apply(const fh_circle_kernel *kernel);

/* From here on `neighbourhood` works on the board, and only its search on the true sites. */
fh_patterns *fh_patterns_new(fh_neighbourhood *neighbourhood);

/* Completes the counts of the neighbourhood's decisions. */
void fh_patterns_free(fh_patterns *patterns);

/* What the footholds from `first` up to `end` and their circles add. False when memory runs out. */
bool fh_trace_patterns(fh_patterns *patterns, fh_torus *torus, fh_shared_search *shared,
                       size_t first, size_t end, fh_batch *batch);

#endif
