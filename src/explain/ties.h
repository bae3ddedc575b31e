/* What meets at a vertex, and the assumptions of the paper that this breaks. */
#ifndef FH_EXPLAIN_TIES_H
#define FH_EXPLAIN_TIES_H

#include "explain/explanation.h"

/* A set of assumptions is a union of their bits. The first five are those of Section 2, for a place
 * with no wall in reach, and the others are for terrain with walls. */
enum {
    FH_TIE_R_APART,
    FH_TIE_2R_APART,
    FH_TIE_THREE_CIRCLES,
    FH_TIE_TWO_CIRCLES_SEGMENT,
    FH_TIE_CIRCLE_TWO_SEGMENTS,
    FH_TIE_TOUCHING,
    FH_TIE_H1,
    FH_TIE_H2,
    FH_TIE_H3,
    FH_TIE_H4,
    FH_TIES
};

/* Describes and draws the contacts and the ladders at a point, among the explainer's `near`.
 * Returns the assumptions that fail there. */
unsigned fh_show_ties(fh_explainer *self, fh_xy point);

/* Makes room in the view for those marks, but for one reach about them. */
void fh_include_ties(fh_explainer *self, fh_xy point);

/* Adds those marks to the key. */
void fh_key_ties(fh_explainer *self);

void fh_describe_assumptions(fh_explainer *self, unsigned failed, bool in_key);

#endif
