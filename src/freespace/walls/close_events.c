/* Four stages, each for what the one before leaves:
 * - events that are directions between sites, or the ends of an offset, need only those sites;
 * - double-doubles part what ties to 16 digits;
 * - aligned terrain repeats its true ties, so their orders are remembered;
 * - algebraic numbers settle the rest. */
#include "freespace/walls/close_events.h"

#include "predicates/carriers/poly_precise.h"

enum { UNSETTLED = 2 };

/* An event at which u is parallel to the line of two sites, or perpendicular to it. */
typedef struct {
    uint32_t from, to;
    bool across;
} direction;

static bool is_direction(direction *found, const fh_motion *motion, const fh_sweep_event *event)
{
    const uint32_t *site = event->name.predicate.site;
    const uint32_t kind = event->name.predicate.kind;
    const bool side = kind == FH_WALL_SIDE && motion->carrier.kind != FH_WALL_CARRIER_ELLIPSE;
    *found = (direction){site[0], side ? motion->anchor : site[1], kind == FH_WALL_TILT};
    return (side || kind == FH_WALL_TILT || kind == FH_WALL_HEADING) &&
           event->high - event->low < 0.1;
}

/* The two directions are then less than half a radian apart, up to their signs. So the product of
 * their cross and dot products has the sign of the angle from one to the other. The ends of a chart
 * are the direction of the y axis. */
static int order_of_directions(fh_carrier_sweep *sweep, uint32_t a, uint32_t b)
{
    direction first, second;
    if (!is_direction(&second, &sweep->motion, &sweep->events.items[b]))
        return UNSETTLED;
    int cross = 0, dot = 0;
    if (a <= FH_LAST_EVENT) {
        first.across = false;
        cross = fh_sites_compare_axis(sweep->sites, second.from, second.to, 0);
        dot = fh_sites_compare_axis(sweep->sites, second.to, second.from, 1);
    } else if (is_direction(&first, &sweep->motion, &sweep->events.items[a])) {
        cross = fh_sites_cross(sweep->sites, first.from, first.to, second.from, second.to,
                               &sweep->decisions);
        dot = fh_sites_dot(sweep->sites, first.from, first.to, second.from, second.to,
                           &sweep->decisions);
    } else {
        return UNSETTLED;
    }
    return first.across == second.across ? -cross * dot : cross * dot;
}

/* At an end of an offset the contact is a corner, so that corner is on the line along u, and the
 * contact is on the line of each of its walls. Both predicates are linear, and have no other root.
 */
static bool is_offset_end(const fh_carrier_sweep *sweep, uint32_t end, uint32_t event)
{
    const fh_wall_predicate *predicate = &sweep->events.items[event].name.predicate;
    const uint32_t corner = sweep->motion.carrier.site[end];
    return (predicate->kind == FH_WALL_SIDE || predicate->kind == FH_WALL_BACK_FACING) &&
           (predicate->site[0] == corner || predicate->site[1] == corner);
}

/* For a < b. */
static int order_by_sites(fh_carrier_sweep *sweep, uint32_t a, uint32_t b)
{
    const int kind = sweep->motion.carrier.kind;
    if (kind >= FH_WALL_CARRIER_CIRCLE)
        return order_of_directions(sweep, a, b);
    return kind == FH_WALL_CARRIER_OFFSET && a <= FH_LAST_EVENT && is_offset_end(sweep, a, b)
               ? 0
               : UNSETTLED;
}

static const fh_poly_precise *precise_polynomial(fh_carrier_sweep *sweep,
                                                 const fh_wall_predicate *predicate)
{
    fh_expr_arena *arena = &sweep->precise_arena;
    if (sweep->precise_motion_size == 0) {
        arena->used = 0;
        fh_motion_start(&sweep->precise_motion, arena, &sweep->motion.carrier);
        sweep->precise_motion_size = arena->used;
    }
    fh_keep_motion(arena, &sweep->precise_motion, &sweep->precise_motion_size,
                   fh_motion_parts_for(&sweep->motion.carrier, predicate->kind));
    return &fh_wall_predicate_polynomial(arena, &sweep->precise_motion, predicate)->precise;
}

static fh_double_double sharp_value(fh_carrier_sweep *sweep, fh_sweep_event *event)
{
    if (event->name.predicate.kind == FH_WALL_NOTHING)
        return (fh_double_double){event->low, 0, 0};
    if (event->sharp != FH_NONE)
        return sweep->sharp_values.items[event->sharp];
    const fh_double_double value = fh_poly_precise_root(
        precise_polynomial(sweep, &event->name.predicate), event->low, event->high);
    if (FH_PUSH(sweep->sharp_values, value))
        event->sharp = (uint32_t)sweep->sharp_values.count - 1;
    else
        sweep->status = FH_ERROR_MEMORY;
    return value;
}

