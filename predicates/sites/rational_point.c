/* The pool of exact values, constructions of rational points, and their predicates. Each predicate
 * is tried in doubles with an error bound, and then decided in GMP. */
#include "predicates/sites/rational_point.h"

#include "base/thread_decisions.h"

struct fh_vector_pool_entry {
    fh_vector vector;
    struct fh_vector_pool_entry *below;
};

fh_vector *fh_vector_pool_take(fh_vector_pool *pool)
{
    struct fh_vector_pool_entry *entry = pool->spare;
    if (entry) {
        pool->spare = entry->below;
    } else {
        void *(*allocate)(size_t) = NULL;
        mp_get_memory_functions(&allocate, NULL, NULL);
        entry = allocate(sizeof *entry);
        fh_vector_init(&entry->vector);
    }
    entry->below = pool->top;
    pool->top = entry;
    pool->count++;
    return &entry->vector;
}

void fh_vector_pool_release(fh_vector_pool *pool, size_t count)
{
    for (; pool->count > count; pool->count--) {
        struct fh_vector_pool_entry *entry = pool->top;
        pool->top = entry->below;
        entry->below = pool->spare;
        pool->spare = entry;
    }
}

void fh_vector_pool_clear(fh_vector_pool *pool)
{
    void (*release)(void *, size_t) = NULL;
    mp_get_memory_functions(NULL, NULL, &release);
    fh_vector_pool_release(pool, 0);
    while (pool->spare) {
        struct fh_vector_pool_entry *entry = pool->spare;
        pool->spare = entry->below;
        fh_vector_clear(&entry->vector);
        release(entry, sizeof *entry);
    }
}

void fh_rational_kernel_init(fh_rational_kernel *kernel, const fh_sites *sites)
{
    kernel->sites = sites;
    kernel->log_reach = fh_rational_log(sites->unit_squared) / 2;
    for (int i = 0; i < 3; i++)
        fh_vector_init(&kernel->operands[i]);
}

void fh_rational_kernel_clear(fh_rational_kernel *kernel)
{
    for (int i = 0; i < 3; i++)
        fh_vector_clear(&kernel->operands[i]);
}

/* A point whose coordinates came from fh_frame_point(). */
static fh_rational_point from_frame(const double xy[2], const fh_vector *exact)
{
    const double size = fabs(xy[0]) + fabs(xy[1]);
    const double error = size < FH_FRAME_LIMIT ? 0x1p-50 * size + 0x1p-999 : INFINITY;
    return (fh_rational_point){{xy[0], xy[1]}, error, exact, FH_NONE};
}

fh_rational_point fh_rational_point_at(const fh_rational_kernel *kernel, const fh_vector *exact)
{
    double xy[2];
    fh_frame_point(xy, kernel->sites, exact->xy[0], exact->xy[1]);
    return from_frame(xy, exact);
}

fh_rational_point fh_rational_point_copy(fh_vector_pool *pool, const fh_rational_point *point)
{
    fh_rational_point copy = *point;
    if (point->exact) {
        fh_vector *exact = fh_vector_pool_take(pool);
        fh_vector_set(exact, point->exact);
        copy.exact = exact;
    }
    return copy;
}

const fh_vector *fh_rational_point_value(const fh_rational_kernel *kernel,
                                         const fh_rational_point *point, fh_vector *buffer)
{
    if (point->exact)
        return point->exact;
    fh_site_get_mpq(buffer->xy[0], buffer->xy[1], kernel->sites, point->site);
    return buffer;
}

fh_vector *fh_site_step(fh_vector *start, const fh_rational_kernel *kernel, fh_vector_pool *pool,
                        uint32_t from, uint32_t to)
{
    fh_vector *step = fh_vector_pool_take(pool);
    fh_site_get_mpq(start->xy[0], start->xy[1], kernel->sites, from);
    fh_site_get_mpq(step->xy[0], step->xy[1], kernel->sites, to);
    fh_vector_subtract(step, step, start);
    return step;
}

static const fh_vector *operand(fh_rational_kernel *kernel, int slot,
                                const fh_rational_point *point)
{
    return fh_rational_point_value(kernel, point, &kernel->operands[slot]);
}

