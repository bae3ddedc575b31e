/* Holds the float build's decisions on sites and circles against the exact predicates, and keeps
 * the nearest wrong one for each difference. The constants here choose which decisions are examined
 * and preferred. Whether one is wrong is always settled exactly. */
#include "compare/audit.h"

#include "predicates/sites/signs_exact.h"

/* In reaches. A wrong sign sends an edge astray by at most its length, and bears on sites up to two
 * reaches from there. */
#define FARTHEST_CAUSE 3.0
#define FARTHEST_SITE (FARTHEST_CAUSE + 2)

/* Of two decisions at one place the earlier is kept, and one on sites alone is the easier to read.
 * The triangulation survives most of its errors. */
#define SAME_RANK 1e-7
#define CIRCLE_HANDICAP 1e-6
#define SEARCH_HANDICAP 1e-5
#define TRIANGULATION_HANDICAP 1.0

/* Points of a circle whose keys are closer are less than a radius apart, as the exact order needs.
 */
#define CLOSE_KEYS 1e-3

static const double *site_place(const fh_audit *audit, uint32_t site)
{
    return &audit->canonical->sites.xy[2 * (size_t)site];
}

bool fh_audit_concerns(const fh_audit *audit, uint32_t a, uint32_t b)
{
    if (audit->is_near[a] || audit->is_near[b])
        return true;
    const double *from = site_place(audit, a), *to = site_place(audit, b);
    const bool is_long = fabs(to[0] - from[0]) + fabs(to[1] - from[1]) > 3;
    double foot[2];
    for (size_t i = 0; is_long && i < audit->count; i++)
        if (fh_distance_to_segment(audit->differences[i].place, from, to, foot) <= FARTHEST_SITE)
            return true;
    return false;
}

static bool is_better(const fh_audit *audit, size_t difference, double distance, double handicap)
{
    return distance <= FARTHEST_CAUSE && distance + handicap < audit->ranks[difference] - SAME_RANK;
}

bool fh_audit_wants(const fh_audit *audit, const double place[2], double handicap)
{
    for (size_t i = 0; i < audit->count; i++) {
        const double *at = audit->differences[i].has_place ? audit->differences[i].place : place;
        if (is_better(audit, i, hypot(at[0] - place[0], at[1] - place[1]), handicap))
            return true;
    }
    return false;
}

void fh_audit_offer(fh_audit *audit, const fh_wrong_decision *decision, const double a[2],
                    const double b[2], double handicap)
{
    for (size_t i = 0; i < audit->count; i++) {
        const fh_difference *difference = &audit->differences[i];
        double foot[2];
        const double distance =
            fh_distance_to_segment(difference->has_place ? difference->place : a, a, b, foot);
        if (is_better(audit, i, distance, handicap)) {
            audit->ranks[i] = distance + handicap;
            audit->decisions[i] = *decision;
            audit->decisions[i].place[0] = foot[0];
            audit->decisions[i].place[1] = foot[1];
        }
    }
}

static uint32_t true_site(const fh_audit *audit, uint32_t site)
{
    return audit->site_of ? audit->site_of[site] : site;
}

static void renumber(void *user, const uint32_t *site_of)
{
    ((fh_audit *)user)->site_of = site_of;
}

/* If the value's sign is wrong, starts the record of it. */
static bool is_wrong(fh_wrong_decision *decision, double value, int truth, bool positive_only)
{
    const int sign = FH_SIGN(value);
    if (!isfinite(value) || (positive_only ? (sign > 0) == (truth > 0) : sign == truth))
        return false;
    *decision = (fh_wrong_decision){.value = value, .float_sign = sign, .true_sign = truth};
    return true;
}

