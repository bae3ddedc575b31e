/* Locates a list of query points, and writes a row of CSV for each. */
#include "io/text/locate_csv.h"

#include "base/each.h"
#include "base/host.h"
#include "io/stream/output.h"
#include "query/locate.h"
#include "spatial/hilbert.h"

typedef struct {
    fh_context *context;
    const fh_locator *locator;
    const fh_number *xy;
    size_t count;
    fh_location *locations;
    uint32_t *rows; /* in the order in which they are located */
} batch;

static void row_position(const void *shared, uint32_t row, double xy[2])
{
    const batch *job = shared;
    for (size_t axis = 0; axis < 2; axis++) {
        const double value = fh_number_get_double(&job->xy[2 * (size_t)row + axis]);
        xy[axis] = isfinite(value) ? value : 0;
    }
}

static fh_status locate_row(void *shared, uint32_t turn)
{
    const batch *job = shared;
    const uint32_t row = job->rows[turn];
    return fh_locate_numbers(job->context, job->locator, &job->xy[2 * (size_t)row],
                             &job->locations[row]);
}

/* Neighbours are located one after another, so that a large index is read from the cache. */
static fh_status locate_rows(batch *job)
{
    job->locations = fh_allocate(job->count, sizeof *job->locations);
    job->rows = fh_allocate(job->count, sizeof *job->rows);
    for (uint32_t row = 0; job->rows && row < job->count; row++)
        job->rows[row] = row;
    if (!job->locations || !job->rows || !fh_hilbert_sort(job->rows, job->count, row_position, job))
        return fh_out_of_memory(job->context);
    return fh_for_each(job->context, "locating", job->count, locate_row, job);
}

static void put_row(fh_output *out, const void *shared, size_t index)
{
    static const char *const between[] = {
        [FH_OUTSIDE] = ",outside,", [FH_BOUNDARY] = ",boundary,", [FH_INSIDE] = ",inside,"};
    const batch *job = shared;
    const fh_location *location = &job->locations[index];
    fh_put_number(out, &job->xy[2 * index]);
    fh_put(out, ",");
    fh_put_number(out, &job->xy[2 * index + 1]);
    fh_put(out, between[location->where]);
    if (location->where != FH_OUTSIDE)
        fh_put_index(out, location->component);
    fh_put(out, "\n");
}

fh_status fh_locations_write(fh_context *context, const fh_locator *locator,
                             const fh_terrain *queries, fh_write_callback callback, void *user)
{
    batch job = {context, locator, queries->xy.items, fh_terrain_point_count(queries), NULL, NULL};
    fh_host host;
    fh_host_enter(&host);
    fh_status status = locate_rows(&job);
    if (status == FH_OK) {
        fh_output out = fh_output_open(context, callback, user);
        fh_put(&out, "x,y,where,component\n");
        fh_put_items(&out, job.count, put_row, &job);
        status = fh_output_close(&out);
    }
    fh_host_leave(&host);
    fh_free(job.locations);
    fh_free(job.rows);
    return status;
}
