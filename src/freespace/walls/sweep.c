/* Keeps the roots of the predicates along one carrier, and orders them: in doubles where their
 * intervals are apart, then in double-doubles, and else as algebraic numbers. The sweep is ours;
 * see doc/method.md. */
#include "freespace/walls/sweep.h"

#include "predicates/carriers/poly_precise.h"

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
    fh_free(sweep->sharp_values.items);
    fh_solver_clear(&sweep->solver);
}

static uint32_t *bucket_of(fh_carrier_sweep *sweep, const fh_wall_predicate *predicate)
{
    const uint32_t *site = predicate->site;
    const uint32_t hash =
        (((site[0] * 31 + site[1]) * 37 + site[2]) * 41 + site[3]) * 43 + predicate->kind;
    return &sweep->buckets[(hash * 0x9e3779b1U >> 16) % FH_ROOT_BUCKETS];
}

/* There is room for it. */
static uint32_t add_event(fh_carrier_sweep *sweep, double low, double high, fh_root_name name)
{
    const uint32_t index = (uint32_t)sweep->events.count++;
    sweep->events.items[index] =
        (fh_sweep_event){low, high, name, index, FH_NONE, FH_NONE, FH_NONE, false};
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
        *bucket_of(sweep, &last->predicate) = last->next;
    }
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

