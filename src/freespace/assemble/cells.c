/* Hashes the boxes of the vertices into tiny cells, in parallel. The cells only propose candidates:
 * join.c decides which are the same point. Most vertices are alone in their cells, and a table of
 * bits that stays in the cache shows that first. */
#include "freespace/assemble/cells.h"

#include "base/hash.h"
#include "base/ranges.h"
#include "freespace/result/vertex.h"

#include <string.h>

enum { VERTICES_A_TASK = 4096, VERTICES_A_LOAD = 64, LOOK_AHEAD = 16, MOST_SHARDS = 8 };

/* Monotone. The constant keeps round numbers off the borders. */
static inline int64_t cell_of(double value)
{
    const double shifted = value + 0x1.5555p-20;
    const double size = fabs(shifted) + 0x1p22;
    int64_t bits = 0;
    memcpy(&bits, &size, sizeof bits);
    const int64_t cell = (bits - ((int64_t)(1023 + 22) << 52)) >> 12;
    return shifted < 0 ? -1 - cell : cell;
}

static inline uint64_t hash_of(int64_t column, int64_t row)
{
    return fh_hash_mix(fh_hash_add((uint64_t)column, (uint64_t)row));
}

/* The first and last cell of the box, in x and then in y. */
static inline void span_of(int64_t span[4], const fh_freespace *space, const fh_vertex *vertex)
{
    const double search = space->certified ? 0 : FH_FLOAT_SEARCH;
    const double across = fh_vertex_radius(space, vertex, vertex->x) + search;
    const double up = fh_vertex_radius(space, vertex, vertex->y) + search;
    span[0] = cell_of(vertex->x - across);
    span[1] = cell_of(vertex->x + across);
    span[2] = cell_of(vertex->y - up);
    span[3] = cell_of(vertex->y + up);
}

/* The cells of a square of 4 reaches have their *marks* in one short window of the table. */
enum { WINDOW = 4096, SQUARE_BITS = 20, MARKS_A_VERTEX = 16 };

typedef struct {
    fh_freespace *space;
    uint32_t windows; /* the places where one can start */
    uint32_t *marks;  /* by vertex; FH_NONE if its box meets several cells */
} marking;

static inline uint32_t mark_of(const marking *job, int64_t column, int64_t row)
{
    const uint64_t square = hash_of((int64_t)((uint64_t)column >> SQUARE_BITS),
                                    (int64_t)((uint64_t)row >> SQUARE_BITS));
    return (uint32_t)(((square >> 32) * job->windows >> 32) +
                      (hash_of(column, row) >> 32) % WINDOW);
}

static fh_status mark_some(void *shared, size_t worker, size_t index)
{
    (void)worker;
    const marking *job = shared;
    fh_freespace *space = job->space;
    const size_t end = (index + 1) * VERTICES_A_TASK;
    for (size_t i = index * VERTICES_A_TASK; i < end && i < space->vertices.count; i++) {
        fh_vertex *vertex = &space->vertices.items[i];
        if (vertex->error > FH_LARGEST_ERROR && space->certified)
            fh_vertex_sharpen(space, vertex);
        int64_t span[4];
        span_of(span, space, vertex);
        const bool in_one_cell = (span[0] == span[1]) & (span[2] == span[3]);
        job->marks[i] = in_one_cell ? mark_of(job, span[0], span[2]) : FH_NONE;
    }
    return FH_OK;
}

/* Each mark has two bits, for having been seen once and twice. */
static inline void see(uint32_t *bits, uint32_t mark)
{
    const uint32_t word = bits[mark / 16], once = 1U << mark % 16 * 2;
    bits[mark / 16] = word | once | (word & once) << 1;
}

FH_PREFETCHER prefetch_mark(const uint32_t *bits, const uint32_t *marks, size_t at, size_t count)
{
    enum { AHEAD = 128 };
    if (at + AHEAD < count && marks[at + AHEAD] != FH_NONE)
        __builtin_prefetch(&bits[marks[at + AHEAD] / 16]);
}

/* Replaces the marks by a list of the vertices that may share a cell, and returns their number. */
static size_t list_crowded(const marking *job, uint32_t *bits)
{
    const size_t count = job->space->vertices.count;
    uint32_t *marks = job->marks;
    for (size_t i = 0; i < count; i++) {
        prefetch_mark(bits, marks, i, count);
        if (marks[i] != FH_NONE) {
            see(bits, marks[i]);
            continue;
        }
        int64_t span[4];
        span_of(span, job->space, &job->space->vertices.items[i]);
        for (int corner = 0; corner < 4; corner++)
            see(bits, mark_of(job, span[corner % 2], span[2 + corner / 2]));
    }
    size_t listed = 0;
    for (size_t i = 0; i < count; i++) {
        prefetch_mark(bits, marks, i, count);
        const uint32_t mark = marks[i];
        marks[listed] = (uint32_t)i;
        listed += mark == FH_NONE ? 1 : bits[mark / 16] >> (mark % 16 * 2 + 1) & 1;
    }
    return listed;
}

/* The cells are divided into shards by their hash. Each shard has its own run of entries, and an
 * open hash table of the latest entry in each cell, plus 1. */
typedef struct {
    uint32_t tag, entry;
} slot;

typedef struct {
    fh_context *context;
    const fh_freespace *space;
    const uint32_t *vertices; /* those to enter */
    size_t count;
    fh_cell_entry *entries;
    size_t shards, room; /* entries in each run */
    bool overflows[MOST_SHARDS];
} filing;

typedef struct {
    uint64_t hash;
    uint32_t vertex;
    bool whole;
} visit;

typedef struct {
    const filing *job;
    size_t number;
    size_t next, end; /* in the entries */
    slot *slots;
    size_t size;
} shard;

