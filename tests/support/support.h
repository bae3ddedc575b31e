/* What every test program shares: its entry point, skips and seeded randomness. */
#ifndef FH_TESTS_SUPPORT_H
#define FH_TESTS_SUPPORT_H

#include <check.h>
#include <stdbool.h>
#include <stdint.h>

/* Each test program defines this; main.c runs it. */
Suite *test_suite(void);

/* Check cannot skip a test, so test_suite() asks these before it adds one that may be unable to
 * run. Where they return false, they have reported the test as skipped. */
bool test_can_run(const char *test, bool able, const char *need);
bool test_has_shared(const char *test);

typedef struct {
    uint64_t state;
} test_random;

/* A generator that depends on `stream` and on FOOTHOLD_SEED (default 1) alone. */
test_random test_random_new(uint64_t stream);
uint64_t test_random_bits(test_random *random);

/* Uniform from `low` to `high`, both included. */
int test_random_int(test_random *random, int low, int high);

/* Uniform in [0, 1). */
double test_random_unit(test_random *random);

/* `rounds` times FOOTHOLD_EFFORT (default 1; fractions are allowed), and at least 1. */
int test_rounds(int rounds);

#endif
