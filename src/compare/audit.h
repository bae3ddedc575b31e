/* Runs the recording build, and puts its decisions again to the exact predicates. */
#ifndef FH_COMPARE_AUDIT_H
#define FH_COMPARE_AUDIT_H

#include "compare/differences.h"
#include "compare/wording.h"
#include "freespace/result/event.h"

/* Where a piece ends: at a site, or else at an event on a carrier of walls. */
typedef struct fh_piece_end {
    double place[2]; /* as the float build has it */
    uint32_t site;   /* or FH_NONE */
    uint32_t set;    /* of the vertices that it was joined with */
    fh_event event;
} fh_piece_end;

/* The state that audit.c, audit_carriers.c and audit_joins.c share. */
typedef struct fh_audit {
    const fh_canonical_terrain *canonical;
    const fh_difference *differences;
    fh_wrong_decision *decisions; /* the best so far for each difference */
    double *ranks;                /* of those: the less, the better */
    size_t count;

    bool *is_near;           /* by site */
    const uint32_t *site_of; /* see fh_recorder */
    fh_decisions counts;
    fh_circle_kernel kernel;
    fh_precise_sites precise;
    fh_expr_arena arena, rounded; /* the exact one, and one to find places in */
    FH_ARRAY(fh_piece_end) ends;
    bool out_of_memory;
} fh_audit;

/* Finds for each difference the nearest decision that was wrong, if one is within three reaches.
 * `context` has one thread, `options` ask for float arithmetic, `canonical` is that of the terrain,
 * and the decisions are all zeros. */
fh_status fh_audit_decisions(fh_context *context, const fh_terrain *terrain,
                             const fh_options *options, const fh_canonical_terrain *canonical,
                             const fh_difference *differences, size_t count,
                             fh_wrong_decision *decisions);

/* Likewise appends the places where the float boundary does not close up. */
fh_status fh_audit_open_ends(fh_context *context, const fh_terrain *terrain,
                             const fh_options *options, fh_differences *found);

/* The recorder that serves an audit. */
fh_recorder fh_audit_recorder(fh_audit *audit);

/* Whether a decision on a carrier through these two sites could bear on a difference. */
bool fh_audit_concerns(const fh_audit *audit, uint32_t a, uint32_t b);

/* Offers a wrong decision to each difference. It bears on the segment from a to b, and ranks as if
 * it were farther by `handicap`. */
void fh_audit_offer(fh_audit *audit, const fh_wrong_decision *decision, const double a[2],
                    const double b[2], double handicap);

/* Whether such an offer would be taken by any difference. */
bool fh_audit_wants(const fh_audit *audit, const double place[2], double handicap);

/* Renames an event of the float build by the exact root that it stands for, and finds that
 * parameter. False if that is in doubt. */
bool fh_audit_identify(fh_audit *audit, fh_event *event, fh_algebraic *parameter);

/* The members of fh_recorder that concern walls. */
void fh_audit_carrier_end(void *user, const fh_event *event, double x, double y);
void fh_audit_joined(void *user, const fh_freespace *space, uint32_t *sets);
void fh_audit_carrier_roots(void *user, const fh_motion *motion, const fh_wall_predicate *predicate,
                            const fh_poly_filter *polynomial,
                            const struct fh_poly_filter_roots *roots, const double window[2]);
void fh_audit_carrier_order(void *user, const fh_motion *motion, const fh_wall_predicate *a,
                            double at_a, const fh_wall_predicate *b, double at_b);

#endif
