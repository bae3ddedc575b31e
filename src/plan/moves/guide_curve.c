/* Rational points along an edge of the free space or a line, which guide a walk. */
#include "plan/moves/guide_curve.h"

#include "freespace/result/shape.h"

#include <flint/fmpq_vec.h>

/* Bits kept below the length of an edge, so that its ends are told apart and in order. */
enum { SPARE_BITS = 40 };

static bool get_rational(fh_vector *exact, fh_point *point)
{
    fmpq *xy = _fmpq_vec_init(2);
    const bool rational = fh_point_get_fmpq(&xy[0], &xy[1], point);
    for (int axis = 0; rational && axis < 2; axis++)
        fmpq_get_mpq(exact->xy[axis], &xy[axis]);
    _fmpq_vec_clear(xy, 2);
    return rational;
}

/* Within 2^log_error in the terrain's units. */
static void approximate(mpq_ptr value, fh_point *point, int axis, long precision, long log_error)
{
    mpfr_t coordinate;
    mpfr_init2(coordinate, precision + 64);
    fh_point_approximate(coordinate, point, axis);
    if (mpfr_regular_p(coordinate) && mpfr_get_exp(coordinate) - log_error > precision + 64) {
        mpfr_set_prec(coordinate, mpfr_get_exp(coordinate) - log_error);
        fh_point_approximate(coordinate, point, axis);
    }
    mpfr_get_q(value, coordinate);
    mpfr_clear(coordinate);
}

bool fh_vertex_guess(fh_vector *guess, const fh_rational_kernel *kernel, const fh_freespace *space,
                     uint32_t vertex, long precision)
{
    const fh_vertex *defined = &space->vertices.items[vertex];
    if (defined->form == FH_VERTEX_SITE) {
        fh_site_get_mpq(guess->xy[0], guess->xy[1], kernel->sites, defined->site[0]);
        return true;
    }
    fh_point point;
    fh_point_init(&point);
    fh_vertex_exact(&point, space, defined);
    const long log_error = lround(kernel->log_reach) - precision - 2;
    /* Among points the planner never needs a vertex itself. */
    const bool exact = space->canonical->wall_count > 0 && get_rational(guess, &point);
    for (int axis = 0; axis < 2 && !exact; axis++)
        approximate(guess->xy[axis], &point, axis, precision, log_error);
    fh_point_clear(&point);
    return exact;
}

fh_guide_curve fh_guide_curve_of_line(fh_rational_kernel *kernel, fh_vector_pool *pool,
                                      const fh_rational_point *from, const fh_rational_point *to)
{
    const fh_vector *origin = fh_rational_point_value(kernel, from, fh_vector_pool_take(pool));
    fh_vector *step = fh_vector_pool_take(pool);
    fh_vector_subtract(step, fh_rational_point_value(kernel, to, step), origin);
    fh_vector *range = fh_vector_pool_take(pool);
    mpq_set_ui(range->xy[0], 0, 1);
    mpq_set_ui(range->xy[1], 1, 1);
    return (fh_guide_curve){
        .kind = FH_EDGE_SEGMENT, .origin = origin, .axes = {step}, .range = range};
}

/* Scales a nonzero vector to the length of the reach. */
static void scale_to_reach(fh_vector *vector, const fh_rational_kernel *kernel, long precision)
{
    mpq_t factor;
    mpq_init(factor);
    fh_vector_dot(factor, vector, vector);
    mpq_div(factor, kernel->sites->unit_squared, factor);
    fh_rational_root(factor, factor,
                     fh_decimal_exponent_below(fh_rational_log(factor) / 2 - (double)precision),
                     FH_DOWN);
    for (int axis = 0; axis < 2; axis++)
        mpq_mul(vector->xy[axis], vector->xy[axis], factor);
    mpq_clear(factor);
}

/* Sets `start` to the carrier's site `first`, and returns the step from there to the next site. */
static fh_vector *carrier_step(fh_vector *start, const fh_rational_kernel *kernel,
                               fh_vector_pool *pool, const fh_edge *edge, int first)
{
    return fh_site_step(start, kernel, pool, edge->carrier.site[first],
                        edge->carrier.site[first + 1]);
}

/* A vector as long as the reach, a quarter-turn left of another. */
static fh_vector *left_of(const fh_vector *vector, const fh_rational_kernel *kernel,
                          fh_vector_pool *pool, long precision)
{
    fh_vector *left = fh_vector_pool_take(pool);
    fh_vector_set(left, vector);
    fh_vector_turn_left(left);
    scale_to_reach(left, kernel, precision);
    return left;
}

