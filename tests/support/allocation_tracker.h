/* Counts blocks of memory, and fails the library's own allocations on request. A program that uses
 * this is linked with --wrap for each function of base/memory.h. */
#ifndef FH_TESTS_ALLOCATION_TRACKER_H
#define FH_TESTS_ALLOCATION_TRACKER_H

#include <stdbool.h>

/* Without --wrap the library's own blocks go unseen. This then reports the test as skipped. */
bool allocation_tracker_serves(const char *test);

/* Also counts the blocks of GMP, MPFR and FLINT. Call it before they have allocated any. */
void allocation_tracker_open(void);

/* The blocks in use, once those libraries have emptied their caches. */
long allocation_tracker_blocks(void);

/* Starts to number the library's own allocations from 1, and fails that one; 0 fails none. */
void allocation_tracker_fail_at(long allocation);

/* How many have been asked for since. */
long allocation_tracker_allocations(void);

#endif
