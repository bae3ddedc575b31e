/* The rational parametrisations of the curves. */
#include "verify/reference/curve.h"

int fh_ref_curve_axis(const ref_curve *curve)
{
    return fmpz_cmpabs(&curve->first.at[0], &curve->first.at[1]) > 0;
}

void fh_ref_chart_direction(ref_path *path, int chart)
{
    const slong sign = chart ? -1 : 1;
    fh_ref_path_set_triple(path, &(ref_triple){{0, sign, 1}});
    fmpz_poly_set_coeff_si(path->at[0].plain, 1, -2 * sign);
    fmpz_poly_set_coeff_si(path->at[1].plain, 2, -sign);
    fmpz_poly_set_coeff_si(path->at[2].plain, 2, 1);
}

/* Adds a point to a path. */
static void translate(ref_path *path, const ref_triple *point)
{
    for (int axis = 0; axis < 2; axis++) {
        fh_ref_term_scale(&path->at[axis], &path->at[axis], &point->at[2]);
        fh_ref_term_add_scaled(&path->at[axis], &path->at[2], &point->at[axis]);
    }
    fh_ref_term_scale(&path->at[2], &path->at[2], &point->at[2]);
}

static void magnify(ref_path *path, const fmpq_t factor)
{
    for (int i = 0; i < 3; i++)
        fh_ref_term_scale(&path->at[i], &path->at[i],
                          i < 2 ? fmpq_numref(factor) : fmpq_denref(factor));
}

/* One coordinate starts near a site and moves on the scale of the terrain, so that the parameters
 * of interest are of modest size. The line's equation gives the other. */
static void straight_path(ref_path *path, const ref_scene *scene, const ref_curve *curve)
{
    const int axis = fh_ref_curve_axis(curve);
    const fmpz *line = curve->first.at;
    const slong unit = scene->level + REF_BOX_BITS;
    ref_term *known = &path->at[axis], *solved = &path->at[!axis], *denominator = &path->at[2];
    fmpz_t number = {0};
    fh_ref_path_set_triple(path, &(ref_triple){{0, 0, 1}});
    fmpz_fdiv_q_2exp(number, &scene->features.boxes[curve->site].low[axis], REF_BOX_BITS);
    fmpz_poly_set_fmpz(known->plain, number);
    fmpz_poly_set_coeff_si(known->plain, 1, 1);
    ref_term *scaled = unit > 0 ? known : denominator;
    fmpz_poly_scalar_mul_2exp(scaled->plain, scaled->plain, (ulong)FLINT_ABS(unit));
    if (curve->kind == REF_OFFSET) {
        fh_ref_normals_dot(path->radicand, &curve->first, &curve->first);
        fmpz_poly_scalar_mul_fmpz(solved->surd, denominator->plain, fmpq_numref(scene->reach));
        fh_ref_term_scale(known, known, fmpq_denref(scene->reach));
        fh_ref_term_scale(denominator, denominator, fmpq_denref(scene->reach));
    }
    fh_ref_term_sub_scaled(solved, known, &line[axis]);
    fh_ref_term_sub_scaled(solved, denominator, &line[2]);
    fmpz_set_si(number, fmpz_sgn(&line[!axis]));
    fh_ref_term_scale(solved, solved, number);
    fmpz_abs(number, &line[!axis]);
    fh_ref_term_scale(known, known, number);
    fh_ref_term_scale(denominator, denominator, number);
    fmpz_clear(number);
}

static void circle_path(ref_path *path, const ref_scene *scene, const ref_curve *curve)
{
    if (fmpq_is_zero(scene->reach)) {
        const fmpz *bottom = fmpq_denref(scene->reach_squared);
        fmpz_mul(path->radicand, fmpq_numref(scene->reach_squared), bottom);
        fmpz_poly_swap(path->at[0].plain, path->at[0].surd);
        fmpz_poly_swap(path->at[1].plain, path->at[1].surd);
        fh_ref_term_scale(&path->at[2], &path->at[2], bottom);
    } else {
        magnify(path, scene->reach);
    }
    translate(path, &curve->first);
}

