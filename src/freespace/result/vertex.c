/* Builds the exact point of a vertex from its definition, and compares vertices exactly. */
#include "freespace/result/vertex.h"

#include "freespace/result/event_precise.h"
#include "freespace/result/pieces.h"
#include "predicates/numbers/rational_vector.h"

static fh_circle_point circle_point_of(const fh_vertex *vertex)
{
    const uint32_t *site = vertex->site;
    return vertex->form == FH_VERTEX_CHORD
               ? (fh_circle_point){site[0], site[1], site[2], FH_LINE_CHORD, vertex->side}
               : (fh_circle_point){site[0], site[1], site[0], FH_LINE_BISECTOR, vertex->side};
}

/* The point (x, y) + unit * (along_x, along_y). */
static void set_point(fh_point *point, const fh_sites *sites, mpq_srcptr x, mpq_srcptr y,
                      const double along[2])
{
    fmpq parts[5];
    mpq_t value;
    mpq_init(value);
    for (int i = 0; i < 5; i++)
        fmpq_init(&parts[i]);
    fmpq_set_mpq(&parts[0], x);
    fmpq_set_mpq(&parts[1], y);
    for (int axis = 0; along && axis < 2; axis++) {
        fmpq_set_mpq(&parts[2], sites->unit_squared);
        mpq_set_d(value, along[axis]);
        fmpq_set_mpq(&parts[3 + axis], value);
    }
    fh_point_set_quadratic(point, &parts[0], &parts[1], &parts[2], &parts[3], &parts[4]);
    for (int i = 0; i < 5; i++)
        fmpq_clear(&parts[i]);
    mpq_clear(value);
}

void fh_vertex_exact(fh_point *point, const fh_freespace *space, const fh_vertex *vertex)
{
    const fh_sites *sites = &space->canonical->sites;
    if (vertex->form == FH_VERTEX_SITE) {
        mpq_t x, y;
        mpq_inits(x, y, NULL);
        fh_site_get_mpq(x, y, sites, vertex->site[0]);
        set_point(point, sites, x, y, NULL);
        mpq_clears(x, y, NULL);
    } else if (vertex->form == FH_VERTEX_ROUNDED) {
        set_point(point, sites, sites->origin_x, sites->origin_y, (double[]){vertex->x, vertex->y});
    } else if (vertex->form == FH_VERTEX_STORED) {
        fh_point_set(point, &space->stored.items[vertex->site[0]]);
    } else if (vertex->form == FH_VERTEX_EVENT) {
        fh_event_point(point, space->canonical, &space->events.items[vertex->site[0]]);
    } else {
        const fh_circle_point circle_point = circle_point_of(vertex);
        fh_circle_point_exact(point, sites, &circle_point);
    }
}

static bool is_circle_point(const fh_vertex *vertex)
{
    return vertex->form == FH_VERTEX_CIRCLES || vertex->form == FH_VERTEX_CHORD;
}

fh_precise_point fh_vertex_precise(const fh_freespace *space, const fh_vertex *vertex)
{
    if (vertex->form == FH_VERTEX_SITE)
        return fh_precise_of_site(&space->canonical->sites, vertex->site[0]);
    if (vertex->form == FH_VERTEX_EVENT) {
        const fh_event *event = &space->events.items[vertex->site[0]];
        const uint32_t base = event->carrier.site[0];
        return fh_precise_move(fh_precise_of_site(&space->canonical->sites, base),
                               fh_double_double_from_mpq(space->canonical->reach),
                               fh_event_precise(space->canonical, event, base));
    }
    if (!is_circle_point(vertex))
        return (fh_precise_point){fh_double_double_unknown(), fh_double_double_unknown()};
    const fh_circle_point point = circle_point_of(vertex);
    return fh_precise_circle_point(&space->canonical->sites, &point);
}

