/* Locates a point in a free space by shooting a ray upward. A point that is not on the boundary is
 * in the face that the first edge above it bounds. */
#include "query/locate.h"

#include "base/argument.h"
#include "base/host.h"
#include "freespace/topology/edge_curve.h"
#include "freespace/topology/graph.h"
#include "freespace/topology/ray.h"
#include "predicates/numbers/number_argument.h"
#include "query/incidence.h"

typedef struct {
    fh_context *context;
    const fh_edge_tree *tree;
    mpq_srcptr x, y;
    fh_adaptive_vector in_doubles;
    fh_box box;
    fh_location found;

    const fh_edge *edge; /* whose curve the point is on */
    bool within;
    fh_status status;
} query;

fh_status fh_locator_build(fh_context *context, const fh_freespace *space, fh_locator **locator)
{
    if (locator)
        *locator = NULL;
    if (!space || !locator)
        return fh_null_argument(context, "space or locator");
    *locator = fh_allocate(1, sizeof **locator);
    if (!*locator)
        return fh_out_of_memory(context);
    fh_host host;
    fh_host_enter(&host);
    const fh_status status = fh_edge_tree_build(context, &(*locator)->tree, space);
    fh_host_leave(&host);
    if (status != FH_OK) {
        fh_locator_free(*locator);
        *locator = NULL;
    }
    return status;
}

void fh_locator_free(fh_locator *locator)
{
    if (locator)
        fh_edge_tree_clear(&locator->tree);
    fh_free(locator);
}

static fh_adaptive_vector query_point(fh_evaluator *evaluator, const query *self)
{
    return evaluator->pool.precision ? fh_evaluator_rational(evaluator, self->x, self->y)
                                     : self->in_doubles;
}

static bool shoot(fh_evaluator *evaluator, void *data)
{
    query *self = data;
    const fh_ray ray = fh_ray_from(evaluator, query_point(evaluator, self));
    uint32_t half = FH_NONE;
    if (!fh_ray_shoot(evaluator, &ray, self->tree, FH_NONE, &half))
        return false;
    if (half != FH_NONE && half_is_free(evaluator->space, half)) {
        self->found.where = FH_INSIDE;
        self->found.edge = half / 2;
    }
    return true;
}

static bool find_span(fh_evaluator *evaluator, void *data)
{
    query *self = data;
    const int sign = evaluator_sign(
        evaluator, fh_edge_span(evaluator, self->edge, query_point(evaluator, self)));
    self->within = sign < 0;
    return sign != 0;
}

static bool touches_vertex(query *self, uint32_t vertex)
{
    const fh_freespace *space = self->tree->space;
    const fh_box box = vertex_box(space, vertex);
    if (!boxes_meet(&box, &self->box) || !fh_is_at_vertex(space, vertex, self->x, self->y))
        return false;
    self->found.where = FH_BOUNDARY;
    self->found.vertex = vertex;
    return true;
}

static bool may_touch(void *data, const fh_box *box)
{
    const query *self = data;
    return boxes_meet(box, &self->box);
}

/* Also true after a failure, to end the search. */
static bool touches_item(void *data, uint32_t item)
{
    query *self = data;
    const fh_freespace *space = self->tree->space;
    const uint32_t isolated = tree_isolated_point(self->tree, item);
    if (isolated != FH_NONE)
        return touches_vertex(self, isolated);
    self->edge = &space->edges.items[item];
    if (touches_vertex(self, self->edge->from) || touches_vertex(self, self->edge->to))
        return true;
    if (!fh_is_on_curve(space, self->edge, self->x, self->y))
        return false;
    self->status = fh_evaluate_adaptively(self->context, space, find_span, self);
    if (self->status != FH_OK || !self->within)
        return self->status != FH_OK;
    self->found.where = FH_BOUNDARY;
    self->found.edge = item;
    return true;
}

