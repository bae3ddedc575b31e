/* How much memory and how many cores the system would really give this process.
 * `root` goes before the paths under /proc and /sys, and is "" but in tests. */
#ifndef FH_BASE_MACHINE_H
#define FH_BASE_MACHINE_H

#include <stddef.h>
#include <stdint.h>

/* In bytes: the least that the machine and each control group around us have left; UINT64_MAX where
 * nothing is known. */
uint64_t fh_available_memory(const char *root);

/* The least CPU quota of the control groups around us, in cores rounded up; else UINT64_MAX. */
uint64_t fh_core_quota(const char *root);

/* The cores that the calling thread may run on, within the quota; at least 1. The quota is read
 * once in a process. */
size_t fh_available_cores(void);

#endif