static void shape_segment(fh_guide_curve *guide, const fh_rational_kernel *kernel,
                          fh_vector_pool *pool, const fh_edge *edge)
{
    fh_vector *origin = fh_vector_pool_take(pool);
    guide->origin = origin;
    guide->axes[0] = carrier_step(origin, kernel, pool, edge, 0);
    if (edge->carrier.kind == FH_CARRIER_OFFSET)
        fh_vector_subtract(origin, origin, left_of(guide->axes[0], kernel, pool, guide->precision));
}

static void shape_conchoid(fh_guide_curve *guide, const fh_rational_kernel *kernel,
                           fh_vector_pool *pool, const fh_edge *edge)
{
    fh_vector *on_line = fh_vector_pool_take(pool);
    const fh_vector *step = carrier_step(on_line, kernel, pool, edge, 0);
    guide->axes[0] = left_of(step, kernel, pool, guide->precision);
    guide->axes[1] = left_of(guide->axes[0], kernel, pool, guide->precision);
    fh_vector_subtract(on_line, on_line, guide->origin);
    mpq_ptr depth = on_line->xy[0];
    fh_vector_dot(depth, on_line, guide->axes[0]);
    mpq_div(depth, depth, kernel->sites->unit_squared);
    guide->depth = depth;
}

/* The middle of a ladder between two lines is the image of its half under the reflection that keeps
 * one line and turns the other round. The second axis is reversed to keep the sense of turning. */
static void shape_conic(fh_guide_curve *guide, const fh_rational_kernel *kernel,
                        fh_vector_pool *pool, const fh_edge *edge)
{
    fh_vector *scratch = fh_vector_pool_take(pool);
    const bool ellipse = guide->kind == FH_EDGE_ELLIPSE;
    mpq_set_ui(scratch->xy[0], 0, 1);
    mpq_set_si(scratch->xy[1], -1, 1);
    fh_vector *axes[2] = {left_of(scratch, kernel, pool, guide->precision), NULL};
    axes[1] = left_of(axes[0], kernel, pool, guide->precision);
    guide->axes[0] = axes[0];
    guide->axes[1] = axes[1];
    if (!ellipse)
        return;
    const fh_vector *kept = carrier_step(scratch, kernel, pool, edge, 0);
    const fh_vector *turned = carrier_step(scratch, kernel, pool, edge, 2);
    mpq_ptr times = scratch->xy[0];
    mpq_ptr whole = scratch->xy[1];
    fh_vector_cross(whole, turned, kept);
    mpq_div_2exp(whole, whole, 1);
    mpq_neg(axes[1]->xy[1], axes[1]->xy[1]);
    for (int i = 0; i < 2; i++) {
        fh_vector_cross(times, kept, axes[i]);
        mpq_div(times, times, whole);
        fh_vector_advance(axes[i], axes[i], times, turned);
    }
}

static void angle_of(mpq_ptr angle, const fh_guide_curve *guide, const fh_vector *coordinates)
{
    mpfr_t x;
    mpfr_t y;
    mpfr_inits2(guide->precision, x, y, (mpfr_ptr)NULL);
    mpfr_set_q(x, coordinates->xy[0], MPFR_RNDN);
    mpfr_set_q(y, coordinates->xy[1], MPFR_RNDN);
    if (guide->branch == 0) {
        mpfr_atan2(x, y, x, MPFR_RNDN);
    } else {
        /* The branch ends at the corner, where the point's direction says nothing. */
        mpfr_sub_q(x, x, guide->depth, MPFR_RNDN);
        mpfr_neg(x, x, MPFR_RNDN);
        if (mpfr_cmpabs_ui(x, 1) > 0)
            mpfr_set_ui(x, 1, MPFR_RNDN);
        mpfr_acos(x, x, MPFR_RNDN);
        mpfr_mul_si(x, x, guide->branch, MPFR_RNDN);
    }
    mpfr_get_q(angle, x);
    mpfr_clears(x, y, (mpfr_ptr)NULL);
}

