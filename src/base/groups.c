/* Two passes over the items: one counts each group, and one fills it. Each thread takes a run of
 * the items, with cursors of its own. */
#include "base/groups.h"

#include "base/parallel.h"
#include "base/ranges.h"

typedef struct {
    fh_cursor_pass pass;
    void *shared;
    size_t item_count, parts;
    uint32_t *cursors[FH_MOST_RANGES];
    bool placing;
} sorting;

static fh_status pass_part(void *shared, size_t worker, size_t part)
{
    (void)worker;
    const sorting *job = shared;
    const uint64_t count = job->item_count;
    job->pass(job->shared, (size_t)(count * part / job->parts),
              (size_t)(count * (part + 1) / job->parts), job->cursors[part], job->placing);
    return FH_OK;
}

static fh_status pass_all(fh_context *context, sorting *job)
{
    return job->parts == 1 ? pass_part(job, 0, 0)
                           : fh_run_parallel(context, "sorting", job->parts, pass_part, job);
}

fh_status fh_counting_sort(fh_context *context, uint32_t *first, size_t group_count,
                           size_t item_count, fh_cursor_pass pass, void *shared)
{
    sorting job = {pass, shared, item_count, .parts = fh_part_count(context, item_count)};
    /* The cursors are no more than the items. */
    while ((job.parts - 1) * group_count > item_count)
        job.parts--;
    uint32_t *spare = NULL;
    if (job.parts > 1) {
        spare = fh_allocate_zeroed((job.parts - 1) * group_count, sizeof *spare);
        if (!spare)
            return fh_out_of_memory(context);
    }
    for (size_t part = 0; part + 1 < job.parts; part++)
        job.cursors[part] = spare + part * group_count;
    /* The last part leaves its cursors at the ends of the groups. */
    job.cursors[job.parts - 1] = first + 1;
    fh_status status = pass_all(context, &job);
    uint32_t start = 0;
    for (size_t group = 0; group < group_count; group++)
        for (size_t part = 0; part < job.parts; part++) {
            const uint32_t size = job.cursors[part][group];
            job.cursors[part][group] = start;
            start += size;
        }
    job.placing = true;
    if (status == FH_OK)
        status = pass_all(context, &job);
    fh_free(spare);
    return status;
}

void fh_groups_clear(fh_groups *groups)
{
    fh_free(groups->first);
    fh_free(groups->items);
    *groups = (fh_groups){0};
}

typedef struct {
    fh_group_key key;
    const void *data;
    uint32_t *items;
} grouping;

static void pass_items(void *shared, size_t first, size_t end, uint32_t *cursors, bool placing)
{
    const grouping job = *(const grouping *)shared;
    for (uint32_t item = (uint32_t)first; item < end; item++) {
        const uint32_t group = job.key(job.data, item);
        if (group == FH_NONE)
            continue;
        if (placing)
            job.items[cursors[group]] = item;
        cursors[group]++;
    }
}

fh_status fh_groups_build(fh_context *context, fh_groups *groups, size_t group_count,
                          size_t item_count, fh_group_key key, const void *data)
{
    uint32_t *first = fh_allocate_zeroed(group_count + 1, sizeof *first);
    uint32_t *items = fh_allocate(item_count, sizeof *items);
    *groups = (fh_groups){group_count, first, items};
    const fh_status status = first && items
                                 ? fh_counting_sort(context, first, group_count, item_count,
                                                    pass_items, &(grouping){key, data, items})
                                 : fh_out_of_memory(context);
    if (status != FH_OK)
        fh_groups_clear(groups);
    return status;
}
