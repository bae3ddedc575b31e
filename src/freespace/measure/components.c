/* The area of each component of the free space, correctly rounded to a few digits. */
#include "freespace/measure/measure.h"

#include "base/groups.h"
#include "base/parallel.h"
#include "freespace/measure/sum.h"
#include "predicates/numbers/decimal_digits.h"

#include <string.h>

_Static_assert(sizeof(fh_area_text) >= FH_AREA_DIGITS + FH_DIGITS_SPARE, "room for an area");

enum { BATCH = 256 };

typedef struct {
    fh_context *context;
    const fh_freespace *space;
    fh_measurer *measurers;
    fh_groups edges; /* of each component, without its antennas */
    fh_area_text *areas;
} outlines;

static uint32_t component_outlined(const void *data, uint32_t index)
{
    const fh_freespace *space = data;
    const fh_edge *edge = &space->edges.items[index];
    return edge->antenna ? FH_NONE : space->vertices.items[edge->from].component;
}

/* Writes the high end of the area, and tells whether the low end rounds to the same. */
static fh_status write_area(const outlines *o, fh_measurer *measurer, fh_measure_sums *sums,
                            size_t component, unsigned digits, bool *settled)
{
    const size_t first = o->edges.first[component];
    const size_t count = o->edges.first[component + 1] - first;
    fh_precision_schedule schedule = fh_precision_schedule_first(digits);
    schedule.wanted[FH_MEASURE_AREA] = true;
    while (!fh_precision_schedule_is_done(&schedule)) {
        if (!fh_measure_edges(measurer, &schedule, sums, o->edges.items, first, count))
            return fh_exact_arc_report(o->context, FH_ERROR_INTERNAL);
        const fh_status status =
            fh_precision_schedule_next(o->context, &schedule, o->space, sums, count, NULL);
        if (status != FH_OK)
            return status;
    }
    fh_interval *area = sums->sum + FH_MEASURE_AREA;
    fh_measure_scale(area, FH_MEASURE_AREA, o->space);
    fh_area_text low;
    fh_digits_format(low.text, area->low, FH_AREA_DIGITS, MPFR_RNDN, true);
    fh_digits_format(o->areas[component].text, area->high, FH_AREA_DIGITS, MPFR_RNDN, true);
    *settled = strcmp(low.text, o->areas[component].text) == 0;
    return FH_OK;
}

/* Rounding to nearest makes the text the same whatever the doubles of the vertices were. An area
 * that three times the digits cannot tell from a tie is rounded up. */
static fh_status measure_component(const outlines *o, fh_measurer *measurer, fh_measure_sums *sums,
                                   size_t component)
{
    if (o->edges.first[component + 1] == o->edges.first[component]) {
        o->areas[component] = (fh_area_text){"0"};
        return FH_OK;
    }
    static const unsigned digits[] = {FH_AREA_DIGITS, FH_AREA_DIGITS + 2, 3 * FH_AREA_DIGITS};
    bool settled = false;
    fh_status status = FH_OK;
    for (int i = 0; status == FH_OK && !settled && i < 3; i++)
        status = write_area(o, measurer, sums, component, digits[i], &settled);
    return status;
}

static fh_status measure_batch(void *shared, size_t worker, size_t index)
{
    const outlines *o = shared;
    const size_t end = FLINT_MIN((index + 1) * BATCH, o->space->component_count);
    fh_measure_sums sums;
    fh_measure_sums_init(&sums);
    fh_status status = FH_OK;
    for (size_t component = index * BATCH; status == FH_OK && component < end; component++)
        status = measure_component(o, o->measurers + worker, &sums, component);
    fh_measure_sums_clear(&sums);
    return status;
}

fh_status fh_component_areas(fh_context *context, const fh_freespace *space, fh_area_text *areas)
{
    const size_t threads = fh_thread_count(context);
    outlines o = {context, space, .areas = areas};
    o.measurers = fh_measurers_new(threads, space);
    fh_status status = o.measurers ? fh_groups_build(context, &o.edges, space->component_count,
                                                     space->edges.count, component_outlined, space)
                                   : fh_out_of_memory(context);
    if (status == FH_OK) {
        status = fh_run_parallel(context, "areas", (space->component_count + BATCH - 1) / BATCH,
                                 measure_batch, &o);
    }
    fh_measurers_free(o.measurers, threads);
    fh_groups_clear(&o.edges);
    return status;
}
