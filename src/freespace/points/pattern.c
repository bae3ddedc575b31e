/* A cache of the pieces that each pattern of neighbours on a lattice gives. The paper, which
 * assumes general position, has no counterpart. */
#include "freespace/points/pattern.h"

#include "base/hash.h"
#include "freespace/points/twins.h"
#include "freespace/result/vertex.h"

#include <stdlib.h>
#include <string.h>

enum { MIDDLE = FH_SQUARES / 2 };

bool fh_patterns_apply(const fh_circle_kernel *kernel)
{
    return kernel->stretch && kernel->radius_squared <= 4 * kernel->stretch * kernel->stretch;
}

/* On a coarse grid the predicates read only a site's doubles and its place on the grid. The doubles
 * are rounded three times, which is within fh_site_error(). */
fh_patterns *fh_patterns_new(fh_neighbourhood *neighbourhood)
{
    fh_patterns *patterns = fh_allocate_zeroed(1, sizeof *patterns);
    if (!patterns)
        return NULL;
    const double step =
        (double)neighbourhood->kernel.stretch / sqrt((double)neighbourhood->kernel.radius_squared);
    for (size_t i = 0; i < 2 * (size_t)FH_SQUARES; i++) {
        const size_t line = i % 2 ? i / 2 / FH_BOARD_SIDE : i / 2 % FH_BOARD_SIDE;
        patterns->grid[i] = (int64_t)line - FH_BOARD_HALF;
        patterns->xy[i] = (double)patterns->grid[i] * step;
    }
    patterns->decisions = neighbourhood->decisions;
    patterns->sites = neighbourhood->sites;
    patterns->board = (fh_sites){.count = FH_SQUARES, .xy = patterns->xy, .grid = patterns->grid};
    neighbourhood->sites = neighbourhood->kernel.sites = &patterns->board;
    for (int i = 0; i < 4; i++)
        neighbourhood->box[i] = i < 2 ? -2 : 2;
    return patterns;
}

static void count_uses(const fh_patterns *patterns, fh_pattern *pattern)
{
    for (int kind = 0; pattern->uses > 0 && kind < FH_DECISION_KINDS; kind++)
        for (int stage = 0; stage < FH_DECISION_STAGES; stage++)
            patterns->decisions->count[kind][stage] +=
                pattern->uses * pattern->decisions->count[kind][stage];
    pattern->uses = 0;
}

void fh_patterns_free(fh_patterns *patterns)
{
    if (!patterns)
        return;
    for (size_t i = 0; i < FH_PATTERNS; i++)
        if (patterns->known[i].squares[0]) {
            count_uses(patterns, &patterns->known[i]);
            fh_batch_clear(&patterns->known[i].pieces);
            fh_free(patterns->known[i].decisions);
        }
    fh_batch_clear(&patterns->scratch);
    fh_free(patterns);
}

/* Doubles propose the nearest square, and an exact test decides. The float build allows for the
 * rounding of a few operations. */
static void mark_grid_points(fh_batch *pieces, const fh_sites *board, fh_circle_kernel *kernel)
{
    const double step = board->xy[2 * (size_t)(MIDDLE + 1)];
    for (size_t i = 0; i < pieces->vertices.count; i++) {
        fh_vertex *vertex = &pieces->vertices.items[i];
        const int64_t right = llround(vertex->x / step), up = llround(vertex->y / step);
        const uint32_t square = (uint32_t)(MIDDLE + right + FH_BOARD_SIDE * up);
        const double *place = board->xy + 2 * (size_t)square;
        const bool is_close = fabs(vertex->x - place[0]) + fabs(vertex->y - place[1]) < 0x1p-48;
        if (vertex->form == FH_VERTEX_SITE || (is_close && FH_FLOAT) ||
            (!FH_FLOAT && fh_vertex_is_at_site(kernel, vertex, square)))
            vertex->component = fh_grid_mark(right, up);
    }
    /* Rounding may leave a short arc at such a point. The later join knows how to drop it. */
    for (size_t i = 0; FH_FLOAT && i < pieces->edges.count; i++) {
        const fh_edge *arc = &pieces->edges.items[i];
        uint32_t *mark = &pieces->vertices.items[arc->to].component;
        *mark = *mark == pieces->vertices.items[arc->from].component ? 0 : *mark;
    }
}

