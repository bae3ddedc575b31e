/* Makes an exact point of a claimed vertex, and checks what is claimed of it. */
#include "verify/checks/vertex.h"

#include <float.h>
#include <math.h>

bool fh_ref_vertex_is_on(const ref_vertex *vertex, const ref_scene *scene, const ref_curve *curve)
{
    ref_term equation;
    fh_ref_terms_init(&equation, 1);
    fh_ref_curve_equation(&equation, scene, curve, &vertex->path);
    const bool is_on = fh_ref_place_sign(&vertex->place, &equation) == 0;
    fh_ref_terms_clear(&equation, 1);
    return is_on;
}

bool fh_ref_vertex_init(ref_vertex *vertex, const ref_scene *scene, const fh_freespace *space,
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
    if (fh_ref_place_sign(&vertex->place, &vertex->path.at[2]) == 0)
        return false;
    if (!of_circles && !of_chord)
        return true;
    /* The curve only borrows the site. */
    const ref_curve circle = {.kind = REF_CIRCLE, .first = scene->sites[claimed->site[0]]};
    return fh_ref_vertex_is_on(vertex, scene, &circle);
}

void fh_ref_vertex_clear(ref_vertex *vertex)
{
    fh_point_clear(&vertex->point);
    fh_ref_path_clear(&vertex->path);
}

bool fh_ref_vertex_is_near(const ref_vertex *vertex, const ref_scene *scene, const double xy[2])
{
    MPFR_DECL_INIT(value, DBL_MANT_DIG);
    ref_box box = {0};
    const slong level = scene->level - DBL_MANT_DIG;
    fh_ref_place_box(&box, &vertex->place, level);
    fmpq_get_mpfr(value, scene->reach_squared, MPFR_RNDN);
    mpfr_sqrt(value, value, MPFR_RNDN);
    double truth[2], tolerance = DBL_MIN + 1e-9 * mpfr_get_d(value, MPFR_RNDN);
    for (int axis = 0; axis < 2; axis++) {
        fmpz_get_mpfr(value, &box.low[axis], MPFR_RNDN);
        mpfr_mul_2si(value, value, level, MPFR_RNDN);
        truth[axis] = mpfr_get_d(value, MPFR_RNDN);
        tolerance += 1e-9 * fabs(truth[axis]);
    }
    fh_ref_box_clear(&box);
    return isinf(tolerance) ||
           (fabs(xy[0] - truth[0]) <= tolerance && fabs(xy[1] - truth[1]) <= tolerance);
}
