/* What can happen in one square cell of the plane, judged in doubles with wide margins. A survey
 * only ever rules out: whatever it is unsure of, it keeps for exact arithmetic. */
#ifndef FH_VERIFY_REFERENCE_SURVEY_H
#define FH_VERIFY_REFERENCE_SURVEY_H

#include "verify/reference/curve.h"

/* A feature as seen from the centre of a cell whose side is 1. */
typedef struct ref_sight {
    uint32_t feature;
    double xy[2];    /* a site; or the unit normal on the right of a wall */
    double angle;    /* of that normal */
    double height;   /* how far along the normal the wall's line is */
    double along[2]; /* where its corners are, from the foot of that normal */
} ref_sight;

/* The square from (x, y) to (x + 1, y + 1) in units of 2^level. */
typedef struct ref_square {
    slong level;
    fmpz xy[2];
} ref_square;

/* Throughout the cell and a margin of 1/100 around it, the features in sight have the same free
 * space as the whole ground, but for the interior of regions. They are in order. */
typedef struct ref_cell {
    ref_square square;
    double reach;
    unsigned age; /* the halvings since the doubles were rounded from exact values */
    FH_ARRAY(ref_sight) sights;
} ref_cell;

/* Doubles stay below 2^REF_MOST_EXPONENT when rounded, and are rounded anew at this age. */
enum { REF_MOST_EXPONENT = 990, REF_OLD_AGE = 16 };

typedef FH_ARRAY(fh_carrier) ref_contacts;

/* Scratch for surveys. */
typedef struct ref_surveyor ref_surveyor;
ref_surveyor *fh_ref_surveyor_new(const ref_scene *scene);
void fh_ref_surveyor_free(ref_surveyor *surveyor);

/* Drops the features that make no difference in the cell, and sets `contacts` to all that can give
 * boundary in it, perhaps with repeats; it stops once there are more than `enough`. False when
 * memory runs out. */
bool fh_ref_survey(ref_surveyor *surveyor, ref_cell *cell, size_t enough, ref_contacts *contacts);

#endif
