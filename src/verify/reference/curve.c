/* Puts the curves that can carry boundary into one form, and gives their equations. */
#include "verify/reference/curve.h"

#include "verify/reference/definition.h"

#include <flint/fmpz_vec.h>

void fh_ref_curve_clear(ref_curve *curve)
{
    fh_ref_triple_clear(&curve->first);
    fh_ref_triple_clear(&curve->second);
}

int fh_ref_curve_compare(const ref_curve *a, const ref_curve *b)
{
    if (a->kind != b->kind)
        return a->kind < b->kind ? -1 : 1;
    const int order = fh_ref_triple_compare(&a->first, &b->first);
    return order ? order : fh_ref_triple_compare(&a->second, &b->second);
}

/* Forgets the direction of a line. False if it is no line. */
static bool undirect(ref_triple *line)
{
    const int sign = fmpz_sgn(&line->at[fmpz_is_zero(&line->at[0])]);
    if (sign < 0)
        fh_ref_triple_negate(line);
    return sign != 0;
}

static bool set_line(ref_triple *line, const ref_scene *scene, const uint32_t site[2])
{
    fh_ref_line_through(line, &scene->sites[site[0]], &scene->sites[site[1]]);
    return undirect(line);
}

static bool set_offset(ref_curve *curve, const ref_scene *scene, const uint32_t site[2])
{
    ref_triple *line = &curve->first;
    fmpz_t length = {0};
    fh_ref_line_through(line, &scene->sites[site[0]], &scene->sites[site[1]]);
    fh_ref_normals_dot(length, line, line);
    const bool exists = !fmpz_is_zero(length) && !fmpq_is_zero(scene->reach);
    curve->kind = fmpz_is_square(length) ? REF_LINE : REF_OFFSET;
    if (exists && curve->kind == REF_LINE) {
        fmpz_sqrt(length, length);
        _fmpz_vec_scalar_mul_fmpz(line->at, line->at, 3, fmpq_denref(scene->reach));
        fmpz_submul(&line->at[2], length, fmpq_numref(scene->reach));
        fh_ref_triple_reduce(line);
        undirect(line);
    }
    fmpz_clear(length);
    return exists;
}

static bool set_ellipse(ref_curve *curve, const ref_scene *scene, const uint32_t site[4])
{
    ref_triple lines[2] = {0};
    fmpz_t product = {0};
    set_line(&lines[0], scene, site);
    set_line(&lines[1], scene, site + 2);
    fh_ref_normals_cross(product, &lines[0], &lines[1]);
    const bool exists = !fmpz_is_zero(product) && !fmpq_is_zero(scene->reach);
    fh_ref_normals_dot(product, &lines[0], &lines[1]);
    curve->kind = fmpz_is_zero(product) ? REF_CIRCLE : REF_ELLIPSE;
    if (curve->kind == REF_CIRCLE) {
        fh_ref_lines_crossing(&curve->first, &lines[0], &lines[1]);
    } else {
        const bool swapped = fh_ref_triple_compare(&lines[0], &lines[1]) > 0;
        fh_ref_triple_set(&curve->first, &lines[swapped]);
        fh_ref_triple_set(&curve->second, &lines[!swapped]);
    }
    fh_ref_triple_clear(&lines[0]);
    fh_ref_triple_clear(&lines[1]);
    fmpz_clear(product);
    return exists;
}

bool fh_ref_curve_set(ref_curve *curve, const ref_scene *scene, const fh_carrier *contact)
{
    const uint32_t *site = contact->site;
    curve->site = site[0];
    switch (contact->kind) {
    case FH_CARRIER_CHORD:
        curve->kind = REF_LINE;
        return set_line(&curve->first, scene, site);
    case FH_CARRIER_OFFSET:
        return set_offset(curve, scene, site);
    case FH_CARRIER_TRAMMEL:
    case FH_CARRIER_ELLIPSE:
        return set_ellipse(curve, scene, site);
    case FH_CARRIER_CONCHOID:
        curve->kind = REF_CONCHOID;
        fh_ref_triple_set(&curve->second, &scene->sites[site[2]]);
        return set_line(&curve->first, scene, site) &&
               fh_ref_line_side(&curve->first, &curve->second) && !fmpq_is_zero(scene->reach);
    default:
        curve->kind = contact->kind == FH_CARRIER_CIRCLE ? REF_CIRCLE : REF_SITE;
        fh_ref_triple_set(&curve->first, &scene->sites[site[0]]);
        return true;
    }
}

/* With the equations' values e and f and the normals m and n, the ladder's direction is a unit
 * vector where |e n + f m| = R |m x n|. */
