/* Area, perimeter and antenna length: passes over all edges until each is tight. */
#include "freespace/measure/measure.h"

#include "base/parallel.h"
#include "freespace/measure/sum.h"
#include "predicates/numbers/decimal_digits.h"

#include <float.h>
#include <string.h>

struct fh_measures {
    double bound[FH_MEASURES][2];
    char *text[FH_MEASURES][2];
    char storage[];
};

/* Batches of edges are fixed by the schedule alone and summed in order, whatever the threads. */
typedef struct {
    fh_context *context;
    const fh_freespace *space;
    fh_precision_schedule schedule;
    fh_measurer *measurers;
    size_t threads, batch_size;
    fh_measure_sums *batches;
} measuring;

static fh_status measure_batch(void *shared, size_t worker, size_t index)
{
    const measuring *s = shared;
    const size_t first = index * s->batch_size;
    const size_t count = FLINT_MIN(s->batch_size, s->space->edges.count - first);
    if (!fh_measure_edges(s->measurers + worker, &s->schedule, s->batches + index, NULL, first,
                          count))
        return fh_exact_arc_report(s->context, FH_ERROR_INTERNAL);
    return FH_OK;
}

static size_t batch_size(const measuring *s)
{
    enum { MOST_BATCHES = 16384 };
    size_t size = s->space->canonical->wall_count ? 512 : 8192;
    for (int what = 0; what < FH_MEASURES; what++)
        if (s->schedule.wanted[what] && s->schedule.pass > 0) {
            const size_t bits = (size_t)FLINT_MAX(-s->schedule.tolerance[what], 64);
            size = FLINT_MIN(size, 1 + ((size_t)1 << 21) / bits / bits);
        }
    return FLINT_MAX(size, 1 + s->space->edges.count / MOST_BATCHES);
}

static fh_status run_pass(measuring *s, fh_measure_sums *totals)
{
    s->batch_size = batch_size(s);
    const size_t count = (s->space->edges.count + s->batch_size - 1) / s->batch_size;
    s->batches = fh_allocate(count, sizeof *s->batches);
    if (!s->batches)
        return fh_out_of_memory(s->context);
    for (size_t i = 0; i < count; i++)
        fh_measure_sums_init(s->batches + i);
    const fh_status status = fh_run_parallel(s->context, "measures", count, measure_batch, s);
    for (int what = 0; what < FH_MEASURES; what++) {
        if (!s->schedule.wanted[what])
            continue;
        fh_interval_set_si(totals->sum + what, 0);
        for (size_t i = 0; i < count; i++)
            fh_measure_add(totals->sum + what, s->batches[i].sum + what);
    }
    for (size_t i = 0; i < count; i++)
        fh_measure_sums_clear(s->batches + i);
    fh_free(s->batches);
    return status;
}

static const fh_error_histogram *merge_histograms(const measuring *s)
{
    fh_error_histogram *histogram = &s->measurers[0].histogram;
    for (size_t worker = 1; worker < s->threads; worker++)
        for (int what = 0; what < FH_MEASURES; what++)
            for (int bin = 0; bin < FH_ERROR_BINS; bin++)
                histogram->count[what][bin] += s->measurers[worker].histogram.count[what][bin];
    return histogram;
}

/* A measure without edges is 0, and any other is positive. */
static fh_precision_schedule first_schedule(const fh_freespace *space, unsigned digits)
{
    fh_precision_schedule schedule = fh_precision_schedule_first(digits);
    bool *outline = schedule.wanted + FH_MEASURE_PERIMETER;
    bool *antennas = schedule.wanted + FH_MEASURE_ANTENNA_LENGTH;
    /* Among points the antennas come last. */
    for (size_t i = space->edges.count; i > 0 && !(*outline && *antennas); i--)
        *(space->edges.items[i - 1].antenna ? antennas : outline) = true;
    schedule.wanted[FH_MEASURE_AREA] = *outline;
    return schedule;
}

static fh_status enclose(fh_context *context, fh_measure_sums *totals, const fh_freespace *space,
                         unsigned digits)
{
    measuring s = {context, space, first_schedule(space, digits),
                   .threads = fh_thread_count(context)};
    s.measurers = fh_measurers_new(s.threads, space);
    fh_measure_terms *kept =
        fh_allocate(space->canonical->wall_count ? space->edges.count : 0, sizeof *kept);
    fh_status status = s.measurers && kept ? FH_OK : fh_out_of_memory(context);
    for (size_t i = 0; status == FH_OK && space->canonical->wall_count && i < s.threads; i++)
        s.measurers[i].kept = kept;
    while (status == FH_OK && !fh_precision_schedule_is_done(&s.schedule)) {
        status = run_pass(&s, totals);
        if (status == FH_OK)
            status =
                fh_precision_schedule_next(context, &s.schedule, space, totals, space->edges.count,
                                           s.schedule.pass == 0 ? merge_histograms(&s) : NULL);
    }
    fh_free(kept);
    fh_measurers_free(s.measurers, s.threads);
    return status;
}

