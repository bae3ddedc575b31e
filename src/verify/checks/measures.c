/* Checks the claimed area and lengths against the reference's enclosures. */
#include "verify/checks/measures.h"

#include "base/parallel.h"
#include "verify/reference/arc_length.h"
#include "verify/reference/curve.h"
#include "verify/reference/quick_measures.h"
#include "verify/support/describe.h"

enum { TASK_PIECES = 16, DOUBT_BITS = 32, GUARD_BITS = 6, QUICK_BITS = 128 };

typedef struct {
    fh_interval of[FH_MEASURES];
} totals;

typedef struct {
    const ref_boundary *boundary;
    slong arc_bits; /* wanted of the length of each ellipse and conchoid, or 0 if it is not */
    mpfr_prec_t precision;
    totals *sums; /* by task */
} measuring;

/* The intervals for one piece. Arrays have an entry for each of its stops. */
enum { T, X = T + 2, Y = X + 2, CENTRE = Y + 2, REACH = CENTRE + 2, TURN, SWEEP, A, B, C, VALUES };

static void apply_increasing(fh_interval *result, const fh_interval *a,
                             int (*function)(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t))
{
    function(result->low, a->low, MPFR_RNDD);
    function(result->high, a->high, MPFR_RNDU);
}

static void set_ratio(fh_interval *result, const fmpz_t top, const fmpz_t bottom,
                      fh_interval *spare)
{
    fh_interval_set_fmpz(result, top);
    fh_interval_set_fmpz(spare, bottom);
    fh_interval_div(result, result, spare);
}

/* The angle through which the ladder or radius turns. */
static void find_turn(fh_interval *value)
{
    apply_increasing(&value[TURN], &value[T + 1], mpfr_atan);
    apply_increasing(&value[A], &value[T], mpfr_atan);
    fh_interval_sub(&value[TURN], &value[TURN], &value[A]);
    fh_interval_mul_2si(&value[TURN], &value[TURN], 1);
}

/* About its corner a conchoid is r = h sec(a) - R, and r^2 has the integral
 * h^2 tan(a) - 2 h R asinh(tan(a)) + R^2 a. This adds the first two terms. */
static void add_conchoid_sweep(fh_interval *value, const ref_curve *curve, int chart)
{
    const fmpz *normal = curve->first.at;
    ref_path ladder;
    fmpz_poly_t across, along;
    fmpz_t number = {0};
    const slong sign = chart ? -1 : 1;
    fh_ref_path_init(&ladder);
    fmpz_poly_set_coeff_si(ladder.at[0].plain, 1, -2 * sign);
    fmpz_poly_set_coeff_si(ladder.at[1].plain, 0, sign);
    fmpz_poly_set_coeff_si(ladder.at[1].plain, 2, -sign);
    fmpz_poly_init(across);
    fmpz_poly_init(along);
    fmpz_poly_scalar_mul_fmpz(across, ladder.at[1].plain, &normal[0]);
    fmpz_poly_scalar_submul_fmpz(across, ladder.at[0].plain, &normal[1]);
    fmpz_poly_scalar_mul_fmpz(along, ladder.at[0].plain, &normal[0]);
    fmpz_poly_scalar_addmul_fmpz(along, ladder.at[1].plain, &normal[1]);
    fh_interval *height = &value[C];
    fh_ref_line_value(number, &curve->first, &curve->second);
    fmpz_abs(number, number);
    set_ratio(height, number, &curve->second.at[2], &value[A]);
    fh_ref_normals_dot(number, &curve->first, &curve->first);
    fh_interval_set_fmpz(&value[A], number);
    fh_interval_sqrt(&value[A], &value[A]);
    fh_interval_div(height, height, &value[A]);
    for (int end = 0; end < 2; end++) {
        fh_interval_evaluate(&value[A], across, &value[T + end]);
        fh_interval_evaluate(&value[B], along, &value[T + end]);
        fh_interval_div(&value[A], &value[A], &value[B]);
        apply_increasing(&value[B], &value[A], mpfr_asinh);
        fh_interval_mul(&value[B], &value[B], &value[REACH]);
        fh_interval_mul_2si(&value[B], &value[B], 1);
        fh_interval_mul(&value[A], &value[A], height);
        fh_interval_sub(&value[A], &value[A], &value[B]);
        fh_interval_mul(&value[A], &value[A], height);
        (end ? fh_interval_add : fh_interval_sub)(&value[SWEEP], &value[SWEEP], &value[A]);
    }
    fh_ref_path_clear(&ladder);
    fmpz_poly_clear(across);
    fmpz_poly_clear(along);
    fmpz_clear(number);
}

