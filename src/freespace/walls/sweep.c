/* Keeps the roots of the predicates along one carrier, and orders them: in doubles where their
 * intervals are apart, and else by close_events.c. The sweep is ours;
 * see doc/method.md. */
#include "freespace/walls/sweep.h"

#include "freespace/walls/close_events.h"

void fh_sweep_init(fh_carrier_sweep *sweep, const fh_canonical_terrain *canonical,
                   const fh_precise_sites *precise)
{
    sweep->sites = &canonical->sites;
    sweep->precise = precise;
    fh_expr_arena_init_rounded(&sweep->filter, precise, FH_EXPR_DOUBLES);
    fh_expr_arena_init_rounded(&sweep->precise_arena, precise, FH_EXPR_DOUBLE_DOUBLES);
    fh_solver_init(&sweep->solver, canonical);
}

void fh_sweep_clear(fh_carrier_sweep *sweep)
{
    for (size_t i = 0; i < sweep->values.count; i++)
        fh_algebraic_clear(&sweep->values.items[i]);
    fh_free(sweep->values.items);
    fh_free(sweep->events.items);
    fh_free(sweep->solved.items);
    fh_free(sweep->touches.items);
    fh_free(sweep->sharp_values.items);
    fh_solver_clear(&sweep->solver);
}

static inline uint32_t bucket_of(uint64_t first, uint64_t second, uint32_t kind)
{
    const uint64_t hash = (first + 5 * second + ((uint64_t)kind << 20)) * 0x9e3779b97f4a7c15U;
    return (uint32_t)(hash >> 55) % FH_ROOT_BUCKETS;
}

/* There is room for it. */
FH_INLINE uint32_t add_event(fh_carrier_sweep *sweep, double low, double high, fh_root_name name)
{
    const uint32_t index = (uint32_t)sweep->events.count++;
    sweep->events.items[index] =
        (fh_sweep_event){low, high, name, 0, index, FH_NONE, FH_NONE, FH_NONE, false};
    return index;
}

uint32_t fh_sweep_event_at(fh_carrier_sweep *sweep, double parameter)
{
    if (FH_RESERVE(sweep->events, 1))
        return add_event(sweep, parameter, parameter, (fh_root_name){.low = parameter});
    sweep->status = FH_ERROR_MEMORY;
    return FH_FIRST_EVENT;
}

/* The window's margin keeps its ends off the roots at the two events. */
void fh_sweep_focus(fh_carrier_sweep *sweep, size_t kept, uint32_t from, uint32_t to)
{
    while (sweep->solved.count > kept) {
        const fh_predicate_roots *last = &sweep->solved.items[--sweep->solved.count];
        sweep->buckets[last->bucket] = last->next;
    }
    sweep->touches.count = 0;
    const double low = sweep->events.items[from].low;
    const double high = sweep->events.items[to].high;
    const double margin = 0x1p-9 * (high - low) + 0x1p-30;
    sweep->window[0] = low - margin < -FH_POLY_FILTER_LIMIT ? -FH_POLY_FILTER_LIMIT : low - margin;
    sweep->window[1] = high + margin > FH_POLY_FILTER_LIMIT ? FH_POLY_FILTER_LIMIT : high + margin;
    sweep->now = from;
    sweep->until = to;
    sweep->at_event = false;
}

bool fh_sweep_begin(fh_carrier_sweep *sweep, const fh_wall_carrier *carrier)
{
    sweep->events.count = sweep->values_used = sweep->filter.used = 0;
    sweep->sharp_values.count = sweep->precise_motion_size = 0;
    fh_sweep_event_at(sweep, carrier->kind >= FH_WALL_CARRIER_CIRCLE ? -1 : 0);
    fh_sweep_event_at(sweep, 1);
    if (sweep->status != FH_OK)
        return false;
    fh_sweep_focus(sweep, 0, FH_FIRST_EVENT, FH_LAST_EVENT);
    fh_motion_start(&sweep->motion, &sweep->filter, carrier);
    sweep->motion_size = sweep->filter.used;
    return true;
}

static inline int order_of(fh_carrier_sweep *sweep, uint32_t a, uint32_t b)
{
    const fh_sweep_event *first = &sweep->events.items[a];
    const fh_sweep_event *second = &sweep->events.items[b];
    const int order = (first->low > second->high) - (first->high < second->low);
    FH_RECORD(carrier_order, &sweep->motion, &first->name.predicate, first->low,
              &second->name.predicate, second->low);
    if (!FH_FLOAT && __builtin_expect((order == 0) & (a != b), 0))
        return fh_order_close_events(sweep, a, b);
    fh_count_decision(&sweep->decisions, FH_DECISION_ORDER, FH_BY_DOUBLES);
    return order;
}

int fh_sweep_order(fh_carrier_sweep *sweep, uint32_t a, uint32_t b)
{
    return order_of(sweep, a, b);
}

