/* Decision counts for code that is handed none: the canonical terrain, topology and queries. */
#ifndef FH_BASE_THREAD_DECISIONS_H
#define FH_BASE_THREAD_DECISIONS_H

#include "base/decision_counts.h"

/* fh_run_parallel() adds its helpers' counts to those of the thread that called it,
 * so the sums do not depend on the number of threads. */
extern _Thread_local fh_decisions fh_thread_decisions;

#endif
