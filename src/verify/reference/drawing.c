/* From the names of stops to exact points. */
#include "verify/reference/drawing.h"

#include "verify/support/roots.h"

void fh_ref_drawing_clear(ref_drawing *drawing)
{
    for (size_t i = 0; i < drawing->stops.count; i++) {
        ref_stop *stop = &drawing->stops.items[i];
        if (stop->exact)
            fh_algebraic_clear(stop->exact);
        flint_free(stop->exact);
        fh_ref_position_clear(&stop->position);
    }
    fh_free(drawing->contacts.items);
    fh_free(drawing->stops.items);
    fh_free(drawing->pieces.items);
    *drawing = (ref_drawing){0};
}

bool fh_ref_drawing_append(ref_drawing *all, ref_drawing *part)
{
    if (!FH_RESERVE(all->contacts, part->contacts.count) ||
        !FH_RESERVE(all->stops, part->stops.count) || !FH_RESERVE(all->pieces, part->pieces.count))
        return false;
    for (size_t i = 0; i < part->pieces.count; i++) {
        ref_piece piece = part->pieces.items[i];
        piece.contact += (uint32_t)all->contacts.count;
        piece.stop[0] += (uint32_t)all->stops.count;
        piece.stop[1] += (uint32_t)all->stops.count;
        all->pieces.items[all->pieces.count++] = piece;
    }
    for (size_t i = 0; i < part->stops.count; i++) {
        part->stops.items[i].contact += (uint32_t)all->contacts.count;
        all->stops.items[all->stops.count++] = part->stops.items[i];
    }
    for (size_t i = 0; i < part->contacts.count; i++)
        all->contacts.items[all->contacts.count++] = part->contacts.items[i];
    part->stops.count = 0;
    return true;
}

uint32_t fh_ref_stop_site(const ref_drawing *drawing, const ref_stop *stop)
{
    const fh_carrier *carrier = &drawing->contacts.items[stop->contact].carrier;
    const bool is_end = stop->t.high == 0 || stop->t.high == 1;
    return carrier->kind == FH_CARRIER_CHORD && stop->equation.kind == REF_NO_EQUATION && is_end
               ? carrier->site[stop->t.high == 1]
               : FH_NONE;
}

void fh_ref_stop_exact(ref_path *path, fh_algebraic *t, const ref_terrain *terrain,
                       const ref_drawing *drawing, const ref_stop *stop)
{
    ref_motion motion;
    fh_ref_motion_init(&motion, terrain, true);
    fh_ref_motion_start(&motion, &drawing->contacts.items[stop->contact], 0);
    if (path)
        fh_ref_motion_path(path, &motion);
    if (t && stop->exact) {
        fh_algebraic_set(t, stop->exact);
    } else if (t && stop->equation.kind == REF_NO_EQUATION) {
        fh_ref_near_get_fmpq(t->low, stop->t, 0);
        fh_algebraic_set_fmpq(t, t->low);
    } else if (t) {
        const ref_poly *poly = fh_ref_motion_equation(&motion, &stop->equation);
        ref_term term;
        fh_ref_terms_init(&term, 1);
        fh_ref_polys_get(&term, &poly, 1);
        fh_ref_term_root(t, &term, motion.arena.radicand, stop->t);
        fh_ref_terms_clear(&term, 1);
    }
    fh_ref_motion_clear(&motion);
}

static void point_at_fraction(fh_point *point, const ref_path *path, const fmpq_t t)
{
    ref_path value;
    ref_triple plain = {0}, sqrt_sum = {0};
    fh_ref_path_init(&value);
    fh_ref_path_set_value(&value, path, t);
    for (int i = 0; i < 3; i++) {
        fmpz_poly_get_coeff_fmpz(&plain.at[i], value.at[i].plain, 0);
        fmpz_poly_get_coeff_fmpz(&sqrt_sum.at[i], value.at[i].sqrt_sum, 0);
    }
    fh_point_set_quadratic_fmpz(point, &plain.at[0], &plain.at[1], value.radicand, &sqrt_sum.at[0],
                                &sqrt_sum.at[1], &plain.at[2]);
    fh_ref_path_clear(&value);
    fh_ref_triple_clear(&plain);
    fh_ref_triple_clear(&sqrt_sum);
}

/* Which way along the line the place is from the centre. */
static int way_along(const ref_place *place, const ref_triple *centre, const ref_triple *line)
{
    ref_term vector[2];
    fh_ref_terms_init(vector, 2);
    fh_ref_path_toward(vector, place->path, centre);
    fh_ref_term_scale(&vector[0], &vector[0], &line->at[1]);
    fh_ref_term_sub_scaled(&vector[0], &vector[1], &line->at[0]);
    const int way = fh_ref_place_sign(place, &vector[0]);
    fh_ref_terms_clear(vector, 2);
    return way;
}

