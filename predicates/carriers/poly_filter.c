/* Isolates roots in doubles by subdivision. A Taylor expansion about the middle of an interval
 * shows that the polynomial has no root there or is monotone; otherwise the interval is split. */
#include "predicates/carriers/poly_filter.h"

#include "base/inline.h"

enum { MOST_HALVINGS = FH_FLOAT ? 24 : 10 };

/* Bounds the error of a value, and of a Taylor expansion over an interval. Either takes at most 24
 * roundings of each coefficient's contribution, and 1.25 covers FH_POLY_FILTER_LIMIT^8 and the
 * rounding of the bounds. The slope's error is at most the degree times this. */
static inline double value_error(const fh_poly_filter *polynomial)
{
    return FH_FLOAT ? 0 : 1.25 * (polynomial->error + 0x1p-48 * polynomial->size) + 0x1p-500;
}

static inline double value_at(const fh_poly_filter *polynomial, double t, double *slope)
{
    double value = polynomial->coefficient[polynomial->degree];
    *slope = 0;
    for (int i = polynomial->degree - 1; i >= 0; i--) {
        *slope = *slope * t + value;
        value = value * t + polynomial->coefficient[i];
    }
    return value;
}

/* 0 if unsure. */
static inline int sign_at(const fh_poly_filter *polynomial, double t, double error)
{
    double slope = 0;
    const double value = value_at(polynomial, t, &slope);
    return FH_FLOAT ? (value < 0 ? -1 : 1) : (value > error) - (value < -error);
}

FH_INLINE void expand_as(double *taylor, const fh_poly_filter *polynomial, double middle,
                         int degree)
{
    double shifted[FH_MOST_DEGREE + 1] = {0};
#pragma GCC unroll 9
    for (int i = 0; i <= degree; i++)
        shifted[i] = i <= polynomial->degree ? polynomial->coefficient[i] : 0;
#pragma GCC unroll 8
    for (int i = 0; i < degree; i++)
#pragma GCC unroll 8
        for (int j = degree - 1; j >= i; j--)
            shifted[j] += middle * shifted[j + 1];
#pragma GCC unroll 9
    for (int i = 0; i <= FH_MOST_DEGREE; i++)
        taylor[i] = shifted[i];
}

/* The coefficients in powers of t - middle. The usual degrees get straight code. */
static inline void expand(double *taylor, const fh_poly_filter *polynomial, double middle)
{
    if (polynomial->degree <= 2)
        expand_as(taylor, polynomial, middle, 2);
    else if (polynomial->degree <= 4)
        expand_as(taylor, polynomial, middle, 4);
    else
        expand_as(taylor, polynomial, middle, FH_MOST_DEGREE);
}

typedef struct {
    fh_poly_filter_roots *roots;
    const fh_poly_filter *polynomial;
    double error;
} search;

/* The one root between two points of different sign. Newton's method only proposes the interval:
 * the signs at its ends prove it. */
static bool enclose_root(const search *self, double low, double high, int sign_low, double t)
{
    double left = low;
    double right = high;
    double slope = 0;
    double step = 0;
    for (int round = 0; round < 60; round++) {
        t = t > left && t < right ? t : 0.5 * (left + right);
        const double value = value_at(self->polynomial, t, &slope);
        *(value * sign_low > 0 ? &left : &right) = t;
        step = value / slope;
        if (!(fabs(step) > 0x1p-51 && fabs(value) > 0.125 * self->error))
            break;
        t -= step;
    }
    fh_poly_filter_roots *roots = self->roots;
    const double radius = FH_FLOAT ? 0 : fabs(step) + 1.5 * self->error / fabs(slope) + 0x1p-52;
    if (roots->count == FH_MOST_DEGREE)
        return FH_FLOAT;
    if (!FH_FLOAT && !(t - radius > low && t + radius < high &&
                       sign_at(self->polynomial, t - radius, self->error) == sign_low &&
                       sign_at(self->polynomial, t + radius, self->error) == -sign_low))
        return false;
    roots->low[roots->count] = t - radius;
    roots->high[roots->count++] = t + radius;
    roots->signs[roots->count] = -sign_low;
    return true;
}

/* Appends the roots in the interval, and makes sure of the sign up to the first. */
static bool isolate(const search *self, double low, double high, int halvings)
{
    const int degree = self->polynomial->degree;
    const double middle = 0.5 * (low + high);
    const double radius = 0.5 * (high - low) + 0x1p-51;
    double taylor[FH_MOST_DEGREE + 1];
    expand(taylor, self->polynomial, middle);
    double bend = 0;
    double bend_of_slope = 0;
    for (int i = degree; i >= 2; i--) {
        bend = (bend + fabs(taylor[i])) * radius;
        bend_of_slope = (bend_of_slope + i * fabs(taylor[i])) * radius;
    }
    int *sign = &self->roots->signs[self->roots->count];
    if (fabs(taylor[0]) > (fabs(taylor[1]) + bend) * radius + self->error) {
        *sign = taylor[0] < 0 ? -1 : 1;
        return true;
    }
    const bool monotone = fabs(taylor[1]) > bend_of_slope + degree * self->error;
    const bool hopeless =
        halvings == MOST_HALVINGS || !(fabs(taylor[0]) + fabs(taylor[1]) + bend > self->error);
    if (monotone || (FH_FLOAT && hopeless)) {
        *sign = sign_at(self->polynomial, low, self->error);
        const int last = sign_at(self->polynomial, high, self->error);
        if (*sign == 0 || last == 0)
            return false;
        return *sign == last ||
               enclose_root(self, low, high, *sign, middle - taylor[0] / taylor[1]);
    }
    /* Off centre, since roots favour round numbers. */
    const double split = low + 0.4873 * (high - low);
    return !hopeless && isolate(self, low, split, halvings + 1) &&
           isolate(self, split, high, halvings + 1);
}

bool fh_poly_filter_isolate(fh_poly_filter_roots *roots, const fh_poly_filter *polynomial,
                            double low, double high)
{
    const search self = {roots, polynomial, value_error(polynomial)};
    double size = 0;
    for (int i = 0; i <= polynomial->degree; i++)
        size += fabs(polynomial->coefficient[i]);
    roots->count = 0;
    roots->signs[0] = 0;
    if (!(size > self.error && size < 0x1p900))
        return FH_FLOAT;
    return isolate(&self, low, high, 0);
}

/* For the quotient q at the middle, a / b - q = (a - q b) / b. */
double fh_poly_filter_quotient(const fh_poly_filter *a, const fh_poly_filter *b, double middle,
                               double radius, double *spread)
{
    double above[FH_MOST_DEGREE + 1];
    double below[FH_MOST_DEGREE + 1];
    expand(above, a, middle);
    expand(below, b, middle);
    const double quotient = above[0] / below[0];
    double excess = 0;
    double loss = 0;
    for (int i = a->degree > b->degree ? a->degree : b->degree; i >= 1; i--) {
        excess = (excess + fabs(above[i] - quotient * below[i])) * radius;
        loss = (loss + fabs(below[i])) * radius;
    }
    const double least = below[0] - loss - value_error(b);
    *spread = least > 0
                  ? 1.001 * (excess + value_error(a) + fabs(quotient) * value_error(b)) / least
                  : INFINITY;
    return quotient;
}
