/* Rational points along an edge of the free space or a line, which guide a walk. */
#include "plan/moves/guide_curve.h"

#include "curves/ladder_arc.h"
#include "freespace/result/shape.h"

#include <flint/fmpq_vec.h>

/* Bits kept below the length of an edge, so that its ends are told apart and in order. */
enum { SPARE_BITS = 40 };

/* More than the rounding on an ordinary arc loses. */
enum { ROUNDING_BITS = 24 };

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
        .kind = FH_EDGE_SEGMENT, .origin = origin, .steps = {step}, .range = range};
}

/* The reach over the length of a vector, to so many bits. */
static void reach_over_length(mpq_ptr ratio, const fh_rational_kernel *kernel, mpq_srcptr squared,
                              long precision)
{
    mpq_div(ratio, kernel->sites->unit_squared, squared);
    fh_rational_root(ratio, ratio,
                     fh_decimal_exponent_below(fh_rational_log(ratio) / 2 - (double)precision),
                     FH_DOWN);
}

/* The t of the nearest point of a segment's line. */
static void project(mpq_ptr t, const fh_guide_curve *guide, const fh_vector *point)
{
    fh_vector offset;
    fh_vector_init(&offset);
    fh_vector_subtract(&offset, point, guide->origin);
    fh_vector_dot(t, &offset, guide->steps[0]);
    fh_vector_dot(offset.xy[0], guide->steps[0], guide->steps[0]);
    mpq_div(t, t, offset.xy[0]);
    fh_vector_clear(&offset);
}

static void shape_segment(fh_guide_curve *guide, const fh_rational_kernel *kernel,
                          fh_vector_pool *pool, const fh_edge *edge)
{
    fh_vector *origin = fh_vector_pool_take(pool), *range = fh_vector_pool_take(pool);
    const fh_vector *step =
        fh_site_step(origin, kernel, pool, edge->carrier.site[0], edge->carrier.site[1]);
    mpq_ptr number = fh_vector_pool_take(pool)->xy[0];
    fh_vector_dot(number, step, step);
    const double log_step = fh_rational_log(number) / 2 - kernel->log_reach;
    if (edge->carrier.kind == FH_CARRIER_OFFSET) {
        reach_over_length(number, kernel, number, guide->precision);
        mpq_neg(number, number);
        fh_vector_set(range, step);
        fh_vector_turn_left(range);
        fh_vector_advance(origin, origin, number, range);
    }
    guide->origin = origin;
    guide->steps[0] = step;
    guide->range = range;
    for (int end = 0; end < 2; end++) {
        project(range->xy[end], guide, guide->ends[end]);
        /* Only the size of the number changes. */
        fh_rational_round(range->xy[end], range->xy[end],
                          fh_decimal_exponent_below(-log_step - (double)guide->precision),
                          FH_NEAREST);
    }
}

/* The circle about a site is the ellipse of two perpendicular lines through it. */
static void shape_arc(fh_guide_curve *guide, const fh_rational_kernel *kernel, fh_vector_pool *pool,
                      const fh_edge *edge)
{
    const uint32_t *sites = edge->carrier.site;
    const bool about_site = edge->carrier.kind == FH_CARRIER_CIRCLE;
    for (size_t i = 0; i < 2; i++) {
        fh_vector *anchor = fh_vector_pool_take(pool);
        fh_vector *step =
            fh_site_step(anchor, kernel, pool, sites[about_site ? 0 : 2 * i], sites[2 * i + 1]);
        for (size_t axis = 0; about_site && axis < 2; axis++)
            mpq_set_ui(step->xy[axis], axis == i, 1);
        guide->anchors[i] = anchor;
        guide->steps[i] = step;
    }
    guide->origin = guide->anchors[1];
    mpq_ptr unit = fh_vector_pool_take(pool)->xy[0];
    mpq_set_ui(unit, 1, 1);
    reach_over_length(unit, kernel, unit, guide->precision);
    guide->unit = unit;
}

static fh_adaptive_vector enclose(fh_adaptive_pool *pool, const fh_vector *vector)
{
    return (fh_adaptive_vector){fh_adaptive_from_mpq(pool, vector->xy[0]),
                                fh_adaptive_from_mpq(pool, vector->xy[1])};
}

static fh_adaptive_vector enclose_point(fh_adaptive_pool *pool, const fh_guide_curve *guide,
                                        const fh_vector *point)
{
    fh_vector offset;
    fh_vector_init(&offset);
    fh_vector_subtract(&offset, point, guide->origin);
    const fh_adaptive_vector enclosed = enclose(pool, &offset);
    fh_vector_clear(&offset);
    return fh_adaptive_vector_div(pool, enclosed, fh_adaptive_from_mpq(pool, guide->unit));
}

