/* The spatial order of sites: the leaves of a k-d tree whose splits are exact.
 *
 * A range is split across the longer side of its own bounding box, so that an outlier or a gap
 * between clusters costs one level. Where rounding leaves such a split in doubt, or the tree has
 * grown deep, the range is split at its point of least hash instead, as in a treap: the depth is
 * O(log n) in expectation. Neither rule sees the order of the input or its repeats. */
#include "base/memory.h"
#include "base/ranges.h"
#include "predicates/sites/build.h"

#include <string.h>

enum {
    MOST_BOX_SPLITS = 56,
    POINTS_A_TASK = 1 << 14,
    REPEAT = UINT16_MAX /* in place of a split: the point equals the one before it */
};

typedef struct {
    double low[2], high[2];
} box;

typedef struct {
    size_t begin, end;
    unsigned depth;
    box bounds;
} range;

typedef struct {
    fh_sites *sites;
    uint32_t *input; /* of each position, the point's index in `exact` */
    const range *open;
    range *halves; /* two for each open range; empty ones when it is finished */
    fh_number *sorted;
} sorter;

static inline range make_range(const double *xy, size_t begin, size_t end, unsigned depth)
{
    box bounds = {{xy[2 * begin], xy[2 * begin + 1]}, {xy[2 * begin], xy[2 * begin + 1]}};
    for (size_t i = begin + 1; i < end; i++) {
        for (size_t axis = 0; axis < 2; axis++) {
            const double value = xy[2 * i + axis];
            bounds.low[axis] = bounds.low[axis] < value ? bounds.low[axis] : value;
            bounds.high[axis] = bounds.high[axis] > value ? bounds.high[axis] : value;
        }
    }
    return (range){begin, end, depth, bounds};
}

static inline void swap(double *xy, uint32_t *input, size_t i, size_t j)
{
    double point[2];
    memcpy(point, &xy[2 * i], sizeof point);
    memmove(&xy[2 * i], &xy[2 * j], sizeof point);
    memcpy(&xy[2 * j], point, sizeof point);
    const uint32_t index = input[i];
    input[i] = input[j];
    input[j] = index;
}

static inline void part(const sorter *work, const range *whole, size_t middle, range halves[2])
{
    halves[0] = make_range(work->sites->xy, whole->begin, middle, whole->depth + 1);
    halves[1] = make_range(work->sites->xy, middle, whole->end, whole->depth + 1);
}

static bool split_box(const sorter *work, const range *whole, size_t axis, range halves[2])
{
    /* Just off the middle, where the lines of a grid tend to lie. */
    const double pivot = 0.501 * whole->bounds.low[axis] + 0.499 * whole->bounds.high[axis];
    double *xy = work->sites->xy;
    uint32_t *input = work->input;
    size_t middle = whole->begin;
    for (size_t i = middle, end = whole->end; i < end; i++) {
        const bool before = xy[2 * i + axis] < pivot;
        swap(xy, input, i, middle);
        middle += before;
    }
    if (middle == whole->begin || middle == whole->end)
        return false;
    part(work, whole, middle, halves);
    return fh_surely_apart(work->sites, halves[0].bounds.high[axis], halves[1].bounds.low[axis]);
}

static const fh_number *exact_at(const sorter *work, size_t position)
{
    return &work->sites->exact[2 * (size_t)work->input[position]];
}

static int compare_at(const sorter *work, size_t i, size_t j, size_t axis)
{
    const double *xy = work->sites->xy;
    return fh_order_points(work->sites, &xy[2 * i], exact_at(work, i), &xy[2 * j],
                           exact_at(work, j), axis);
}

static size_t least_hash(const sorter *work, const range *whole)
{
    size_t best = whole->begin;
    uint64_t least = fh_site_hash(exact_at(work, best), whole->depth + 1);
    for (size_t i = best + 1; i < whole->end; i++) {
        const uint64_t hash = fh_site_hash(exact_at(work, i), whole->depth + 1);
        if (hash < least || (hash == least && compare_at(work, i, best, 0) < 0)) {
            best = i;
            least = hash;
        }
    }
    return best;
}

/* False if all the points are one. */
static bool split_at_point(const sorter *work, const range *whole, size_t axis, range halves[2])
{
    double *xy = work->sites->xy;
    swap(xy, work->input, whole->begin, least_hash(work, whole));
    size_t equal = whole->begin;
    size_t greater = whole->end;
    for (size_t i = equal + 1; i < greater;) {
        const int order = compare_at(work, i, equal, axis);
        if (order < 0)
            swap(xy, work->input, i++, equal++);
        else if (order > 0)
            swap(xy, work->input, i, --greater);
        else
            i++;
    }
    if (equal == whole->begin && greater == whole->end)
        return false;
    part(work, whole, equal > whole->begin ? equal : greater, halves);
    return true;
}

static bool split(const sorter *work, const range *whole, range halves[2])
{
    const double width = whole->bounds.high[0] - whole->bounds.low[0];
    const double height = whole->bounds.high[1] - whole->bounds.low[1];
    const size_t axis = width == height ? whole->depth % 2 : width < height;
    uint16_t *splits = work->sites->splits;
    if ((whole->depth < MOST_BOX_SPLITS && split_box(work, whole, axis, halves)) ||
        split_at_point(work, whole, axis, halves)) {
        splits[halves[1].begin] = (uint16_t)(2 * (size_t)whole->depth + axis);
        return true;
    }
    for (size_t i = whole->begin + 1; i < whole->end; i++)
        splits[i] = REPEAT;
    return false;
}

