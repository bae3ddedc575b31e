/* Isolates roots in doubles by subdivision. A Taylor expansion about the middle of an interval
 * shows that the polynomial has no root there or is monotone; otherwise the interval is split. */
#include "predicates/carriers/poly_filter.h"

#include "base/inline.h"

enum { MOST_HALVINGS = FH_FLOAT ? 24 : 10 };

/* Bounds the error of a value, and of a Taylor expansion over an interval. Either takes at most
 * three roundings of each coefficient's contribution for each degree, and four more, and 1.25
 * covers FH_POLY_FILTER_LIMIT^8 and the rounding of the bounds. The slope's error is at most the
 * degree times this. */
static inline double value_error(const fh_poly_filter *polynomial)
{
    return FH_FLOAT ? 0
                    : 1.25 * (polynomial->error +
                              (3 * polynomial->degree + 4) * 0x1p-53 * polynomial->size) +
                          0x1p-500;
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
        shifted[i] = polynomial->coefficient[i];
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

static inline double quadratic_at(const double *c, double t)
{
    return (c[2] * t + c[1]) * t + c[0];
}

/* Appends the root at which a quadratic leaves the sign `before`. The formula only proposes the
 * interval: the signs at its ends prove it. */
static inline bool add_quadratic_root(const search *self, double low, double high, int before)
{
    const double *c = self->polynomial->coefficient;
    const double discriminant = c[1] * c[1] - 4 * c[0] * c[2];
    const double slope = sqrt(discriminant > 0 ? discriminant : 0);
    const double half = -0.5 * (c[1] + copysign(slope, c[1]));
    const bool by_constant = !signbit(c[1]) == (before < 0);
    double t = (by_constant ? c[0] : half) / (by_constant ? half : c[2]);
    const double radius = FH_FLOAT ? 0 : 1.75 * self->error / slope + 0x1p-52;
    if (FH_FLOAT)
        t = t > high ? high : t > low ? t : low;
    else if (!((t - radius > low) && (t + radius < high) &&
               (before * quadratic_at(c, t - radius) > self->error) &&
               (before * quadratic_at(c, t + radius) < -self->error)))
        return false;
    fh_poly_filter_roots *roots = self->roots;
    roots->low[roots->count] = t - radius;
    roots->high[roots->count++] = t + radius;
    roots->signs[roots->count] = -before;
    return true;
}

/* With different signs at the ends there is one root, and with equal ones the value at the vertex
 * tells two from none. A value takes four roundings, and 1.03 covers FH_POLY_FILTER_LIMIT^2 and the
 * rounding of the bounds. That of the vertex changes its value by a term of second order. */
static bool isolate_quadratic(fh_poly_filter_roots *roots, const fh_poly_filter *polynomial,
                              double low, double high)
{
    const double *c = polynomial->coefficient;
    const double size = fabs(c[0]) + fabs(c[1]) + fabs(c[2]);
    const search self = {roots, polynomial,
                         FH_FLOAT ? 0 : 1.03 * (polynomial->error + 0x1p-51 * size) + 0x1p-500};
    const double first = quadratic_at(c, low), last = quadratic_at(c, high);
    if (!((fabs(first) > self.error) & (fabs(last) > self.error) & (size < 0x1p400)))
        return false;
    const int sign = roots->signs[0] = first < 0 ? -1 : 1;
    roots->count = 0;
    if (sign * last < 0)
        return add_quadratic_root(&self, low, high, sign);
    if ((sign * (2 * c[2] * low + c[1]) >= 0) | (sign * (2 * c[2] * high + c[1]) <= 0))
        return true;
    const double vertex = -0.5 * c[1] / c[2];
    const double extreme = sign * quadratic_at(c, vertex);
    if (!(vertex > low && vertex < high))
        return false;
    return extreme > self.error ||
           (extreme < -self.error && add_quadratic_root(&self, low, vertex, sign) &&
            add_quadratic_root(&self, vertex, high, -sign));
}

bool fh_poly_filter_isolate(fh_poly_filter_roots *roots, const fh_poly_filter *polynomial,
                            double low, double high)
{
    const bool quadratic = polynomial->degree <= 2;
    if (quadratic && isolate_quadratic(roots, polynomial, low, high))
        return true;
    if (quadratic && !FH_FLOAT)
        return false;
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
