/* Makes edges maximal: a vertex goes where one edge continues another on the same curve. This step
 * is ours, and undoes the splits that carriers make wherever another edge might end. */
#include "freespace/assemble/maximal.h"

#include "base/ranges.h"
#include "freespace/assemble/broken.h"
#include "freespace/result/shape.h"

typedef struct {
    uint32_t arriving, leaving; /* the one such edge, NO_EDGE, or SEVERAL */
    int32_t surplus;
} junction;

/* Edges are stored plus FIRST_EDGE, so that all zeros is a vertex without any. */
enum { NO_EDGE, SEVERAL, FIRST_EDGE };

/* One a thread. */
typedef struct {
    const fh_freespace *space;
    fh_decisions decisions;
    bool has_work;  /* some vertex is out of balance, or may go */
    char apart[64]; /* keeps workers off each other's cache lines */
} checker;

typedef struct {
    fh_freespace *space;
    junction *junctions; /* by vertex */
    checker *checkers;
} merging;

static bool parallel(checker *self, const uint32_t *a, const uint32_t *b)
{
    return (a[0] == b[0] && a[1] == b[1]) ||
           fh_sites_cross(&self->space->canonical->sites, a[0], a[1], b[0], b[1],
                          &self->decisions) == 0;
}

static bool on_line(checker *self, const uint32_t *line, uint32_t site)
{
    return site == line[0] || site == line[1] || parallel(self, line, (uint32_t[]){line[0], site});
}

static bool same_line(checker *self, const uint32_t *a, const uint32_t *b)
{
    return on_line(self, a, b[0]) && on_line(self, a, b[1]);
}

static bool same_lines(checker *self, const uint32_t *a, const uint32_t *b)
{
    return (same_line(self, a, b) && same_line(self, a + 2, b + 2)) ||
           (same_line(self, a, b + 2) && same_line(self, a + 2, b));
}

static bool same_centre(checker *self, const fh_edge *a, const fh_edge *b)
{
    if (a->carrier.kind == FH_CARRIER_CIRCLE && b->carrier.kind == FH_CARRIER_CIRCLE)
        return a->carrier.site[0] == b->carrier.site[0];
    if (a->carrier.kind == FH_CARRIER_CIRCLE || b->carrier.kind == FH_CARRIER_CIRCLE) {
        const uint32_t centre = (a->carrier.kind == FH_CARRIER_CIRCLE ? a : b)->carrier.site[0];
        const uint32_t *lines = (a->carrier.kind == FH_CARRIER_CIRCLE ? b : a)->carrier.site;
        return on_line(self, lines, centre) && on_line(self, lines + 2, centre);
    }
    if (same_lines(self, a->carrier.site, b->carrier.site))
        return true;
    mpq_t ax, ay, bx, by;
    mpq_inits(ax, ay, bx, by, NULL);
    const bool same = fh_shape_centre(ax, ay, self->space, a) &&
                      fh_shape_centre(bx, by, self->space, b) && mpq_equal(ax, bx) &&
                      mpq_equal(ay, by);
    mpq_clears(ax, ay, bx, by, NULL);
    return same;
}

/* The edges share a point, so parallel lines are one line. An ellipse determines its two lines. */
static bool continues(checker *self, const fh_edge *a, const fh_edge *b)
{
    const fh_edge_kind kind = fh_shape_kind(a);
    if (kind != fh_shape_kind(b) || a->antenna != b->antenna)
        return false;
    const uint32_t *first = a->carrier.site;
    const uint32_t *second = b->carrier.site;
    switch (kind) {
    case FH_EDGE_SEGMENT:
        return parallel(self, first, second);
    case FH_EDGE_CIRCLE:
        return same_centre(self, a, b);
    case FH_EDGE_ELLIPSE:
        return same_lines(self, first, second);
    default:
        return first[2] == second[2] && a->carrier.branch == b->carrier.branch &&
               same_line(self, first, second);
    }
}

static uint32_t start_of_edge(const void *shared, size_t edge)
{
    return ((const merging *)shared)->space->edges.items[edge].from;
}

static bool fill_junctions(void *shared, size_t first, size_t end, uint32_t low, uint32_t count)
{
    const merging *job = shared;
    const fh_edge *edges = job->space->edges.items;
    junction *junctions = job->junctions;
    bool all = true;
    for (uint32_t i = (uint32_t)first; i < end; i++) {
        const bool owns_from = edges[i].from - low < count, owns_to = edges[i].to - low < count;
        if (owns_from) {
            junction *from = &junctions[edges[i].from];
            from->leaving = from->leaving == NO_EDGE ? i + FIRST_EDGE : SEVERAL;
            from->surplus -= !edges[i].antenna;
        }
        if (owns_to) {
            junction *to = &junctions[edges[i].to];
            to->arriving = to->arriving == NO_EDGE ? i + FIRST_EDGE : SEVERAL;
            to->surplus += !edges[i].antenna;
        }
        all &= owns_from & owns_to;
    }
    return all;
}