static void parameter_of(mpq_ptr parameter, const fh_guide_curve *guide, const fh_vector *point)
{
    fh_vector offset;
    fh_vector coordinates;
    fh_vector_init(&offset);
    fh_vector_init(&coordinates);
    fh_vector_subtract(&offset, point, guide->origin);
    if (guide->kind == FH_EDGE_SEGMENT) {
        fh_vector_dot(coordinates.xy[0], &offset, guide->axes[0]);
        fh_vector_dot(parameter, guide->axes[0], guide->axes[0]);
        mpq_div(parameter, coordinates.xy[0], parameter);
    } else {
        fh_vector_cross(coordinates.xy[0], &offset, guide->axes[1]);
        fh_vector_cross(coordinates.xy[1], guide->axes[0], &offset);
        fh_vector_cross(parameter, guide->axes[0], guide->axes[1]);
        for (int axis = 0; axis < 2; axis++)
            mpq_div(coordinates.xy[axis], coordinates.xy[axis], parameter);
        angle_of(parameter, guide, &coordinates);
    }
    fh_vector_clear(&offset);
    fh_vector_clear(&coordinates);
}

/* On a circle or an ellipse, brings an angle into the turn that follows `start`. */
static void unwind(mpq_ptr angle, const fh_guide_curve *guide, mpq_srcptr start)
{
    if (guide->kind == FH_EDGE_SEGMENT || guide->kind == FH_EDGE_CONCHOID ||
        mpq_cmp(angle, start) > 0)
        return;
    mpfr_t turned;
    mpfr_init2(turned, guide->precision);
    mpfr_const_pi(turned, MPFR_RNDN);
    mpfr_mul_2ui(turned, turned, 1, MPFR_RNDN);
    mpfr_add_q(turned, turned, angle, MPFR_RNDN);
    mpfr_get_q(angle, turned);
    mpfr_clear(turned);
}

/* An ellipse of nearly parallel walls is long and thin, and a conchoid whose corner is nearly on
 * the wall's line is nearly straight. A tiny change of angle then moves a point far: returns the
 * bits that this costs, beyond the few that any curve may lose. */
static long bits_for_flatness(const fh_rational_kernel *kernel, fh_vector_pool *pool,
                              const fh_edge *edge)
{
    const bool ellipse = edge->carrier.kind == FH_CARRIER_ELLIPSE;
    if (!ellipse && edge->carrier.kind != FH_CARRIER_CONCHOID)
        return 0;
    const size_t pool_mark = pool->count;
    fh_vector *start = fh_vector_pool_take(pool);
    mpq_ptr number = fh_vector_pool_take(pool)->xy[0];
    const fh_vector *wall = carrier_step(start, kernel, pool, edge, 0);
    const fh_vector *other = carrier_step(start, kernel, pool, edge, ellipse ? 2 : 1);
    fh_vector_cross(number, wall, other);
    double log_squared = 2 * fh_rational_log(number);
    fh_vector_dot(number, wall, wall);
    log_squared -= fh_rational_log(number);
    fh_vector_dot(number, other, other);
    log_squared -= ellipse ? fh_rational_log(number) : 2 * kernel->log_reach;
    fh_vector_pool_release(pool, pool_mark);
    return lround(fmin(fmax(-log_squared - 16, 0), (double)FH_MOST_GUIDE_BITS));
}

/* Guesses both ends, and returns the precision that it took to tell them well apart. */
static long guess_ends(fh_vector *const ends[2], const fh_rational_kernel *kernel,
                       fh_vector_pool *pool, const fh_freespace *space, const fh_edge *edge,
                       long precision)
{
    mpq_ptr squared = fh_vector_pool_take(pool)->xy[0];
    for (;; precision *= 2) {
        fh_vertex_guess(ends[0], kernel, space, edge->from, precision);
        fh_vertex_guess(ends[1], kernel, space, edge->to, precision);
        fh_vector_distance_squared(squared, ends[0], ends[1]);
        const double log_length = fh_rational_log(squared) / 2 - kernel->log_reach;
        if (edge->from == edge->to || log_length > (double)(SPARE_BITS - precision) ||
            precision > FH_MOST_GUIDE_BITS)
            return precision;
    }
}