/* With room for texts of `size` bytes. */
static fh_measures *new_measures(size_t size)
{
    fh_measures *measures = fh_allocate(1, sizeof *measures + size * 2 * FH_MEASURES);
    for (size_t i = 0; measures && i < (size_t)2 * FH_MEASURES; i++)
        measures->text[i / 2][i % 2] = measures->storage + i * size;
    return measures;
}

/* The doubles come from the texts, so that a loaded result has the same. MPFR reads a decimal point
 * in any locale. */
static void set_bounds(fh_measures *measures, int what)
{
    MPFR_DECL_INIT(bound, DBL_MANT_DIG);
    for (int end = 0; end < 2; end++) {
        const mpfr_rnd_t outward = end ? MPFR_RNDU : MPFR_RNDD;
        const bool decimal = mpfr_set_str(bound, measures->text[what][end], 10, outward) == 0;
        measures->bound[what][end] = decimal ? mpfr_get_d(bound, outward) : NAN;
    }
}

static void write_measure(fh_measures *measures, fh_measure what, fh_interval *total,
                          const fh_freespace *space, unsigned digits)
{
    char **text = measures->text[what];
    fh_measure_scale(total, what, space);
    mpq_t fraction;
    mpq_init(fraction);
    if (fh_measure_rational(fraction, space, what) &&
        fh_digits_format_exact(text[0], fraction, digits)) {
        text[1] = text[0];
    } else if (space->certified) {
        fh_digits_format(text[0], total->low, digits, MPFR_RNDD, false);
        fh_digits_format(text[1], total->high, digits, MPFR_RNDU, false);
    } else {
        fh_digits_format(text[0], total->low, digits, MPFR_RNDN, true);
        text[1] = text[0];
    }
    mpq_clear(fraction);
    set_bounds(measures, (int)what);
}

static bool needs_integrals(const fh_freespace *space)
{
    for (size_t i = 0; i < space->edges.count; i++) {
        const fh_edge_kind kind = fh_shape_kind(&space->edges.items[i]);
        if (kind == FH_EDGE_ELLIPSE || kind == FH_EDGE_CONCHOID)
            return space->certified;
    }
    return false;
}

fh_status fh_measures_build(fh_context *context, fh_freespace *space, unsigned digits)
{
    /* Beyond this one edge would take minutes, in which nobody could cancel. */
    enum { MOST_INTEGRAL_DIGITS = 5000 };
    if (digits > MOST_INTEGRAL_DIGITS && needs_integrals(space))
        return FH_FAIL(context, FH_ERROR_LIMIT,
                       "the lengths of ellipses and conchoids are limited to %d digits",
                       MOST_INTEGRAL_DIGITS);
    /* Past 17 digits the float build has nothing to say. */
    const unsigned shown = space->certified ? digits + 2 : FLINT_MIN(digits + 2, 17);
    fh_measures *measures = new_measures((size_t)shown + FH_DIGITS_SPARE);
    if (!measures)
        return fh_out_of_memory(context);
    fh_measure_sums totals;
    fh_measure_sums_init(&totals);
    const fh_status status = enclose(context, &totals, space, digits);
    for (int what = 0; status == FH_OK && what < FH_MEASURES; what++)
        write_measure(measures, (fh_measure)what, totals.sum + what, space, shown);
    fh_measure_sums_clear(&totals);
    fh_measures_free(status == FH_OK ? space->measures : measures);
    if (status == FH_OK)
        space->measures = measures;
    return status;
}

fh_status fh_measures_adopt(fh_context *context, fh_freespace *space, const char *const text[3][2])
{
    size_t size = 0;
    for (int i = 0; i < 2 * FH_MEASURES; i++)
        size = FLINT_MAX(size, strlen(text[i / 2][i % 2]) + 1);
    fh_measures *measures = new_measures(size);
    if (!measures)
        return fh_out_of_memory(context);
    for (int what = 0; what < FH_MEASURES; what++) {
        for (int end = 0; end < 2; end++)
            memcpy(measures->text[what][end], text[what][end], strlen(text[what][end]) + 1);
        set_bounds(measures, what);
    }
    fh_measures_free(space->measures);
    space->measures = measures;
    return FH_OK;
}

void fh_measures_free(fh_measures *measures)
{
    fh_free(measures);
}

void fh_freespace_measure_text(const fh_freespace *space, fh_measure what, const char **low,
                               const char **high)
{
    const bool known = (unsigned)what < FH_MEASURES;
    *low = known ? space->measures->text[what][0] : NULL;
    *high = known ? space->measures->text[what][1] : NULL;
}

void fh_freespace_measure(const fh_freespace *space, fh_measure what, double *low, double *high)
{
    const bool known = (unsigned)what < FH_MEASURES;
    *low = known ? space->measures->bound[what][0] : NAN;
    *high = known ? space->measures->bound[what][1] : NAN;
}