static void along_normal(ref_term *dot, const ref_path *path, const ref_triple *line)
{
    fh_ref_term_scale(dot, &path->at[0], &line->at[0]);
    fh_ref_term_add_scaled(dot, &path->at[1], &line->at[1]);
}

/* From the lines' crossing, P solves m . P = -R m . u and n . P = R n . u. */
static void ellipse_path(ref_path *path, const ref_scene *scene, const ref_curve *curve)
{
    const fmpz *m = curve->first.at, *n = curve->second.at;
    ref_term dot[2];
    ref_triple centre = {0};
    fmpz_t number = {0};
    fh_ref_terms_init(dot, 2);
    along_normal(&dot[0], path, &curve->first);
    along_normal(&dot[1], path, &curve->second);
    fmpz_neg(number, &n[1]);
    fh_ref_term_scale(&path->at[0], &dot[0], number);
    fh_ref_term_sub_scaled(&path->at[0], &dot[1], &m[1]);
    fh_ref_term_scale(&path->at[1], &dot[0], &n[0]);
    fh_ref_term_add_scaled(&path->at[1], &dot[1], &m[0]);
    fh_ref_normals_cross(number, &curve->first, &curve->second);
    fh_ref_term_scale(&path->at[2], &path->at[2], number);
    magnify(path, scene->reach);
    fh_ref_lines_crossing(&centre, &curve->first, &curve->second);
    translate(path, &centre);
    fh_ref_terms_clear(dot, 2);
    fh_ref_triple_clear(&centre);
    fmpz_clear(number);
}

/* From the corner, P is (-e / (n . u) - R) u, where e is the line's equation at the corner. */
static void conchoid_path(ref_path *path, const ref_scene *scene, const ref_curve *curve)
{
    ref_term dot, distance;
    fmpz_t value = {0};
    fh_ref_terms_init(&dot, 1);
    fh_ref_terms_init(&distance, 1);
    along_normal(&dot, path, &curve->first);
    fh_ref_term_scale(&dot, &dot, &curve->second.at[2]);
    fh_ref_line_value(value, &curve->first, &curve->second);
    fmpz_mul(value, value, fmpq_denref(scene->reach));
    fh_ref_term_sub_scaled(&distance, &path->at[2], value);
    fh_ref_term_sub_scaled(&distance, &dot, fmpq_numref(scene->reach));
    fh_ref_term_scale(&dot, &dot, fmpq_denref(scene->reach));
    for (int i = 0; i < 3; i++)
        fh_ref_term_mul(&path->at[i], &path->at[i], i < 2 ? &distance : &dot, path->radicand);
    translate(path, &curve->second);
    fh_ref_terms_clear(&dot, 1);
    fh_ref_terms_clear(&distance, 1);
    fmpz_clear(value);
}

static void remove_content(ref_path *path)
{
    enum { PARTS = 5 };
    fmpz_poly_struct *parts[PARTS] = {path->at[2].plain, path->at[0].plain, path->at[1].plain,
                                      path->at[0].surd, path->at[1].surd};
    fmpz_t content = {0};
    for (size_t i = 0; i < PARTS; i++)
        for (slong j = 0; j < parts[i]->length; j++)
            fmpz_gcd(content, content, parts[i]->coeffs + j);
    for (size_t i = 0; i < PARTS; i++)
        fmpz_poly_scalar_divexact_fmpz(parts[i], parts[i], content);
    fmpz_clear(content);
}

void fh_ref_curve_path(ref_path *path, const ref_scene *scene, const ref_curve *curve, int chart)
{
    if (fh_ref_curve_is_straight(curve)) {
        straight_path(path, scene, curve);
    } else {
        fh_ref_chart_direction(path, chart);
        if (curve->kind == REF_CIRCLE)
            circle_path(path, scene, curve);
        else if (curve->kind == REF_ELLIPSE)
            ellipse_path(path, scene, curve);
        else
            conchoid_path(path, scene, curve);
    }
    remove_content(path);
}
