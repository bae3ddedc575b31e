/* An edge as path commands: circles as true arcs, ellipses and conchoids as cubic splines. */
#include "freespace/result/shape.h"
#include "io/svg/layers.h"

enum { MOST_HALVINGS = 10 };

void fh_svg_put_length(const fh_svg *svg, fh_output *out, double length)
{
    fh_put_fixed(out, length, svg->view.decimals);
}

void fh_svg_put_position(const fh_svg *svg, fh_output *out, const double page[2])
{
    fh_svg_put_length(svg, out, page[0]);
    fh_put(out, " ");
    fh_svg_put_length(svg, out, page[1]);
}

void fh_svg_put_attribute(const fh_svg *svg, fh_output *out, const char *name, double length)
{
    fh_put(out, " ");
    fh_put(out, name);
    fh_put(out, "=\"");
    fh_svg_put_length(svg, out, length);
    fh_put(out, "\"");
}

typedef struct {
    const fh_svg *svg;
    fh_output *out;
    fh_arc_approx approx;
    double start[2], end[2], tolerance;
} pen;

/* A point of the edge and its velocity, on the page. */
typedef struct {
    double share, at[2], velocity[2];
} knot;

static knot knot_at(const pen *with, double share)
{
    knot made = {.share = share};
    fh_arc_approx_point(&with->approx, share, made.at, made.velocity);
    for (int axis = 0; axis < 2; axis++) {
        const double scale = axis ? -with->svg->view.reach : with->svg->view.reach;
        made.at[axis] = share == 1 ? with->end[axis] : with->start[axis] + scale * made.at[axis];
        made.velocity[axis] *= scale;
    }
    return made;
}

/* A viewer finds the centre from the rounded ends, which is well conditioned for short arcs only.
 */
static void put_arcs(const pen *with)
{
    const int pieces = 1 + (int)fmin(3, fmax(0, with->approx.sweep / 2));
    const double radii[2] = {with->svg->view.reach, with->svg->view.reach};
    for (int piece = 1; piece <= pieces; piece++) {
        fh_put(with->out, "A");
        fh_svg_put_position(with->svg, with->out, radii);
        fh_put(with->out, " 0 0 0 ");
        const knot next = knot_at(with, (double)piece / pieces);
        fh_svg_put_position(with->svg, with->out, next.at);
    }
}

static bool follows(const pen *with, const knot *from, const knot *to, double control[2][2])
{
    for (int quarter = 1; quarter < 4; quarter++) {
        const double t = quarter / 4.0;
        const double s = 1 - t;
        const knot truth = knot_at(with, s * from->share + t * to->share);
        for (int axis = 0; axis < 2; axis++) {
            const double spline = s * s * (s * from->at[axis] + 3 * t * control[0][axis]) +
                                  t * t * (t * to->at[axis] + 3 * s * control[1][axis]);
            if (fabs(spline - truth.at[axis]) > with->tolerance)
                return false;
        }
    }
    return true;
}

/* Hermite pieces share their velocities, so the spline has no corners. */
static void put_spline(const pen *with, const knot *from, const knot *to, int halvings)
{
    const double third = (to->share - from->share) / 3;
    double control[2][2];
    for (int axis = 0; axis < 2; axis++) {
        control[0][axis] = from->at[axis] + third * from->velocity[axis];
        control[1][axis] = to->at[axis] - third * to->velocity[axis];
    }
    if (halvings < MOST_HALVINGS && !follows(with, from, to, control)) {
        const knot middle = knot_at(with, (from->share + to->share) / 2);
        put_spline(with, from, &middle, halvings + 1);
        put_spline(with, &middle, to, halvings + 1);
        return;
    }
    fh_put(with->out, "C");
    for (int i = 0; i < 2; i++) {
        fh_svg_put_position(with->svg, with->out, control[i]);
        fh_put(with->out, " ");
    }
    fh_svg_put_position(with->svg, with->out, to->at);
}

void fh_svg_put_edge(const fh_svg *svg, fh_output *out, const fh_edge *edge, bool move)
{
    const fh_view *view = &svg->view;
    pen with = {.svg = svg, .out = out, .tolerance = fmin(0.02, view->reach / 500)};
    const bool curved = fh_shape_kind(edge) != FH_EDGE_SEGMENT && view->reach > 1e-3;
    if (move || curved)
        fh_view_vertex(with.start, view, svg->space, edge->from);
    fh_view_vertex(with.end, view, svg->space, edge->to);
    if (move) {
        fh_put(out, "M");
        fh_svg_put_position(svg, out, with.start);
    }
    if (!curved) {
        fh_put(out, "L");
        fh_svg_put_position(svg, out, with.end);
        return;
    }
    const double accuracy = with.tolerance / view->reach / 4;
    if (!fh_output_check(out,
                         fh_shape_approx(out->context, &with.approx, svg->space, edge, accuracy)))
        return;
    if (with.approx.kind == FH_EDGE_CIRCLE) {
        put_arcs(&with);
    } else {
        const knot from = knot_at(&with, 0);
        const knot to = knot_at(&with, 1);
        put_spline(&with, &from, &to, 0);
    }
}