/* The neighbours are taken in the board's order, so the pieces depend on the pattern alone. */
static bool learn(fh_patterns *patterns, fh_torus *torus, fh_pattern *pattern)
{
    uint32_t neighbours[FH_SQUARES];
    size_t count = 0;
    for (uint32_t word = 0; word < 2; word++) {
        for (uint64_t left = pattern->squares[word]; left; left &= left - 1) {
            neighbours[count] = 64 * word + (uint32_t)__builtin_ctzll(left);
            count += neighbours[count] != MIDDLE;
        }
    }
    count_uses(patterns, pattern);
    fh_batch_clear(&pattern->pieces);
    if (!pattern->decisions)
        pattern->decisions = fh_allocate(1, sizeof *pattern->decisions);
    if (!pattern->decisions)
        return false;

    /* Each thread learns a pattern for itself, so its decisions are counted where it is used. */
    fh_decisions *decisions = torus->neighbourhood.decisions;
    const fh_decisions before = *decisions;
    *decisions = (fh_decisions){0};
    fh_neighbourhood_begin(&torus->neighbourhood, MIDDLE);
    const bool traced = fh_neighbourhood_add(&torus->neighbourhood, neighbours, count) &&
                        fh_trace_neighbourhood(torus, &patterns->scratch);
    if (traced)
        mark_grid_points(&patterns->scratch, &patterns->board, &torus->neighbourhood.kernel);
    *pattern->decisions = *decisions;
    *decisions = before;
    return traced && fh_batch_keep(&pattern->pieces, &patterns->scratch);
}

static void move(fh_vertex *vertex, const fh_sites *sites, const fh_vertex *local,
                 const uint32_t *site_on)
{
    if (local->form == FH_VERTEX_SITE) {
        *vertex = fh_vertex_at_site(sites, site_on[local->site[0]]);
        vertex->component = local->component;
        return;
    }
    fh_vertex_by_site(vertex, sites, site_on[MIDDLE], local->x, local->y, local->error);
    vertex->form = local->form;
    vertex->side = local->side;
    vertex->component = local->component;
    vertex->site[0] = site_on[MIDDLE];
    vertex->site[1] = site_on[local->site[1]];
    const uint32_t on_chord = -(uint32_t)(local->form == FH_VERTEX_CHORD);
    vertex->site[2] = site_on[(local->site[2] & on_chord) | (MIDDLE & ~on_chord)] & on_chord;
}

static bool copy(const fh_sites *sites, const fh_batch *pieces, const uint32_t *site_on,
                 fh_batch *batch)
{
    if (!FH_RESERVE(batch->vertices, pieces->vertices.count) ||
        !FH_RESERVE(batch->edges, pieces->edges.count) ||
        !FH_RESERVE(batch->chord_ends, pieces->chord_ends.count))
        return false;
    const uint32_t first = (uint32_t)batch->vertices.count;
    fh_vertex *vertices = batch->vertices.items;
    const fh_vertex *locals = pieces->vertices.items;
    for (size_t i = 0, count = pieces->vertices.count; i < count; i++)
        move(&vertices[first + i], sites, &locals[i], site_on);
    batch->vertices.count += pieces->vertices.count;
    for (size_t i = 0; i < pieces->edges.count; i++) {
        const fh_edge *arc = &pieces->edges.items[i];
        batch->edges.items[batch->edges.count++] = (fh_edge){
            {FH_CARRIER_CIRCLE, 0, {site_on[MIDDLE]}}, first + arc->from, first + arc->to, false};
    }
    for (size_t i = 0; i < pieces->chord_ends.count; i++) {
        const fh_chord_end *end = &pieces->chord_ends.items[i];
        batch->chord_ends.items[batch->chord_ends.count++] =
            (fh_chord_end){site_on[end->from], site_on[end->to], first + end->vertex, end->begins};
    }
    return true;
}