fh_guide_curve fh_guide_curve_of_edge(fh_rational_kernel *kernel, fh_vector_pool *pool,
                                      const fh_freespace *space, const fh_edge *edge,
                                      long precision)
{
    precision += bits_for_flatness(kernel, pool, edge);
    fh_vector *const ends[2] = {fh_vector_pool_take(pool), fh_vector_pool_take(pool)};
    fh_guide_curve guide = {.kind = fh_shape_kind(edge),
                            .branch = edge->carrier.branch,
                            .precision = guess_ends(ends, kernel, pool, space, edge, precision)};
    if (guide.kind == FH_EDGE_SEGMENT) {
        shape_segment(&guide, kernel, pool, edge);
    } else {
        fh_vector *centre = fh_vector_pool_take(pool);
        fh_shape_centre(centre->xy[0], centre->xy[1], space, edge);
        guide.origin = centre;
        (guide.kind == FH_EDGE_CONCHOID ? shape_conchoid : shape_conic)(&guide, kernel, pool, edge);
    }
    fh_vector *range = fh_vector_pool_take(pool);
    for (int end = 0; end < 2; end++) {
        parameter_of(range->xy[end], &guide, ends[end]);
        /* Only the size of the number changes. */
        if (guide.kind == FH_EDGE_SEGMENT) {
            fh_vector_dot(ends[end]->xy[0], guide.axes[0], guide.axes[0]);
            const double log_step = fh_rational_log(ends[end]->xy[0]) / 2 - kernel->log_reach;
            fh_rational_round(range->xy[end], range->xy[end],
                              fh_decimal_exponent_below(-log_step - (double)guide.precision),
                              FH_NEAREST);
        }
    }
    unwind(range->xy[1], &guide, range->xy[0]);
    guide.range = range;
    return guide;
}

/* Replaces the angle in weights[0] by the multiples of the two axes. */
static void weigh_axes(fh_vector *weights, const fh_guide_curve *guide)
{
    mpfr_t cosine;
    mpfr_t sine;
    mpfr_t factor;
    mpfr_inits2(guide->precision, cosine, sine, factor, (mpfr_ptr)NULL);
    mpfr_set_q(factor, weights->xy[0], MPFR_RNDN);
    mpfr_sin_cos(sine, cosine, factor, MPFR_RNDN);
    if (guide->kind == FH_EDGE_CONCHOID) {
        mpfr_set_q(factor, guide->depth, MPFR_RNDN);
        mpfr_div(factor, factor, cosine, MPFR_RNDN);
        mpfr_sub_ui(factor, factor, 1, MPFR_RNDN);
        mpfr_mul(cosine, cosine, factor, MPFR_RNDN);
        mpfr_mul(sine, sine, factor, MPFR_RNDN);
    }
    mpfr_get_q(weights->xy[0], cosine);
    mpfr_get_q(weights->xy[1], sine);
    mpfr_clears(cosine, sine, factor, (mpfr_ptr)NULL);
}

void fh_guide_curve_point(fh_vector *point, const fh_guide_curve *guide, mpq_srcptr fraction)
{
    fh_vector weights;
    fh_vector_init(&weights);
    mpq_ptr parameter = weights.xy[0];
    mpq_sub(parameter, guide->range->xy[1], guide->range->xy[0]);
    mpq_mul(parameter, parameter, fraction);
    mpq_add(parameter, parameter, guide->range->xy[0]);
    if (guide->kind != FH_EDGE_SEGMENT)
        weigh_axes(&weights, guide);
    fh_vector_advance(point, guide->origin, weights.xy[0], guide->axes[0]);
    if (guide->kind != FH_EDGE_SEGMENT)
        fh_vector_advance(point, point, weights.xy[1], guide->axes[1]);
    fh_vector_clear(&weights);
}

void fh_guide_curve_fraction(mpq_ptr fraction, const fh_guide_curve *guide, const fh_vector *point)
{
    mpq_t whole;
    mpq_init(whole);
    mpq_sub(whole, guide->range->xy[1], guide->range->xy[0]);
    parameter_of(fraction, guide, point);
    unwind(fraction, guide, guide->range->xy[0]);
    mpq_sub(fraction, fraction, guide->range->xy[0]);
    if (mpq_sgn(whole) != 0)
        mpq_div(fraction, fraction, whole);
    if (mpq_sgn(fraction) < 0 || mpq_cmp_ui(fraction, 1, 1) > 0)
        mpq_set_ui(fraction, mpq_sgn(fraction) > 0, 1);
    mpq_clear(whole);
}

double fh_guide_curve_sweep(const fh_guide_curve *guide)
{
    if (guide->kind == FH_EDGE_SEGMENT)
        return 0;
    return fabs(mpq_get_d(guide->range->xy[1]) - mpq_get_d(guide->range->xy[0]));
}
