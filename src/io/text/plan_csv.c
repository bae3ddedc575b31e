/* A plan as a table, with a row for each step. Legs and steps count from 1, as in the text. */
#include "io/common/plan_writers.h"
#include "plan/summary.h"

/* How far below the reach a fraction is rounded, in bits: more than a double would keep. */
enum { ROUNDED_BITS = 56 };

static bool has_finite_decimal(mpq_srcptr value)
{
    mpz_t power;
    mpz_init_set_ui(power, 10);
    mpz_powm_ui(power, power, mpz_sizeinbase(mpq_denref(value), 2), mpq_denref(value));
    const bool divides = mpz_sgn(power) == 0;
    mpz_clear(power);
    return divides;
}

/* Programs that read tables do not know p/q. */
static void put_field(fh_output *out, const fh_plan *plan, const fh_number *number)
{
    fh_put(out, ",");
    if (number->form != FH_NUMBER_BIG || has_finite_decimal(number->big)) {
        fh_put_number(out, number);
        return;
    }
    const double log_reach = fh_rational_log(plan->canonical->sites.unit_squared) / 2;
    mpq_t rounded;
    mpq_init(rounded);
    fh_rational_round(rounded, number->big, fh_decimal_exponent_below(log_reach - ROUNDED_BITS),
                      FH_NEAREST);
    fh_put_mpq(out, rounded);
    mpq_clear(rounded);
}

static void put_fields(fh_output *out, const fh_plan *plan, const fh_number xy[2])
{
    put_field(out, plan, &xy[0]);
    put_field(out, plan, &xy[1]);
}

static void put_row(fh_output *out, const void *shared, size_t index)
{
    const fh_plan *plan = shared;
    const fh_step *step = &plan->steps.items[index];
    fh_put_index(out, index + 1);
    fh_put(out, ",");
    fh_put_index(out, step->lifted + 1);
    put_fields(out, plan, fh_plan_position(plan, index));
    put_fields(out, plan, step->to);
    for (uint32_t leg = 0; leg < FH_LEGS; leg++)
        if (leg == step->lifted)
            fh_put(out, ",,");
        else
            put_fields(out, plan, step->feet[leg]);
    fh_number margin = fh_plan_bound_margin(plan, index, 1);
    put_field(out, plan, &margin);
    fh_number_clear(&margin);
    fh_put(out, "\n");
}

void fh_put_plan_csv(fh_output *out, const fh_plan *plan)
{
    fh_put(out, "step,lifted_leg,from_x,from_y,to_x,to_y,foot1_x,foot1_y,foot2_x,foot2_y,"
                "foot3_x,foot3_y,foot4_x,foot4_y,margin\n");
    fh_put_items(out, plan->steps.count, put_row, plan);
}
