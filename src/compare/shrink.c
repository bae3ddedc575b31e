/* Shrinks a terrain that shows a fault, by delta debugging (Zeller and Hildebrandt, 2002). Runs of
 * geometries, holes and corners are removed, from half of them down to one, and then numbers are
 * shortened, until a whole round changes nothing. Runs follow a Hilbert curve, since faults are
 * local. Every step shortens the terrain's text, so it ends. */
#include "base/argument.h"
#include "base/host.h"
#include "compare/comparison.h"
#include "compare/decimal_grid.h"
#include "freespace/options.h"
#include "spatial/hilbert.h"
#include "terrain/shapes.h"
#include "terrain/terrain.h"

#include <float.h>

typedef enum { GEOMETRIES, HOLES, CORNERS, UNIT_KINDS } unit_kind;

/* What can be removed: a run of the terrain's points. */
typedef struct {
    uint32_t first, end;
} unit;

/* Both terrains borrow their numbers, from the caller's or from `made`. */
typedef struct shrinking {
    fh_context *context;
    fh_status (*test)(const struct shrinking *self, const fh_terrain *terrain, bool *shows);
    fh_shrink_test callback;
    void *user;
    const fh_options *options;
    double tolerance;
    bool keeps_valid, has_changed;

    fh_terrain best, candidate;
    FH_ARRAY(fh_number) made;
    FH_ARRAY(unit) units;
    FH_ARRAY(uint32_t) order; /* of the units */
    bool *marked;             /* by point or by number of `best` */
} shrinking;

static bool reset_marks(shrinking *self, size_t count)
{
    fh_free(self->marked);
    self->marked = fh_allocate_zeroed(count, sizeof *self->marked);
    return self->marked != NULL;
}

/* Copies the points of a path that are not marked. A ring of fewer than three is a line or a point,
 * and then has no holes; such a hole goes. */
static bool copy_path(shrinking *self, const fh_terrain *from, fh_path path, bool *has_outline)
{
    fh_terrain *to = &self->candidate;
    const size_t start = to->xy.count;
    if (!FH_RESERVE(to->xy, 2 * (size_t)path.count) || !to->xy.items)
        return false;
    fh_number *xy = to->xy.items + start;
    size_t count = 0;
    for (size_t i = path.first; i < path.first + path.count; i++)
        if (!self->marked[i])
            memcpy(&xy[2 * count++], &from->xy.items[2 * i], 2 * sizeof *xy);
    while (path.kind != FH_PATH_LINE && count > 1 &&
           fh_number_compare(xy, &xy[2 * count - 2]) == 0 &&
           fh_number_compare(&xy[1], &xy[2 * count - 1]) == 0)
        count--;
    if (path.kind == FH_PATH_HOLE && (count < 3 || !*has_outline))
        return true;
    if (path.kind == FH_PATH_OUTLINE)
        *has_outline = count >= 3;
    to->xy.count += 2 * count;
    return count < 2 ||
           FH_PUSH(to->paths, (fh_path){(uint32_t)(start / 2), (uint32_t)count,
                                        count < 3 ? FH_PATH_LINE : path.kind, FH_NONE, 0});
}

/* Makes the candidate from the points that are not marked. */
static fh_status copy_unmarked(shrinking *self, const fh_terrain *from)
{
    self->candidate.xy.count = self->candidate.paths.count = 0;
    bool has_outline = false;
    fh_path_walk walk = {0};
    while (fh_terrain_next_path(from, &walk))
        if (!copy_path(self, from, walk.path, &has_outline))
            return fh_out_of_memory(self->context);
    return FH_OK;
}

static void adopt_candidate(shrinking *self)
{
    const fh_terrain old = self->best;
    self->best = self->candidate;
    self->candidate = old;
}

static fh_status check_rings(const shrinking *self, const fh_terrain *terrain, bool *valid)
{
    fh_canonical_terrain *canonical = NULL;
    const fh_status status =
        terrain->paths.count == 0
            ? FH_OK
            : fh_canonical_terrain_build_unit(self->context, &canonical, terrain);
    fh_canonical_terrain_free(canonical);
    *valid = status == FH_OK;
    return status == FH_ERROR_INPUT ? FH_OK : status;
}

static fh_status try_terrain(const shrinking *self, const fh_terrain *terrain, bool may_cross,
                             bool *shows)
{
    *shows = true;
    fh_status status = fh_progress(self->context, "shrinking", 0, 1);
    if (status == FH_OK && may_cross && self->keeps_valid)
        status = check_rings(self, terrain, shows);
    return status == FH_OK && *shows ? self->test(self, terrain, shows) : status;
}

static void place_of_unit(const void *data, uint32_t index, double xy[2])
{
    const shrinking *self = data;
    const fh_number *first = &self->best.xy.items[2 * (size_t)self->units.items[index].first];
    for (int axis = 0; axis < 2; axis++)
        xy[axis] = fmax(-FLT_MAX, fmin(FLT_MAX, fh_number_get_double(&first[axis])));
}

