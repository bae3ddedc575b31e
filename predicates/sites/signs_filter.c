/* The first stage of the predicates on sites: integers on a narrow grid, which are quicker than a
 * filter, and else doubles. Also compiled for the float build. */
#include "predicates/sites/signs_exact.h"

/* A vector between two sites. Each component is within `error` of the truth: the errors of the
 * sites, and an eighth of that again for the subtraction. */
typedef struct {
    double size, error;
} extent;

static inline extent load_vector(double v[2], const fh_sites *sites, size_t head, size_t tail)
{
    const double *to = &sites->xy[2 * head];
    const double *from = &sites->xy[2 * tail];
    v[0] = to[0] - from[0];
    v[1] = to[1] - from[1];
    const double sizes = (fabs(to[0]) + fabs(from[0])) + (fabs(to[1]) + fabs(from[1]));
    const double error = 1.125 * (fh_coordinate_error(sites, sizes) + sites->slack);
    return (extent){fabs(v[0]) + fabs(v[1]), sizes < FH_FRAME_LIMIT ? error : INFINITY};
}

/* The errors of the components move a sum of two products by at most the sum below. Its roundings
 * add 2^-52 of the product of the sizes, under a quarter of that sum, and 2^-1073 for underflow. */
static inline double product_error(extent a, extent b)
{
    return 1.25 * (a.error * (b.size + 2 * b.error) + b.error * a.size) + 0x1p-1000;
}

FH_INLINE int product_sign(const fh_sites *sites, fh_formula formula, const uint32_t ends[4],
                           fh_decisions *decisions)
{
    if (!FH_FLOAT && sites->narrow_grid) {
        int64_t v[FH_FORMULA_INPUTS];
        int64_t t[FH_FORMULA_TERMS];
        fh_grid_vector(v, sites, ends[0], ends[1]);
        fh_grid_vector(v + 2, sites, ends[2], ends[3]);
        FH_EVALUATE(formula, plain, t, v);
        fh_count_decision(decisions, FH_DECISION_ORIENTATION, FH_BY_INTEGERS);
        return FH_SIGN(t[0]);
    }
    double v[FH_FORMULA_INPUTS];
    double t[FH_FORMULA_TERMS];
    const extent first = load_vector(v, sites, ends[0], ends[1]);
    const extent second = load_vector(v + 2, sites, ends[2], ends[3]);
    FH_EVALUATE(formula, plain, t, v);
    FH_RECORD(formula, (int)formula, ends, t[0], false);
    if (!FH_FLOAT && !(fabs(t[0]) > product_error(first, second)))
        return fh_sites_settle(sites, formula, ends, decisions);
    fh_count_decision(decisions, FH_DECISION_ORIENTATION, FH_BY_DOUBLES);
    return FH_SIGN(t[0]);
}

int fh_sites_cross(const fh_sites *sites, uint32_t a, uint32_t b, uint32_t c, uint32_t d,
                   fh_decisions *decisions)
{
    return product_sign(sites, FH_FORMULA_CROSS, (const uint32_t[]){b, a, d, c}, decisions);
}

int fh_sites_dot(const fh_sites *sites, uint32_t a, uint32_t b, uint32_t c, uint32_t d,
                 fh_decisions *decisions)
{
    return product_sign(sites, FH_FORMULA_DOT, (const uint32_t[]){b, a, d, c}, decisions);
}

int fh_sites_distance(const fh_sites *sites, uint32_t a, uint32_t b, unsigned times,
                      fh_decisions *decisions)
{
    if (!FH_FLOAT && sites->narrow_grid && sites->grid_unit_squared[1] != 0) {
        fh_count_decision(decisions, FH_DECISION_DISTANCE, FH_BY_INTEGERS);
        return fh_grid_distance(sites, a, b, times);
    }
    double v[2];
    double t[2];
    const extent vector = load_vector(v, sites, a, b);
    FH_DOT_OF(plain, t, v, v);
    const double excess = t[0] - times;
    FH_RECORD(distance, a, b, times, excess, false);
    if (!FH_FLOAT && !(fabs(excess) > product_error(vector, vector)))
        return fh_sites_settle_distance(sites, a, b, times, decisions);
    fh_count_decision(decisions, FH_DECISION_DISTANCE, FH_BY_DOUBLES);
    return FH_SIGN(excess);
}
