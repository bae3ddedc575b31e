/* Puts the curves that can carry boundary into one form, and gives their equations. */
#include "verify/reference/curve.h"

#include "verify/reference/definition.h"

#include <flint/fmpz_vec.h>
#include <string.h>

void fh_ref_curve_clear(ref_curve *curve)
{
    fh_ref_triple_clear(&curve->first);
    fh_ref_triple_clear(&curve->second);
}

/* Forgets the direction of a line. False if it is no line. */
static bool undirect(ref_triple *line)
{
    const int sign = fmpz_sgn(&line->at[fmpz_is_zero(&line->at[0])]);
    if (sign < 0)
        fh_ref_triple_negate(line);
    return sign != 0;
}

static bool set_line(ref_triple *line, const ref_terrain *terrain, const uint32_t site[2])
{
    fh_ref_line_through(line, &terrain->sites[site[0]], &terrain->sites[site[1]]);
    return undirect(line);
}

static bool set_offset(ref_curve *curve, const ref_terrain *terrain, const uint32_t site[2])
{
    ref_triple *line = &curve->first;
    fmpz_t length = {0};
    fh_ref_line_through(line, &terrain->sites[site[0]], &terrain->sites[site[1]]);
    fh_ref_normals_dot(length, line, line);
    const bool exists = !fmpz_is_zero(length) && !fmpq_is_zero(terrain->reach);
    curve->kind = fmpz_is_square(length) ? REF_LINE : REF_OFFSET;
    if (exists && curve->kind == REF_LINE) {
        fmpz_sqrt(length, length);
        _fmpz_vec_scalar_mul_fmpz(line->at, line->at, 3, fmpq_denref(terrain->reach));
        fmpz_submul(&line->at[2], length, fmpq_numref(terrain->reach));
        fh_ref_triple_reduce(line);
        undirect(line);
    }
    fmpz_clear(length);
    return exists;
}