static void ellipse_equation(ref_term *equation, const ref_scene *scene, const ref_curve *curve,
                             const ref_path *path)
{
    ref_term value[2], sum;
    fmpz_t factor = {0};
    fh_ref_terms_init(value, 2);
    fh_ref_terms_init(&sum, 1);
    fh_ref_path_line(&value[0], path, &curve->first);
    fh_ref_path_line(&value[1], path, &curve->second);
    fh_ref_normals_cross(factor, &curve->first, &curve->second);
    fmpz_mul(factor, factor, fmpq_numref(scene->reach));
    fh_ref_term_scale(&sum, &path->at[2], factor);
    fh_ref_term_mul(equation, &sum, &sum, path->radicand);
    for (int axis = 0; axis < 2; axis++) {
        fh_ref_term_scale(&sum, &value[0], &curve->second.at[axis]);
        fh_ref_term_add_scaled(&sum, &value[1], &curve->first.at[axis]);
        fh_ref_term_scale(&sum, &sum, fmpq_denref(scene->reach));
        fh_ref_term_sub_mul(equation, &sum, &sum, path->radicand);
    }
    fh_ref_terms_clear(value, 2);
    fh_ref_terms_clear(&sum, 1);
    fmpz_clear(factor);
}

/* With v the vector to the corner, the ladder ends on the line where |e| |v| = R |n . v|. */
static void conchoid_equation(ref_term *equation, const ref_scene *scene, const ref_curve *curve,
                              const ref_path *path)
{
    const fmpz *base = path->radicand;
    ref_term vector[2], factor;
    fh_ref_terms_init(vector, 2);
    fh_ref_terms_init(&factor, 1);
    fh_ref_path_toward(vector, path, &curve->second);
    fh_ref_term_mul(equation, &vector[0], &vector[0], base);
    fh_ref_term_add_mul(equation, &vector[1], &vector[1], base);
    fh_ref_path_line(&factor, path, &curve->first);
    fh_ref_term_scale(&factor, &factor, fmpq_denref(scene->reach));
    fh_ref_term_mul(&factor, &factor, &factor, base);
    fh_ref_term_mul(equation, equation, &factor, base);
    fh_ref_term_scale(&factor, &vector[0], &curve->first.at[0]);
    fh_ref_term_add_scaled(&factor, &vector[1], &curve->first.at[1]);
    fh_ref_term_scale(&factor, &factor, fmpq_numref(scene->reach));
    fh_ref_term_mul(&factor, &factor, &path->at[2], base);
    fh_ref_term_sub_mul(equation, &factor, &factor, base);
    fh_ref_terms_clear(vector, 2);
    fh_ref_terms_clear(&factor, 1);
}

void fh_ref_curve_equation(ref_term *equation, const ref_scene *scene, const ref_curve *curve,
                           const ref_path *path)
{
    ref_term part[2];
    fh_ref_terms_init(part, 2);
    switch (curve->kind) {
    case REF_LINE:
        fh_ref_path_line(equation, path, &curve->first);
        break;
    case REF_OFFSET:
        fh_ref_path_line(part, path, &curve->first);
        fh_ref_line_slack(equation, scene, path, &curve->first, part);
        break;
    case REF_CIRCLE:
        fh_ref_path_toward(part, path, &curve->first);
        fh_ref_site_slack(equation, scene, path, &curve->first, part);
        break;
    case REF_ELLIPSE:
        ellipse_equation(equation, scene, curve, path);
        break;
    case REF_CONCHOID:
        conchoid_equation(equation, scene, curve, path);
        break;
    case REF_SITE:
        /* The vertical through the site, unless the path runs along it. */
        fh_ref_path_toward(part, path, &curve->first);
        fh_ref_term_set(equation, &part[fh_ref_term_is_zero(&part[0])]);
        break;
    }
    fh_ref_terms_clear(part, 2);
}

/* 2 (b - a) . P = |b|^2 - |a|^2, cleared of denominators. */
static void set_bisector(ref_triple *line, const ref_triple *a, const ref_triple *b)
{
    fmpz_t scale = {0}, sum = {0};
    fmpz_mul(scale, &a->at[2], &b->at[2]);
    fmpz_zero(&line->at[2]);
    for (int axis = 0; axis < 2; axis++) {
        fmpz *normal = &line->at[axis];
        fmpz_mul(sum, &b->at[axis], &a->at[2]);
        fmpz_set(normal, sum);
        fmpz_addmul(sum, &a->at[axis], &b->at[2]);
        fmpz_submul(normal, &a->at[axis], &b->at[2]);
        fmpz_submul(&line->at[2], normal, sum);
        fmpz_mul(normal, normal, scale);
        fmpz_mul_2exp(normal, normal, 1);
    }
    fmpz_clear(scale);
    fmpz_clear(sum);
}

void fh_ref_circle_cutter(ref_triple *line, const ref_curve *circle, const ref_curve *other)
{
    if (other->kind == REF_LINE)
        fh_ref_triple_set(line, &other->first);
    else if (other->kind == REF_CIRCLE)
        set_bisector(line, &circle->first, &other->first);
    else
        fh_ref_vertical_through(line, &other->first);
}