static bool list_units(shrinking *self, unit_kind kind)
{
    self->units.count = self->order.count = 0;
    bool listed = true;
    fh_path_walk walk = {0};
    while (listed && fh_terrain_next_path(&self->best, &walk)) {
        const unit whole = {walk.path.first, walk.path.first + walk.path.count};
        const bool is_hole = walk.path.kind == FH_PATH_HOLE;
        if (kind == (is_hole ? HOLES : GEOMETRIES))
            listed = FH_PUSH(self->units, whole);
        for (uint32_t i = whole.first;
             kind == CORNERS && walk.path.count > 1 && i < whole.end && listed; i++)
            listed = FH_PUSH(self->units, (unit){i, i + 1});
    }
    for (uint32_t i = 0; i < self->units.count && listed; i++)
        listed = FH_PUSH(self->order, i);
    return listed && fh_hilbert_sort(self->order.items, self->order.count, place_of_unit, self) &&
           reset_marks(self, fh_terrain_point_count(&self->best));
}

static void mark_units(shrinking *self, size_t first, size_t count, bool mark)
{
    for (size_t i = first; i < first + count && i < self->units.count; i++) {
        const unit *run = &self->units.items[self->order.items[i]];
        memset(self->marked + run->first, mark, run->end - run->first);
    }
}

/* Tries without each run of so many units. */
static fh_status remove_runs(shrinking *self, unit_kind kind, size_t length)
{
    fh_status status = FH_OK;
    for (size_t first = 0; first < self->units.count && status == FH_OK; first += length) {
        mark_units(self, first, length, true);
        bool shows = false;
        status = copy_unmarked(self, &self->best);
        if (status == FH_OK)
            status = try_terrain(self, &self->candidate, kind == CORNERS, &shows);
        mark_units(self, first, length, shows);
        self->has_changed |= shows;
    }
    if (status == FH_OK)
        status = copy_unmarked(self, &self->best);
    adopt_candidate(self);
    return status;
}

static fh_status remove_units(shrinking *self, unit_kind kind)
{
    fh_status status = FH_OK;
    for (size_t length = SIZE_MAX; length > 1 && status == FH_OK;) {
        if (!list_units(self, kind))
            return fh_out_of_memory(self->context);
        length = ((length < self->units.count ? length : self->units.count) + 1) / 2;
        status = remove_runs(self, kind, length);
    }
    return status;
}

static size_t text_length(const fh_number *number)
{
    char unused = 0;
    return fh_number_format(&unused, 1, number);
}

static void set_marked(shrinking *self, fh_number value)
{
    for (size_t i = 0; i < self->best.xy.count; i++)
        if (self->marked[i])
            self->best.xy.items[i] = value;
}

/* Takes over the number. */
static fh_status try_number(shrinking *self, fh_number number, fh_number old, bool *shows)
{
    *shows = false;
    fh_status status = FH_RESERVE(self->made, 1) ? FH_OK : fh_out_of_memory(self->context);
    if (status == FH_OK && text_length(&number) < text_length(&old)) {
        set_marked(self, number);
        status = try_terrain(self, &self->best, true, shows);
    }
    if (status == FH_OK && *shows) {
        self->made.items[self->made.count++] = number;
        self->has_changed = true;
    } else {
        set_marked(self, old);
        fh_number_clear(&number);
    }
    return status;
}

/* Rounds the marked numbers, which equal `old`, both ways to each decimal place from the coarsest
 * on, until one serves. Whole parts are kept, so that the fault stays where it was, unless they are
 * longer than a double. */
static fh_status shorten_marked(shrinking *self, fh_number old)
{
    mpq_t value;
    mpq_init(value);
    fh_number_get_mpq(value, &old);
    const long magnitude = fh_decimal_magnitude(value), length = (long)text_length(&old);
    const long top = magnitude < 0 || magnitude > DBL_DECIMAL_DIG ? magnitude + 1 : 0;
    bool shows = false;
    fh_status status = top < 0 ? try_number(self, (fh_number){0}, old, &shows) : FH_OK;
    for (long i = 0; i < 2 * (length + 3) && status == FH_OK && !shows; i++)
        status = try_number(self, fh_decimal_multiple(value, top - i / 2, i % 2 == 0), old, &shows);
    mpq_clear(value);
    return status;
}

