/* Makes the nearly tied inputs on which filters are tested. */
#include "tests/support/near_ties.h"

#include <mpfr.h>

double test_signed_unit(test_random *random)
{
    return 2 * test_random_unit(random) - 1;
}

double test_tiny(test_random *random, int least, int most)
{
    const double part = test_signed_unit(random) / 2;
    return ldexp(part + copysign(0.5, part), -test_random_int(random, least, most));
}

double test_turns_off(double turn, double x, double y)
{
    MPFR_DECL_INIT(across, 53);
    MPFR_DECL_INIT(angle, 53);
    mpfr_set_d(across, x, MPFR_RNDN);
    mpfr_set_d(angle, y, MPFR_RNDN);
    mpfr_atan2(angle, angle, across, MPFR_RNDN);
    return fabs(remainder(turn - mpfr_get_d(angle, MPFR_RNDN) / TEST_TURN, 1));
}

point_set near_ties_new(fh_sites *sites, test_random *random)
{
    enum { COUNT = 14, MOVED = 6 };
    static const point_shape shapes[] = {POINTS_ON_CIRCLE, POINTS_ON_CIRCLE, POINTS_ON_LINE,
                                         POINTS_ON_GRID};
    static const char *const scales[] = {"1", "1", "0.1", "1/3", "1e-200"};
    point_set set = point_set_new(random, shapes[test_random_int(random, 0, 3)], COUNT);
    mpq_set_ui(set.points[0].x, 0, 1);
    mpq_set_ui(set.points[0].y, 0, 1);
    mpq_neg(set.points[1].x, set.points[2].x);
    mpq_neg(set.points[1].y, set.points[2].y);

    /* The frame's origin stays with the greater part, so the few that move get coarse doubles. */
    mpq_t flight, nudge;
    mpq_inits(flight, nudge, NULL);
    mpq_set_d(flight, test_random_int(random, 0, 1) ? 0 : test_tiny(random, -50, 0));
    const int finest = test_random_int(random, 0, 3) ? test_random_int(random, 14, 64) : 0;
    for (size_t i = 0; i < 2 * set.count; i++) {
        mpq_ptr value = i % 2 ? set.points[i / 2].y : set.points[i / 2].x;
        mpq_set_d(nudge, finest ? test_tiny(random, finest - 4, finest) : 0);
        mpq_add(value, value, nudge);
        if (i / 2 < MOVED)
            mpq_add(value, value, flight);
    }
    mpq_clears(flight, nudge, NULL);
    point_set_move(&set, scales[test_random_int(random, 0, 4)], "0");
    point_set_build(sites, &set, 1, NULL);
    point_set_clear(&set);
    return point_set_of_sites(sites);
}

void near_ties_clear(fh_sites *sites, point_set *set)
{
    fh_sites_clear(sites);
    point_set_clear(set);
}

void near_ties_step(oracle_point *step, const point_set *set, size_t from, size_t to)
{
    mpq_inits(step->x, step->y, NULL);
    mpq_sub(step->x, set->points[to].x, set->points[from].x);
    mpq_sub(step->y, set->points[to].y, set->points[from].y);
    mpq_div(step->x, step->x, set->unit);
    mpq_div(step->y, step->y, set->unit);
}
