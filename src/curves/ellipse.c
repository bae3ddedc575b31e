/* The relevant parts of the ellipse of two walls: the paper's tracing of type (wall-endpoint)^2,
 * section 5.3.3. The ladder's middle is always between its contacts, so these are the ranges of its
 * direction in which both ends are on their walls. */
#include "curves/curve.h"

#include "predicates/algebraic/polynomial.h"

#include <flint/fmpq_poly.h>
#include <flint/fmpq_vec.h>

enum { STEP = 0, OTHER_STEP = 2, GAP = 4, SCRATCH = 6, VALUES = 8 };

/* The ladder in terms of a parameter t, with which it turns clockwise once over all reals. Its ends
 * are on their walls where no bound is negative. */
typedef struct {
    fh_point middle;
    fmpz_poly_t bound[4];
} chart;

enum { W, HALF, TERM = HALF + 2, SPAN, ALONG = SPAN + 2, MIDDLE = ALONG + 2, FORMS = MIDDLE + 2 };

/* Half the ladder, over w: the reach times the conjugate of the square of (1 - k t, k + t). */
static void set_direction(fmpq_poly_struct *f, const fmpq_t reach, slong k)
{
    const slong coefficients[3][3] = {
        {1 + k * k, 0, 1 + k * k}, {1 - k * k, -4 * k, k * k - 1}, {-2 * k, 2 * k * k - 2, 2 * k}};
    for (int i = 0; i < 9; i++)
        fmpq_poly_set_coeff_si(f + W + i / 3, i % 3, coefficients[i / 3][i % 3]);
    for (int axis = 0; axis < 2; axis++)
        fmpq_poly_scalar_mul_fmpq(f + HALF + axis, f + HALF + axis, reach);
}

static void add_multiple(fmpq_poly_struct *f, int target, int source, const fmpq_t factor)
{
    fmpq_poly_scalar_mul_fmpq(f + TERM, f + source, factor);
    fmpq_poly_add(f + target, f + target, f + TERM);
}

/* Solves along[0] * step - along[1] * other step = ladder + gap, and finds the middle. */
static void solve_ladder(fmpq_poly_struct *f, const fh_contacts *contacts, fmpq *v)
{
    for (int axis = 0; axis < 2; axis++) {
        fmpq_poly_scalar_mul_si(f + SPAN + axis, f + HALF + axis, 2);
        add_multiple(f, SPAN + axis, W, v + GAP + axis);
    }
    fh_fmpq_pair_cross(v + SCRATCH, v + STEP, v + OTHER_STEP);
    for (int wall = 0; wall < 2; wall++) {
        const fmpq *across = v + (wall ? STEP : OTHER_STEP);
        fmpq_poly_scalar_mul_fmpq(f + ALONG + wall, f + SPAN + 1, across);
        fmpq_poly_neg(f + ALONG + wall, f + ALONG + wall);
        add_multiple(f, ALONG + wall, SPAN, across + 1);
        fmpq_poly_scalar_div_fmpq(f + ALONG + wall, f + ALONG + wall, v + SCRATCH);
    }
    for (int axis = 0; axis < 2; axis++) {
        fmpq_poly_neg(f + MIDDLE + axis, f + HALF + axis);
        add_multiple(f, MIDDLE + axis, W, contacts->site[0] + axis);
        add_multiple(f, MIDDLE + axis, ALONG, v + STEP + axis);
    }
}

/* Returns false if an end of the ladder is at an end of a wall where t is infinite. */
static bool set_chart(chart *c, const fh_contacts *contacts, fmpq *v, slong k)
{
    fmpq_poly_struct f[FORMS];
    for (int i = 0; i < FORMS; i++)
        fmpq_poly_init(f + i);
    set_direction(f, contacts->reach, k);
    solve_ladder(f, contacts, v);
    bool finite = true;
    for (int i = 0; i < 4; i++) {
        fmpq_poly_sub(f + TERM, f + W, f + ALONG + i / 2);
        fmpq_poly_get_numerator(c->bound[i], f + (i % 2 ? TERM : ALONG + i / 2));
        finite = finite && fmpz_poly_degree(c->bound[i]) == 2;
    }
    fmpz *common = fmpq_numref(v + SCRATCH);
    fmpq_one(v + SCRATCH);
    fmpz_lcm(common, fmpq_poly_denref(f + MIDDLE), fmpq_poly_denref(f + MIDDLE + 1));
    fmpz_poly_struct *targets[] = {c->middle.x, c->middle.y, c->middle.w};
    for (int i = 0; i < 3; i++) {
        fmpq_poly_scalar_mul_fmpz(f + TERM, f + (i < 2 ? MIDDLE + i : W), common);
        fmpq_poly_get_numerator(targets[i], f + TERM);
    }
    for (int i = 0; i < FORMS; i++)
        fmpq_poly_clear(f + i);
    return finite;
}

static bool is_on_walls(const chart *c, fh_algebraic *t)
{
    for (int i = 0; i < 4; i++)
        if (fh_algebraic_sign_at(t, c->bound[i]) < 0)
            return false;
    return true;
}

