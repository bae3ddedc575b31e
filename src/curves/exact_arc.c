/* Encloses an exact arc at rising precisions, until a point of it or its form in doubles is
 * accurate enough. */
#include "curves/exact_arc.h"

#include "predicates/numbers/rational_vector.h"

void fh_exact_arc_init(fh_exact_arc *arc)
{
    *arc = (fh_exact_arc){.kind = FH_EDGE_SEGMENT};
    for (int i = 0; i < 4; i++)
        mpq_inits(arc->site[i][0], arc->site[i][1], NULL);
    mpq_init(arc->reach_squared);
    fh_point_init(arc->end);
    fh_point_init(arc->end + 1);
}

void fh_exact_arc_clear(fh_exact_arc *arc)
{
    for (int i = 0; i < 4; i++)
        mpq_clears(arc->site[i][0], arc->site[i][1], NULL);
    mpq_clear(arc->reach_squared);
    fh_point_clear(arc->end);
    fh_point_clear(arc->end + 1);
}

void fh_exact_arc_set(fh_exact_arc *arc, const fh_exact_arc *value)
{
    arc->kind = value->kind;
    arc->branch = value->branch;
    arc->whole = value->whole;
    for (int i = 0; i < 8; i++)
        mpq_set(arc->site[i / 2][i % 2], value->site[i / 2][i % 2]);
    mpq_set(arc->reach_squared, value->reach_squared);
    fh_point_set(arc->end, value->end);
    fh_point_set(arc->end + 1, value->end + 1);
}

/* (site b - site a) x (site 3 - site 2). */
static void cross_second_line(mpq_ptr cross, const fh_exact_arc *arc, int a, int b)
{
    mpq_t term;
    mpq_t factor;
    mpq_inits(term, factor, NULL);
    for (int axis = 0; axis < 2; axis++) {
        mpq_swap(cross, term);
        mpq_sub(term, arc->site[b][axis], arc->site[a][axis]);
        mpq_sub(factor, arc->site[3][!axis], arc->site[2][!axis]);
        mpq_mul(term, term, factor);
    }
    mpq_sub(cross, cross, term);
    mpq_clears(term, factor, NULL);
}

bool fh_exact_arc_crossing(mpq_ptr x, mpq_ptr y, const fh_exact_arc *arc)
{
    mpq_t along;
    mpq_t step;
    mpq_inits(along, step, NULL);
    cross_second_line(step, arc, 0, 1);
    const bool cross = mpq_sgn(step) != 0;
    if (cross) {
        cross_second_line(along, arc, 0, 2);
        mpq_div(along, along, step);
        for (int axis = 0; axis < 2; axis++) {
            mpq_sub(step, arc->site[1][axis], arc->site[0][axis]);
            mpq_mul(step, step, along);
            mpq_add(axis ? y : x, arc->site[0][axis], step);
        }
    }
    mpq_clears(along, step, NULL);
    return cross;
}

void fh_exact_arc_make_circle(fh_exact_arc *arc)
{
    if (fh_exact_arc_crossing(arc->site[0][0], arc->site[0][1], arc))
        arc->kind = FH_EDGE_CIRCLE;
}

static int site_count(const fh_exact_arc *arc)
{
    static const int counts[] = {
        [FH_EDGE_SEGMENT] = 0, [FH_EDGE_CIRCLE] = 1, [FH_EDGE_ELLIPSE] = 4, [FH_EDGE_CONCHOID] = 3};
    return counts[arc->kind];
}

static long length_of_mpq(mpq_srcptr value)
{
    return (long)(mpz_sizeinbase(mpq_numref(value), 2) + mpz_sizeinbase(mpq_denref(value), 2));
}

/* The bits that it takes to write the arc down, roughly. */
static long length_of_arc(const fh_exact_arc *arc)
{
    long bits = length_of_mpq(arc->reach_squared);
    for (int i = 0; i < site_count(arc); i++)
        bits += length_of_mpq(arc->site[i][0]) + length_of_mpq(arc->site[i][1]);
    for (const fh_point *p = arc->end; p < arc->end + 2; p++) {
        const fmpz_poly_struct *polynomials[] = {p->t.polynomial, p->x, p->y, p->w};
        for (int i = 0; i < 4; i++)
            bits += polynomials[i]->length * FLINT_ABS(fmpz_poly_max_bits(polynomials[i]));
        bits += (long)(fmpq_height_bits(p->radicand) + fmpq_height_bits(p->shift_x) +
                       fmpq_height_bits(p->shift_y));
    }
    return bits;
}

