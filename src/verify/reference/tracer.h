/* Finds the boundary on the carriers of one site or wall after another. The parts are:
 *
 *     candidates.c   which carriers there are
 *     trace.c        where the contacts of one exist, and the pieces that its verdicts give
 *     prune.c        which ranges and features need no more than doubles
 *     ladder_rule.c  the verdict on a chord, an ellipse or a conchoid
 *     reach_rule.c   the verdict on a circle or an offset */
#ifndef FH_VERIFY_REFERENCE_TRACER_H
#define FH_VERIFY_REFERENCE_TRACER_H

#include "verify/reference/corners.h"
#include "verify/reference/definition.h"
#include "verify/reference/drawing.h"
#include "verify/reference/sweep.h"

/* A feature in doubles, from the anchor of the carrier. */
typedef struct ref_sight {
    double end[2][2];        /* a site has the same twice */
    const double *direction; /* of a wall; NULL for a site */
    double slack;            /* see REF_SLACK_SHARE */
    uint32_t feature;
    uint64_t run;   /* the latest in which it is active */
    double most[2]; /* scratch for prune.c */
} ref_sight;

/* Each length in doubles is given this share of the coordinates that it comes from as a margin, and
 * REF_LEAST_SLACK for the error of positions. A few dozen roundings stay 2^6 times below that. */
#define REF_SLACK_SHARE 0x1p-40
#define REF_LEAST_SLACK 0x1p-62

/* A mark that is in reach of the sample, with a vector along it: for a site the vector to
 * it, in doubles, with one error for the whole. */
typedef struct ref_bearing {
    ref_mark mark;
    ref_near vector[2];
    int side; /* of u */
} ref_bearing;

typedef struct ref_tracer {
    const ref_terrain *terrain;
    const ref_corner *corners;
    ref_drawing *drawing;
    ref_sweep sweep;
    bool failed; /* memory ran out */

    FH_ARRAY(ref_sight) sights; /* all features within two reaches of the site or wall */
    uint32_t wall;              /* that wall as a feature, or FH_NONE */

    /* The features that decide the verdicts on the range being covered. */
    ref_list active;
    uint64_t run;

    /* Scratch. */
    ref_list stack, touching;
    FH_ARRAY(ref_bearing) bearings;
    const ref_parameter *last_stop, *last_tested;
    bool has_contact; /* the drawing has the present one */
} ref_tracer;

static inline const fh_carrier *fh_ref_carrier_of(const ref_tracer *tracer)
{
    return &tracer->sweep.near.contact.carrier;
}

static inline bool fh_ref_is_at_reach(const fh_carrier *carrier)
{
    return carrier->kind == FH_CARRIER_CIRCLE || carrier->kind == FH_CARRIER_OFFSET;
}

/* NULL for a site. */
static inline const fh_wall *fh_ref_wall_of(const ref_terrain *terrain, uint32_t feature)
{
    return feature < terrain->site_count ? NULL : &terrain->walls[feature - terrain->site_count];
}

static inline ref_name fh_ref_of_site(ref_equation_kind kind, uint32_t site)
{
    return (ref_name){(uint8_t)kind, 0, {site}};
}

static inline ref_name fh_ref_of_wall(ref_equation_kind kind, const fh_wall *wall, int factor,
                                      uint32_t site)
{
    return (ref_name){(uint8_t)kind, (int8_t)factor, {wall->from, wall->to, site}};
}

/* Adds the boundary on the carriers of these features to a drawing. False when memory runs out. */
bool fh_ref_trace_features(ref_drawing *drawing, const ref_terrain *terrain,
                           const ref_corner *corners, size_t first, size_t end);

/* Traces one chart of a carrier, whose anchor the sights are seen from. */
void fh_ref_trace(ref_tracer *tracer, const ref_contact *contact);

/* Calls fh_ref_trace_run() in order for the parts of a range that may hold boundary, each with its
 * active features. The range is one where the contacts exist, and u turns a quarter at most. */
void fh_ref_prune(ref_tracer *tracer, ref_parameter *from, ref_parameter *to);
void fh_ref_trace_run(ref_tracer *tracer, ref_parameter *from, ref_parameter *to);

/* Whether a site is on or beyond the line of a wall that the body keeps to the right of. It can
 * then be in no half-disk that matters. */
bool fh_ref_is_beyond(const ref_tracer *tracer, uint32_t site);

/* Rules, which take the tracer and leave the heading unset. */
ref_verdict fh_ref_ladder_rule(ref_tracer *tracer);
ref_verdict fh_ref_reach_rule(ref_tracer *tracer);

/* Whether an end of a one-sided range is stable, and held by feet at full reach alone. Every
 * isolated point that is no site is such an end, and none lies inside a piece. */
bool fh_ref_is_pinned(ref_tracer *tracer, ref_parameter *end);

#endif