fh_rational_point fh_rational_point_between(fh_rational_kernel *kernel, fh_vector_pool *pool,
                                            const fh_rational_point *a, const fh_rational_point *b,
                                            long numerator, unsigned long denominator)
{
    mpq_ptr fraction = kernel->operands[2].xy[0];
    mpq_set_si(fraction, numerator, denominator);
    mpq_canonicalize(fraction);
    fh_vector *exact = fh_vector_pool_take(pool);
    fh_vector_mix(exact, operand(kernel, 0, a), operand(kernel, 1, b), fraction);
    return fh_rational_point_at(kernel, exact);
}

fh_rational_point fh_rational_point_crossing(fh_rational_kernel *kernel, fh_vector_pool *pool,
                                             const fh_rational_point *a, const fh_rational_point *b,
                                             const fh_rational_point *c, const fh_rational_point *d)
{
    fh_vector *exact = fh_vector_pool_take(pool);
    const fh_vector *last = fh_rational_point_value(kernel, d, exact);
    fh_vector_crossing(exact, operand(kernel, 0, a), operand(kernel, 1, b), operand(kernel, 2, c),
                       last);
    return fh_rational_point_at(kernel, exact);
}

fh_rational_point fh_rational_point_round(fh_rational_kernel *kernel, fh_vector_pool *pool,
                                          const fh_rational_point *point, long decimal_exponent)
{
    fh_vector *exact = fh_vector_pool_take(pool);
    fh_vector_round(exact, operand(kernel, 0, point), decimal_exponent);
    return fh_rational_point_at(kernel, exact);
}

/* The difference of two rational points in doubles. `error` is the sum of their errors. Each of
 * those is at least 2^-50 of its point's size, so `error` is at least 2^-50 of `size`, less a
 * rounding. */
typedef struct {
    double x, y, size, error;
} difference;

static difference subtract(const fh_rational_point *b, const fh_rational_point *a)
{
    const double x = b->xy[0] - a->xy[0];
    const double y = b->xy[1] - a->xy[1];
    return (difference){x, y, fabs(x) + fabs(y), a->error + b->error};
}

/* Bounds the error of a cross or dot product. The inputs' errors give the bracket. Rounding adds
 * under 2^-51 u.size v.size, which is about half of its first two terms at most; the factor 2
 * covers that and the rounding of the bound, and the last term covers underflow. An infinite error
 * gives infinity or NaN, and no value compares above either. */
static double product_error(difference u, difference v)
{
    return 2 * (u.size * v.error + v.size * u.error + 2 * u.error * v.error) + 0x1p-1000;
}

static mpq_ptr distance_squared(fh_rational_kernel *kernel, const fh_rational_point *a,
                                const fh_rational_point *b)
{
    fh_vector *step = &kernel->operands[0];
    fh_vector_subtract(step, operand(kernel, 0, a), operand(kernel, 1, b));
    fh_vector_dot(step->xy[0], step, step);
    return step->xy[0];
}

double fh_rational_point_log_distance(fh_rational_kernel *kernel, const fh_rational_point *a,
                                      const fh_rational_point *b)
{
    const difference u = subtract(b, a);
    const double squared = u.x * u.x + u.y * u.y;
    if (squared > 256 * product_error(u, u))
        return log2(squared) / 2;
    return fh_rational_log(distance_squared(kernel, a, b)) / 2 - kernel->log_reach;
}

static int sign_of(int value)
{
    return (value > 0) - (value < 0);
}

static bool identical(const fh_rational_point *a, const fh_rational_point *b)
{
    return a->exact == b->exact && a->site == b->site;
}

/* Counts a decision, which is made in rationals unless it is `clear` in doubles. */
static bool counted(fh_decision_kind predicate, bool clear)
{
    fh_count_decision(&fh_thread_decisions, predicate, clear ? FH_BY_DOUBLES : FH_BY_GMP);
    return clear;
}

int fh_rational_point_compare(fh_rational_kernel *kernel, const fh_rational_point *a,
                              const fh_rational_point *b, int axis)
{
    const double gap = a->xy[axis] - b->xy[axis];
    if (identical(a, b))
        return 0;
    if (counted(FH_DECISION_ORDER, fabs(gap) > 2 * (a->error + b->error)))
        return gap > 0 ? 1 : -1;
    return sign_of(mpq_cmp(operand(kernel, 0, a)->xy[axis], operand(kernel, 1, b)->xy[axis]));
}