/* Sets a centre, and twice the area swept about it. An ellipse sweeps as a circle does, backward.
 */
static void find_sweep(fh_interval *value, const ref_curve *curve, const ref_contact *contact)
{
    ref_triple centre = {0};
    if (curve->kind == REF_ELLIPSE)
        fh_ref_lines_crossing(&centre, &curve->first, &curve->second);
    else
        fh_ref_triple_set(&centre, curve->kind == REF_CIRCLE ? &curve->first : &curve->second);
    for (int axis = 0; axis < 2; axis++)
        set_ratio(&value[CENTRE + axis], &centre.at[axis], &centre.at[2], &value[A]);
    fh_ref_triple_clear(&centre);
    find_turn(value);
    fh_interval_square(&value[SWEEP], &value[REACH]);
    fh_interval_mul(&value[SWEEP], &value[SWEEP], &value[TURN]);
    if (contact->carrier.kind == FH_CARRIER_ELLIPSE)
        fh_interval_neg(&value[SWEEP], &value[SWEEP]);
    else if (curve->kind == REF_CONCHOID)
        add_conchoid_sweep(value, curve, contact->chart);
}

/* Green's formula: twice the area is the sweep plus the centre times the piece's chord. */
static void add_area(fh_interval *area, fh_interval *value, int side)
{
    fh_interval_sub(&value[A], &value[Y + 1], &value[Y]);
    fh_interval_mul(&value[A], &value[A], &value[CENTRE]);
    fh_interval_sub(&value[B], &value[X + 1], &value[X]);
    fh_interval_mul(&value[B], &value[B], &value[CENTRE + 1]);
    fh_interval_sub(&value[A], &value[A], &value[B]);
    fh_interval_add(&value[A], &value[A], &value[SWEEP]);
    fh_interval_mul_2si(&value[A], &value[A], -1);
    (side > 0 ? fh_interval_add : fh_interval_sub)(area, area, &value[A]);
}

static void measure_straight(fh_interval *length, fh_interval *value)
{
    fh_interval_set(&value[CENTRE], &value[X]);
    fh_interval_set(&value[CENTRE + 1], &value[Y]);
    fh_interval_set_si(&value[SWEEP], 0);
    fh_interval_sub(&value[A], &value[X + 1], &value[X]);
    fh_interval_sub(&value[B], &value[Y + 1], &value[Y]);
    fh_interval_square(&value[A], &value[A]);
    fh_interval_square(&value[B], &value[B]);
    fh_interval_add(length, &value[A], &value[B]);
    fh_interval_sqrt(length, length);
}

static void add_piece(const measuring *work, totals *sum, fh_interval *value, uint32_t index)
{
    const ref_boundary *boundary = work->boundary;
    const ref_piece *piece = &boundary->drawing.pieces.items[index];
    const ref_contact *contact = fh_ref_contact_of(boundary, 2 * index);
    ref_path path;
    fh_algebraic t[2];
    fh_ref_path_init(&path);
    for (uint32_t end = 0; end < 2; end++) {
        fh_algebraic_init(&t[end]);
        fh_ref_end_exact(end ? NULL : &path, &t[end], boundary, 2 * index + end);
        fh_algebraic_enclose(&value[T + end], &t[end]);
        fh_ref_place_enclose(&value[A], &(ref_place){&path, &t[end], false});
        fh_interval_set(&value[X + end], &value[A]);
        fh_interval_set(&value[Y + end], &value[B]);
    }
    fh_interval *length = &value[C];
    if (fh_ref_is_straight(&contact->carrier)) {
        measure_straight(length, value);
    } else {
        ref_curve curve = {0};
        (void)fh_ref_curve_set(&curve, boundary->terrain, &contact->carrier);
        find_sweep(value, &curve, contact);
        if (curve.kind == REF_CIRCLE)
            fh_interval_mul(length, &value[TURN], &value[REACH]);
        else if (work->arc_bits)
            fh_ref_arc_length(length, &path, &t[0], &t[1], work->arc_bits);
        fh_ref_curve_clear(&curve);
    }
    fh_interval *total = &sum->of[piece->side ? FH_MEASURE_PERIMETER : FH_MEASURE_ANTENNA_LENGTH];
    fh_interval_add(total, total, length);
    if (piece->side)
        add_area(&sum->of[FH_MEASURE_AREA], value, piece->side);
    fh_ref_path_clear(&path);
    fh_algebraic_clear(&t[0]);
    fh_algebraic_clear(&t[1]);
}

