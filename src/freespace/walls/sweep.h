/* A sweep along one carrier. A rule takes the signs of predicates just after the present parameter,
 * `now`. Each sign brings `until` back to that predicate's next root, so the rule's verdict holds
 * between the two, and the sweep goes on from there.
 *
 *                now       until
 *     -----x------|=========|------x-----> t      x: other roots of the predicates used
 *
 * So only the polynomials that a verdict rests on are ever solved, and no parameter is sampled.
 * Also compiled for the float build. */
#ifndef FH_FREESPACE_WALLS_SWEEP_H
#define FH_FREESPACE_WALLS_SWEEP_H

#include "freespace/walls/exact_roots.h"
#include "predicates/carriers/poly_filter.h"

/* A parameter. Events are known by their indices, and last as long as the carrier. */
typedef struct fh_sweep_event {
    double low, high;
    fh_root_name name;
    uint64_t number; /* of the exact root, once it is looked up; else 0 */
    uint32_t same;   /* an earlier event proved equal to this, or itself */
    uint32_t sharp;  /* in `sharp_values`, once doubles are not enough */
    uint32_t value;  /* in `values`, once it is needed exactly */
    uint32_t vertex; /* in the batch, once there is one */
    bool may_tie;    /* it may be a multiple root, or has been found equal to another */
} fh_sweep_event;

/* A predicate's roots within the window are `count` events from `first`. */
typedef struct fh_predicate_roots {
    uint64_t sites[2]; /* two to a word */
    uint32_t kind;
    uint32_t first, count;
    uint32_t bucket, next; /* the next in that bucket */
    int8_t signs[FH_MOST_DEGREE + 1];
} fh_predicate_roots;

enum { FH_ROOT_BUCKETS = 512 };

typedef struct fh_carrier_sweep {
    const fh_sites *sites;
    const fh_precise_sites *precise;
    fh_decisions decisions;
    fh_solver solver;
    fh_expr_arena filter;
    fh_motion motion; /* in doubles */
    size_t motion_size;

    /* The same in double-doubles, from when it is first needed; until then the size is 0. */
    fh_expr_arena precise_arena;
    fh_motion precise_motion;
    size_t precise_motion_size;
    FH_ARRAY(fh_double_double) sharp_values;

    FH_ARRAY(fh_sweep_event) events;
    FH_ARRAY(fh_predicate_roots) solved;
    FH_ARRAY(uint32_t)
    touches; /* since the last focus: the roots where something comes into reach */
    uint32_t buckets[FH_ROOT_BUCKETS]; /* an index in `solved` plus 1, or 0 */
    FH_ARRAY(fh_algebraic) values;     /* initialised up to `values.count` */
    size_t values_used;

    double window[2];
    uint32_t now, until;
    bool at_event; /* signs are wanted at `now`, not after it */

    /* After a failure signs are arbitrary, but every loop still ends. */
    fh_status status;
} fh_carrier_sweep;

/* The ends of the carrier. */
enum { FH_FIRST_EVENT, FH_LAST_EVENT };

#define fh_sweep_init FH_BUILD_NAME(fh_sweep_init)
#define fh_sweep_clear FH_BUILD_NAME(fh_sweep_clear)
#define fh_sweep_begin FH_BUILD_NAME(fh_sweep_begin)
#define fh_sweep_focus FH_BUILD_NAME(fh_sweep_focus)
#define fh_sweep_event_at FH_BUILD_NAME(fh_sweep_event_at)
#define fh_sweep_order FH_BUILD_NAME(fh_sweep_order)
#define fh_sweep_sign_of_pairs FH_BUILD_NAME(fh_sweep_sign_of_pairs)
#define fh_sweep_place FH_BUILD_NAME(fh_sweep_place)

/* The sweep is all zeros before. */
void fh_sweep_init(fh_carrier_sweep *sweep, const fh_canonical_terrain *canonical,
                   const fh_precise_sites *precise);
void fh_sweep_clear(fh_carrier_sweep *sweep);

/* Starts on a carrier, with all of it in the window. False after a failure. */
bool fh_sweep_begin(fh_carrier_sweep *sweep, const fh_wall_carrier *carrier);

/* Forgets all but the first `kept` solved predicates, and narrows the window to hold two events. */
void fh_sweep_focus(fh_carrier_sweep *sweep, size_t kept, uint32_t from, uint32_t to);

/* Whether the window holds two events. */
static inline bool fh_sweep_covers(const fh_carrier_sweep *sweep, uint32_t from, uint32_t to)
{
    return sweep->window[0] < sweep->events.items[from].low &&
           sweep->events.items[to].high < sweep->window[1];
}

/* The event in the form that outlasts the sweep. */
static inline fh_event fh_sweep_name(const fh_carrier_sweep *sweep, const fh_sweep_event *event)
{
    return (fh_event){event->name, sweep->motion.carrier, 0.5 * (event->low + event->high)};
}

/* An event at a given parameter. */
uint32_t fh_sweep_event_at(fh_carrier_sweep *sweep, double parameter);

int fh_sweep_order(fh_carrier_sweep *sweep, uint32_t a, uint32_t b);

/* The call below, with the predicate's sites two to a word so that it is passed in registers. */
int fh_sweep_sign_of_pairs(fh_carrier_sweep *sweep, uint64_t first, uint64_t second, uint32_t kind);

/* The sign just after `now`; `until` moves back to the predicate's next root. 0 means that the
 * polynomial is zero all along the carrier. If `at_event`, the sign at `now`. */
FH_INLINE int fh_sweep_sign(fh_carrier_sweep *sweep, const fh_wall_predicate *predicate)
{
    const uint32_t *site = predicate->site;
    return fh_sweep_sign_of_pairs(sweep, site[0] | (uint64_t)site[1] << 32,
                                  site[2] | (uint64_t)site[3] << 32, predicate->kind);
}

/* Where P is, from the motion's anchor, for parameters from `low` to `high`. Returns a bound on the
 * error of each coordinate, which may be infinite or NaN. */
double fh_sweep_place(fh_carrier_sweep *sweep, double low, double high, double place[2]);

static inline int fh_sweep_sign_of_site(fh_carrier_sweep *sweep, fh_wall_predicate_kind kind,
                                        uint32_t a)
{
    return fh_sweep_sign(sweep, &(fh_wall_predicate){{a, a, a, a}, kind});
}

static inline int fh_sweep_sign_of_line(fh_carrier_sweep *sweep, fh_wall_predicate_kind kind,
                                        uint32_t a, uint32_t b)
{
    return fh_sweep_sign(sweep, &(fh_wall_predicate){{a, b, a, a}, kind});
}

/* For a predicate whose sign changes with the direction of the line. One name serves both ways, so
 * that a root is never compared with itself under another name. */
static inline int fh_sweep_sign_of_directed(fh_carrier_sweep *sweep, fh_wall_predicate_kind kind,
                                            uint32_t a, uint32_t b)
{
    return a < b ? fh_sweep_sign_of_line(sweep, kind, a, b)
                 : -fh_sweep_sign_of_line(sweep, kind, b, a);
}

#endif