static void audit_formula(void *user, int which, const uint32_t *given, double value,
                          bool positive_only)
{
    fh_audit *audit = user;
    const fh_formula formula = (fh_formula)which;
    uint32_t ends[FH_FORMULA_INPUTS] = {0};
    for (int i = 0; i < fh_formula_inputs(formula); i++)
        ends[i] = true_site(audit, given[i]);
    fh_wrong_decision decision;
    if (!fh_audit_concerns(audit, ends[0], ends[1]) && !fh_audit_concerns(audit, ends[2], ends[3]))
        return;
    const int truth = fh_sites_settle(&audit->canonical->sites, formula, ends, &audit->counts);
    if (!is_wrong(&decision, value, truth, positive_only))
        return;
    fh_word_formula(&decision, formula, ends);
    for (int i = 0; i < 4; i += 2)
        fh_audit_offer(audit, &decision, site_place(audit, ends[i]), site_place(audit, ends[i + 1]),
                       positive_only ? TRIANGULATION_HANDICAP : 0);
}

static void audit_distance(void *user, uint32_t a, uint32_t b, unsigned times, double value,
                           bool positive_only)
{
    fh_audit *audit = user;
    a = true_site(audit, a);
    b = true_site(audit, b);
    fh_wrong_decision decision;
    if (!audit->is_near[a] ||
        !is_wrong(&decision, value,
                  fh_sites_distance(&audit->canonical->sites, a, b, times, &audit->counts),
                  positive_only))
        return;
    fh_word_distance(&decision, a, b, times);
    fh_audit_offer(audit, &decision, site_place(audit, a), site_place(audit, b),
                   positive_only ? SEARCH_HANDICAP : 0);
}

static fh_circle_point true_point(const fh_audit *audit, const fh_circle_point *point)
{
    return (fh_circle_point){true_site(audit, point->centre), true_site(audit, point->a),
                             true_site(audit, point->b), point->line, point->side};
}

static void offer_on_circle(fh_audit *audit, const fh_wrong_decision *decision, uint32_t centre,
                            const double direction[2])
{
    const double *from = site_place(audit, centre);
    const double place[2] = {from[0] + direction[0], from[1] + direction[1]};
    fh_audit_offer(audit, decision, place, place, CIRCLE_HANDICAP);
}

static void audit_circle_meeting(void *user, const fh_circle_point *given, double value)
{
    fh_audit *audit = user;
    const fh_circle_point point = true_point(audit, given);
    double direction[2];
    fh_wrong_decision decision;
    if (!audit->is_near[point.centre] ||
        !is_wrong(&decision, value, fh_circle_point_find(&audit->kernel, &point, direction), false))
        return;
    fh_word_circle_meeting(&decision, &point);

    /* A line that nearly touches does so at the foot of the perpendicular from the centre. */
    const double *centre = site_place(audit, point.centre), *a = site_place(audit, point.a);
    const double *b = site_place(audit, point.b);
    double place[2] = {(centre[0] + a[0]) / 2, (centre[1] + a[1]) / 2};
    if (point.line == FH_LINE_CHORD) {
        const double x = b[0] - a[0], y = b[1] - a[1];
        const double share = ((centre[0] - a[0]) * x + (centre[1] - a[1]) * y) / (x * x + y * y);
        place[0] = a[0] + share * x;
        place[1] = a[1] + share * y;
    }
    fh_audit_offer(audit, &decision, place, place, CIRCLE_HANDICAP);
}

static void audit_circle_order(void *user, const fh_circle_point *first,
                               const fh_circle_point *second, double value)
{
    fh_audit *audit = user;
    const fh_circle_point a = true_point(audit, first), b = true_point(audit, second);
    double at_a[2], at_b[2];
    fh_wrong_decision decision;
    if (first == second || !(fabs(value) < CLOSE_KEYS) || !audit->is_near[a.centre] ||
        fh_circle_point_find(&audit->kernel, &a, at_a) < 0 ||
        fh_circle_point_find(&audit->kernel, &b, at_b) < 0 ||
        hypot(at_a[0] - at_b[0], at_a[1] - at_b[1]) > 0.5 ||
        !is_wrong(&decision, value, fh_circle_point_order(&audit->kernel, &a, &b), false))
        return;
    fh_word_circle_order(&decision, &a, &b);
    offer_on_circle(audit, &decision, a.centre, at_a);
}