static fh_status measure_task(void *shared, size_t worker, size_t task)
{
    (void)worker;
    const measuring *work = shared;
    const size_t end = FLINT_MIN((task + 1) * TASK_PIECES, work->boundary->drawing.pieces.count);
    fh_interval value[VALUES];
    for (int i = 0; i < VALUES; i++)
        fh_interval_init(&value[i], work->precision);
    fh_interval_set_fmpq(&value[REACH], work->boundary->terrain->reach_squared);
    fh_interval_sqrt(&value[REACH], &value[REACH]);
    for (size_t i = task * TASK_PIECES; i < end; i++)
        add_piece(work, &work->sums[task], value, (uint32_t)i);
    for (int i = 0; i < VALUES; i++)
        fh_interval_clear(&value[i]);
    return FH_OK;
}

/* Leaves the result in `sum`, whose precision it sets. */
static fh_status enclose(fh_context *context, const ref_boundary *boundary, slong bits,
                         slong arc_bits, totals *sum)
{
    /* Green's formula cancels products of coordinates, however far out they are. */
    flint_bitcnt_t size = 0;
    for (int axis = 0; axis < 2 && boundary->pieces.count; axis++) {
        const ref_box *bounds = fh_ref_tree_bounds(&boundary->pieces);
        size = FLINT_MAX(size,
                         FLINT_MAX(fmpz_bits(&bounds->low[axis]), fmpz_bits(&bounds->high[axis])));
    }
    const size_t tasks = (boundary->drawing.pieces.count + TASK_PIECES - 1) / TASK_PIECES;
    measuring work = {boundary, arc_bits, bits + 2 * (slong)size,
                      fh_allocate(tasks, sizeof(totals))};
    if (!work.sums)
        return fh_out_of_memory(context);
    for (size_t i = 0; i < tasks * FH_MEASURES; i++)
        fh_interval_init(&work.sums[i / FH_MEASURES].of[i % FH_MEASURES], work.precision);
    const fh_status status = fh_run_parallel(context, "measuring", tasks, measure_task, &work);
    for (int what = 0; what < FH_MEASURES; what++) {
        fh_interval_set_precision(&sum->of[what], work.precision);
        for (size_t i = 0; i < tasks; i++) {
            fh_interval_add(&sum->of[what], &sum->of[what], &work.sums[i].of[what]);
            fh_interval_clear(&work.sums[i].of[what]);
        }
    }
    fh_free(work.sums);
    return status;
}

/* The width that the bounds stand for: see the header. */
static void claimed_width(mpq_ptr width, mpq_srcptr low, mpq_srcptr high)
{
    mpq_sub(width, high, low);
    if (mpq_sgn(width) == 0) {
        mpq_set_ui(width, 1, 1);
        mpz_mul(mpq_denref(width), mpq_denref(low), mpq_denref(low));
    }
}

/* The relative precision in bits that is likely to settle the claim. */
static slong claimed_bits(const fh_number bounds[2])
{
    mpq_t low, high, ratio;
    mpq_inits(low, high, ratio, NULL);
    fh_number_get_mpq(low, &bounds[0]);
    fh_number_get_mpq(high, &bounds[1]);
    claimed_width(ratio, low, high);
    mpq_div(ratio, high, ratio);
    const slong bits =
        (slong)mpz_sizeinbase(mpq_numref(ratio), 2) - (slong)mpz_sizeinbase(mpq_denref(ratio), 2);
    mpq_clears(low, high, ratio, NULL);
    return bits;
}

typedef enum { HOLDS, FAILS, UNSURE } verdict;

