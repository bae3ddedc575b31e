/* What --stats reports of a computation: its decisions, and the time of each phase. */
#ifndef FH_FREESPACE_RESULT_STATISTICS_H
#define FH_FREESPACE_RESULT_STATISTICS_H

#include "base/decision_counts.h"

#include <stddef.h>

enum { FH_MOST_PHASES = 12 };

typedef struct fh_statistics {
    fh_decisions decisions;
    size_t phase_count;
    const char *phase[FH_MOST_PHASES];
    double seconds[FH_MOST_PHASES];
    double clock; /* when the last phase ended */
} fh_statistics;

/* Starts the clock. */
void fh_phases_begin(fh_statistics *statistics);

/* Records the time since the last phase ended, under a name. */
void fh_phase_done(fh_statistics *statistics, const char *phase);

#endif
