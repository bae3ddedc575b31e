/* The ranges over which a ladder that keeps two contacts is free: the 2-contact curves of Section
 * 5.3.1 of the paper. The free space is computed without them, from the half-disk alone. */
#ifndef FH_EXPLAIN_TRACING_H
#define FH_EXPLAIN_TRACING_H

#include "explain/placement.h"

/* How the ladder moves, with its two contacts. */
typedef enum {
    FH_PAIR_PIVOT,    /* about its end, at a site */
    FH_PAIR_SITES,    /* along the line of two sites */
    FH_PAIR_CONCHOID, /* through a site, with its end on a wall */
    FH_PAIR_OFF_WALL, /* the same, where the site is a corner of that wall */
    FH_PAIR_ELLIPSE,  /* with its ends on two walls */
    FH_PAIR_MIDLINE,  /* the same, where they are parallel */
    FH_PAIR_ON_WALL   /* the same, where they are one wall */
} fh_contact_pair_kind;

/* A ladder that turns has two charts, in each of which t runs from -1 to 1 for a half-turn. */
typedef struct fh_contact_pair {
    fh_contact_pair_kind kind;
    uint32_t contact[2]; /* sites before walls */
    int lean;            /* which of the two ladders between parallel walls: +1 or -1 */
    int charts;
    fh_placement chart[2];
} fh_contact_pair;

typedef struct fh_free_range {
    fh_algebraic from, to;
    int chart;
    bool relevant;
} fh_free_range;

typedef FH_ARRAY(fh_free_range) fh_free_ranges;

/* Fills in the charts from the kind, the contacts and the lean, and lists in order the maximal
 * ranges of each that are free of the explainer's `near` walls. A free placement that cannot move
 * has a range of one point; so may the start of a chart, where a range of the other chart ends. */
void fh_contact_pair_trace(fh_explainer *self, fh_contact_pair *pair, fh_free_ranges *ranges);

/* One chart of the ladder that ends on the line of the first two sites, and whose line passes
 * through the third. Its w is positive just where it points from that site towards the line. */
fh_placement fh_leaning_ladder(fh_explainer *self, const uint32_t site[3], int chart);

/* The same for the ladder that ends on the line of the first two sites, and on that of the others.
 */
fh_placement fh_spanning_ladder(fh_explainer *self, const uint32_t site[4], int chart);

void fh_free_ranges_clear(fh_free_ranges *ranges);

#endif