static verdict judge(const fh_interval *value, const fh_number bounds[2])
{
    MPFR_DECL_INIT(doubt, 32);
    mpq_t low, high, width;
    mpq_inits(low, high, width, NULL);
    fh_number_get_mpq(low, &bounds[0]);
    fh_number_get_mpq(high, &bounds[1]);
    claimed_width(width, low, high);
    mpfr_sub(doubt, value->high, value->low, MPFR_RNDU);
    mpfr_mul_2ui(doubt, doubt, DOUBT_BITS, MPFR_RNDU);
    verdict result = UNSURE;
    /* A measure that is 0 has no piece, and is enclosed exactly. */
    if (mpq_sgn(width) < 0 || mpfr_cmp_q(value->high, low) < 0 || mpfr_cmp_q(value->low, high) > 0)
        result = FAILS;
    else if ((mpfr_cmp_q(value->low, low) >= 0 && mpfr_cmp_q(value->high, high) <= 0) ||
             (mpq_sgn(high) > 0 && mpfr_cmp_q(doubt, width) < 0))
        result = HOLDS;
    mpq_clears(low, high, width, NULL);
    return result;
}

static fh_status enclose_quickly(fh_context *context, const ref_boundary *boundary,
                                 const ref_nesting *nesting, totals *sum)
{
    ref_near found[FH_MEASURES];
    const fh_status status = fh_ref_quick_measures(context, boundary, nesting, found);
    fh_interval low;
    fh_interval_init(&low, QUICK_BITS);
    for (int what = 0; what < FH_MEASURES && status == FH_OK; what++) {
        fh_interval *value = &sum->of[what];
        fh_interval_set_precision(value, QUICK_BITS);
        if (!(near_most(found[what]) < INFINITY)) {
            fh_interval_set_whole(value);
            continue;
        }
        fh_interval_set_double(value, found[what].high, 2 * found[what].error);
        fh_interval_set_double(&low, found[what].low, 0);
        fh_interval_add(value, value, &low);
        fh_interval_mul_2si(value, value,
                            (boundary->terrain->level + REF_BOX_BITS) *
                                (what == FH_MEASURE_AREA ? 2 : 1));
    }
    fh_interval_clear(&low);
    return status;
}

fh_status fh_ref_check_measures(fh_context *context, const ref_boundary *boundary,
                                const ref_nesting *nesting, const fh_figures *claimed)
{
    static const char *const names[FH_MEASURES] = {"area", "perimeter", "antenna length"};
    totals sum;
    bool open[FH_MEASURES];
    slong bits[FH_MEASURES], wanted = 0;
    for (int what = 0; what < FH_MEASURES; what++) {
        fh_interval_init(&sum.of[what], MPFR_PREC_MIN);
        open[what] = claimed->has_measure[what];
        bits[what] = open[what] ? claimed_bits(claimed->measure[what]) : 0;
        bits[what] = FLINT_MAX(bits[what], 0);
        wanted = FLINT_MAX(wanted, bits[what]);
    }
    fh_status status = FH_OK;
    bool unsure = true;
    for (slong extra = 0; unsure && status == FH_OK;
         extra = extra ? 2 * extra + DOUBT_BITS : GUARD_BITS) {
        /* Series are by far the dearest part, and only the perimeter needs them. */
        const slong arc_bits = open[FH_MEASURE_PERIMETER] ? bits[FH_MEASURE_PERIMETER] + extra : 0;
        status = extra ? enclose(context, boundary, wanted + extra, arc_bits, &sum)
                       : enclose_quickly(context, boundary, nesting, &sum);
        unsure = false;
        for (int what = 0; what < FH_MEASURES && status == FH_OK; what++) {
            const fh_interval *value = &sum.of[what];
            const verdict found = open[what] ? judge(value, claimed->measure[what]) : HOLDS;
            const size_t digits = (size_t)(bits[what] + FLINT_MAX(extra, GUARD_BITS)) / 3 + 2;
            open[what] = found == UNSURE;
            unsure |= open[what];
            if (found == FAILS)
                status = FH_FAIL(context, FH_REJECTED,
                                 "the %s is not within its bounds: it is from %s to %s",
                                 names[what], fh_ref_describe_number(value->low, digits).text,
                                 fh_ref_describe_number(value->high, digits).text);
        }
    }
    for (int what = 0; what < FH_MEASURES; what++)
        fh_interval_clear(&sum.of[what]);
    return status;
}
