/* The implicit equations of the curves that edges and tracings lie on. */
#include "explain/describe.h"

#include <flint/fmpq_mpoly.h>

/* F and G are the lines s0 s1 and s2 s3, as cross products of their steps with the point. */
enum { RESULT, F, G, TERM, FACTOR, POLYNOMIALS };

typedef struct {
    fh_explainer *explainer;
    fmpq_mpoly_ctx_t ring;
    fmpq_mpoly_t p[POLYNOMIALS];
    fmpq_t value;
} algebra;

/* Sets a polynomial to weights . (x, y) + constant. */
static void set_linear(algebra *self, int target, fh_xy weights, fh_element constant)
{
    static const ulong powers[3][2] = {{1, 0}, {0, 1}, {0, 0}};
    const fh_element coefficients[3] = {weights.x, weights.y, constant};
    fmpq_mpoly_zero(self->p[target], self->ring);
    for (int i = 0; i < 3; i++) {
        fh_tower_get_fmpq(self->value, coefficients[i]);
        fmpq_mpoly_set_coeff_fmpq_ui(self->p[target], self->value, powers[i], self->ring);
    }
}

static void set_line(algebra *self, int target, fh_xy through, fh_xy step)
{
    set_linear(self, target, fh_xy_left(step), fh_xy_cross(through, step));
}

static void add_product(algebra *self, fh_element weight, int first, int second)
{
    fmpq_mpoly_mul(self->p[TERM], self->p[first], self->p[second], self->ring);
    fh_tower_get_fmpq(self->value, weight);
    fmpq_mpoly_scalar_mul_fmpq(self->p[TERM], self->p[TERM], self->value, self->ring);
    fmpq_mpoly_add(self->p[RESULT], self->p[RESULT], self->p[TERM], self->ring);
}

static void subtract(algebra *self, fh_element constant)
{
    fh_tower_get_fmpq(self->value, constant);
    fmpq_mpoly_sub_fmpq(self->p[RESULT], self->p[RESULT], self->value, self->ring);
}

static void add_distance_squared(algebra *self, fh_xy centre)
{
    fh_xy axis = {self->explainer->one, fh_tower_times(self->explainer->one, 0)};
    for (int i = 0; i < 2; i++, axis = fh_xy_left(axis)) {
        set_line(self, FACTOR, centre, axis);
        add_product(self, self->explainer->one, FACTOR, FACTOR);
    }
}

static void build(algebra *self, const fh_carrier *curve)
{
    fh_explainer *explainer = self->explainer;
    const fh_element reach_squared = explainer->reach_squared;
    fh_xy site[4];
    for (int i = 0; i < 4; i++)
        site[i] = fh_explainer_site(explainer, curve->site[i]);
    const fh_xy d = fh_xy_sub(site[1], site[0]), e = fh_xy_sub(site[3], site[2]);
    set_line(self, F, site[0], d);
    switch (curve->kind) {
    case FH_CARRIER_CHORD:
        set_line(self, RESULT, site[0], d);
        break;
    case FH_CARRIER_MIDLINE:
        set_line(self, G, site[2], d);
        fmpq_mpoly_add(self->p[RESULT], self->p[F], self->p[G], self->ring);
        break;
    case FH_CARRIER_OFFSET:
        add_product(self, explainer->one, F, F);
        subtract(self, fh_tower_mul(reach_squared, fh_xy_dot(d, d)));
        break;
    case FH_CARRIER_CIRCLE:
        add_distance_squared(self, site[0]);
        subtract(self, reach_squared);
        break;
    case FH_CARRIER_CONCHOID:
        /* The ladder's end is P + R (P - c) / |P - c|, where F is 0; and G is F - F(c). */
        add_distance_squared(self, site[2]);
        fmpq_mpoly_mul(self->p[FACTOR], self->p[F], self->p[F], self->ring);
        fmpq_mpoly_mul(self->p[RESULT], self->p[RESULT], self->p[FACTOR], self->ring);
        set_line(self, G, site[2], d);
        add_product(self, fh_tower_times(reach_squared, -1), G, G);
        break;
    default: {
        /* Half of the ladder is (F e + G d) / (d x e), and is R long. */
        const fh_element cross = fh_xy_cross(d, e);
        set_line(self, G, site[2], e);
        add_product(self, fh_xy_dot(e, e), F, F);
        add_product(self, fh_tower_times(fh_xy_dot(d, e), 2), F, G);
        add_product(self, fh_xy_dot(d, d), G, G);
        subtract(self, fh_tower_mul(reach_squared, fh_tower_mul(cross, cross)));
    }
    }
}

void fh_describe_equation(fh_explainer *self, const fh_carrier *curve)
{
    algebra work = {.explainer = self};
    fmpq_mpoly_ctx_init(work.ring, 2, ORD_DEGLEX);
    fmpq_init(work.value);
    for (int i = 0; i < POLYNOMIALS; i++)
        fmpq_mpoly_init(work.p[i], work.ring);
    build(&work, curve);
    const char *names[] = {"x", "y"};
    char *text = fmpz_mpoly_get_str_pretty(work.p[RESULT]->zpoly, names, work.ring->zctx);
    fh_describe(self, "", "\"");
    fh_describe(self, text, text);
    fh_describe(self, " = 0", "\"");
    flint_free(text);
    for (int i = 0; i < POLYNOMIALS; i++)
        fmpq_mpoly_clear(work.p[i], work.ring);
    fmpq_clear(work.value);
    fmpq_mpoly_ctx_clear(work.ring);
}