/* An exact point cannot hold a root that varies with t, so this one is found anew as the cut of a
 * line: with the centre c / w, the normal n, e the line's value at c and R^2 = p / q, it is
 * (q (|n|^2 c - e n) +- sqrt(q (p |n|^2 w^2 - q e^2)) n turned left) / (q |n|^2 w). */
static void cut_point(fh_point *point, const ref_terrain *terrain, const ref_triple *centre,
                      const ref_triple *line, int way)
{
    const fmpz *p = fmpq_numref(terrain->reach_squared), *q = fmpq_denref(terrain->reach_squared);
    ref_triple foot = {0}, shift = {0};
    fmpz_t length = {0}, value = {0};
    fmpz *radicand = &shift.at[2];
    fh_ref_normals_dot(length, line, line);
    fh_ref_line_value(value, line, centre);
    for (int i = 0; i < 3; i++) {
        fmpz_mul(&foot.at[i], &centre->at[i], length);
        if (i < 2) {
            fmpz_submul(&foot.at[i], &line->at[i], value);
            fmpz_mul_si(&shift.at[i], &line->at[!i], i ? way : -way);
        }
        fmpz_mul(&foot.at[i], &foot.at[i], q);
    }
    fmpz_mul(radicand, &centre->at[2], &centre->at[2]);
    fmpz_mul(radicand, radicand, length);
    fmpz_mul(radicand, radicand, p);
    fmpz_mul(value, value, value);
    fmpz_submul(radicand, value, q);
    fmpz_mul(radicand, radicand, q);
    fh_point_set_quadratic_fmpz(point, &foot.at[0], &foot.at[1], radicand, &shift.at[0],
                                &shift.at[1], &foot.at[2]);
    fh_ref_triple_clear(&foot);
    fh_ref_triple_clear(&shift);
    fmpz_clear(length);
    fmpz_clear(value);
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

/* The reach is irrational only among sites, where each equation of a circle is that of a line. */
static void point_on_circle(fh_point *point, const ref_terrain *terrain, uint32_t site,
                            const ref_name *name, const ref_place *place)
{
    const ref_triple *centre = &terrain->sites[site], *first = &terrain->sites[name->site[0]];
    ref_triple line = {0};
    if (name->kind == REF_REACH)
        set_bisector(&line, centre, first);
    else
        fh_ref_line_through(&line, first,
                            name->kind == REF_SIDE ? centre : &terrain->sites[name->site[1]]);
    cut_point(point, terrain, centre, &line, way_along(place, centre, &line));
    fh_ref_triple_clear(&line);
}

/* Only an offset has a sum of square roots here, and that is constant, like its denominator. */
static void point_on_path(fh_point *point, const ref_path *path, const fh_algebraic *t)
{
    fh_algebraic_set(&point->t, t);
    fmpz_poly_set(point->x, path->at[0].plain);
    fmpz_poly_set(point->y, path->at[1].plain);
    fmpz_poly_set(point->w, path->at[2].plain);
    fmpq_set_fmpz_frac(point->radicand, path->radicand, (fmpz_t){1});
    for (int axis = 0; axis < 2; axis++) {
        fmpq *shift = axis ? point->shift_y : point->shift_x;
        fmpq_zero(shift);
        if (path->at[axis].sqrt_sum->length)
            fmpq_set_fmpz_frac(shift, path->at[axis].sqrt_sum->coeffs, point->w->coeffs);
    }
}

void fh_ref_stop_point(fh_point *point, const ref_terrain *terrain, const ref_drawing *drawing,
                       const ref_stop *stop)
{
    const uint32_t site = fh_ref_stop_site(drawing, stop);
    if (site != FH_NONE) {
        const fmpz *at = terrain->sites[site].at, zero = 0;
        fh_point_set_quadratic_fmpz(point, &at[0], &at[1], &zero, &zero, &zero, &at[2]);
        return;
    }
    const fh_carrier *carrier = &drawing->contacts.items[stop->contact].carrier;
    ref_path path;
    fh_algebraic t;
    fh_ref_path_init(&path);
    fh_algebraic_init(&t);
    fh_ref_stop_exact(&path, &t, terrain, drawing, stop);
    if (fh_algebraic_is_fmpq(&t))
        point_at_fraction(point, &path, t.low);
    else if (carrier->kind == FH_CARRIER_CIRCLE && !fmpz_is_zero(path.radicand))
        point_on_circle(point, terrain, carrier->site[0], &stop->equation,
                        &(ref_place){&path, &t, false});
    else
        point_on_path(point, &path, &t);
    fh_ref_path_clear(&path);
    fh_algebraic_clear(&t);
}