static void enclose_data(fh_arc_refinement *refinement, fh_exact_arc *arc)
{
    fh_adaptive_pool *pool = refinement->pool;
    fh_adaptive_arc_data *data = &refinement->data;
    *data = (fh_adaptive_arc_data){.kind = arc->kind, .branch = arc->branch, .whole = arc->whole};
    refinement->reach = fh_adaptive_sqrt(pool, fh_adaptive_from_mpq(pool, arc->reach_squared));
    for (int i = 0; i < site_count(arc); i++) {
        const fh_adaptive_vector site = {fh_adaptive_from_mpq(pool, arc->site[i][0]),
                                         fh_adaptive_from_mpq(pool, arc->site[i][1])};
        const fh_adaptive_vector scaled = fh_adaptive_vector_div(pool, site, refinement->reach);
        if (i % 2)
            data->step[i / 2] = fh_adaptive_vector_sub(pool, scaled, data->anchor[i / 2]);
        else
            data->anchor[i / 2] = scaled;
    }
    fh_interval x;
    fh_interval y;
    fh_interval_init(&x, pool->precision);
    fh_interval_init(&y, pool->precision);
    for (int i = 0; i < 2; i++) {
        fh_point_enclose(&x, &y, arc->end + i);
        const fh_adaptive_vector end = {fh_adaptive_from_interval(pool, &x),
                                        fh_adaptive_from_interval(pool, &y)};
        *(i ? &data->end : &data->start) = fh_adaptive_vector_div(pool, end, refinement->reach);
    }
    fh_interval_clear(&x);
    fh_interval_clear(&y);
}

/* About the bits that an arc loses by lying far from the origin, if they are many. */
static long distant_bits(const fh_exact_arc *arc)
{
    long bits = 0;
    for (int axis = 0; axis < 2 && site_count(arc) > 0; axis++)
        if (mpq_sgn(arc->site[0][axis]) != 0)
            bits = FLINT_MAX(bits, fh_rational_octave(arc->site[0][axis]) -
                                       fh_rational_octave(arc->reach_squared) / 2);
    return bits > 64 ? bits : 0;
}

bool fh_arc_refinement_next(fh_arc_refinement *refinement, fh_exact_arc *arc)
{
    const long bits = FLINT_MAX(refinement->bits, 0) + distant_bits(arc);
    do {
        /* Whole words, less the bit that keeps MPFR on its fastest paths. The spare bits double. */
        const long spare = refinement->precision ? 2 * (refinement->precision - bits) : 40;
        if (spare > 4096 && spare > 4096 + bits + 64 * length_of_arc(arc))
            return false;
        refinement->precision = (bits + spare) | 63;
        fh_adaptive_pool_restart(refinement->pool, refinement->precision);
        enclose_data(refinement, arc);
    } while (!fh_adaptive_arc_set(refinement->pool, &refinement->arc, &refinement->data));
    return true;
}

bool fh_exact_arc_point(fh_interval *x, fh_interval *y, fh_exact_arc *arc, mpq_srcptr u)
{
    fh_adaptive_pool pool = {0};
    fh_arc_refinement refinement = {&pool, .bits = fh_interval_precision(x)};
    bool found = false;
    while (!found && fh_arc_refinement_next(&refinement, arc)) {
        const fh_adaptive_vector point = fh_adaptive_vector_add(
            &pool, refinement.data.start,
            fh_adaptive_arc_offset(&pool, &refinement.arc, fh_adaptive_from_mpq(&pool, u)));
        found = fh_adaptive_error(&pool, point.x) < -refinement.bits &&
                fh_adaptive_error(&pool, point.y) < -refinement.bits;
        fh_adaptive_get_interval(x, fh_adaptive_mul(&pool, point.x, refinement.reach));
        fh_adaptive_get_interval(y, fh_adaptive_mul(&pool, point.y, refinement.reach));
    }
    fh_adaptive_pool_clear(&pool);
    return found;
}

fh_status fh_exact_arc_approx(fh_arc_approx *approx, fh_exact_arc *arc, double accuracy)
{
    fh_adaptive_pool pool = {0};
    fh_arc_refinement refinement = {&pool, .bits = 64};
    bool found = false;
    bool vast = false;
    while (!found && fh_arc_refinement_next(&refinement, arc)) {
        const double least = fh_adaptive_arc_approx(&pool, approx, &refinement.arc);
        vast = !isfinite(least);
        found = vast ? arc->kind == FH_EDGE_SEGMENT : approx->error <= fmax(accuracy, 2 * least);
    }
    fh_adaptive_pool_clear(&pool);
    if (found)
        return FH_OK;
    return vast ? FH_ERROR_LIMIT : FH_ERROR_INTERNAL;
}

fh_status fh_exact_arc_report(fh_context *context, fh_status status)
{
    if (status == FH_ERROR_LIMIT)
        fh_set_message(context, "a curve is too long to be drawn in doubles");
    else if (status != FH_OK)
        fh_set_message(context, "an edge is no arc of the curve that it names");
    return status;
}
