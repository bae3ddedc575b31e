/* Puts a rational point into the exact equation of a vertex or a carrier. The ellipse and the
 * conchoid are those of section 5.3 of the paper. */
#include "query/incidence.h"

#include "base/thread_decisions.h"
#include "freespace/result/shape.h"
#include "predicates/numbers/rational_vector.h"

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

/* A line of the carrier. `height` is how far left of it the point is, times the normal's length. */
typedef struct {
    fh_vector normal;
    mpq_t height;
} line;

/* Every curve but a chord has an equation of the form left = right * reach^2. */
typedef struct {
    const fh_freespace *space;
    const fh_edge *edge;
    mpq_srcptr reach_squared;
    fh_vector point, step;
    line lines[2];
    mpq_t left, right;
} equation;

static const line *load_line(equation *self, int which)
{
    line *wall = &self->lines[which];
    fh_shape_line(wall->normal.xy[0], wall->normal.xy[1], self->right, self->space, self->edge,
                  which);
    fh_vector_dot(wall->height, &wall->normal, &self->point);
    mpq_sub(wall->height, wall->height, self->right);
    return wall;
}

/* Sets `step` to the vector from the centre or corner to the point, and `left` to its square. */
static bool load_centre(equation *self)
{
    if (!fh_shape_centre(self->step.xy[0], self->step.xy[1], self->space, self->edge))
        return false;
    fh_vector_subtract(&self->step, &self->point, &self->step);
    fh_vector_dot(self->left, &self->step, &self->step);
    return true;
}

static bool holds(equation *self)
{
    mpq_mul(self->right, self->right, self->reach_squared);
    return mpq_equal(self->left, self->right);
}

static bool is_on_offset(equation *self)
{
    const line *wall = load_line(self, 0);
    mpq_mul(self->left, wall->height, wall->height);
    fh_vector_dot(self->right, &wall->normal, &wall->normal);
    return mpq_sgn(wall->height) < 0 && holds(self);
}

/* The point is the middle of a ladder with one end on each line. For normals n, m and heights g, h,
 * Cramer's rule makes half of that ladder |g m + h n| / |n x m| long, which must be the reach. */
static bool is_on_ellipse(equation *self)
{
    const line *a = load_line(self, 0), *b = load_line(self, 1);
    for (int axis = 0; axis < 2; axis++)
        mpq_mul(self->step.xy[axis], a->height, b->normal.xy[axis]);
    fh_vector_advance(&self->step, &self->step, b->height, &a->normal);
    fh_vector_dot(self->left, &self->step, &self->step);
    fh_vector_cross(self->right, &a->normal, &b->normal);
    mpq_mul(self->right, self->right, self->right);
    return holds(self);
}

/* The ladder runs from the corner through the point to the line, and the part beyond the point must
 * be a reach R long. By similar triangles, R / |step| = -height / (normal . step).
 *
 *     ------------+------ line
 *                /  R
 *               o  point
 *              /  step
 *             +  corner
 */
static bool is_on_conchoid(equation *self)
{
    const line *wall = load_line(self, 0);
    if (!load_centre(self))
        return false;
    fh_vector_dot(self->right, &wall->normal, &self->step);
    if (mpq_sgn(self->right) <= 0 || mpq_sgn(wall->height) >= 0)
        return false;
    mpq_mul(self->right, self->right, self->right);
    mpq_mul(self->left, self->left, wall->height);
    mpq_mul(self->left, self->left, wall->height);
    return holds(self);
}

static bool is_on_carrier(equation *self)
{
    switch (self->edge->carrier.kind) {
    case FH_CARRIER_CHORD:
        return mpq_sgn(load_line(self, 0)->height) == 0;
    case FH_CARRIER_OFFSET:
        return is_on_offset(self);
    case FH_CARRIER_ELLIPSE:
        return is_on_ellipse(self);
    case FH_CARRIER_CONCHOID:
        return is_on_conchoid(self);
    default:
        return load_centre(self) && mpq_equal(self->left, self->reach_squared);
    }
}

bool fh_is_on_curve(const fh_freespace *space, const fh_edge *edge, mpq_srcptr x, mpq_srcptr y)
{
    fh_count_decision(&fh_thread_decisions, FH_DECISION_SIGN, FH_BY_GMP);
    equation self = {.space = space, .edge = edge};
    self.reach_squared = space->canonical->sites.unit_squared;
    fh_vector *const vectors[] = {&self.point, &self.step, &self.lines[0].normal,
                                  &self.lines[1].normal};
    for (int i = 0; i < 4; i++)
        fh_vector_init(vectors[i]);
    mpq_inits(self.left, self.right, self.lines[0].height, self.lines[1].height, NULL);
    mpq_set(self.point.xy[0], x);
    mpq_set(self.point.xy[1], y);
    const bool on_curve = is_on_carrier(&self);
    for (int i = 0; i < 4; i++)
        fh_vector_clear(vectors[i]);
    mpq_clears(self.left, self.right, self.lines[0].height, self.lines[1].height, NULL);
    return on_curve;
}