/* Lists the sites within two reaches, and perhaps some just beyond. NULL when memory runs out. */
static const uint32_t *find_near(size_t *count, fh_search *own, fh_shared_search *shared,
                                 uint32_t centre)
{
    if (centre >= shared->end) {
        fh_search_start(own, centre, 4);
        fh_search_grow(own, SIZE_MAX);
        *count = own->count;
        return own->found;
    }
    size_t position = 0;
    const bool picked = fh_shared_search_pick(shared, centre, 4, &position, UINT32_MAX);
    *count = shared->picked.count;
    return picked ? shared->picked.items : NULL;
}

static bool find_pattern(fh_pattern_use *use, fh_patterns *patterns, fh_torus *torus,
                         fh_shared_search *shared, uint32_t centre)
{
    size_t count = 0;
    const uint32_t *near = find_near(&count, &torus->neighbourhood.search, shared, centre);
    if (!near)
        return false;
    const fh_circle_kernel *kernel = &torus->neighbourhood.kernel;
    const int64_t farthest = 4 * kernel->radius_squared, step = kernel->stretch * kernel->stretch;
    const int64_t *grid = patterns->sites->grid;
    uint64_t squares[2] = {(uint64_t)1 << MIDDLE, 0};
    uint32_t *site_on = use->site_on;
    site_on[MIDDLE] = centre;
    for (size_t i = 0; i < count; i++) {
        const size_t site = near[i];
        const int64_t x = grid[2 * site] - grid[2 * (size_t)centre];
        const int64_t y = grid[2 * site + 1] - grid[2 * (size_t)centre + 1];
        if ((FH_FLOAT && (llabs(x) > FH_BOARD_HALF || llabs(y) > FH_BOARD_HALF)) ||
            (x * x + y * y) * step > farthest)
            continue;
        const size_t square = (size_t)(MIDDLE + x + FH_BOARD_SIDE * y);
        squares[square / 64] |= (uint64_t)1 << square % 64;
        site_on[square] = (uint32_t)site;
    }
    const uint64_t hash = fh_hash_mix(fh_hash_add(squares[1], squares[0]));
    use->squares[0] = squares[0];
    use->squares[1] = squares[1];
    use->slot = &patterns->known[(hash >> 32) * FH_PATTERNS >> 32];
    __builtin_prefetch(use->slot);
    __builtin_prefetch(&use->slot->pieces.chord_ends);
    __builtin_prefetch(&use->slot->uses);
    return true;
}

FH_PREFETCHER prefetch_pieces(const fh_batch *pieces)
{
    for (size_t i = 0; i < pieces->vertices.count; i += 2)
        __builtin_prefetch(&pieces->vertices.items[i]);
    __builtin_prefetch(pieces->edges.items);
    __builtin_prefetch(pieces->chord_ends.items);
}

static bool use_pattern(const fh_pattern_use *use, fh_patterns *patterns, fh_torus *torus,
                        fh_batch *batch)
{
    fh_pattern *pattern = use->slot;
    if (FH_RECORDING || memcmp(pattern->squares, use->squares, sizeof use->squares) != 0) {
        memcpy(pattern->squares, use->squares, sizeof use->squares);
        FH_RECORD(renumber, use->site_on);
        const bool learnt = learn(patterns, torus, pattern);
        FH_RECORD(renumber, NULL);
        if (!learnt)
            return false;
    }
    pattern->uses += !FH_FLOAT;
    return copy(patterns->sites, &pattern->pieces, use->site_on, batch);
}

/* A rare pattern is out of the cache, so several are found before the first is used. */
bool fh_trace_patterns(fh_patterns *patterns, fh_torus *torus, fh_shared_search *shared,
                       size_t first, size_t end, fh_batch *batch)
{
    fh_pattern_use *uses = patterns->waiting;
    while (first < end) {
        size_t count = 0;
        for (; count < FH_WAITING_USES && first < end; count++, first++) {
            if (first >= shared->end)
                fh_shared_search_start(shared, first, end);
            if (!find_pattern(&uses[count], patterns, torus, shared, (uint32_t)first))
                return false;
        }
        for (size_t i = 0; i < count; i++)
            prefetch_pieces(&uses[i].slot->pieces);
        for (size_t i = 0; i < count; i++)
            if (!use_pattern(&uses[i], patterns, torus, batch))
                return false;
    }
    return true;
}