static int order_precisely(fh_carrier_sweep *sweep, fh_sweep_event *a, fh_sweep_event *b)
{
    const fh_double_double first = sharp_value(sweep, a);
    const fh_double_double difference = fh_double_double_difference(first, sharp_value(sweep, b));
    if (!(fabs(difference.high) > 2 * difference.error))
        return UNSETTLED;
    return difference.high < 0 ? -1 : 1;
}

/* Gives the event a place for its exact value. */
static fh_algebraic *new_value(fh_carrier_sweep *sweep, fh_sweep_event *event)
{
    if (sweep->values_used == sweep->values.count) {
        if (!FH_RESERVE(sweep->values, 1)) {
            sweep->status = FH_ERROR_MEMORY;
            return NULL;
        }
        fh_algebraic_init(&sweep->values.items[sweep->values.count++]);
    }
    event->value = (uint32_t)sweep->values_used++;
    return &sweep->values.items[event->value];
}

const fh_solution *fh_sweep_solve(fh_carrier_sweep *sweep, const fh_wall_predicate *predicate)
{
    const fh_solution *solution = fh_solve(&sweep->solver, &sweep->motion.carrier, predicate);
    if (!solution)
        sweep->status = FH_ERROR_MEMORY;
    return solution;
}

/* The event among its predicate's roots, unless their doubles leave doubt. Also gives the event
 * that root's number. */
static const fh_algebraic *look_up(fh_carrier_sweep *sweep, fh_sweep_event *event)
{
    const fh_solution *solution = fh_sweep_solve(sweep, &event->name.predicate);
    size_t found = 0, matches = 0;
    for (size_t i = 0; solution && i < solution->count; i++)
        if (solution->near[i] + FH_SOLUTION_ERROR >= event->low &&
            solution->near[i] - FH_SOLUTION_ERROR <= event->high) {
            found = i;
            matches++;
        }
    if (solution && fh_name_spans_all(&event->name))
        found = event->name.ordinal;
    else if (matches != 1)
        return NULL;
    event->number = solution->number + found;
    return &solution->roots[found];
}

static bool make_exact(fh_carrier_sweep *sweep, fh_sweep_event *event)
{
    if (event->value != FH_NONE)
        return true;
    fh_algebraic *value = new_value(sweep, event);
    const bool is_root = event->name.predicate.kind != FH_WALL_NOTHING;
    const fh_algebraic *known = value && is_root ? look_up(sweep, event) : NULL;
    fh_motion motion;
    const fh_event named = fh_sweep_name(sweep, event);
    if (known)
        fh_algebraic_set(value, known);
    else if (value && !fh_event_parameter(value, &sweep->solver.arena, &motion, &named))
        sweep->status = FH_ERROR_INTERNAL;
    return sweep->status == FH_OK;
}

/* 0 if it has none. */
static uint64_t number_of(fh_carrier_sweep *sweep, uint32_t index)
{
    fh_sweep_event *event = &sweep->events.items[index];
    if (index <= FH_LAST_EVENT)
        return (uint64_t)(event->low + 2);
    if (!event->number && event->name.predicate.kind != FH_WALL_NOTHING)
        look_up(sweep, event);
    return event->number;
}

static int order_exactly(fh_carrier_sweep *sweep, uint32_t a, uint32_t b)
{
    const uint64_t first = number_of(sweep, a), second = number_of(sweep, b);
    fh_known_order *known = fh_known_order_slot(&sweep->solver, first, second);
    if (first && second && known->first == first && known->second == second)
        return known->order;
    fh_sweep_event *events = sweep->events.items;
    if (!make_exact(sweep, &events[a]) || !make_exact(sweep, &events[b]))
        return 0;
    *known = (fh_known_order){first, second,
                              fh_algebraic_compare(&sweep->values.items[events[a].value],
                                                   &sweep->values.items[events[b].value])};
    return known->order;
}

/* For a < b. On a narrow grid, nearly all ties are true ones. */
static int order_by_stages(fh_carrier_sweep *sweep, uint32_t a, uint32_t b)
{
    fh_sweep_event *events = sweep->events.items;
    int order = order_by_sites(sweep, a, b);
    if (order == UNSETTLED && !sweep->precise->on_grid)
        order = order_precisely(sweep, &events[a], &events[b]);
    fh_count_decision(&sweep->decisions, FH_DECISION_ORDER,
                      order == UNSETTLED ? FH_BY_GMP : FH_BY_DOUBLES);
    return order == UNSETTLED ? order_exactly(sweep, a, b) : order;
}

int fh_order_close_events(fh_carrier_sweep *sweep, uint32_t a, uint32_t b)
{
    fh_sweep_event *events = sweep->events.items;
    while (events[a].same != a)
        a = events[a].same;
    while (events[b].same != b)
        b = events[b].same;
    const int apart = (events[a].low > events[b].high) - (events[a].high < events[b].low);
    if (a == b || apart)
        return apart;
    const int order = a < b ? order_by_stages(sweep, a, b) : -order_by_stages(sweep, b, a);
    if (order == 0) {
        events[a < b ? b : a].same = a < b ? a : b;
        events[a].may_tie = events[b].may_tie = true;
    }
    return order;
}