/* A tie may need equal coordinates to stay equal, so those are first shortened `together`. */
static fh_status shorten_numbers(shrinking *self, bool together)
{
    const fh_number *xy = self->best.xy.items;
    const size_t count = self->best.xy.count;
    fh_status status = reset_marks(self, count) ? FH_OK : fh_out_of_memory(self->context);
    for (size_t i = 0; i < count && status == FH_OK; i++) {
        size_t before = 0, after = 0;
        for (size_t j = 0; j < count; j++) {
            const bool equal =
                j == i || (together && j % 2 == i % 2 && fh_number_compare(&xy[i], &xy[j]) == 0);
            self->marked[j] = equal;
            before += equal && j < i;
            after += equal && j > i;
        }
        if (!together || (before == 0 && after > 0))
            status = shorten_marked(self, xy[i]);
    }
    return status;
}

static fh_status shrink_rounds(shrinking *self, const fh_terrain *terrain)
{
    fh_status status = reset_marks(self, fh_terrain_point_count(terrain))
                           ? copy_unmarked(self, terrain)
                           : fh_out_of_memory(self->context);
    adopt_candidate(self);
    if (status == FH_OK)
        status = check_rings(self, terrain, &self->keeps_valid);
    if (status == FH_OK)
        status = try_terrain(self, &self->best, false, &self->has_changed);
    if (status == FH_OK && !self->has_changed)
        return FH_FAIL(self->context, FH_ERROR_INPUT,
                       "the terrain does not show the fault, so there is nothing to shrink");
    while (status == FH_OK && self->has_changed) {
        self->has_changed = false;
        for (unit_kind kind = 0; kind < UNIT_KINDS && status == FH_OK; kind++)
            status = remove_units(self, kind);
        /* Numbers cost the most tests, so they wait until nothing can be removed. */
        const bool is_small = !self->has_changed;
        for (int together = 1; together >= 0 && is_small && status == FH_OK; together--)
            status = shorten_numbers(self, together);
    }
    return status;
}

/* Makes a terrain of `best` that owns its numbers. */
static fh_status hand_over(shrinking *self, fh_terrain **shrunk)
{
    *shrunk = fh_terrain_new();
    if (!*shrunk)
        return fh_out_of_memory(self->context);
    **shrunk = self->best;
    self->best = (fh_terrain){0};
    for (size_t i = 0; i < (*shrunk)->xy.count; i++)
        (*shrunk)->xy.items[i] = fh_number_copy(&(*shrunk)->xy.items[i]);
    return FH_OK;
}

static fh_status shrink(fh_context *context, shrinking *self, const fh_terrain *terrain,
                        fh_terrain **shrunk)
{
    fh_host host;
    fh_host_enter(&host);
    fh_inner_context inner;
    fh_status status = fh_inner_open(&inner, context, "shrinking", fh_thread_count(context));
    self->context = inner.context;
    fh_terrain *shapes = NULL;
    if (status == FH_OK)
        status = fh_terrain_resolve_poly(self->context, terrain, &shapes);
    if (status == FH_OK)
        status = shrink_rounds(self, shapes ? shapes : terrain);
    if (status == FH_OK)
        status = hand_over(self, shrunk);
    for (size_t i = 0; i < self->made.count; i++)
        fh_number_clear(&self->made.items[i]);
    void *const arrays[] = {self->best.xy.items,      self->best.paths.items,
                            self->candidate.xy.items, self->candidate.paths.items,
                            self->made.items,         self->units.items,
                            self->order.items,        self->marked};
    for (size_t i = 0; i < sizeof arrays / sizeof *arrays; i++)
        fh_free(arrays[i]);
    fh_terrain_free(shapes);
    status = fh_inner_close(&inner, status);
    fh_host_leave(&host);
    return status;
}

static fh_status ask_caller(const shrinking *self, const fh_terrain *terrain, bool *shows)
{
    fh_host *host = fh_host_suspend();
    const int answer = self->callback(self->user, terrain);
    fh_host_resume(host);
    *shows = answer > 0;
    return answer < 0 ? FH_FAIL(self->context, FH_CANCELLED, "cancelled by the test") : FH_OK;
}

fh_status fh_terrain_shrink(fh_context *context, const fh_terrain *terrain, fh_shrink_test test,
                            void *user, fh_terrain **shrunk)
{
    if (shrunk)
        *shrunk = NULL;
    if (!terrain || !test || !shrunk)
        return fh_null_argument(context, "terrain, test or shrunk");
    return shrink(context, &(shrinking){.test = ask_caller, .callback = test, .user = user},
                  terrain, shrunk);
}

static fh_status ask_float_build(const shrinking *self, const fh_terrain *terrain, bool *shows)
{
    return fh_float_differs(self->context, terrain, self->options, self->tolerance, shows);
}

fh_status fh_terrain_shrink_float_failure(fh_context *context, const fh_terrain *terrain,
                                          const fh_options *options, double tolerance,
                                          fh_terrain **shrunk)
{
    if (shrunk)
        *shrunk = NULL;
    if (!terrain || !shrunk)
        return fh_null_argument(context, "terrain or shrunk");
    shrinking self = {.test = ask_float_build, .options = options, .tolerance = tolerance};
    return shrink(context, &self, terrain, shrunk);
}
