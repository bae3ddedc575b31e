/* Times the phases of a computation by the monotonic clock. */
#include "freespace/result/statistics.h"

#include <time.h>

static double now(void)
{
    struct timespec time = {0};
    (void)clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

void fh_phases_begin(fh_statistics *statistics)
{
    statistics->clock = now();
}

void fh_phase_done(fh_statistics *statistics, const char *phase)
{
    const double began = statistics->clock;
    statistics->clock = now();
    if (statistics->phase_count < FH_MOST_PHASES) {
        statistics->phase[statistics->phase_count] = phase;
        statistics->seconds[statistics->phase_count++] = statistics->clock - began;
    }
}