int fh_vertices_compare(const fh_freespace *space, const fh_vertex *a, const fh_vertex *b,
                        fh_decisions *decisions)
{
    const int across =
        fh_precise_compare(fh_vertex_precise(space, a).x, fh_vertex_precise(space, b).x);
    fh_count_decision(decisions, FH_DECISION_SAME_POINT, across ? FH_BY_DOUBLES : FH_BY_GMP);
    if (across != 0)
        return across;
    if (a->form == FH_VERTEX_EVENT && b->form == FH_VERTEX_EVENT)
        return fh_events_compare(space->canonical, &space->events.items[a->site[0]],
                                 &space->events.items[b->site[0]]);
    fh_point first, second;
    fh_point_init(&first);
    fh_point_init(&second);
    fh_vertex_exact(&first, space, a);
    fh_vertex_exact(&second, space, b);
    const int order = fh_point_compare(&first, &second);
    fh_point_clear(&first);
    fh_point_clear(&second);
    return order;
}

bool fh_vertex_is_at_site(fh_circle_kernel *kernel, const fh_vertex *vertex, uint32_t site)
{
    const fh_circle_point point = circle_point_of(vertex);
    const fh_circle_point towards = {point.centre, point.centre, site, FH_LINE_CHORD, 1};
    return fh_circle_kernel_distance(kernel, point.centre, site, 1) == 0 &&
           fh_circle_point_order(kernel, &point, &towards) == 0;
}

bool fh_vertices_coincide(const fh_freespace *space, fh_circle_kernel *kernel, const fh_vertex *a,
                          const fh_vertex *b)
{
    if (a->form == FH_VERTEX_SITE && b->form == FH_VERTEX_SITE)
        return a->site[0] == b->site[0];
    const fh_vertex *other = is_circle_point(a) ? b : a;
    const fh_vertex *on_circle = is_circle_point(a) ? a : b;
    if (!is_circle_point(on_circle) || (!is_circle_point(other) && other->form != FH_VERTEX_SITE))
        return fh_vertices_compare(space, a, b, kernel->decisions) == 0;
    const fh_circle_point circle_point = circle_point_of(on_circle);
    if (!(a->error + b->error < 0.25F) &&
        fh_sites_distance(kernel->sites, circle_point.centre, other->site[0], 4,
                          kernel->decisions) > 0)
        return false;
    if (is_circle_point(other)) {
        const fh_circle_point second = circle_point_of(other);
        return fh_circle_points_coincide(kernel, &circle_point, &second);
    }
    return fh_vertex_is_at_site(kernel, on_circle, other->site[0]);
}

/* One coordinate of the point less the origin's, to 2^-64 of itself or 2^-1100 of the unit. */
static void from_origin(mpq_ptr offset, fh_point *point, int axis, const fh_sites *sites)
{
    const long unit = fh_rational_octave(sites->unit_squared) / 2;
    bool settled = false;
    for (mpfr_prec_t precision = 128; !settled; precision *= 2) {
        fh_interval xy[2], origin;
        fh_interval_init(&xy[0], precision);
        fh_interval_init(&xy[1], precision);
        fh_interval_init(&origin, precision);
        fh_point_enclose(&xy[0], &xy[1], point);
        fh_interval_set_mpq(&origin, axis ? sites->origin_y : sites->origin_x);
        fh_interval_sub(&xy[axis], &xy[axis], &origin);
        fh_interval_abs(&origin, &xy[axis]);
        settled = fh_interval_is_tight(&xy[axis], 64) ||
                  mpfr_cmp_ui_2exp(origin.high, 1, unit - 1100) < 0;
        if (settled)
            mpfr_get_q(offset, xy[axis].low);
        fh_interval_clear(&xy[0]);
        fh_interval_clear(&xy[1]);
        fh_interval_clear(&origin);
    }
}

void fh_vertex_sharpen(const fh_freespace *space, fh_vertex *vertex)
{
    const fh_sites *sites = &space->canonical->sites;
    fh_point point;
    mpq_t x, y;
    fh_point_init(&point);
    mpq_inits(x, y, NULL);
    fh_vertex_exact(&point, space, vertex);
    from_origin(x, &point, 0, sites);
    from_origin(y, &point, 1, sites);
    double xy[2];
    fh_frame_vector(xy, sites, x, y);
    const double size = fabs(xy[0]) + fabs(xy[1]);
    vertex->x = xy[0];
    vertex->y = xy[1];
    vertex->error = fh_error_as_float(size < FH_FRAME_LIMIT ? 0x1p-50 * size : INFINITY);
    mpq_clears(x, y, NULL);
    fh_point_clear(&point);
}