/* Rules out most pairs, without a branch: a chord and a circle, or two different circles. */
static inline bool may_continue(const fh_carrier *a, const fh_carrier *b)
{
    const bool a_round = a->kind == FH_CARRIER_CIRCLE, b_round = b->kind == FH_CARRIER_CIRCLE;
    return !((a_round & (b->kind == FH_CARRIER_CHORD)) | (b_round & (a->kind == FH_CARRIER_CHORD)) |
             (a_round & b_round & (a->site[0] != b->site[0])));
}

/* Only a vertex at which one edge continues another keeps its `leaving`. */
static void check_junctions(void *shared, size_t worker, size_t first, size_t end)
{
    enum { LOAD = 256 };
    const merging *job = shared;
    checker *self = &job->checkers[worker];
    const fh_edge *edges = job->space->edges.items;
    self->space = job->space;
    for (; first < end; first += LOAD) {
        junction *simple[LOAD];
        uint32_t leaving[LOAD];
        size_t count = 0;
        bool unbalanced = false;
        for (size_t i = first; i < first + LOAD && i < end; i++) {
            junction *here = simple[count] = &job->junctions[i];
            leaving[count] = here->leaving;
            count += (here->arriving >= FIRST_EDGE) & (here->leaving >= FIRST_EDGE);
            unbalanced |= here->surplus != 0;
            here->leaving = NO_EDGE;
        }
        self->has_work |= unbalanced;
        size_t alike = 0;
        for (size_t i = 0; i < count; i++) {
            const fh_carrier *a = &edges[simple[i]->arriving - FIRST_EDGE].carrier;
            const fh_carrier *b = &edges[leaving[i] - FIRST_EDGE].carrier;
            simple[alike] = simple[i];
            leaving[alike] = leaving[i];
            alike += may_continue(a, b);
        }
        for (size_t i = 0; i < alike; i++)
            if (continues(self, &edges[simple[i]->arriving - FIRST_EDGE],
                          &edges[leaving[i] - FIRST_EDGE])) {
                simple[i]->leaving = leaving[i];
                self->has_work = true;
            }
    }
}

/* Lets the arriving edge swallow the leaving one, which is marked by from = FH_NONE. The last
 * vertex of a closed curve stays. */
static bool dissolve(fh_freespace *space, junction *junctions, const junction *here)
{
    if (here->leaving == NO_EDGE || here->arriving == here->leaving)
        return false;
    fh_edge *first = &space->edges.items[here->arriving - FIRST_EDGE];
    fh_edge *second = &space->edges.items[here->leaving - FIRST_EDGE];
    first->to = second->to;
    second->from = FH_NONE;
    if (junctions[first->to].arriving != SEVERAL)
        junctions[first->to].arriving = here->arriving;
    return true;
}

static void renumber_edges(fh_freespace *space, const junction *junctions)
{
    size_t kept = 0;
    for (size_t i = 0; i < space->edges.count; i++) {
        fh_edge edge = space->edges.items[i];
        if (edge.from == FH_NONE)
            continue;
        edge.from = (uint32_t)junctions[edge.from].surplus;
        edge.to = (uint32_t)junctions[edge.to].surplus;
        space->edges.items[kept++] = edge;
    }
    space->edges.count = kept;
}

static fh_status dissolve_all(fh_context *context, fh_freespace *space, junction *junctions)
{
    fh_vertex *vertices = space->vertices.items;
    uint32_t kept = 0;
    for (size_t i = 0; i < space->vertices.count; i++) {
        if (junctions[i].surplus != 0) {
            const fh_status status = fh_boundary_broken(context, space, &vertices[i]);
            while (++i < space->vertices.count)
                if (junctions[i].surplus != 0)
                    fh_record_open_end(vertices[i].x, vertices[i].y);
            return status;
        }
        if (dissolve(space, junctions, &junctions[i]))
            continue;
        junctions[i].surplus = (int32_t)kept; /* from here on, the vertex's new index */
        if (kept++ != i)
            vertices[kept - 1] = vertices[i];
    }
    /* An edge goes only with a vertex. */
    if (kept < space->vertices.count)
        renumber_edges(space, junctions);
    space->vertices.count = kept;
    return FH_OK;
}

fh_status fh_merge_edges(fh_context *context, fh_freespace *space)
{
    static const char phase[] = "merging edges";
    const size_t threads = fh_thread_count(context), count = space->vertices.count;
    merging job = {space, fh_allocate(count, sizeof *job.junctions),
                   fh_allocate_zeroed(threads, sizeof *job.checkers)};
    const fh_scatter filling = {space->edges.count, count, &job, start_of_edge, fill_junctions};
    fh_status status =
        job.junctions && job.checkers
            ? fh_fill_bytes(context, phase, job.junctions, 0, count * sizeof *job.junctions)
            : fh_out_of_memory(context);
    if (status == FH_OK)
        status = fh_scatter_run(context, phase, &filling);
    if (status == FH_OK)
        status = fh_for_ranges(context, phase, count, check_junctions, &job);
    bool has_work = false;
    for (size_t i = 0; status == FH_OK && i < threads; i++) {
        fh_decisions_add(&space->statistics.decisions, &job.checkers[i].decisions);
        has_work |= job.checkers[i].has_work;
    }
    if (has_work)
        status = dissolve_all(context, space, job.junctions);
    fh_free(job.checkers);
    fh_free(job.junctions);
    return status;
}
