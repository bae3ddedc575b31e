/* Locates a list of query points, and writes a row of CSV for each. */
#include "io/text/locate_csv.h"

#include "base/host.h"
#include "io/stream/output.h"
#include "query/batch.h"
#include "query/locate.h"

typedef struct {
    fh_context *context;
    const fh_locator *locator;
    const fh_number *xy;
    size_t count;
    fh_location *locations;
} batch;

static fh_status locate_row(void *shared, size_t row, mpq_srcptr x, mpq_srcptr y)
{
    const batch *job = shared;
    return fh_locate_rational(job->context, job->locator, x, y, &job->locations[row]);
}

static fh_status locate_rows(batch *job)
{
    job->locations = fh_allocate(job->count, sizeof *job->locations);
    if (!job->locations)
        return fh_out_of_memory(job->context);
    const fh_query_batch points = {.numbers = job->xy, .count = job->count};
    return fh_query_batch_run(job->context, "locating", points, locate_row, job);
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
    batch job = {context, locator, queries->xy.items, fh_terrain_point_count(queries), NULL};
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
    return status;
}