static void finish(const sorter *work, const range *whole)
{
    range halves[2];
    if (whole->end - whole->begin > 1 && split(work, whole, halves)) {
        finish(work, &halves[0]);
        finish(work, &halves[1]);
    }
}

static fh_status advance(void *shared, size_t worker, size_t index)
{
    (void)worker;
    const sorter *work = shared;
    const range *whole = &work->open[index];
    if (whole->end - whole->begin <= POINTS_A_TASK)
        finish(work, whole);
    else
        (void)split(work, whole, &work->halves[2 * index]);
    return FH_OK;
}

/* Each round splits the long ranges once and finishes the short ones. */
static fh_status sort(fh_context *context, sorter *work)
{
    const range all = make_range(work->sites->xy, 0, work->sites->count, 0);
    range *open = NULL;
    fh_status status = FH_OK;
    for (size_t count = 1; count > 0 && status == FH_OK;) {
        work->open = open ? open : &all;
        work->halves = fh_allocate_zeroed(2 * count, sizeof *work->halves);
        status = work->halves ? fh_run_parallel(context, "sorting points", count, advance, work)
                              : fh_out_of_memory(context);
        fh_free(open);
        open = work->halves;
        const size_t halves = status == FH_OK ? 2 * count : 0;
        count = 0;
        for (size_t i = 0; i < halves; i++)
            if (open[i].end > open[i].begin)
                open[count++] = open[i];
    }
    fh_free(open);
    work->open = work->halves = NULL;
    return status;
}

static fh_status gather(void *shared, size_t worker, size_t index)
{
    (void)worker;
    const sorter *work = shared;
    const size_t end = (index + 1) * POINTS_A_TASK;
    for (size_t i = index * POINTS_A_TASK; i < end && i < work->sites->count; i++)
        memcpy(&work->sorted[2 * i], exact_at(work, i), 2 * sizeof *work->sorted);
    return FH_OK;
}

static void drop_repeats(fh_sites *sites, const uint32_t *input, uint32_t *rank, bool borrowed)
{
    size_t kept = 0;
    for (size_t i = 0; i < sites->count; i++) {
        for (fh_number *at = &sites->exact[2 * i]; borrowed && at < &sites->exact[2 * i + 2]; at++)
            if (at->form == FH_NUMBER_BIG)
                *at = fh_number_copy(at);
        if (sites->splits[i] == REPEAT) {
            fh_number_clear(&sites->exact[2 * i]);
            fh_number_clear(&sites->exact[2 * i + 1]);
        } else if (kept++ < i) {
            memcpy(&sites->exact[2 * kept - 2], &sites->exact[2 * i], 2 * sizeof *sites->exact);
            memcpy(&sites->xy[2 * kept - 2], &sites->xy[2 * i], 2 * sizeof *sites->xy);
            sites->splits[kept - 1] = sites->splits[i];
        }
        if (rank)
            rank[input[i]] = (uint32_t)(kept - 1);
    }
    sites->count = kept;
}

fh_status fh_sites_order(fh_context *context, fh_sites *sites, uint32_t *rank, bool borrowed)
{
    sorter work = {.sites = sites,
                   .input = fh_allocate(sites->count, sizeof *work.input),
                   .sorted = fh_allocate(2 * sites->count, sizeof *work.sorted)};
    sites->splits = fh_allocate_zeroed(sites->count, sizeof *sites->splits);
    fh_status status =
        work.input && work.sorted && sites->splits ? FH_OK : fh_out_of_memory(context);
    if (status == FH_OK && sites->count > 0) {
        for (size_t i = 0; i < sites->count; i++)
            work.input[i] = (uint32_t)i;
        status = sort(context, &work);
    }
    if (status == FH_OK) {
        const size_t parts = (sites->count + POINTS_A_TASK - 1) / POINTS_A_TASK;
        status = fh_run_apart(context, "sorting points", parts, gather, &work);
    }
    if (status == FH_OK) {
        fh_free(borrowed ? NULL : sites->exact);
        sites->exact = work.sorted;
        drop_repeats(sites, work.input, rank, borrowed);
    } else {
        fh_free(work.sorted);
    }
    fh_free(work.input);
    return status;
}

void fh_sites_box(double corners[4], const fh_sites *sites, size_t begin, size_t end)
{
    const box bounds = begin < end ? make_range(sites->xy, begin, end, 0).bounds : (box){0};
    memcpy(corners, bounds.low, sizeof bounds.low);
    memcpy(corners + 2, bounds.high, sizeof bounds.high);
}

/* The least of a whole block takes a few vector instructions. */
size_t fh_sites_first_split(const fh_sites *sites, size_t begin, size_t end)
{
    enum { BLOCK = 64 };
    const uint16_t *splits = sites->splits;
    size_t first = begin + 1;
    for (size_t block = first; block < end; block += BLOCK) {
        uint16_t least = 0;
        if (end - block >= BLOCK) {
            least = UINT16_MAX;
            for (size_t i = 0; i < BLOCK; i++)
                least = splits[block + i] < least ? splits[block + i] : least;
        }
        for (size_t i = block; least < splits[first] && i < block + BLOCK && i < end; i++)
            first = splits[i] < splits[first] ? i : first;
    }
    return first;
}
