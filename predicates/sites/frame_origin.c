/* The frame's origin and unit. The origin is the median of a sample: the distinct points with the
 * least hashes, which neither the order of the input nor its repeats can change. */
#include "predicates/sites/build.h"

#include <mpfr.h>
#include <stdlib.h>
#include <string.h>

enum { SAMPLE_SIZE = 127 };

typedef struct {
    uint64_t hash;
    const fh_number *xy;
} sampled_point;

static int compare_sampled(const sampled_point *a, const sampled_point *b)
{
    if (a->hash != b->hash)
        return a->hash < b->hash ? -1 : 1;
    const int order = fh_number_compare(&a->xy[0], &b->xy[0]);
    return order ? order : fh_number_compare(&a->xy[1], &b->xy[1]);
}

/* The sample is kept sorted, and has room for one point more than its size. */
static size_t take_sample(sampled_point *sample, const fh_sites *sites)
{
    size_t count = 0;
    for (size_t i = 0; i < sites->count; i++) {
        const sampled_point next = {fh_site_hash(&sites->exact[2 * i], 0), &sites->exact[2 * i]};
        size_t place = count;
        while (place > 0 && compare_sampled(&next, &sample[place - 1]) < 0)
            place--;
        if (place == SAMPLE_SIZE || (place > 0 && compare_sampled(&next, &sample[place - 1]) == 0))
            continue;
        memmove(&sample[place + 1], &sample[place], (count - place) * sizeof *sample);
        sample[place] = next;
        count += count < SAMPLE_SIZE;
    }
    return count;
}

static int compare_numbers(const void *a, const void *b)
{
    return fh_number_compare(a, b);
}

/* Finds the median on one axis, and raises `spread` to the distance between the quartiles. */
static void find_median(mpq_ptr median, mpq_ptr spread, const sampled_point *sample, size_t count,
                        size_t axis)
{
    fh_number values[SAMPLE_SIZE];
    for (size_t i = 0; i < count; i++)
        values[i] = sample[i].xy[axis];
    qsort(values, count, sizeof *values, compare_numbers);
    mpq_t range;
    mpq_init(range);
    fh_number_get_mpq(range, &values[count - 1 - count / 4]);
    fh_number_get_mpq(median, &values[count / 4]);
    mpq_sub(range, range, median);
    if (mpq_cmp(range, spread) > 0)
        mpq_swap(range, spread);
    mpq_clear(range);
    fh_number_get_mpq(median, &values[count / 2]);
}

void fh_sites_choose_frame(fh_sites *sites, mpq_srcptr unit_squared)
{
    sampled_point sample[SAMPLE_SIZE + 1];
    const size_t count = take_sample(sample, sites);
    mpq_ptr unit = sites->unit_squared;
    if (count > 0) {
        find_median(sites->origin_x, unit, sample, count, 0);
        find_median(sites->origin_y, unit, sample, count, 1);
    }
    if (unit_squared)
        mpq_set(unit, unit_squared);
    else if (mpq_sgn(unit) == 0)
        mpq_set_ui(unit, 1, 1);
    else
        mpq_mul(unit, unit, unit);
    sites->unit_squared_number = fh_number_from_mpq(unit);

    mpfr_t inverse;
    mpfr_init2(inverse, 128);
    mpfr_set_q(inverse, unit, MPFR_RNDN);
    mpfr_rec_sqrt(inverse, inverse, MPFR_RNDN);
    sites->inverse_unit = mpfr_get_d_2exp(&sites->inverse_unit_exponent, inverse, MPFR_RNDN);
    mpfr_clear(inverse);
}
