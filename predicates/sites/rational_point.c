#include "predicates/sites/rational_point.h"

#include "base/thread_decisions.h"

struct fh_pool_entry {
    fh_vector vector;
    struct fh_pool_entry *below;
};

fh_vector *fh_pool_take(fh_pool *pool)
{
    struct fh_pool_entry *entry = pool->spare;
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

void fh_pool_release(fh_pool *pool, size_t count)
{
    for (; pool->count > count; pool->count--) {
        struct fh_pool_entry *entry = pool->top;
        pool->top = entry->below;
        entry->below = pool->spare;
        pool->spare = entry;
    }
}

void fh_pool_clear(fh_pool *pool)
{
    void (*release)(void *, size_t) = NULL;
    mp_get_memory_functions(NULL, NULL, &release);
    fh_pool_release(pool, 0);
    while (pool->spare) {
        struct fh_pool_entry *entry = pool->spare;
        pool->spare = entry->below;
        fh_vector_clear(&entry->vector);
        release(entry, sizeof *entry);
    }
}

void fh_plane_init(fh_plane *plane, const fh_sites *sites)
{
    plane->sites = sites;
    plane->log_reach = fh_rational_log(sites->unit_squared) / 2;
    for (int i = 0; i < 3; i++)
        fh_vector_init(&plane->operands[i]);
}

void fh_plane_clear(fh_plane *plane)
{
    for (int i = 0; i < 3; i++)
        fh_vector_clear(&plane->operands[i]);
}

fh_spot fh_spot_at(const fh_plane *plane, const fh_vector *exact)
{
    fh_spot spot = {.exact = exact, .site = FH_NONE};
    fh_frame_point(spot.xy, plane->sites, exact->xy[0], exact->xy[1]);
    const double size = fabs(spot.xy[0]) + fabs(spot.xy[1]);
    spot.error = size < FH_FRAME_LIMIT ? 0x1p-50 * size + 0x1p-999 : INFINITY;
    return spot;
}

fh_spot fh_spot_copy(fh_pool *pool, const fh_spot *spot)
{
    fh_spot copy = *spot;
    if (spot->exact) {
        fh_vector *exact = fh_pool_take(pool);
        fh_vector_set(exact, spot->exact);
        copy.exact = exact;
    }
    return copy;
}

const fh_vector *fh_spot_value(const fh_plane *plane, const fh_spot *spot, fh_vector *buffer)
{
    if (spot->exact)
        return spot->exact;
    fh_site_get_mpq(buffer->xy[0], buffer->xy[1], plane->sites, spot->site);
    return buffer;
}

fh_vector *fh_site_step(fh_vector *start, const fh_plane *plane, fh_pool *pool, uint32_t from,
                        uint32_t to)
{
    fh_vector *step = fh_pool_take(pool);
    fh_site_get_mpq(start->xy[0], start->xy[1], plane->sites, from);
    fh_site_get_mpq(step->xy[0], step->xy[1], plane->sites, to);
    fh_vector_subtract(step, step, start);
    return step;
}

static const fh_vector *operand(fh_plane *plane, int slot, const fh_spot *spot)
{
    return fh_spot_value(plane, spot, &plane->operands[slot]);
}

fh_spot fh_spot_between(fh_plane *plane, fh_pool *pool, const fh_spot *a, const fh_spot *b,
                        long share, unsigned long parts)
{
    mpq_ptr fraction = plane->operands[2].xy[0];
    mpq_set_si(fraction, share, parts);
    mpq_canonicalize(fraction);
    fh_vector *exact = fh_pool_take(pool);
    fh_vector_mix(exact, operand(plane, 0, a), operand(plane, 1, b), fraction);
    return fh_spot_at(plane, exact);
}

fh_spot fh_spot_crossing(fh_plane *plane, fh_pool *pool, const fh_spot *a, const fh_spot *b,
                         const fh_spot *c, const fh_spot *d)
{
    fh_vector *exact = fh_pool_take(pool);
    fh_vector *heights = fh_pool_take(pool);
    fh_vector *along = &plane->operands[1];
    const fh_vector *origin = operand(plane, 0, c);
    fh_vector_subtract(along, operand(plane, 1, d), origin);
    for (int i = 0; i < 2; i++) {
        fh_vector_subtract(exact, operand(plane, 2, i ? b : a), origin);
        fh_vector_cross(heights->xy[i], along, exact);
    }
    mpq_sub(heights->xy[1], heights->xy[0], heights->xy[1]);
    mpq_div(heights->xy[0], heights->xy[0], heights->xy[1]);
    fh_vector_mix(exact, operand(plane, 0, a), operand(plane, 1, b), heights->xy[0]);
    return fh_spot_at(plane, exact);
}

fh_spot fh_spot_round(fh_plane *plane, fh_pool *pool, const fh_spot *spot, long grain)
{
    fh_vector *exact = fh_pool_take(pool);
    fh_vector_round(exact, operand(plane, 0, spot), grain);
    return fh_spot_at(plane, exact);
}

/* The difference of two spots in doubles. `error` is what the spots' errors allow. A spot's error
 * is at least 2^-50 of its size, so `error` is at least 2^-50 of `size`, less a rounding. */
typedef struct {
    double x, y, size, error;
} difference;

static difference subtract(const fh_spot *b, const fh_spot *a)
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

static mpq_ptr distance_squared(fh_plane *plane, const fh_spot *a, const fh_spot *b)
{
    fh_vector *step = &plane->operands[0];
    fh_vector_subtract(step, operand(plane, 0, a), operand(plane, 1, b));
    fh_vector_dot(step->xy[0], step, step);
    return step->xy[0];
}

double fh_spot_log_distance(fh_plane *plane, const fh_spot *a, const fh_spot *b)
{
    const difference u = subtract(b, a);
    const double squared = u.x * u.x + u.y * u.y;
    if (squared > 256 * product_error(u, u))
        return log2(squared) / 2;
    return fh_rational_log(distance_squared(plane, a, b)) / 2 - plane->log_reach;
}

static int sign_of(int value)
{
    return (value > 0) - (value < 0);
}

static bool identical(const fh_spot *a, const fh_spot *b)
{
    return a->exact == b->exact && a->site == b->site;
}

/* Counts a decision, which is made in rationals unless it is `clear` in doubles. */
static bool counted(fh_tally_predicate predicate, bool clear)
{
    fh_tally_count(&fh_thread_tally, predicate, clear ? FH_BY_DOUBLES : FH_BY_GMP);
    return clear;
}

int fh_spot_compare(fh_plane *plane, const fh_spot *a, const fh_spot *b, int axis)
{
    const double gap = a->xy[axis] - b->xy[axis];
    if (identical(a, b))
        return 0;
    if (counted(FH_TALLY_ORDER, fabs(gap) > 2 * (a->error + b->error)))
        return gap > 0 ? 1 : -1;
    return sign_of(mpq_cmp(operand(plane, 0, a)->xy[axis], operand(plane, 1, b)->xy[axis]));
}

bool fh_spot_equal(fh_plane *plane, const fh_spot *a, const fh_spot *b)
{
    const difference u = subtract(b, a);
    if (identical(a, b))
        return true;
    if (counted(FH_TALLY_SAME_POINT, u.size > 4 * u.error))
        return false;
    return fh_vector_equal(operand(plane, 0, a), operand(plane, 1, b));
}

static int exact_product(fh_plane *plane, const fh_spot *a, const fh_spot *b, const fh_spot *c,
                         bool cross)
{
    fh_vector *u = &plane->operands[1];
    fh_vector *v = &plane->operands[2];
    const fh_vector *origin = operand(plane, 0, a);
    fh_vector_subtract_unreduced(u, operand(plane, 1, b), origin);
    fh_vector_subtract_unreduced(v, operand(plane, 2, c), origin);
    if (cross)
        fh_vector_turn_left(u);
    return fh_vector_dot_sign(u, v);
}

int fh_spot_orientation(fh_plane *plane, const fh_spot *a, const fh_spot *b, const fh_spot *c)
{
    const difference u = subtract(b, a);
    const difference v = subtract(c, a);
    const double cross = u.x * v.y - u.y * v.x;
    const bool clear = fabs(cross) > product_error(u, v);
    if (!clear && (identical(a, b) || identical(a, c) || identical(b, c)))
        return 0;
    if (counted(FH_TALLY_ORIENTATION, clear))
        return cross > 0 ? 1 : -1;
    return exact_product(plane, a, b, c, true);
}

int fh_spot_alignment(fh_plane *plane, const fh_spot *a, const fh_spot *b, const fh_spot *c)
{
    const difference u = subtract(b, a);
    const difference v = subtract(c, a);
    const double dot = u.x * v.x + u.y * v.y;
    const bool clear = fabs(dot) > product_error(u, v);
    if (!clear && (identical(a, b) || identical(a, c)))
        return 0;
    if (counted(FH_TALLY_ORIENTATION, clear))
        return dot > 0 ? 1 : -1;
    return exact_product(plane, a, b, c, false);
}

int fh_spot_distance(fh_plane *plane, const fh_spot *a, const fh_spot *b, unsigned reaches)
{
    const difference u = subtract(b, a);
    const double excess = (u.x * u.x + u.y * u.y) - reaches * reaches;
    if (counted(FH_TALLY_DISTANCE, fabs(excess) > product_error(u, u)))
        return excess > 0 ? 1 : -1;
    mpq_srcptr squared = distance_squared(plane, a, b);
    mpq_ptr limit = plane->operands[1].xy[0];
    mpq_set_ui(limit, (unsigned long)reaches * reaches, 1);
    mpq_mul(limit, limit, plane->sites->unit_squared);
    return sign_of(mpq_cmp(squared, limit));
}

bool fh_spot_on_segment(fh_plane *plane, const fh_spot *point, const fh_spot *a, const fh_spot *b)
{
    return fh_spot_alignment(plane, point, a, b) <= 0 &&
           fh_spot_orientation(plane, point, a, b) == 0;
}