/* Starts a pool of balls, which is to be cleared. The radii allow for the errors of the ends. */
static fh_ladder_arc arc_of(fh_adaptive_pool *pool, const fh_guide_curve *guide)
{
    fh_adaptive_pool_restart(pool, guide->precision);
    fh_adaptive_arc_data data = {.kind = guide->kind == FH_EDGE_CONCHOID ? FH_EDGE_CONCHOID
                                                                         : FH_EDGE_ELLIPSE,
                                 .branch = guide->branch,
                                 .whole = guide->whole};
    const fh_adaptive_ball error =
        fh_adaptive_mul_2si(pool, fh_adaptive_exactly(pool, 1), -guide->precision);
    for (int i = 0; i < 2; i++) {
        data.anchor[i] = enclose_point(pool, guide, guide->anchors[i]);
        data.step[i] = enclose(pool, guide->steps[i]);
        const fh_adaptive_vector end = enclose_point(pool, guide, guide->ends[i]);
        *(i ? &data.end : &data.start) = (fh_adaptive_vector){
            fh_adaptive_widen(pool, end.x, error), fh_adaptive_widen(pool, end.y, error)};
    }
    return fh_ladder_arc_from(pool, &data, true);
}

/* Sets the sweep, and returns the log2 of the error of the arc's points, in reaches. It is far more
 * than the precision on the long, thin ellipse of nearly parallel walls. */
static long measure_arc(fh_guide_curve *guide)
{
    fh_adaptive_pool pool = {0};
    const fh_ladder_arc arc = arc_of(&pool, guide);
    guide->sweep =
        (arc.is_ellipse ? 4 : 2) * fabs(atan(fh_adaptive_get_ball(&pool, arc.end).middle) -
                                        atan(fh_adaptive_get_ball(&pool, arc.start).middle));
    long error = -guide->precision;
    for (int end = 0; end < 2; end++) {
        const fh_adaptive_vector point =
            fh_ladder_arc_point(&pool, &arc, fh_adaptive_exactly(&pool, end));
        error =
            FLINT_MAX(error, fh_adaptive_error(&pool, fh_adaptive_add(&pool, point.x, point.y)));
    }
    fh_adaptive_pool_clear(&pool);
    return error;
}

fh_guide_curve fh_guide_curve_of_edge(fh_rational_kernel *kernel, fh_vector_pool *pool,
                                      const fh_freespace *space, const fh_edge *edge,
                                      long precision)
{
    fh_vector *const ends[2] = {fh_vector_pool_take(pool), fh_vector_pool_take(pool)};
    mpq_ptr squared = fh_vector_pool_take(pool)->xy[0];
    fh_guide_curve guide = {.kind = fh_shape_kind(edge),
                            .branch = edge->carrier.branch,
                            .whole = edge->from == edge->to,
                            .ends = {ends[0], ends[1]}};
    const bool curved = guide.kind != FH_EDGE_SEGMENT;
    for (guide.precision = precision + (curved ? ROUNDING_BITS : 0);; guide.precision *= 2) {
        fh_vertex_guess(ends[0], kernel, space, edge->from, guide.precision);
        fh_vertex_guess(ends[1], kernel, space, edge->to, guide.precision);
        (curved ? shape_arc : shape_segment)(&guide, kernel, pool, edge);
        const long error = curved ? measure_arc(&guide) : -guide.precision;
        fh_vector_distance_squared(squared, ends[0], ends[1]);
        const double log_length = fh_rational_log(squared) / 2 - kernel->log_reach;
        if ((error <= -precision && (guide.whole || log_length > (double)(error + SPARE_BITS))) ||
            guide.precision > FH_MOST_GUIDE_BITS)
            return guide;
    }
}

void fh_guide_curve_point(fh_vector *point, const fh_guide_curve *guide, mpq_srcptr fraction)
{
    if (guide->kind == FH_EDGE_SEGMENT) {
        mpq_t t;
        mpq_init(t);
        mpq_sub(t, guide->range->xy[1], guide->range->xy[0]);
        mpq_mul(t, t, fraction);
        mpq_add(t, t, guide->range->xy[0]);
        fh_vector_advance(point, guide->origin, t, guide->steps[0]);
        mpq_clear(t);
        return;
    }
    fh_adaptive_pool pool = {0};
    const fh_ladder_arc arc = arc_of(&pool, guide);
    const fh_adaptive_vector offset =
        fh_ladder_arc_point(&pool, &arc, fh_adaptive_from_mpq(&pool, fraction));
    mpfr_get_q(point->xy[0], offset.x.mpfr->middle);
    mpfr_get_q(point->xy[1], offset.y.mpfr->middle);
    fh_vector_advance(point, guide->origin, guide->unit, point);
    fh_adaptive_pool_clear(&pool);
}

void fh_guide_curve_fraction(mpq_ptr fraction, const fh_guide_curve *guide, const fh_vector *point)
{
    if (guide->kind == FH_EDGE_SEGMENT) {
        mpq_t whole;
        mpq_init(whole);
        mpq_sub(whole, guide->range->xy[1], guide->range->xy[0]);
        project(fraction, guide, point);
        mpq_sub(fraction, fraction, guide->range->xy[0]);
        if (mpq_sgn(whole) != 0)
            mpq_div(fraction, fraction, whole);
        mpq_clear(whole);
    } else {
        fh_adaptive_pool pool = {0};
        const fh_ladder_arc arc = arc_of(&pool, guide);
        const fh_adaptive_ball u =
            fh_ladder_arc_parameter(&pool, &arc, guide->branch, enclose_point(&pool, guide, point));
        mpfr_get_q(fraction, u.mpfr->middle);
        fh_adaptive_pool_clear(&pool);
    }
    if (mpq_sgn(fraction) < 0 || mpq_cmp_ui(fraction, 1, 1) > 0)
        mpq_set_ui(fraction, mpq_sgn(fraction) > 0, 1);
}
