/* Narrows a curve's parameter to the range that is worth splitting. */
#include "verify/support/window.h"

enum { SIDES = 4 };

/* How far the path is beyond each side of the box, times its denominator. */
typedef struct {
    fmpz_poly_t beyond[SIDES];
    const fmpz_poly_struct *denominator;
    fh_interval t, value;
} fence;

static int sign_over(fence *self, const fmpz_poly_t polynomial)
{
    fh_interval_evaluate(&self->value, polynomial, &self->t);
    return fh_interval_sign(&self->value);
}

static bool stays_outside(fence *self, slong low, slong high)
{
    fh_interval_set_double(&self->t, (double)(low + high) / (2 * REF_WINDOW_UNITS),
                           (double)(high - low) / (2 * REF_WINDOW_UNITS));
    const int sign = sign_over(self, self->denominator);
    for (int side = 0; side < SIDES && sign; side++)
        if (sign_over(self, self->beyond[side]) == sign)
            return true;
    return false;
}

/* Moves one end toward the other, in steps that are halved where they fail. */
static slong advance(fence *self, slong from, slong to)
{
    const slong way = from < to ? 1 : -1;
    for (slong step = REF_WINDOW_UNITS / 2; step && from != to;) {
        const slong next = from + way * FLINT_MIN(step, way * (to - from));
        if (stays_outside(self, FLINT_MIN(from, next), FLINT_MAX(from, next)))
            from = next;
        else
            step /= 2;
    }
    return from;
}

bool fh_ref_window_narrow(ref_window *window, const ref_path *path, const ref_box *box, slong level)
{
    fence self = {.denominator = path->at[2].plain};
    fmpz_t bound = {0};
    fh_interval_init(&self.t, 62);
    fh_interval_init(&self.value, 62);
    for (int side = 0; side < SIDES; side++) {
        fmpz_poly_struct *beyond = self.beyond[side];
        fmpz_poly_init(beyond);
        fmpz_poly_scalar_mul_2exp(beyond, path->at[side / 2].plain, (ulong)FLINT_MAX(-level, 0));
        fmpz_mul_2exp(bound, &(side % 2 ? box->low : box->high)[side / 2],
                      (ulong)FLINT_MAX(level, 0));
        fmpz_poly_scalar_submul_fmpz(beyond, self.denominator, bound);
        if (side % 2)
            fmpz_poly_neg(beyond, beyond);
    }
    window->low = advance(&self, window->low, window->high);
    window->high = advance(&self, window->high, window->low);
    for (int side = 0; side < SIDES; side++)
        fmpz_poly_clear(self.beyond[side]);
    fh_interval_clear(&self.t);
    fh_interval_clear(&self.value);
    fmpz_clear(bound);
    return window->low < window->high;
}