static bool set_ellipse(ref_curve *curve, const ref_terrain *terrain, const uint32_t site[4])
{
    ref_triple lines[2] = {0};
    fmpz_t product = {0};
    set_line(&lines[0], terrain, site);
    set_line(&lines[1], terrain, site + 2);
    fh_ref_normals_cross(product, &lines[0], &lines[1]);
    const bool exists = !fmpz_is_zero(product) && !fmpq_is_zero(terrain->reach);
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

static bool set_form(ref_curve *curve, const ref_terrain *terrain, const fh_carrier *contact)
{
    const uint32_t *site = contact->site;
    switch (contact->kind) {
    case FH_CARRIER_CHORD:
        curve->kind = REF_LINE;
        return set_line(&curve->first, terrain, site);
    case FH_CARRIER_OFFSET:
        return set_offset(curve, terrain, site);
    case FH_CARRIER_TRAMMEL:
    case FH_CARRIER_ELLIPSE:
        return set_ellipse(curve, terrain, site);
    case FH_CARRIER_CONCHOID:
        curve->kind = REF_CONCHOID;
        fh_ref_triple_set(&curve->second, &terrain->sites[site[2]]);
        return set_line(&curve->first, terrain, site) &&
               fh_ref_line_side(&curve->first, &curve->second) && !fmpq_is_zero(terrain->reach);
    default:
        curve->kind = REF_CIRCLE;
        fh_ref_triple_set(&curve->first, &terrain->sites[site[0]]);
        return true;
    }
}

int fh_ref_curve_set(ref_curve *curve, const ref_terrain *terrain, const fh_carrier *carrier)
{
    const uint32_t *site = carrier->site;
    if (!set_form(curve, terrain, carrier))
        return 0;
    if (curve->kind == REF_CIRCLE || curve->kind == REF_ELLIPSE)
        return (curve->kind == REF_ELLIPSE) == (carrier->kind == FH_CARRIER_ELLIPSE);
    if (curve->kind == REF_CONCHOID)
        return fh_ref_sites_side(terrain, site[0], site[1], site[2]) < 0;
    ref_triple line = {0};
    fh_ref_line_through(&line, &terrain->sites[site[0]], &terrain->sites[site[1]]);
    const int way = fmpz_sgn(&line.at[fmpz_is_zero(&line.at[0])]);
    fh_ref_triple_clear(&line);
    return way;
}

/* Curves of different families are different. */
static int family(const fh_carrier *carrier)
{
    const int kind = carrier->kind;
    return kind == FH_CARRIER_CHORD || kind == FH_CARRIER_OFFSET ? 0
           : kind == FH_CARRIER_CONCHOID                         ? 1
                                                                 : 2;
}

static int way_by_curves(const ref_terrain *terrain, const fh_carrier *own, const fh_carrier *other)
{
    ref_curve curves[2] = {0};
    /* A contact's ellipse may be a circle. */
    const int own_way = fh_ref_curve_set(&curves[0], terrain, own) < 0 ? -1 : 1;
    const int way = own_way * fh_ref_curve_set(&curves[1], terrain, other);
    const bool is_same = curves[0].kind == curves[1].kind &&
                         fh_ref_triple_compare(&curves[0].first, &curves[1].first) == 0 &&
                         fh_ref_triple_compare(&curves[0].second, &curves[1].second) == 0;
    fh_ref_curve_clear(&curves[0]);
    fh_ref_curve_clear(&curves[1]);
    return is_same ? way : 0;
}

int fh_ref_carrier_way(const ref_terrain *terrain, const fh_carrier *own, const fh_carrier *other)
{
    const uint32_t *a = own->site, *b = other->site;
    const int kind = own->kind;
    const int way = kind == FH_CARRIER_ELLIPSE || kind == FH_CARRIER_CONCHOID ? -1 : 1;
    if (own->branch != other->branch || family(own) != family(other))
        return 0;
    if (kind == other->kind && kind != FH_CARRIER_ELLIPSE) {
        if (memcmp(a, b, sizeof own->site) == 0)
            return way;
        if (kind == FH_CARRIER_CHORD && a[0] == b[1] && a[1] == b[0])
            return -1;
        if (kind == FH_CARRIER_CIRCLE || fh_ref_sites_side(terrain, a[0], a[1], b[0]) ||
            fh_ref_sites_side(terrain, a[0], a[1], b[1]))
            return kind == FH_CARRIER_OFFSET ? way_by_curves(terrain, own, other) : 0;
    }
    return way * way_by_curves(terrain, own, other);
}

/* With the equations' values e and f and the normals m and n, the ladder's direction is a unit
 * vector where |e n + f m| = R |m x n|. */
static void ellipse_equation(ref_term *equation, const ref_terrain *terrain, const ref_curve *curve,
                             const ref_path *path)
{
    ref_term value[2], sum;
    fmpz_t factor = {0};
    fh_ref_terms_init(value, 2);
    fh_ref_terms_init(&sum, 1);
    fh_ref_path_line(&value[0], path, &curve->first);
    fh_ref_path_line(&value[1], path, &curve->second);
    fh_ref_normals_cross(factor, &curve->first, &curve->second);
    fmpz_mul(factor, factor, fmpq_numref(terrain->reach));
    fh_ref_term_scale(&sum, &path->at[2], factor);
    fh_ref_term_mul(equation, &sum, &sum, path->radicand);
    for (int axis = 0; axis < 2; axis++) {
        fh_ref_term_scale(&sum, &value[0], &curve->second.at[axis]);
        fh_ref_term_add_scaled(&sum, &value[1], &curve->first.at[axis]);
        fh_ref_term_scale(&sum, &sum, fmpq_denref(terrain->reach));
        fh_ref_term_sub_mul(equation, &sum, &sum, path->radicand);
    }
    fh_ref_terms_clear(value, 2);
    fh_ref_terms_clear(&sum, 1);
    fmpz_clear(factor);
}

bool fh_ref_curve_holds(const ref_curve *curve, const ref_terrain *terrain, const ref_place *place)
{
    ref_term part[3];
    fh_ref_terms_init(part, 3);
    if (curve->kind == REF_ELLIPSE) {
        ellipse_equation(&part[2], terrain, curve, place->path);
    } else {
        fh_ref_path_toward(part, place->path, &curve->first);
        fh_ref_site_slack(&part[2], terrain, place->path, &curve->first, part);
    }
    const bool holds = fh_ref_place_sign(place, &part[2]) == 0;
    fh_ref_terms_clear(part, 3);
    return holds;
}