/* Where the ladder is on its walls: at each event, and from there to the next. */
typedef struct {
    fh_algebraic *t;
    size_t count;
    bool at[8], after[8], far;
} events;

static void find_events(events *e, const chart *c, fmpq *v)
{
    fmpz_poly_t product;
    fmpz_poly_init(product);
    fmpz_poly_one(product);
    e->far = true;
    for (int i = 0; i < 4; i++) {
        fmpz_poly_mul(product, product, c->bound[i]);
        e->far = e->far && fmpz_sgn(fmpz_poly_lead(c->bound[i])) > 0;
    }
    fmpq *range = v + SCRATCH;
    fmpq_one(range + 1);
    fmpz_poly_bound_roots(fmpq_numref(range + 1), product);
    fmpq_neg(range, range + 1);
    e->count = fh_algebraic_roots(&e->t, product, range, range + 1);
    fh_algebraic sample;
    fh_algebraic_init(&sample);
    for (size_t i = 0; i < e->count; i++) {
        fh_algebraic_minimise(e->t + i);
        e->at[i] = is_on_walls(c, e->t + i);
        e->after[i] = e->far;
        if (i + 1 < e->count) {
            fh_algebraic_between(range, e->t + i, e->t + i + 1);
            fh_algebraic_set_fmpq(&sample, range);
            e->after[i] = is_on_walls(c, &sample);
        }
    }
    fh_algebraic_clear(&sample);
    fmpz_poly_clear(product);
}

static void add_arcs(fh_curve *curve, const fh_contacts *contacts, chart *c, const events *e)
{
    fh_point end;
    fh_point_init(&end);
    fh_point_set(&end, &c->middle);
    for (size_t i = 0; i < e->count; i++) {
        if (!e->at[i] || e->after[(i + e->count - 1) % e->count])
            continue;
        size_t last = i;
        while (e->after[last])
            last = (last + 1) % e->count;
        fh_algebraic_set(&c->middle.t, e->t + i);
        fh_algebraic_set(&end.t, e->t + last);
        (void)fh_curve_add_part(curve, contacts, FH_EDGE_ELLIPSE, &c->middle, &end);
    }
    /* A ladder that is on its walls somewhere, and never comes on to them, never leaves them. */
    if (curve->count == 0 && e->far)
        fh_curve_add_part(curve, contacts, FH_EDGE_ELLIPSE, &end, &end)->kind = FH_EDGE_ELLIPSE;
    fh_point_clear(&end);
}

static void find_arcs(fh_curve *curve, const fh_contacts *contacts, fmpq *v)
{
    chart c;
    fh_point_init(&c.middle);
    for (int i = 0; i < 4; i++)
        fmpz_poly_init(c.bound[i]);
    /* Each k puts another direction at infinity, and at most eight directions are events. */
    for (slong k = 0; !set_chart(&c, contacts, v, k);)
        k++;
    events e = {0};
    find_events(&e, &c, v);
    add_arcs(curve, contacts, &c, &e);
    fh_algebraic_roots_free(e.t, e.count);
    for (int i = 0; i < 4; i++)
        fmpz_poly_clear(c.bound[i]);
    fh_point_clear(&c.middle);

    fh_fmpq_pair_dot(v + SCRATCH, v + STEP, v + OTHER_STEP);
    for (size_t i = 0; fmpq_is_zero(v + SCRATCH) && i < curve->count; i++)
        if (curve->part[i].kind == FH_EDGE_ELLIPSE)
            fh_exact_arc_make_circle(curve->part + i);
}

static void sort_walls(fh_contacts *contacts)
{
    fmpq(*site)[2] = contacts->site;
    for (int i = 0; i < 4; i += 2)
        if (fh_fmpq_pair_compare(site[i], site[i + 1]) > 0)
            fh_fmpq_pair_swap(site[i], site[i + 1]);
    const int order = fh_fmpq_pair_compare(site[0], site[2]);
    if (order > 0 || (order == 0 && fh_fmpq_pair_compare(site[1], site[3]) > 0)) {
        fh_fmpq_pair_swap(site[0], site[2]);
        fh_fmpq_pair_swap(site[1], site[3]);
    }
}

void fh_curve_find_ellipse(fh_curve *curve, fh_contacts *contacts)
{
    sort_walls(contacts);
    fmpq *v = _fmpq_vec_init(VALUES);
    fh_fmpq_pair_sub(v + STEP, contacts->site[1], contacts->site[0]);
    fh_fmpq_pair_sub(v + OTHER_STEP, contacts->site[3], contacts->site[2]);
    fh_fmpq_pair_sub(v + GAP, contacts->site[2], contacts->site[0]);
    fh_fmpq_pair_cross(v + SCRATCH, v + STEP, v + OTHER_STEP);
    if (fmpq_is_zero(v + SCRATCH))
        fh_curve_find_midline(curve, contacts);
    else
        find_arcs(curve, contacts, v);
    _fmpq_vec_clear(v, VALUES);
}
