/* The formulas of circle points in double-doubles, whose arithmetic carries the bounds. */
#include "predicates/carriers/circle_line_precise.h"

#include "predicates/numbers/int128.h"

typedef fh_precise_point vector;

/* These two are quicker for the short integers of a lattice. */
static inline fh_double_double of_coordinate(const fh_number *number)
{
    if (number->form == FH_NUMBER_DECIMAL && number->exponent == 0 &&
        fh_magnitude(number->mantissa) >> 53 == 0)
        return (fh_double_double){(double)number->mantissa, 0, 0};
    return fh_double_double_from_number(number);
}

static inline fh_double_double unit_squared_of(const fh_sites *sites)
{
    mpz_srcptr above = mpq_numref(sites->unit_squared), below = mpq_denref(sites->unit_squared);
    if (mpz_size(above) == 1 && mpz_getlimbn(above, 0) >> 53 == 0 && mpz_size(below) == 1 &&
        mpz_getlimbn(below, 0) == 1)
        return (fh_double_double){(double)mpz_getlimbn(above, 0), 0, 0};
    return fh_double_double_from_mpq(sites->unit_squared);
}

vector fh_precise_of_site(const fh_sites *sites, size_t site)
{
    return (vector){of_coordinate(&sites->exact[2 * site]),
                    of_coordinate(&sites->exact[2 * site + 1])};
}

vector fh_precise_less(vector a, vector b)
{
    return (vector){fh_double_double_difference(a.x, b.x), fh_double_double_difference(a.y, b.y)};
}

static vector turned_left(vector a)
{
    return (vector){fh_double_double_scaled(a.y, -1), a.x};
}

static fh_double_double dot(vector a, vector b)
{
    return fh_double_double_sum(fh_double_double_product(a.x, b.x),
                                fh_double_double_product(a.y, b.y));
}

vector fh_precise_move(vector start, fh_double_double times, vector step)
{
    return (vector){fh_double_double_sum(start.x, fh_double_double_product(times, step.x)),
                    fh_double_double_sum(start.y, fh_double_double_product(times, step.y))};
}

static vector meet_circles(const fh_sites *sites, const fh_circle_point *point)
{
    const vector start = fh_precise_of_site(sites, point->centre);
    const vector step = fh_precise_less(fh_precise_of_site(sites, point->a), start);
    const vector middle = fh_precise_move(start, (fh_double_double){0.5, 0, 0}, step);
    const fh_double_double ratio =
        fh_double_double_quotient(unit_squared_of(sites), dot(step, step));
    const fh_double_double height =
        fh_double_double_root(fh_double_double_sum(ratio, (fh_double_double){-0.25, 0, 0}));

    /* Circles that touch are common on a lattice, and no rounded root can show it. */
    if (!(height.error < INFINITY)) {
        fh_decisions decisions = {0};
        if (fh_sites_distance(sites, point->centre, point->a, 4, &decisions) == 0)
            return middle;
    }
    return fh_precise_move(middle, fh_double_double_scaled(height, point->side), turned_left(step));
}

static vector meet_chord(const fh_sites *sites, const fh_circle_point *point)
{
    const vector start = fh_precise_of_site(sites, point->a);
    const vector step = fh_precise_less(fh_precise_of_site(sites, point->b), start);
    const vector centre = fh_precise_less(fh_precise_of_site(sites, point->centre), start);
    const fh_double_double square = dot(step, step);
    const fh_double_double across = dot(centre, turned_left(step));
    const fh_double_double half = fh_double_double_root(
        fh_double_double_difference(fh_double_double_product(unit_squared_of(sites), square),
                                    fh_double_double_product(across, across)));
    const fh_double_double along =
        fh_double_double_sum(dot(centre, step), fh_double_double_scaled(half, point->side));
    return fh_precise_move(start, fh_double_double_quotient(along, square), step);
}

/* Calls would pass every value through memory. */
__attribute__((flatten)) vector fh_precise_circle_point(const fh_sites *sites,
                                                        const fh_circle_point *point)
{
    if (point->line != FH_LINE_AXIS)
        return point->line == FH_LINE_CHORD ? meet_chord(sites, point) : meet_circles(sites, point);
    return fh_precise_move(fh_precise_of_site(sites, point->centre),
                           fh_double_double_root(unit_squared_of(sites)),
                           (vector){{point->side, 0, 0}, {0, 0, 0}});
}

/* The bound is doubled for its own rounding, and for the low part. */
static int sure_sign(fh_double_double value)
{
    return (value.high > 2 * value.error) - (-value.high > 2 * value.error);
}

int fh_precise_compare(fh_double_double a, fh_double_double b)
{
    return sure_sign(fh_double_double_difference(a, b));
}

int fh_precise_order(const vector *centre, const vector *a, const vector *b)
{
    return sure_sign(dot(turned_left(fh_precise_less(*a, *centre)), fh_precise_less(*a, *b)));
}