/* Frees the arena down to the motion, which gains the parts that it lacks. */
static inline void keep_motion(fh_expr_arena *arena, fh_motion *motion, size_t *size,
                               unsigned parts)
{
    arena->used = *size;
    if (parts & ~motion->parts) {
        fh_motion_add_parts(motion, arena, parts);
        *size = arena->used;
    }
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
    keep_motion(arena, &sweep->precise_motion, &sweep->precise_motion_size,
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

/* 0 if unsure. */
static int order_precisely(fh_carrier_sweep *sweep, fh_sweep_event *a, fh_sweep_event *b)
{
    const fh_double_double first = sharp_value(sweep, a);
    const fh_double_double difference = fh_double_double_difference(first, sharp_value(sweep, b));
    return (difference.high > 2 * difference.error) - (difference.high < -2 * difference.error);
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

static const fh_solution *solve(fh_carrier_sweep *sweep, const fh_wall_predicate *predicate)
{
    const fh_solution *solution = fh_solve(&sweep->solver, &sweep->motion.carrier, predicate);
    if (!solution)
        sweep->status = FH_ERROR_MEMORY;
    return solution;
}

/* The event among its predicate's roots, unless their doubles leave doubt. */
static const fh_algebraic *look_up(fh_carrier_sweep *sweep, const fh_sweep_event *event)
{
    const bool is_root = event->name.predicate.kind != FH_WALL_NOTHING;
    const fh_solution *solution = is_root ? solve(sweep, &event->name.predicate) : NULL;
    const fh_algebraic *found = NULL;
    for (size_t i = 0; solution && i < solution->count; i++) {
        if (solution->near[i] + FH_SOLUTION_ERROR < event->low ||
            solution->near[i] - FH_SOLUTION_ERROR > event->high)
            continue;
        if (found)
            return NULL;
        found = &solution->roots[i];
    }
    return found;
}

static bool make_exact(fh_carrier_sweep *sweep, fh_sweep_event *event)
{
    if (event->value != FH_NONE)
        return true;
    fh_algebraic *value = new_value(sweep, event);
    const fh_algebraic *known = value ? look_up(sweep, event) : NULL;
    fh_motion motion;
    const fh_event named = {event->name, sweep->motion.carrier};
    if (known)
        fh_algebraic_set(value, known);
    else if (value && !fh_event_parameter(value, &sweep->solver.arena, &motion, &named))
        sweep->status = FH_ERROR_INTERNAL;
    return sweep->status == FH_OK;
}

static int order_exactly(fh_carrier_sweep *sweep, uint32_t a, uint32_t b)
{
    fh_sweep_event *events = sweep->events.items;
    while (events[a].same != a)
        a = events[a].same;
    while (events[b].same != b)
        b = events[b].same;
    const int precise =
        a == b || sweep->sites->narrow_grid ? 0 : order_precisely(sweep, &events[a], &events[b]);
    if (precise) {
        fh_count_decision(&sweep->decisions, FH_DECISION_ORDER, FH_BY_DOUBLES);
        return precise;
    }
    if (a == b || !make_exact(sweep, &events[a]) || !make_exact(sweep, &events[b]))
        return 0;
    fh_count_decision(&sweep->decisions, FH_DECISION_ORDER, FH_BY_GMP);
    const int order = fh_algebraic_compare(&sweep->values.items[events[a].value],
                                           &sweep->values.items[events[b].value]);
    if (order == 0) {
        events[a < b ? b : a].same = a < b ? a : b;
        events[a].may_tie = events[b].may_tie = true;
    }
    return order;
}

static inline int order_of(fh_carrier_sweep *sweep, uint32_t a, uint32_t b)
{
    const fh_sweep_event *first = &sweep->events.items[a];
    const fh_sweep_event *second = &sweep->events.items[b];
    const int order = (first->low > second->high) - (first->high < second->low);
    FH_RECORD(carrier_order, &sweep->motion, &first->name.predicate, first->low,
              &second->name.predicate, second->low);
    if (order == 0 && a != b && !FH_FLOAT)
        return order_exactly(sweep, a, b);
    fh_count_decision(&sweep->decisions, FH_DECISION_ORDER, FH_BY_DOUBLES);
    return order;
}

int fh_sweep_order(fh_carrier_sweep *sweep, uint32_t a, uint32_t b)
{
    return order_of(sweep, a, b);
}

static bool solve_in_doubles(fh_carrier_sweep *sweep, fh_predicate_roots *roots)
{
    keep_motion(&sweep->filter, &sweep->motion, &sweep->motion_size,
                fh_motion_parts_for(&sweep->motion.carrier, roots->predicate.kind));
    const fh_poly_expr *polynomial =
        fh_wall_predicate_polynomial(&sweep->filter, &sweep->motion, &roots->predicate);
    fh_poly_filter_roots isolated;
    if (!fh_poly_filter_isolate(&isolated, &polynomial->filter, sweep->window[0], sweep->window[1]))
        return false;
    FH_RECORD(carrier_roots, &sweep->motion, &roots->predicate, &polynomial->filter, &isolated,
              sweep->window);
    roots->count = (uint32_t)isolated.count;
    roots->signs[0] = (int8_t)isolated.signs[0];
    for (int i = 0; i < isolated.count; i++) {
        add_event(sweep, isolated.low[i], isolated.high[i],
                  (fh_root_name){isolated.low[i], isolated.high[i], roots->predicate, 0});
        roots->signs[i + 1] = (int8_t)isolated.signs[i + 1];
    }
    return true;
}

static void solve_exactly(fh_carrier_sweep *sweep, fh_predicate_roots *roots)
{
    const fh_solution *solution = solve(sweep, &roots->predicate);
    if (!solution)
        return;
    roots->signs[0] = solution->signs[0];
    for (uint32_t i = 0; i < solution->count; i++) {
        const double low = solution->near[i] - FH_SOLUTION_ERROR;
        const double high = solution->near[i] + FH_SOLUTION_ERROR;
        if (low > sweep->window[1])
            break;
        if (high >= sweep->window[0]) {
            const fh_root_name name = {-FH_POLY_FILTER_LIMIT, FH_POLY_FILTER_LIMIT,
                                       roots->predicate, i};
            sweep->events.items[add_event(sweep, low, high, name)].may_tie = true;
            roots->count++;
        }
        roots->signs[roots->count] = solution->signs[i + 1];
    }
}

static __attribute__((noinline)) const fh_predicate_roots *
add_roots(fh_carrier_sweep *sweep, const fh_wall_predicate *predicate, uint32_t *bucket)
{
    if (!FH_RESERVE(sweep->solved, 1) || !FH_RESERVE(sweep->events, FH_MOST_DEGREE)) {
        sweep->status = FH_ERROR_MEMORY;
        return NULL;
    }
    fh_predicate_roots *roots = &sweep->solved.items[sweep->solved.count++];
    *roots = (fh_predicate_roots){*predicate, (uint32_t)sweep->events.count, 0, *bucket, {0}};
    *bucket = (uint32_t)sweep->solved.count;
    const bool filtered = solve_in_doubles(sweep, roots);
    fh_count_decision(&sweep->decisions, FH_DECISION_SIGN, filtered ? FH_BY_DOUBLES : FH_BY_GMP);
    if (!filtered && !FH_FLOAT)
        solve_exactly(sweep, roots);
    return roots;
}

static inline const fh_predicate_roots *roots_of(fh_carrier_sweep *sweep,
                                                 const fh_wall_predicate *predicate)
{
    uint32_t *bucket = bucket_of(sweep, predicate);
    for (uint32_t link = *bucket; link; link = sweep->solved.items[link - 1].next) {
        const fh_wall_predicate *known = &sweep->solved.items[link - 1].predicate;
        if (known->kind == predicate->kind && known->site[0] == predicate->site[0] &&
            known->site[1] == predicate->site[1] && known->site[2] == predicate->site[2] &&
            known->site[3] == predicate->site[3])
            return &sweep->solved.items[link - 1];
    }
    return add_roots(sweep, predicate, bucket);
}

int fh_sweep_sign(fh_carrier_sweep *sweep, const fh_wall_predicate *predicate)
{
    const fh_predicate_roots *roots = roots_of(sweep, predicate);
    if (!roots)
        return 0;
    for (uint32_t i = 0; i < roots->count; i++) {
        const uint32_t root = roots->first + i;
        const int order = order_of(sweep, root, sweep->now);
        if (order == 0 && sweep->at_event)
            return 0;
        if (order <= 0)
            continue;
        if (!sweep->at_event && order_of(sweep, root, sweep->until) < 0)
            sweep->until = root;
        return roots->signs[i];
    }
    return roots->signs[roots->count];
}

double fh_sweep_place(fh_carrier_sweep *sweep, double low, double high, double place[2])
{
    keep_motion(&sweep->filter, &sweep->motion, &sweep->motion_size, FH_MOTION_PLACE);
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
