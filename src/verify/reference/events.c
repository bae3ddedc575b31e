/* Collects the parameters at which polynomials vanish along a path. */
#include "verify/reference/events.h"

#include <string.h>

void fh_ref_events_clear(ref_events *events)
{
    for (size_t i = 0; i < events->count; i++)
        fh_algebraic_clear(&events->items[i].t);
    fh_free(events->items);
    *events = (ref_events){0};
}

static bool insert(ref_events *events, fh_algebraic *t, const ref_curve *cause, bool marked)
{
    size_t low = 0;
    for (size_t high = events->count; low < high;) {
        const size_t middle = (low + high) / 2;
        const int order = fh_algebraic_compare(&events->items[middle].t, t);
        if (order == 0) {
            events->items[middle].marked |= marked;
            return true;
        }
        if (order < 0)
            low = middle + 1;
        else
            high = middle;
    }
    if (!FH_RESERVE(*events, 1))
        return false;
    ref_event *event = &events->items[low];
    memmove(event + 1, event, (events->count++ - low) * sizeof *event);
    event->cause = cause;
    event->marked = marked;
    fh_algebraic_init(&event->t);
    fh_algebraic_set(&event->t, t);
    return true;
}

bool fh_ref_events_add_fixed(ref_events *events, slong units)
{
    fmpq_t value;
    fmpq_init(value);
    fmpq_set_si(value, units, REF_WINDOW_UNITS);
    fh_algebraic number;
    fh_algebraic_init(&number);
    fh_algebraic_set_fmpq(&number, value);
    const bool done = insert(events, &number, NULL, false);
    fh_algebraic_clear(&number);
    fmpq_clear(value);
    return done;
}

/* The charts bring factors 1 + t^2, which have no real root. */
static void remove_chart_factors(fmpz_poly_t polynomial)
{
    fmpz coefficients[] = {1, 0, 1};
    const fmpz_poly_t factor = {{.coeffs = coefficients, .alloc = 3, .length = 3}};
    fmpz_poly_t quotient;
    fmpz_poly_init(quotient);
    while (polynomial->length > 3 && fmpz_poly_divides(quotient, polynomial, factor))
        fmpz_poly_swap(polynomial, quotient);
    fmpz_poly_clear(quotient);
}

static size_t find_roots(fh_algebraic **roots, fmpz_poly_t polynomial, ref_window window)
{
    fmpq_t low, high;
    fmpq_init(low);
    fmpq_init(high);
    remove_chart_factors(polynomial);
    if (window.low < window.high) {
        fmpq_set_si(low, window.low, REF_WINDOW_UNITS);
        fmpq_set_si(high, window.high, REF_WINDOW_UNITS);
    } else {
        fmpz_poly_bound_roots(fmpq_numref(high), polynomial);
        fmpz_add_ui(fmpq_numref(high), fmpq_numref(high), 1);
        fmpq_neg(low, high);
    }
    const size_t count = fh_algebraic_roots(roots, polynomial, low, high);
    fmpq_clear(low);
    fmpq_clear(high);
    return count;
}

bool fh_ref_events_add_zeros(ref_events *events, const ref_path *path, const ref_term *term,
                             const ref_curve *cause, bool marked)
{
    if (term->plain->length < 2 && term->surd->length < 2)
        return true;
    const bool has_surd = !fmpz_poly_is_zero(term->surd);
    fmpz_poly_t polynomial;
    fmpz_poly_init(polynomial);
    if (has_surd)
        fh_ref_term_norm(polynomial, term, path->radicand);
    else
        fmpz_poly_set(polynomial, term->plain);
    fh_algebraic *roots = NULL;
    const size_t count = find_roots(&roots, polynomial, events->window);
    bool done = true;
    for (size_t i = 0; i < count && done; i++)
        /* The norm has the conjugate's zeros too. */
        if (!has_surd || !fh_ref_place_sign(&(ref_place){path, &roots[i], false}, term))
            done = insert(events, &roots[i], cause, marked);
    fh_algebraic_roots_free(roots, count);
    fmpz_poly_clear(polynomial);
    return done;
}

static void rational_event_point(fh_point *point, const ref_path *path, const fmpq_t t)
{
    ref_path value;
    ref_triple plain = {0}, surd = {0};
    fh_ref_path_init(&value);
    fh_ref_path_set_value(&value, path, t);
    for (int i = 0; i < 3; i++) {
        fmpz_poly_get_coeff_fmpz(&plain.at[i], value.at[i].plain, 0);
        fmpz_poly_get_coeff_fmpz(&surd.at[i], value.at[i].surd, 0);
    }
    fh_point_set_quadratic_fmpz(point, &plain.at[0], &plain.at[1], value.radicand, &surd.at[0],
                                &surd.at[1], &plain.at[2]);
    fh_ref_path_clear(&value);
    fh_ref_triple_clear(&plain);
    fh_ref_triple_clear(&surd);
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
static void cut_point(fh_point *point, const ref_scene *scene, const ref_triple *centre,
                      const ref_triple *line, int way)
{
    const fmpz *p = fmpq_numref(scene->reach_squared), *q = fmpq_denref(scene->reach_squared);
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

void fh_ref_event_point(fh_point *point, const ref_scene *scene, const ref_curve *curve,
                        const ref_path *path, ref_event *event)
{
    if (fh_algebraic_is_fmpq(&event->t)) {
        rational_event_point(point, path, event->t.low);
    } else if (curve->kind == REF_CIRCLE && !fmpz_is_zero(path->radicand)) {
        ref_triple line = {0};
        fh_ref_circle_cutter(&line, curve, event->cause);
        const int way = way_along(&(ref_place){path, &event->t, false}, &curve->first, &line);
        cut_point(point, scene, &curve->first, &line, way);
        fh_ref_triple_clear(&line);
    } else {
        /* Only an offset has a surd here, and that is constant, like its denominator. */
        fh_algebraic_set(&point->t, &event->t);
        fmpz_poly_set(point->x, path->at[0].plain);
        fmpz_poly_set(point->y, path->at[1].plain);
        fmpz_poly_set(point->w, path->at[2].plain);
        fmpq_set_fmpz_frac(point->radicand, path->radicand, (fmpz_t){1});
        for (int axis = 0; axis < 2; axis++) {
            fmpq *shift = axis ? point->shift_y : point->shift_x;
            fmpq_zero(shift);
            if (path->at[axis].surd->length)
                fmpq_set_fmpz_frac(shift, path->at[axis].surd->coeffs, point->w->coeffs);
        }
    }
}