static inline bool solve_in_doubles(fh_carrier_sweep *sweep, fh_predicate_roots *roots,
                                    const fh_wall_predicate *predicate)
{
    fh_keep_motion(&sweep->filter, &sweep->motion, &sweep->motion_size,
                   fh_motion_parts_for(&sweep->motion.carrier, predicate->kind));
    const fh_poly_expr *polynomial =
        fh_wall_predicate_polynomial(&sweep->filter, &sweep->motion, predicate);
    fh_poly_filter_roots isolated;
    if (!fh_poly_filter_isolate(&isolated, &polynomial->filter, sweep->window[0], sweep->window[1]))
        return false;
    FH_RECORD(carrier_roots, &sweep->motion, predicate, &polynomial->filter, &isolated,
              sweep->window);
    roots->count = (uint32_t)isolated.count;
    roots->signs[0] = (int8_t)isolated.signs[0];
    for (int i = 0; i < isolated.count; i++) {
        add_event(sweep, isolated.low[i], isolated.high[i],
                  (fh_root_name){isolated.low[i], isolated.high[i], *predicate, 0});
        roots->signs[i + 1] = (int8_t)isolated.signs[i + 1];
    }
    return true;
}

static __attribute__((noinline)) void solve_exactly(fh_carrier_sweep *sweep,
                                                    fh_predicate_roots *roots,
                                                    const fh_wall_predicate *predicate)
{
    const fh_solution *solution = fh_sweep_solve(sweep, predicate);
    if (!solution)
        return;
    roots->signs[0] = solution->signs[0];
    for (uint32_t i = 0; i < solution->count; i++) {
        const double low = solution->near[i] - FH_SOLUTION_ERROR;
        const double high = solution->near[i] + FH_SOLUTION_ERROR;
        if (low > sweep->window[1])
            break;
        if (high >= sweep->window[0]) {
            const fh_root_name name = {-FH_POLY_FILTER_LIMIT, FH_POLY_FILTER_LIMIT, *predicate, i};
            sweep->events.items[add_event(sweep, low, high, name)].may_tie = true;
            roots->count++;
        }
        roots->signs[roots->count] = solution->signs[i + 1];
    }
}

static __attribute__((noinline)) int sign_among_roots(fh_carrier_sweep *sweep,
                                                      const fh_predicate_roots *roots)
{
    for (uint32_t i = 0; i < roots->count; i++) {
        const uint32_t root = roots->first + i;
        const int order = order_of(sweep, root, sweep->now);
        if (order == 0 && sweep->at_event)
            return 0;
        if (order <= 0)
            continue;
        if (!sweep->at_event)
            sweep->until = order_of(sweep, root, sweep->until) < 0 ? root : sweep->until;
        return roots->signs[i];
    }
    return roots->signs[roots->count];
}

static __attribute__((noinline)) int sign_of_unsolved(fh_carrier_sweep *sweep, uint64_t first,
                                                      uint64_t second, uint32_t kind)
{
    if (!FH_RESERVE(sweep->solved, 1) || !FH_RESERVE(sweep->events, FH_MOST_DEGREE) ||
        !FH_RESERVE(sweep->touches, FH_MOST_DEGREE)) {
        sweep->status = FH_ERROR_MEMORY;
        return 0;
    }
    const fh_wall_predicate predicate = {
        {(uint32_t)first, (uint32_t)(first >> 32), (uint32_t)second, (uint32_t)(second >> 32)},
        kind};
    const uint32_t bucket = bucket_of(first, second, kind);
    fh_predicate_roots *roots = &sweep->solved.items[sweep->solved.count++];
    *roots =
        (fh_predicate_roots){{first, second},        kind, (uint32_t)sweep->events.count, 0, bucket,
                             sweep->buckets[bucket], {0}};
    sweep->buckets[bucket] = (uint32_t)sweep->solved.count;
    const bool filtered = solve_in_doubles(sweep, roots, &predicate);
    fh_count_decision(&sweep->decisions, FH_DECISION_SIGN, filtered ? FH_BY_DOUBLES : FH_BY_GMP);
    if (!filtered && !FH_FLOAT)
        solve_exactly(sweep, roots, &predicate);
    if (roots->count == 0)
        return roots->signs[0];
    for (uint32_t i = 0;
         (kind == FH_WALL_IN_REACH || kind == FH_WALL_LINE_NEAR) && i < roots->count; i++)
        sweep->touches.items[sweep->touches.count++] = roots->first + i;
    return sign_among_roots(sweep, roots);
}

int fh_sweep_sign_of_pairs(fh_carrier_sweep *sweep, uint64_t first, uint64_t second, uint32_t kind)
{
    for (uint32_t link = sweep->buckets[bucket_of(first, second, kind)]; link;) {
        const fh_predicate_roots *known = &sweep->solved.items[link - 1];
        if (known->sites[0] == first && known->sites[1] == second && known->kind == kind)
            return known->count ? sign_among_roots(sweep, known) : known->signs[0];
        link = known->next;
    }
    return sign_of_unsolved(sweep, first, second, kind);
}

double fh_sweep_place(fh_carrier_sweep *sweep, double low, double high, double place[2])
{
    fh_keep_motion(&sweep->filter, &sweep->motion, &sweep->motion_size, FH_MOTION_PLACE);
    const fh_motion *motion = &sweep->motion;
    const double middle = 0.5 * (low + high);
    const double radius = 0.5 * (high - low) + 0x1p-52;
    double error = 0;
    for (int axis = 0; axis < 2; axis++) {
        const fh_poly_expr *above = axis ? motion->place.y : motion->place.x;
        double spread = 0;
        place[axis] = fh_poly_filter_quotient(&above->filter, &motion->weight->filter, middle,
                                              radius, &spread);
        spread += 0x1p-52 * fabs(place[axis]);
        error = spread <= error ? error : isnan(spread) ? INFINITY : spread;
    }
    return error;
}
