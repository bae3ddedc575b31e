/* Makes an exact point of a claimed vertex, and checks what is claimed of it. */
#include "verify/checks/vertex.h"

#include "verify/reference/curve.h"

#include <float.h>
#include <math.h>

bool fh_ref_vertex_init(ref_vertex *vertex, const ref_terrain *terrain, const fh_freespace *space,
                        size_t index)
{
    const fh_vertex *claimed = &space->vertices.items[index];
    const bool of_circles = claimed->form == FH_VERTEX_CIRCLES;
    const bool of_chord = claimed->form == FH_VERTEX_CHORD;
    fh_point_init(&vertex->point);
    fh_ref_path_init(&vertex->path);
    vertex->place = (ref_place){&vertex->path, &vertex->point.t, false};
    if (claimed->form == FH_VERTEX_ROUNDED ||
        (of_circles && claimed->site[0] == claimed->site[1]) ||
        (of_chord && claimed->site[1] == claimed->site[2]))
        return false;
    fh_vertex_exact(&vertex->point, space, claimed);
    if (fmpq_sgn(vertex->point.radicand) < 0)
        return false;
    fh_ref_path_set_point(&vertex->path, &vertex->point);
    const fh_point *point = &vertex->point;
    if (point->x->length < 2 && point->y->length < 2 && point->w->length < 2)
        vertex->place.t = NULL;
    if (fh_ref_place_sign(&vertex->place, &vertex->path.at[2]) == 0)
        return false;
    if (!of_circles && !of_chord)
        return true;
    /* The curve only borrows the site. */
    const ref_curve circle = {.kind = REF_CIRCLE, .first = terrain->sites[claimed->site[0]]};
    return fh_ref_curve_holds(&circle, terrain, &vertex->place);
}

void fh_ref_vertex_clear(ref_vertex *vertex)
{
    fh_point_clear(&vertex->point);
    fh_ref_path_clear(&vertex->path);
}

static bool is_on_circle(const fh_vertex *vertex)
{
    return vertex->form == FH_VERTEX_CIRCLES || vertex->form == FH_VERTEX_CHORD;
}

/* The formulas of the saved format, from the circle's site: the vertex is middle + half, and the
 * other point with its names middle - half. They say nothing unless the two surely exist. */
static void solve(ref_near middle[2], ref_near half[2], const ref_terrain *terrain,
                  const fh_vertex *vertex)
{
    const ref_fine_position *positions = terrain->positions;
    const uint32_t *site = vertex->site;
    ref_near first[2], along[2], share;
    fh_ref_fine_vector(first, &positions[site[0]], &positions[site[1]]);
    if (vertex->form == FH_VERTEX_CIRCLES) {
        along[0] = fh_double_double_scaled(first[1], -1);
        along[1] = first[0];
        share = near_exactly(-0.5);
    } else {
        fh_ref_fine_vector(along, &positions[site[1]], &positions[site[2]]);
        share = near_div(near_cross(along, first), near_dot(along, along));
    }
    middle[0] = fh_double_double_scaled(near_mul(share, along[1]), -1);
    middle[1] = near_mul(share, along[0]);
    const ref_near root = fh_double_double_root(near_sub(
        near_div(terrain->near_reach_squared, near_dot(along, along)), near_mul(share, share)));
    for (int axis = 0; axis < 2; axis++)
        half[axis] =
            fh_double_double_scaled(near_mul(root, along[axis]), vertex->side > 0 ? 1 : -1);
}

bool fh_ref_vertex_position(ref_position *position, const ref_terrain *terrain,
                            const fh_freespace *space, size_t index)
{
    const fh_vertex *claimed = &space->vertices.items[index];
    if (claimed->form == FH_VERTEX_SITE || is_on_circle(claimed)) {
        ref_near offset[2] = {0}, half[2] = {0};
        if (is_on_circle(claimed))
            solve(offset, half, terrain, claimed);
        offset[0] = near_add(offset[0], half[0]);
        offset[1] = near_add(offset[1], half[1]);
        if (fh_ref_position_shift(position, &terrain->positions[claimed->site[0]], offset))
            return true;
    }
    ref_vertex vertex;
    const bool exists = fh_ref_vertex_init(&vertex, terrain, space, index);
    if (exists)
        fh_ref_position_of_place(position, &vertex.place, terrain->level);
    fh_ref_vertex_clear(&vertex);
    return exists;
}

static bool is_pair(const uint32_t pair[2], uint32_t a, uint32_t b)
{
    return (pair[0] == a && pair[1] == b) || (pair[0] == b && pair[1] == a);
}

/* Whether the stop is by its name on both curves that the vertex names. */
static bool has_same_curves(const fh_vertex *vertex, const fh_carrier *carrier,
                            const ref_name *name)
{
    const uint32_t *site = vertex->site, *own = carrier->site;
    if (vertex->form == FH_VERTEX_CIRCLES)
        return carrier->kind == FH_CARRIER_CIRCLE && name->kind == REF_REACH &&
               is_pair(site, own[0], name->site[0]);
    if (carrier->kind == FH_CARRIER_CHORD)
        return name->kind == REF_REACH && name->site[0] == site[0] &&
               is_pair(site + 1, own[0], own[1]);
    return carrier->kind == FH_CARRIER_CIRCLE && own[0] == site[0] &&
           ((name->kind == REF_HEIGHT && is_pair(site + 1, name->site[0], name->site[1])) ||
            (name->kind == REF_SIDE && is_pair(site + 1, own[0], name->site[0])));
}

/* The stop is then one of two points, and must be shown not to be the other. */
bool fh_ref_vertex_is_named(const fh_vertex *vertex, const ref_boundary *boundary,
                            const ref_stop *stop)
{
    const ref_drawing *drawing = &boundary->drawing;
    if (vertex->form == FH_VERTEX_SITE)
        return vertex->site[0] == fh_ref_stop_site(drawing, stop);
    if (!is_on_circle(vertex) ||
        !has_same_curves(vertex, &drawing->contacts.items[stop->contact].carrier, &stop->equation))
        return false;
    ref_near middle[2], half[2], own[2];
    solve(middle, half, boundary->terrain, vertex);
    fh_ref_position_vector(own, &boundary->terrain->positions[vertex->site[0]].position,
                           &stop->position);
    return near_compare(own[0], near_sub(middle[0], half[0])) ||
           near_compare(own[1], near_sub(middle[1], half[1]));
}

static double scaled(double value, slong exponent)
{
    return ldexp(value, (int)FLINT_MAX(FLINT_MIN(exponent, 5000), -5000));
}

static double cells_as_double(const fmpz_t cells, double rest, slong level)
{
    slong exponent = 0;
    const double whole = fmpz_get_d_2exp(&exponent, cells);
    return scaled(whole + scaled(rest, -exponent), exponent + level);
}

bool fh_ref_position_is_near(const ref_position *position, const ref_terrain *terrain,
                             const double xy[2])
{
    double truth[2],
        tolerance = DBL_MIN + 1e-9 * cells_as_double(terrain->reach_cells, -1, terrain->level);
    for (int axis = 0; axis < 2; axis++) {
        truth[axis] = cells_as_double(&position->cell[axis], position->rest[axis], terrain->level);
        tolerance += 1e-9 * fabs(truth[axis]);
    }
    return isinf(tolerance) ||
           (fabs(xy[0] - truth[0]) <= tolerance && fabs(xy[1] - truth[1]) <= tolerance);
}
