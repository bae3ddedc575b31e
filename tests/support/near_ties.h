/* What the tests of filters share: ties that are missed by every amount that doubles can see. */
#ifndef FH_TESTS_NEAR_TIES_H
#define FH_TESTS_NEAR_TIES_H

#include "tests/support/point_sets.h"

#define TEST_TURN 6.283185307179586

/* As ck_assert_msg(), which is too slow for inner loops because it records each success. */
#define TEST_REQUIRE(condition, ...)                                                               \
    do {                                                                                           \
        if (!(condition))                                                                          \
            ck_abort_msg(__VA_ARGS__);                                                             \
    } while (0)

/* Uniform in [-1, 1). */
double test_signed_unit(test_random *random);

/* Of either sign, and just below 2^-k in size for some k from `least` to `most`. */
double test_tiny(test_random *random, int least, int most);

/* In turns, how far the direction of (x, y) is from `turn`. */
double test_turns_off(double turn, double x, double y);

/* Builds sites that are nearly in line, or nearly one or two units apart, and often far from the
 * frame's origin. Returns them as a set, in their order. */
point_set near_ties_new(fh_sites *sites, test_random *random);
void near_ties_clear(fh_sites *sites, point_set *set);

/* Initialises `step` to the vector between two points, over the unit. */
void near_ties_step(oracle_point *step, const point_set *set, size_t from, size_t to);

#endif