fh_recorder fh_audit_recorder(fh_audit *audit)
{
    return (fh_recorder){.user = audit,
                         .formula = audit_formula,
                         .distance = audit_distance,
                         .circle_meeting = audit_circle_meeting,
                         .circle_order = audit_circle_order,
                         .carrier_roots = fh_audit_carrier_roots,
                         .carrier_order = fh_audit_carrier_order,
                         .carrier_end = fh_audit_carrier_end,
                         .joined = fh_audit_joined,
                         .renumber = renumber};
}

typedef struct {
    fh_differences *found;
    bool out_of_memory;
} end_list;

static void list_open_end(void *user, double x, double y)
{
    end_list *list = user;
    list->out_of_memory |=
        !FH_PUSH(*list->found, (fh_difference){FH_DIFFERENCE_NOT_CLOSED, true, {x, y}, 0});
}

static fh_status run_recorded(fh_context *context, const fh_terrain *terrain,
                              const fh_options *options, const fh_recorder *recorder)
{
    fh_freespace *space = NULL;
    fh_thread_recorder = recorder;
    const fh_status status = fh_freespace_compute(context, terrain, options, &space);
    fh_thread_recorder = NULL;
    fh_freespace_free(space);
    return status == FH_NOT_CLOSED ? FH_OK : status;
}

fh_status fh_audit_open_ends(fh_context *context, const fh_terrain *terrain,
                             const fh_options *options, fh_differences *found)
{
    end_list list = {found, false};
    const fh_recorder recorder = {.user = &list, .open_end = list_open_end};
    const fh_status status = run_recorded(context, terrain, options, &recorder);
    return status == FH_OK && list.out_of_memory ? fh_out_of_memory(context) : status;
}

static void mark_near_sites(fh_audit *audit)
{
    for (size_t i = 0; i < audit->count; i++) {
        const fh_difference *difference = &audit->differences[i];
        audit->ranks[i] = INFINITY;
        for (uint32_t site = 0; site < audit->canonical->sites.count; site++) {
            const double *at = site_place(audit, site);
            audit->is_near[site] |=
                !difference->has_place || (fabs(at[0] - difference->place[0]) <= FARTHEST_SITE &&
                                           fabs(at[1] - difference->place[1]) <= FARTHEST_SITE);
        }
    }
}

fh_status fh_audit_decisions(fh_context *context, const fh_terrain *terrain,
                             const fh_options *options, const fh_canonical_terrain *canonical,
                             const fh_difference *differences, size_t count,
                             fh_wrong_decision *decisions)
{
    fh_audit *audit = fh_allocate_zeroed(1, sizeof *audit);
    if (!audit)
        return fh_out_of_memory(context);
    audit->canonical = canonical;
    audit->differences = differences;
    audit->decisions = decisions;
    audit->count = count;
    audit->ranks = fh_allocate(count, sizeof *audit->ranks);
    audit->is_near = fh_allocate_zeroed(canonical->sites.count, sizeof *audit->is_near);
    fh_status status = audit->ranks && audit->is_near ? FH_OK : fh_out_of_memory(context);
    audit->precise.sites = &canonical->sites;
    if (status == FH_OK && canonical->wall_count > 0 &&
        !fh_precise_sites_build(&audit->precise, &canonical->sites, canonical->reach))
        status = fh_out_of_memory(context);
    if (status == FH_OK) {
        mark_near_sites(audit);
        fh_circle_kernel_init(&audit->kernel, &canonical->sites, &audit->counts);
        fh_expr_arena_init(&audit->arena, &canonical->sites, canonical->reach);
        fh_expr_arena_init_rounded(&audit->rounded, &audit->precise, FH_EXPR_DOUBLES);
        const fh_recorder recorder = fh_audit_recorder(audit);
        status = run_recorded(context, terrain, options, &recorder);
        if (status == FH_OK && audit->out_of_memory)
            status = fh_out_of_memory(context);
        fh_expr_arena_clear(&audit->arena);
        fh_circle_kernel_clear(&audit->kernel);
    }
    fh_free(audit->precise.items);
    fh_free(audit->ends.items);
    fh_free(audit->ranks);
    fh_free(audit->is_near);
    fh_free(audit);
    return status;
}
