/* Skips, seeds and the number of rounds, as the environment sets them. */
#include "tests/support/support.h"

#include <stdio.h>
#include <stdlib.h>

/* `make check` and .ci/run look for this line. It is flushed so that no forked test repeats it. */
bool test_can_run(const char *test, bool able, const char *need)
{
    if (!able) {
        (void)printf("SKIPPED %s: needs %s\n", test, need);
        (void)fflush(stdout);
    }
    return able;
}

bool test_has_shared(const char *test)
{
    const char *folder = getenv("FOOTHOLD_SHARED");
    return test_can_run(test, folder && *folder, "the public data in FOOTHOLD_SHARED");
}

test_random test_random_new(uint64_t stream)
{
    const char *seed = getenv("FOOTHOLD_SEED");
    test_random random = {seed ? strtoull(seed, NULL, 10) : 1};
    random.state = test_random_bits(&random) ^ stream;
    random.state = test_random_bits(&random);
    return random;
}

/* SplitMix64. */
uint64_t test_random_bits(test_random *random)
{
    uint64_t bits = random->state += 0x9e3779b97f4a7c15U;
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111ebU;
    return bits ^ (bits >> 31);
}

int test_random_int(test_random *random, int low, int high)
{
    const uint64_t span = (uint64_t)((int64_t)high - low + 1);
    return (int)(low + (int64_t)(test_random_bits(random) % span));
}

double test_random_unit(test_random *random)
{
    return (double)(test_random_bits(random) >> 11) * 0x1p-53;
}

int test_rounds(int rounds)
{
    const char *effort = getenv("FOOTHOLD_EFFORT");
    const int scaled = effort ? (int)(rounds * strtod(effort, NULL)) : rounds;
    return scaled > 1 ? scaled : 1;
}
