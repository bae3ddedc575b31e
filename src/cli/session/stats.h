/* --stats: time by phase, peak memory, and decisions by predicate and stage. */
#ifndef FH_CLI_SESSION_STATS_H
#define FH_CLI_SESSION_STATS_H

#include "freespace/result/result.h"

enum { CLI_MOST_PHASES = FH_MOST_PHASES + 8 };

typedef struct {
    double start, lap;
    size_t phase_count;
    const char *phase[CLI_MOST_PHASES];
    double seconds[CLI_MOST_PHASES];
} cli_stats;

void cli_stats_start(cli_stats *stats);

/* Charges the time since the last of these calls to a phase, or to those of a computation. */
void cli_stats_lap(cli_stats *stats, const char *phase);
void cli_stats_add(cli_stats *stats, const fh_statistics *computation);

void cli_stats_print(const cli_stats *stats);

#endif
