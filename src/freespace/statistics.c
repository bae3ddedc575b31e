/* The public calls that tell what it took to compute a free space. */
#include "freespace/result/result.h"

#include <foothold/statistics.h>

const char *fh_freespace_phase(const fh_freespace *space, size_t phase, double *seconds)
{
    const bool exists = phase < space->statistics.phase_count;
    *seconds = exists ? space->statistics.seconds[phase] : 0;
    return exists ? space->statistics.phase[phase] : NULL;
}

const fh_decisions *fh_freespace_decisions(const fh_freespace *space)
{
    return &space->statistics.decisions;
}
