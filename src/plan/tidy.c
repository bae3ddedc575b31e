/* The body may change stances anywhere that both support, so look nearby for a place with fewer
 * digits. Where there is but one such place, or a sliver of them, the digits are needed. */
#include "plan/trail.h"

/* A place on a side has the digits of its ends. A step is saved at the price of so many bits of
 * denominators, about ten decimals for each coordinate, and no more. */
enum { MOST_BITS_ON_SIDE = 70 };

typedef struct {
    fh_walker *walker;
    const fh_stance *stances[2];
    const fh_vector *place;
    size_t size;   /* of the place */
    bool any_hope; /* whether some candidate of this grain was shorter */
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
    fh_rational_kernel *kernel = fh_walker_kernel(change->walker);
    if (size_of(candidate) >= change->size)
        return false;
    change->any_hope = true;
    const fh_rational_point spot = fh_rational_point_at(kernel, candidate);
    return fh_stance_supports(kernel, change->stances[0], &spot) &&
           fh_stance_supports(kernel, change->stances[1], &spot);
}

/* The nearest point of the grid, then the four around. */
static bool try_grid(handover *change, long grain, fh_vector *candidate)
{
    static const fh_direction corners[][2] = {{FH_NEAREST, FH_NEAREST},
                                              {FH_DOWN, FH_DOWN},
                                              {FH_DOWN, FH_UP},
                                              {FH_UP, FH_DOWN},
                                              {FH_UP, FH_UP}};
    for (size_t i = 0; i < sizeof corners / sizeof *corners; i++) {
        for (int axis = 0; axis < 2; axis++)
            fh_rational_round(candidate->xy[axis], change->place->xy[axis], grain,
                              corners[i][axis]);
        if (accept(change, candidate))
            return true;
    }
    return false;
}

/* Round shares of the way between two feet, if the place is on that way. */
static bool try_side(handover *change, const fh_rational_point *a, const fh_rational_point *b,
                     long grain, fh_vector *candidate)
{
    fh_rational_kernel *kernel = fh_walker_kernel(change->walker);
    fh_vector_pool *pool = &change->walker->pool;
    const fh_vector *start = fh_rational_point_value(kernel, a, fh_vector_pool_take(pool));
    fh_vector *step = fh_vector_pool_take(pool);
    fh_vector *numbers = fh_vector_pool_take(pool);
    mpq_ptr share = numbers->xy[0];
    mpq_ptr scratch = numbers->xy[1];
    fh_vector_subtract(step, fh_rational_point_value(kernel, b, step), start);
    fh_vector_subtract(candidate, change->place, start);
    fh_vector_dot(share, candidate, step);
    fh_vector_dot(scratch, step, step);
    mpq_div(share, share, scratch);
    const long share_grain = grain - fh_decimal_exponent_below(fh_rational_log(scratch) / 2 + 2);
    for (int up = 0; up < 2; up++) {
        fh_rational_round(scratch, share, share_grain, up ? FH_UP : FH_DOWN);
        fh_vector_advance(candidate, start, scratch, step);
        if (accept(change, candidate))
            return true;
    }
    return false;
}

static bool try_sides(handover *change, const fh_rational_point *place, long grain,
                      fh_vector *candidate)
{
    fh_rational_kernel *kernel = fh_walker_kernel(change->walker);
    for (int i = 0; i < 6; i++) {
        const fh_rational_point *a = &change->stances[i / 3]->feet[i % 3];
        const fh_rational_point *b = &change->stances[i / 3]->feet[(i + 1) % 3];
        if (!fh_rational_point_equal(kernel, a, b) &&
            fh_rational_point_on_segment(kernel, place, a, b))
            return try_side(change, a, b, grain, candidate);
    }
    return false;
}

static void tidy_handover(fh_walker *walker, fh_trail *trail, size_t index)
{
    fh_rational_kernel *kernel = fh_walker_kernel(walker);
    fh_move *move = &trail->moves.items[index];
    const fh_rational_point before = fh_trail_at(trail, index);
    /* The grid is fine enough to leave the path as straight as it was. */
    const double log_room = fmax(fh_rational_point_log_distance(kernel, &before, &move->to),
                                 fh_rational_point_log_distance(kernel, &move->to, &move[1].to));
    if (!move->to.exact || !isfinite(log_room))
        return;
    handover change = {
        walker, {&move->stance, &move[1].stance}, move->to.exact, size_of(move->to.exact), true};
    fh_vector *candidate = fh_vector_pool_take(&walker->pool);
    const size_t spots = walker->pool.count;
    const long coarsest = fh_decimal_exponent_below(kernel->log_reach + log_room - 4);
    for (long finer = 0; change.any_hope; finer += 1 + finer / 8) {
        change.any_hope = false;
        const bool found = try_grid(&change, coarsest - finer, candidate) ||
                           try_sides(&change, &move->to, coarsest - finer, candidate);
        fh_vector_pool_release(&walker->pool, spots);
        if (found) {
            move->to = fh_rational_point_at(kernel, candidate);
            return;
        }
    }
}

void fh_trail_tidy(fh_walker *walker, fh_trail *trail)
{
    fh_walker_begin(walker, "rounding", trail->moves.count);
    for (size_t i = 0; i + 1 < trail->moves.count && fh_walker_tick(walker); i++) {
        walker->done = i;
        tidy_handover(walker, trail, i);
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

bool fh_handover_on_side(fh_walker *walker, const fh_stance *first, const fh_stance *second,
                         const fh_rational_point *from, const fh_rational_point *to,
                         fh_rational_point *place)
{
    fh_rational_kernel *kernel = fh_walker_kernel(walker);
    for (int i = 0; i < 3; i++) {
        const fh_rational_point *a = &first->feet[i];
        const fh_rational_point *b = &first->feet[(i + 1) % 3];
        if (!has_foot(kernel, second, a) || !has_foot(kernel, second, b) ||
            fh_rational_point_orientation(kernel, a, b, from) *
                    fh_rational_point_orientation(kernel, a, b, to) >=
                0)
            continue;
        const fh_rational_point crossing =
            fh_rational_point_crossing(kernel, &walker->pool, from, to, a, b);
        const long grain = fh_decimal_exponent_below(
            kernel->log_reach + fh_rational_point_log_distance(kernel, from, to) - 5);
        /* The bits that the reach's own smallness asks for are free. */
        const size_t size = MOST_BITS_ON_SIDE + (size_t)fmax(-2 * kernel->log_reach, 0);
        handover change = {walker, {first, second}, crossing.exact, size, false};
        fh_vector *candidate = fh_vector_pool_take(&walker->pool);
        if (try_side(&change, a, b, grain, candidate)) {
            *place = fh_rational_point_at(kernel, candidate);
            return true;
        }
    }
    return false;
}
