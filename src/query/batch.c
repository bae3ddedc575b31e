/* Runs a query over many points, in the order of a Hilbert curve. */
#include "query/batch.h"

#include "base/parallel.h"
#include "spatial/hilbert.h"

#include <math.h>

enum { ROWS_IN_TASK = 512 };

typedef struct {
    fh_query_batch points;
    uint32_t *rows; /* in the order in which they are asked */
    fh_point_query query;
    void *shared;
} batch;

static void row_position(const void *data, uint32_t row, double xy[2])
{
    const fh_query_batch *points = data;
    for (size_t axis = 0; axis < 2; axis++) {
        const size_t at = 2 * (size_t)row + axis;
        const double value =
            points->numbers ? fh_number_get_double(&points->numbers[at]) : points->doubles[at];
        xy[axis] = isfinite(value) ? value : 0;
    }
}

static fh_status ask_rows(void *shared, size_t worker, size_t task)
{
    (void)worker;
    const batch *job = shared;
    mpq_t xy[2];
    mpq_inits(xy[0], xy[1], NULL);
    fh_status status = FH_OK;
    for (size_t turn = task * ROWS_IN_TASK;
         turn < (task + 1) * ROWS_IN_TASK && turn < job->points.count && status == FH_OK; turn++) {
        const size_t row = job->rows[turn];
        for (size_t axis = 0; axis < 2; axis++) {
            if (job->points.numbers)
                fh_number_get_mpq(xy[axis], &job->points.numbers[2 * row + axis]);
            else
                mpq_set_d(xy[axis], job->points.doubles[2 * row + axis]);
        }
        status = job->query(job->shared, row, xy[0], xy[1]);
    }
    mpq_clears(xy[0], xy[1], NULL);
    return status;
}

fh_status fh_query_batch_run(fh_context *context, const char *phase, fh_query_batch points,
                             fh_point_query query, void *shared)
{
    batch job = {points, fh_allocate(points.count, sizeof *job.rows), query, shared};
    for (uint32_t row = 0; job.rows && row < points.count; row++)
        job.rows[row] = row;
    const size_t tasks = (points.count + ROWS_IN_TASK - 1) / ROWS_IN_TASK;
    const fh_status status =
        job.rows && fh_hilbert_sort(job.rows, points.count, row_position, &points)
            ? fh_run_parallel(context, phase, tasks, ask_rows, &job)
            : fh_out_of_memory(context);
    fh_free(job.rows);
    return status;
}
