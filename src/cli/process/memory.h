/* Running out of memory ends the command with a message and status 3, never with a kill. */
#ifndef FH_CLI_PROCESS_MEMORY_H
#define FH_CLI_PROCESS_MEMORY_H

#include <stdint.h>

/* GMP, MPFR and FLINT cannot report a failed allocation: this has them exit cleanly, not abort. */
void cli_memory_guard(void);

/* Makes allocations fail past `bytes`, or with 0 just before the machine or its control group runs
 * out. A lower limit that is already set stays. */
void cli_memory_limit(uint64_t bytes);

/* Readies the heap for speed, within the limit. */
void cli_memory_prepare(void);

/* Says that memory ran out, and what may help. Allocates nothing. */
void cli_say_out_of_memory(void);

#endif
