#include "query/incidence.h"

#include "base/thread_decisions.h"
#include "freespace/result/shape.h"

bool fh_is_at_vertex(const fh_freespace *space, uint32_t vertex, mpq_srcptr x, mpq_srcptr y)
{
    fh_count_decision(&fh_thread_decisions, FH_DECISION_SAME_POINT, FH_BY_GMP);
    fh_point point;
    fh_point_init(&point);
    fh_vertex_exact(&point, space, &space->vertices.items[vertex]);
    fmpq_t value;
    fmpq_init(value);
    bool same = true;
    for (int axis = 0; axis < 2 && same; axis++) {
        fmpq_set_mpq(value, axis ? y : x);
        same = fh_point_compare_fmpq(&point, axis, value) == 0;
    }
    fmpq_clear(value);
    fh_point_clear(&point);
    return same;
}

/* A carrier's line, and how far left of it the point is, times the normal's length. */
typedef struct {
    mpq_t normal_x, normal_y, height;
} line;

typedef struct {
    const fh_freespace *space;
    const fh_edge *edge;
    mpq_srcptr x, y, reach_squared;
    line lines[2];
    mpq_t dx, dy, left, right, scratch;
} work;

/* result = a b + c d, or a b - c d if `sign` is negative. */
static void combine(work *job, mpq_ptr result, mpq_srcptr a, mpq_srcptr b, int sign, mpq_srcptr c,
                    mpq_srcptr d)
{
    mpq_mul(job->scratch, c, d);
    mpq_mul(result, a, b);
    (sign < 0 ? mpq_sub : mpq_add)(result, result, job->scratch);
}

static void squared_length(work *job, mpq_ptr result, mpq_srcptr x, mpq_srcptr y)
{
    combine(job, result, x, x, 1, y, y);
}

static const line *measure_line(work *job, int which)
{
    line *wall = &job->lines[which];
    fh_shape_line(wall->normal_x, wall->normal_y, job->right, job->space, job->edge, which);
    combine(job, wall->height, wall->normal_x, job->x, 1, wall->normal_y, job->y);
    mpq_sub(wall->height, wall->height, job->right);
    return wall;
}

/* Sets (dx, dy) to the step from the centre or corner to the point, and `left` to its square. */
static bool measure_centre(work *job)
{
    if (!fh_shape_centre(job->dx, job->dy, job->space, job->edge))
        return false;
    mpq_sub(job->dx, job->x, job->dx);
    mpq_sub(job->dy, job->y, job->dy);
    squared_length(job, job->left, job->dx, job->dy);
    return true;
}

/* Whether left = right * reach^2. */
static bool balances(work *job)
{
    mpq_mul(job->right, job->right, job->reach_squared);
    return mpq_equal(job->left, job->right);
}

static bool is_on_offset(work *job)
{
    const line *wall = measure_line(job, 0);
    mpq_mul(job->left, wall->height, wall->height);
    squared_length(job, job->right, wall->normal_x, wall->normal_y);
    return mpq_sgn(wall->height) < 0 && balances(job);
}

/* The half-ladder that puts one end on each line is a reach long; by Cramer's rule. */
static bool is_on_ellipse(work *job)
{
    const line *a = measure_line(job, 0), *b = measure_line(job, 1);
    combine(job, job->dx, a->height, b->normal_x, 1, b->height, a->normal_x);
    combine(job, job->dy, a->height, b->normal_y, 1, b->height, a->normal_y);
    squared_length(job, job->left, job->dx, job->dy);
    combine(job, job->right, a->normal_x, b->normal_y, -1, a->normal_y, b->normal_x);
    mpq_mul(job->right, job->right, job->right);
    return balances(job);
}

/* The point divides the ladder from the corner to the line as it divides their distance, and the
 * part beyond it is a reach long. */
static bool is_on_conchoid(work *job)
{
    const line *wall = measure_line(job, 0);
    if (!measure_centre(job))
        return false;
    combine(job, job->right, wall->normal_x, job->dx, 1, wall->normal_y, job->dy);
    if (mpq_sgn(job->right) <= 0 || mpq_sgn(wall->height) >= 0)
        return false;
    mpq_mul(job->right, job->right, job->right);
    mpq_mul(job->left, job->left, wall->height);
    mpq_mul(job->left, job->left, wall->height);
    return balances(job);
}

static bool is_on_carrier(work *job)
{
    switch (job->edge->carrier.kind) {
    case FH_CARRIER_CHORD:
        return mpq_sgn(measure_line(job, 0)->height) == 0;
    case FH_CARRIER_OFFSET:
        return is_on_offset(job);
    case FH_CARRIER_ELLIPSE:
        return is_on_ellipse(job);
    case FH_CARRIER_CONCHOID:
        return is_on_conchoid(job);
    default:
        return measure_centre(job) && mpq_equal(job->left, job->reach_squared);
    }
}

bool fh_is_on_curve(const fh_freespace *space, const fh_edge *edge, mpq_srcptr x, mpq_srcptr y)
{
    fh_count_decision(&fh_thread_decisions, FH_DECISION_SIGN, FH_BY_GMP);
    work job = {.space = space, .edge = edge, .x = x, .y = y};
    job.reach_squared = space->canonical->sites.unit_squared;
    mpq_inits(job.dx, job.dy, job.left, job.right, job.scratch, NULL);
    for (line *wall = job.lines; wall < job.lines + 2; wall++)
        mpq_inits(wall->normal_x, wall->normal_y, wall->height, NULL);
    const bool on_curve = is_on_carrier(&job);
    for (line *wall = job.lines; wall < job.lines + 2; wall++)
        mpq_clears(wall->normal_x, wall->normal_y, wall->height, NULL);
    mpq_clears(job.dx, job.dy, job.left, job.right, job.scratch, NULL);
    return on_curve;
}
