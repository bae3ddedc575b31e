/* What it took to compute a free space, as the command's --stats shows it. */
#ifndef FOOTHOLD_STATISTICS_H
#define FOOTHOLD_STATISTICS_H

#include <foothold/freespace.h>
#include <foothold/predicates.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The name of a phase, counted from 0, or NULL past the last. Sets *seconds to its time on the
 * clock. A loaded free space has no phases. Later releases may have others. */
FH_API const char *fh_freespace_phase(const fh_freespace *space, size_t phase, double *seconds);

/* The decisions that were made, for fh_decisions_count(). The free space owns them. They do not
 * depend on the number of threads, and are all 0 if it was loaded. */
FH_API const fh_decisions *fh_freespace_decisions(const fh_freespace *space);

#ifdef __cplusplus
}
#endif
#endif
