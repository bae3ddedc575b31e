/* The body may change stances anywhere that both support, so look nearby for a place with fewer
 * digits. Where there is but one such place, or a sliver of them, the digits are needed. */
#include "plan/moves/path.h"

/* A place on a side has the digits of its ends. A step is saved at the price of so many bits of
 * denominators, about ten decimals for each coordinate, and no more. */
enum { MOST_BITS_ON_SIDE = 70 };

typedef struct {
    fh_planner *planner;
    const fh_stance *stances[2];
    const fh_vector *place;
    size_t size;   /* of the place */
    bool any_hope; /* whether some candidate of this decimal exponent was shorter */
} handover;

static size_t size_of(const fh_vector *point)
{
    size_t size = 0;
    for (int axis = 0; axis < 2; axis++)
        size += mpz_sizeinbase(mpq_denref(point->xy[axis]), 2);
    return size;
}

static bool accept(handover *change, const fh_vector *candidate)
{
    fh_rational_kernel *kernel = fh_planner_kernel(change->planner);
    if (size_of(candidate) >= change->size)
        return false;
    change->any_hope = true;
    const fh_rational_point point = fh_rational_point_at(kernel, candidate);
    return fh_stance_supports(kernel, change->stances[0], &point) &&
           fh_stance_supports(kernel, change->stances[1], &point);
}

/* The nearest point of the grid, then the four around. */
static bool try_grid(handover *change, long exponent, fh_vector *candidate)
{
    static const fh_direction corners[][2] = {{FH_NEAREST, FH_NEAREST},
                                              {FH_DOWN, FH_DOWN},
                                              {FH_DOWN, FH_UP},
                                              {FH_UP, FH_DOWN},
                                              {FH_UP, FH_UP}};
    for (size_t i = 0; i < sizeof corners / sizeof *corners; i++) {
        for (int axis = 0; axis < 2; axis++)
            fh_rational_round(candidate->xy[axis], change->place->xy[axis], exponent,
                              corners[i][axis]);
        if (accept(change, candidate))
            return true;
    }
    return false;
}

/* Round fractions of the way between two feet, if the place is on that way. */
static bool try_side(handover *change, const fh_rational_point *a, const fh_rational_point *b,
                     long exponent, fh_vector *candidate)
{
    fh_rational_kernel *kernel = fh_planner_kernel(change->planner);
    fh_vector_pool *pool = &change->planner->pool;
    const fh_vector *start = fh_rational_point_value(kernel, a, fh_vector_pool_take(pool));
    fh_vector *step = fh_vector_pool_take(pool);
    fh_vector *numbers = fh_vector_pool_take(pool);
    mpq_ptr fraction = numbers->xy[0];
    mpq_ptr scratch = numbers->xy[1];
    fh_vector_subtract(step, fh_rational_point_value(kernel, b, step), start);
    fh_vector_subtract(candidate, change->place, start);
    fh_vector_dot(fraction, candidate, step);
    fh_vector_dot(scratch, step, step);
    mpq_div(fraction, fraction, scratch);
    const long fraction_exponent =
        exponent - fh_decimal_exponent_below(fh_rational_log(scratch) / 2 + 2);
    for (int up = 0; up < 2; up++) {
        fh_rational_round(scratch, fraction, fraction_exponent, up ? FH_UP : FH_DOWN);
        fh_vector_advance(candidate, start, scratch, step);
        if (accept(change, candidate))
            return true;
    }
    return false;
}

static bool try_sides(handover *change, const fh_rational_point *place, long exponent,
                      fh_vector *candidate)
{
    fh_rational_kernel *kernel = fh_planner_kernel(change->planner);
    for (int i = 0; i < 6; i++) {
        const fh_rational_point *a = &change->stances[i / 3]->feet[i % 3];
        const fh_rational_point *b = &change->stances[i / 3]->feet[(i + 1) % 3];
        if (!fh_rational_point_equal(kernel, a, b) &&
            fh_rational_point_on_segment(kernel, place, a, b))
            return try_side(change, a, b, exponent, candidate);
    }
    return false;
}

static void round_handover(fh_planner *planner, fh_body_path *path, size_t index)
{
    fh_rational_kernel *kernel = fh_planner_kernel(planner);
    fh_move *move = &path->moves.items[index];
    const fh_rational_point before = fh_body_path_at(path, index);
    /* The grid is fine enough to leave the path as straight as it was. */
    const double log_room = fmax(fh_rational_point_log_distance(kernel, &before, &move->to),
                                 fh_rational_point_log_distance(kernel, &move->to, &move[1].to));
    if (!move->to.exact || !isfinite(log_room))
        return;
    handover change = {
        planner, {&move->stance, &move[1].stance}, move->to.exact, size_of(move->to.exact), true};
    fh_vector *candidate = fh_vector_pool_take(&planner->pool);
    const size_t pool_mark = planner->pool.count;
    const long coarsest = fh_decimal_exponent_below(kernel->log_reach + log_room - 4);
    for (long finer = 0; change.any_hope; finer += 1 + finer / 8) {
        change.any_hope = false;
        const bool found = try_grid(&change, coarsest - finer, candidate) ||
                           try_sides(&change, &move->to, coarsest - finer, candidate);
        fh_vector_pool_release(&planner->pool, pool_mark);
        if (found) {
            move->to = fh_rational_point_at(kernel, candidate);
            return;
        }
    }
}

void fh_body_path_round_waypoints(fh_planner *planner, fh_body_path *path)
{
    fh_planner_begin(planner, "rounding", path->moves.count);
    for (size_t i = 0; i + 1 < path->moves.count && fh_planner_tick(planner); i++) {
        planner->done = i;
        round_handover(planner, path, i);
    }
}

static bool has_foot(fh_rational_kernel *kernel, const fh_stance *stance,
                     const fh_rational_point *foot)
{
    for (int i = 0; i < 3; i++)
        if (fh_rational_point_equal(kernel, &stance->feet[i], foot))
            return true;
    return false;
}

bool fh_handover_on_side(fh_planner *planner, const fh_stance *first, const fh_stance *second,
                         const fh_rational_point *from, const fh_rational_point *to,
                         fh_rational_point *place)
{
    fh_rational_kernel *kernel = fh_planner_kernel(planner);
    for (int i = 0; i < 3; i++) {
        const fh_rational_point *a = &first->feet[i];
        const fh_rational_point *b = &first->feet[(i + 1) % 3];
        if (!has_foot(kernel, second, a) || !has_foot(kernel, second, b) ||
            fh_rational_point_orientation(kernel, a, b, from) *
                    fh_rational_point_orientation(kernel, a, b, to) >=
                0)
            continue;
        const fh_rational_point crossing =
            fh_rational_point_crossing(kernel, &planner->pool, from, to, a, b);
        const long exponent = fh_decimal_exponent_below(
            kernel->log_reach + fh_rational_point_log_distance(kernel, from, to) - 5);
        /* The bits that the reach's own smallness asks for are free. */
        const size_t size = MOST_BITS_ON_SIDE + (size_t)fmax(-2 * kernel->log_reach, 0);
        handover change = {planner, {first, second}, crossing.exact, size, false};
        fh_vector *candidate = fh_vector_pool_take(&planner->pool);
        if (try_side(&change, a, b, exponent, candidate)) {
            *place = fh_rational_point_at(kernel, candidate);
            return true;
        }
    }
    return false;
}