static inline size_t first_slot(const shard *self, uint64_t hash)
{
    return (size_t)((hash >> 32) * (uint64_t)self->size >> 32);
}

static inline void enter(shard *self, const visit *pending)
{
    size_t at = first_slot(self, pending->hash);
    const uint32_t tag = (uint32_t)(pending->hash >> 8);
    while (self->slots[at].entry && self->slots[at].tag != tag)
        at = at + 1 == self->size ? 0 : at + 1;
    fh_cell_entry *entries = self->job->entries;
    const uint32_t earlier = self->slots[at].entry - 1;
    /* Without an earlier entry this marks the new one, which is then overwritten. */
    entries[earlier < self->next ? earlier : self->next].last = false;
    entries[self->next++] = (fh_cell_entry){pending->vertex, earlier, true, pending->whole};
    self->slots[at] = (slot){tag, (uint32_t)self->next};
}

static inline bool is_own(const shard *self, uint64_t hash)
{
    return ((hash >> 16 & 0xffff) * self->job->shards >> 16) == self->number;
}

/* Lists the shard's cells that a load of vertices meets, and starts loading their slots. A box is
 * narrower than a cell, so it meets at most four. */
static size_t list_visits(const shard *self, size_t first, visit *visits)
{
    const fh_freespace *space = self->job->space;
    size_t count = 0;
    for (size_t at = first; at < first + VERTICES_A_LOAD && at < self->job->count; at++) {
        if (at + LOOK_AHEAD < self->job->count)
            __builtin_prefetch(&space->vertices.items[self->job->vertices[at + LOOK_AHEAD]]);
        const uint32_t i = self->job->vertices[at];
        int64_t span[4];
        span_of(span, space, &space->vertices.items[i]);
        if (__builtin_expect((span[0] == span[1]) & (span[2] == span[3]), 1)) {
            const uint64_t hash = hash_of(span[0], span[2]);
            visits[count] = (visit){hash, i, true};
            count += is_own(self, hash);
            __builtin_prefetch(&self->slots[first_slot(self, hash)], 1);
            continue;
        }
        const int columns = 1 + (span[0] != span[1]), rows = 1 + (span[2] != span[3]);
        for (int column = 0; column < columns; column++)
            for (int row = 0; row < rows; row++) {
                const uint64_t hash = hash_of(span[column], span[2 + row]);
                visits[count] = (visit){hash, i, false};
                count += is_own(self, hash);
            }
    }
    return count;
}

static fh_status fill_shard(void *shared, size_t worker, size_t number)
{
    (void)worker;
    filing *job = shared;
    shard self = {job, number, number * job->room, (number + 1) * job->room,
                  .size = job->room + job->room / 2};
    self.slots = fh_allocate_zeroed(self.size, sizeof *self.slots);
    if (!self.slots)
        return fh_out_of_memory(job->context);
    /* A load is entered after the next is listed, which gives its slots time to arrive. */
    visit loads[2][4 * VERTICES_A_LOAD];
    size_t waiting = 0;
    for (size_t load = 0; load * VERTICES_A_LOAD < job->count || waiting > 0; load++) {
        const size_t count = list_visits(&self, load * VERTICES_A_LOAD, loads[load % 2]);
        if (waiting > self.end - self.next) {
            job->overflows[number] = true;
            break;
        }
        for (size_t i = 0; i < waiting; i++)
            enter(&self, &loads[1 - load % 2][i]);
        waiting = count;
    }
    fh_free(self.slots);
    return FH_OK;
}

static fh_status enter_all(fh_context *context, fh_cells *cells, const fh_freespace *space,
                           const uint32_t *vertices, size_t count)
{
    fh_status status = FH_OK;
    /* The float build's matches depend on how cells are confused, so not on the threads. */
    const size_t threads =
        space->certified && count / VERTICES_A_TASK > MOST_SHARDS ? fh_thread_count(context) : 1;
    const size_t shards = threads < MOST_SHARDS ? threads : MOST_SHARDS;
    bool overflows = true;
    for (size_t room = (count + count / 8) / shards + 16; status == FH_OK && overflows; room *= 2) {
        fh_free(cells->entries);
        cells->count = shards * room;
        cells->entries = cells->count < UINT32_MAX / 3 * 2
                             ? fh_allocate_zeroed(cells->count, sizeof *cells->entries)
                             : NULL;
        filing job = {context, space, vertices, count, cells->entries, shards, room, {false}};
        status = cells->entries ? fh_run_parallel(context, "vertices", shards, fill_shard, &job)
                                : fh_out_of_memory(context);
        overflows = memchr(job.overflows, true, sizeof job.overflows) != NULL;
    }
    return status;
}

fh_status fh_cells_build(fh_context *context, fh_cells *cells, fh_freespace *space)
{
    const size_t count = space->vertices.count, most = (UINT32_MAX - WINDOW) / MARKS_A_VERTEX;
    marking job = {space, (uint32_t)(MARKS_A_VERTEX * (count < most ? count : most)),
                   fh_allocate(count, sizeof *job.marks)};
    uint32_t *bits = fh_allocate_zeroed((job.windows + WINDOW) / 16, sizeof *bits);
    const size_t tasks = (count + VERTICES_A_TASK - 1) / VERTICES_A_TASK;
    fh_status status = job.marks && bits ? fh_run_apart(context, "vertices", tasks, mark_some, &job)
                                         : fh_out_of_memory(context);
    const size_t crowded = status == FH_OK ? list_crowded(&job, bits) : 0;
    fh_free(bits);
    if (status == FH_OK)
        status = enter_all(context, cells, space, job.marks, crowded);
    fh_free(job.marks);
    return status;
}
