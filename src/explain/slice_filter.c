/* Halves a curve until each part is surely inside a tile, surely clear of all, or short. */
#include "explain/slice_filter.h"

enum { MOST_HALVINGS = 12 };

/* In the frame. */
typedef struct {
    bool is_arc;
    double from[2], step[2]; /* an arc's centre is `from` */
    double length, error;
} curve;

static double along(const double unit[2], const double from[2], const double to[2])
{
    return unit[0] * (to[0] - from[0]) + unit[1] * (to[1] - from[1]);
}

/* The least of the signed distances to the lines and the circle that bound a tile. Each moves no
 * faster than the point. The error of a site is at least 2^-50 of its size, so errors of 2^-48 in
 * the unit vectors and a few roundings add less than 64 times that of the sites, and 2^-40. */
static double depth_in(const fh_slice_filter *self, size_t tile, const double at[2], double *error)
{
    const fh_canonical_terrain *terrain = self->explainer->terrain;
    const fh_sites *sites = &terrain->sites;
    uint32_t ends[2];
    fh_tile_ends(ends, terrain, tile);
    const double *from = &sites->xy[2 * (size_t)ends[0]], *to = &sites->xy[2 * (size_t)ends[1]];
    *error = 64 * (fh_site_error(sites, ends[0]) + fh_site_error(sites, ends[1])) + 0x1p-40;
    if (tile < sites->count) {
        const double x = at[0] - from[0], y = at[1] - from[1];
        return fmin(along(self->bulge, from, at), 1 - sqrt(x * x + y * y));
    }
    const fh_wall_side *side = &self->sides[tile - sites->count];
    const double across[2] = {-side->shift[1], side->shift[0]};
    const double out = along(side->outward, from, at);
    const double width = along(side->outward, (double[]){0, 0}, side->shift);
    return fmin(fmin(out, width - out), fmin(along(across, from, at), along(across, at, to)));
}

static void point_of(double at[2], const curve *of, const double bulge[2], double share)
{
    const double t = 2 * share - 1, c = (1 - t * t) / (1 + t * t), s = 2 * t / (1 + t * t);
    at[0] = of->from[0] + (of->is_arc ? c * bulge[0] - s * bulge[1] : share * of->step[0]);
    at[1] = of->from[1] + (of->is_arc ? c * bulge[1] + s * bulge[0] : share * of->step[1]);
}

/* Adds a part to the last window if it goes on from that, with the tiles pending from `first`. */
static void keep(fh_slice_filter *self, double from, double to, size_t first)
{
    const size_t count = self->windows.count;
    const bool joins = count > 0 && self->windows.items[count - 1].to == from;
    if (!fh_explainer_allocated(self->explainer,
                                FH_RESERVE(self->windows, 1) &&
                                    FH_RESERVE(self->tiles, self->pending.count - first)))
        return;
    if (!joins)
        self->windows.items[self->windows.count++].from = from;
    fh_curve_window *window = &self->windows.items[self->windows.count - 1];
    const size_t begin = self->windows.count > 1 ? window[-1].tiles_end : 0;
    const size_t end = self->tiles.count;
    for (size_t i = first; i < self->pending.count; i++) {
        size_t k = begin;
        while (k < end && self->tiles.items[k] != self->pending.items[i])
            k++;
        if (k == end)
            self->tiles.items[self->tiles.count++] = self->pending.items[i];
    }
    window->to = to;
    window->tiles_end = self->tiles.count;
}

/* The tiles pending from `first` are all that may touch this part. */
/* NOLINTNEXTLINE(misc-no-recursion) */
static void halve(fh_slice_filter *self, const curve *of, double from, int halvings, size_t first)
{
    const size_t end = self->pending.count;
    if (!fh_explainer_allocated(self->explainer, FH_RESERVE(self->pending, end - first)))
        return;
    const double half = 0.5 / (1 << halvings), radius = half * of->length;
    double at[2];
    point_of(at, of, self->bulge, from + half);
    for (size_t i = first; i < end; i++) {
        double error = 0;
        const double depth = depth_in(self, self->pending.items[i], at, &error);
        const double doubt = radius + error + of->error;
        if (depth > doubt) {
            self->pending.count = end;
            return;
        }
        if (!(depth < -doubt))
            self->pending.items[self->pending.count++] = self->pending.items[i];
    }
    const size_t left = self->pending.count - end;
    if (left == 0 || halvings == MOST_HALVINGS || radius < (left > 8 ? 0x1p-10 : 0x1p-7) ||
        !(radius > of->error)) {
        keep(self, from, from + 2 * half, end);
    } else {
        halve(self, of, from, halvings + 1, end);
        halve(self, of, from + half, halvings + 1, end);
    }
    self->pending.count = end;
}

static curve curve_of(const fh_slice_filter *self, size_t tile, bool is_arc)
{
    const fh_canonical_terrain *terrain = self->explainer->terrain;
    const fh_sites *sites = &terrain->sites;
    uint32_t ends[2];
    fh_tile_ends(ends, terrain, tile);
    const double *from = &sites->xy[2 * (size_t)ends[0]], *to = &sites->xy[2 * (size_t)ends[1]];
    const double left[2] = {-self->bulge[1], self->bulge[0]};
    curve made = {.is_arc = is_arc,
                  .error = 64 * (fh_site_error(sites, ends[0]) + fh_site_error(sites, ends[1]))};
    for (int axis = 0; axis < 2; axis++) {
        const bool is_site = tile < sites->count;
        made.from[axis] = from[axis] + (is_arc    ? 0
                                        : is_site ? left[axis]
                                                  : self->sides[tile - sites->count].shift[axis]);
        made.step[axis] = is_site ? -2 * left[axis] : to[axis] - from[axis];
    }
    /* The angle along an arc grows at most four times as fast as its share. */
    made.length = is_arc ? 4 : hypot(made.step[0], made.step[1]);
    return made;
}

void fh_slice_filter_run(fh_slice_filter *self, size_t tile, bool is_arc)
{
    const fh_features *near = &self->explainer->near;
    const size_t sites = self->explainer->terrain->sites.count;
    self->windows.count = self->tiles.count = self->pending.count = 0;
    if (!fh_explainer_allocated(
            self->explainer, FH_RESERVE(self->pending, near->sites.count + 2 * near->walls.count)))
        return;
    for (size_t i = 0; i < near->sites.count; i++)
        if (near->sites.items[i] != tile)
            self->pending.items[self->pending.count++] = near->sites.items[i];
    for (size_t i = 0; i < 2 * near->walls.count; i++) {
        const size_t side = 2 * (size_t)near->walls.items[i / 2] + i % 2;
        const double *shift = self->sides[side].shift;
        if (sites + side != tile && (shift[0] != 0 || shift[1] != 0))
            self->pending.items[self->pending.count++] = (uint32_t)(sites + side);
    }
    const curve of = curve_of(self, tile, is_arc);
    halve(self, &of, 0, 0, 0);
}
