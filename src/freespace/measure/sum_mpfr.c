/* The sums of measures in MPFR, and the terms that doubles could not give. */
#include "freespace/measure/sum.h"

void fh_measure_sums_init(fh_measure_sums *sums)
{
    for (int what = 0; what < FH_MEASURES; what++)
        fh_interval_init(sums->sum + what, FH_SUM_BITS);
}

void fh_measure_sums_clear(fh_measure_sums *sums)
{
    for (int what = 0; what < FH_MEASURES; what++)
        fh_interval_clear(sums->sum + what);
}

void fh_measure_add(fh_interval *sum, const fh_interval *term)
{
    const mpfr_prec_t precision = fh_interval_precision(term);
    if (precision > fh_interval_precision(sum)) {
        mpfr_prec_round(sum->low, precision, MPFR_RNDD);
        mpfr_prec_round(sum->high, precision, MPFR_RNDU);
    }
    fh_interval_add(sum, sum, term);
}

void fh_measure_scale(fh_interval *sum, fh_measure what, const fh_freespace *space)
{
    fh_interval unit;
    fh_interval_init(&unit, fh_interval_precision(sum));
    fh_interval_set_mpq(&unit, space->canonical->sites.unit_squared);
    if (what != FH_MEASURE_AREA)
        fh_interval_sqrt(&unit, &unit);
    fh_interval_mul(sum, sum, &unit);
    fh_interval_clear(&unit);
}

static fh_adaptive_ball area_in_mpfr(const fh_arc_refinement *refinement, const fh_freespace *space,
                                     const fh_edge *edge)
{
    fh_adaptive_pool *pool = refinement->pool;
    const fh_sites *sites = &space->canonical->sites;
    const fh_vertex *from = &space->vertices.items[edge->from];
    const fh_vertex *to = &space->vertices.items[edge->to];
    const fh_adaptive_vector a = fh_adaptive_vector_exactly(pool, from->x, from->y);
    const fh_adaptive_vector b = fh_adaptive_vector_exactly(pool, to->x, to->y);
    fh_adaptive_vector origin = {fh_adaptive_from_mpq(pool, sites->origin_x),
                                 fh_adaptive_from_mpq(pool, sites->origin_y)};
    origin = fh_adaptive_vector_div(pool, origin, refinement->reach);
    const fh_adaptive_vector start = fh_adaptive_vector_sub(pool, refinement->data.start, origin);
    const fh_adaptive_vector end = fh_adaptive_vector_sub(pool, refinement->data.end, origin);
    const fh_adaptive_ball trapezoid =
        fh_adaptive_mul(pool, fh_adaptive_add(pool, a.x, b.x), fh_adaptive_sub(pool, b.y, a.y));
    const fh_adaptive_ball detours = fh_adaptive_cross(pool, fh_adaptive_vector_sub(pool, end, a),
                                                       fh_adaptive_vector_sub(pool, b, start));
    return fh_adaptive_add(pool,
                           fh_adaptive_times(pool, fh_adaptive_add(pool, trapezoid, detours), 0.5),
                           fh_adaptive_arc_bulge(pool, &refinement->arc));
}

/* A sum of up to 2^32 such terms rounds by less than 2^-8 of a tolerance each time. */
static void add_ball(fh_interval *sum, const fh_adaptive_pool *pool, fh_adaptive_ball value,
                     long tolerance)
{
    fh_interval term;
    fh_interval_init(&term, FLINT_MAX(FH_SUM_BITS, fh_adaptive_size(pool, value) - tolerance + 42));
    fh_adaptive_get_interval(&term, value);
    fh_measure_add(sum, &term);
    fh_interval_clear(&term);
}

/* With its parameters now precise, an integral may be good enough in doubles, and far cheaper. */
static fh_adaptive_ball length_in_mpfr(fh_measurer *measurer, const fh_adaptive_arc *arc,
                                       long tolerance)
{
    fh_adaptive_pool *pool = &measurer->pool;
    if (tolerance >= -46 && (arc->kind == FH_EDGE_ELLIPSE || arc->kind == FH_EDGE_CONCHOID)) {
        fh_adaptive_pool doubles = {0};
        const fh_adaptive_arc rounded = fh_adaptive_arc_round(pool, arc);
        const fh_adaptive_ball length =
            fh_adaptive_arc_length(&doubles, &measurer->quadrature, &rounded, tolerance - 1);
        if (fh_adaptive_error(&doubles, length) < tolerance)
            return fh_adaptive_from_ball(pool, length.ball);
    }
    return fh_adaptive_arc_length(pool, &measurer->quadrature, arc, tolerance - 1);
}

static void recall_vertex(fh_point *point, fh_measurer *measurer, uint32_t vertex)
{
    const fh_recent_vertex *recent = &measurer->recent[vertex % FH_RECENT_VERTICES];
    if (recent->vertex == vertex && recent->generation == measurer->generation)
        fh_point_set(point, &recent->point);
    else
        fh_vertex_exact(point, measurer->space, &measurer->space->vertices.items[vertex]);
}

/* Takes the point, and leaves another in its place. */
static void remember_vertex(fh_point *point, fh_measurer *measurer, uint32_t vertex)
{
    fh_recent_vertex *recent = &measurer->recent[vertex % FH_RECENT_VERTICES];
    const fh_point forgotten = recent->point;
    *recent = (fh_recent_vertex){*point, vertex, measurer->generation};
    *point = forgotten;
}

bool fh_measure_in_mpfr(fh_measurer *measurer, const fh_precision_schedule *schedule,
                        fh_measure_sums *sums, const fh_edge *edge, unsigned pending)
{
    fh_adaptive_pool *pool = &measurer->pool;
    fh_arc_refinement refinement = {pool, .bits = 0};
    for (int what = 0; what < FH_MEASURES; what++)
        if (pending >> what & 1)
            refinement.bits = FLINT_MAX(refinement.bits, -schedule->tolerance[what]);
    fh_shape_carrier(&measurer->exact, measurer->space, edge);
    recall_vertex(measurer->exact.end, measurer, edge->from);
    recall_vertex(measurer->exact.end + 1, measurer, edge->to);
    while (pending && fh_arc_refinement_next(&refinement, &measurer->exact))
        for (int what = 0; what < FH_MEASURES; what++) {
            if (!(pending >> what & 1))
                continue;
            const long tolerance = schedule->tolerance[what];
            const fh_adaptive_ball value =
                what == FH_MEASURE_AREA ? area_in_mpfr(&refinement, measurer->space, edge)
                                        : length_in_mpfr(measurer, &refinement.arc, tolerance);
            if (fh_adaptive_error(pool, value) <= tolerance) {
                add_ball(sums->sum + what, pool, value, tolerance);
                pending &= ~(1U << what);
            }
        }
    remember_vertex(measurer->exact.end, measurer, edge->from);
    remember_vertex(measurer->exact.end + 1, measurer, edge->to);
    return pending == 0;
}