/* A coordinate from fh_frame_point(), with bounds. One that is clamped still has its sign. */
static fh_adaptive_ball bound_coordinate(double value, double *low, double *high)
{
    const double error = 0x1p-50 * fabs(value) + 0x1p-300;
    *low = value > -FH_FRAME_LIMIT ? value - error : -INFINITY;
    *high = value < FH_FRAME_LIMIT ? value + error : INFINITY;
    return (fh_adaptive_ball){{value, fabs(value) < FH_FRAME_LIMIT ? error : INFINITY}};
}

fh_status fh_locate_rational(fh_context *context, const fh_locator *locator, mpq_srcptr x,
                             mpq_srcptr y, fh_location *location)
{
    const fh_freespace *space = locator->tree.space;
    query self = {.context = context, .tree = &locator->tree, .x = x, .y = y};
    self.found = (fh_location){FH_OUTSIDE, FH_NONE, FH_NONE, FH_NONE};
    double xy[2];
    fh_frame_point(xy, &space->canonical->sites, x, y);
    self.in_doubles.x = bound_coordinate(xy[0], &self.box.low[0], &self.box.high[0]);
    self.in_doubles.y = bound_coordinate(xy[1], &self.box.low[1], &self.box.high[1]);

    /* A ray that is not in doubt proves that the point is off the boundary, which spares nearly all
     * queries the exact tests. */
    fh_evaluator first = {.space = space};
    if (space->certified && shoot(&first, &self))
        fh_evaluator_count(space, FH_BY_DOUBLES);
    else if (!fh_edge_tree_find(self.tree, may_touch, touches_item, &self))
        self.status = fh_evaluate_adaptively(context, space, shoot, &self);

    const uint32_t edge = self.found.edge;
    const uint32_t vertex = edge != FH_NONE ? space->edges.items[edge].from : self.found.vertex;
    if (vertex != FH_NONE)
        self.found.component = space->vertices.items[vertex].component;
    *location = self.found;
    return self.status;
}

fh_status fh_locate_numbers(fh_context *context, const fh_locator *locator, const fh_number xy[2],
                            fh_location *location)
{
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    fh_number_get_mpq(x, &xy[0]);
    fh_number_get_mpq(y, &xy[1]);
    const fh_status status = fh_locate_rational(context, locator, x, y, location);
    mpq_clears(x, y, NULL);
    return status;
}

static fh_status report(fh_status status, const fh_location *location, fh_where *where,
                        size_t *component)
{
    if (status != FH_OK)
        return status;
    *where = location->where;
    if (component)
        *component = location->where == FH_OUTSIDE ? FH_NO_COMPONENT : location->component;
    return FH_OK;
}

fh_status fh_locate(fh_context *context, const fh_locator *locator, double x, double y,
                    fh_where *where, size_t *component)
{
    if (!locator || !where)
        return fh_null_argument(context, "locator or where");
    if (!isfinite(x) || !isfinite(y))
        return FH_FAIL(context, FH_ERROR_INPUT, "a point to locate must have finite coordinates");
    fh_host host;
    fh_host_enter(&host);
    mpq_t exact_x, exact_y;
    mpq_inits(exact_x, exact_y, NULL);
    mpq_set_d(exact_x, x);
    mpq_set_d(exact_y, y);
    fh_location location;
    const fh_status status = fh_locate_rational(context, locator, exact_x, exact_y, &location);
    mpq_clears(exact_x, exact_y, NULL);
    fh_host_leave(&host);
    return report(status, &location, where, component);
}

fh_status fh_locate_text(fh_context *context, const fh_locator *locator, const char *x,
                         const char *y, fh_where *where, size_t *component)
{
    if (!locator || !x || !y || !where)
        return fh_null_argument(context, "locator, x, y or where");
    fh_host host;
    fh_host_enter(&host);
    fh_number xy[2] = {0};
    fh_location location;
    fh_status status = fh_number_accept_text(context, &xy[0], x);
    if (status == FH_OK)
        status = fh_number_accept_text(context, &xy[1], y);
    if (status == FH_OK)
        status = fh_locate_numbers(context, locator, xy, &location);
    fh_number_clear(&xy[0]);
    fh_number_clear(&xy[1]);
    fh_host_leave(&host);
    return report(status, &location, where, component);
}