bool fh_rational_point_equal(fh_rational_kernel *kernel, const fh_rational_point *a,
                             const fh_rational_point *b)
{
    const difference u = subtract(b, a);
    if (identical(a, b))
        return true;
    if (counted(FH_DECISION_SAME_POINT, u.size > 4 * u.error))
        return false;
    return fh_vector_equal(operand(kernel, 0, a), operand(kernel, 1, b));
}

static int exact_product(fh_rational_kernel *kernel, const fh_rational_point *a,
                         const fh_rational_point *b, const fh_rational_point *c, bool cross)
{
    fh_vector *u = &kernel->operands[1];
    fh_vector *v = &kernel->operands[2];
    const fh_vector *origin = operand(kernel, 0, a);
    fh_vector_subtract_unreduced(u, operand(kernel, 1, b), origin);
    fh_vector_subtract_unreduced(v, operand(kernel, 2, c), origin);
    if (cross)
        fh_vector_turn_left(u);
    return fh_vector_dot_sign(u, v);
}

/* 0 in doubt. */
static inline int orientation_in_doubles(const fh_rational_point *a, const fh_rational_point *b,
                                         const fh_rational_point *c)
{
    const difference u = subtract(b, a);
    const difference v = subtract(c, a);
    const double cross = u.x * v.y - u.y * v.x;
    const double error = product_error(u, v);
    return (cross > error) - (cross < -error);
}

int fh_rational_point_orientation(fh_rational_kernel *kernel, const fh_rational_point *a,
                                  const fh_rational_point *b, const fh_rational_point *c)
{
    const int sign = orientation_in_doubles(a, b, c);
    if (sign == 0 && (identical(a, b) || identical(a, c) || identical(b, c)))
        return 0;
    return counted(FH_DECISION_ORIENTATION, sign != 0) ? sign
                                                       : exact_product(kernel, a, b, c, true);
}

int fh_sites_side_of_point(const fh_sites *sites, uint32_t a, uint32_t b, const fh_number exact[2],
                           const double frame[2])
{
    const fh_rational_point from = fh_site_point(sites, a), to = fh_site_point(sites, b);
    fh_rational_point point = from_frame(frame, NULL);
    int sign = orientation_in_doubles(&from, &to, &point);
    if (counted(FH_DECISION_ORIENTATION, sign != 0))
        return sign;
    fh_rational_kernel kernel;
    fh_rational_kernel_init(&kernel, sites);
    /* exact_product() would load its third point into this operand anyway. */
    fh_vector *value = &kernel.operands[2];
    fh_number_get_mpq(value->xy[0], &exact[0]);
    fh_number_get_mpq(value->xy[1], &exact[1]);
    point.exact = value;
    sign = exact_product(&kernel, &from, &to, &point, true);
    fh_rational_kernel_clear(&kernel);
    return sign;
}

int fh_rational_point_alignment(fh_rational_kernel *kernel, const fh_rational_point *a,
                                const fh_rational_point *b, const fh_rational_point *c)
{
    const difference u = subtract(b, a);
    const difference v = subtract(c, a);
    const double dot = u.x * v.x + u.y * v.y;
    const bool clear = fabs(dot) > product_error(u, v);
    if (!clear && (identical(a, b) || identical(a, c)))
        return 0;
    if (counted(FH_DECISION_ORIENTATION, clear))
        return dot > 0 ? 1 : -1;
    return exact_product(kernel, a, b, c, false);
}

int fh_rational_point_distance(fh_rational_kernel *kernel, const fh_rational_point *a,
                               const fh_rational_point *b, unsigned reaches)
{
    const difference u = subtract(b, a);
    const double excess = (u.x * u.x + u.y * u.y) - reaches * reaches;
    if (counted(FH_DECISION_DISTANCE, fabs(excess) > product_error(u, u)))
        return excess > 0 ? 1 : -1;
    mpq_srcptr squared = distance_squared(kernel, a, b);
    mpq_ptr limit = kernel->operands[1].xy[0];
    mpq_set_ui(limit, (unsigned long)reaches * reaches, 1);
    mpq_mul(limit, limit, kernel->sites->unit_squared);
    return sign_of(mpq_cmp(squared, limit));
}

bool fh_rational_point_on_segment(fh_rational_kernel *kernel, const fh_rational_point *point,
                                  const fh_rational_point *a, const fh_rational_point *b)
{
    return fh_rational_point_alignment(kernel, point, a, b) <= 0 &&
           fh_rational_point_orientation(kernel, point, a, b) == 0;
}
