/* A *contour* is a connected part of the boundary. Contours that see each other through the free
 * space form a component, and Euler's formula counts its holes. */
#include "verify/reference/nesting.h"

#include "verify/reference/vertical_ray.h"

typedef struct {
    const ref_boundary *boundary;
    uint32_t *contours, *components; /* sets of stops */
    uint32_t *rings, *faces;         /* sets of pieces */
    uint32_t *top; /* by contour: its highest piece with free space above or below, or FH_NONE */
} nester;

void fh_ref_nesting_clear(ref_nesting *nesting)
{
    fh_free(nesting->component);
    fh_free(nesting->face);
    fh_free(nesting->holes);
    *nesting = (ref_nesting){0};
}

static const fmpz *height_of(const nester *self, uint32_t piece)
{
    return &self->boundary->pieces.boxes[piece].high[1];
}

static uint32_t contour_of(const nester *self, uint32_t piece)
{
    return fh_ref_sets_find(self->contours, fh_ref_stop_of(self->boundary, 2 * piece)->node);
}

static void find_contours(const nester *self)
{
    const ref_drawing *drawing = &self->boundary->drawing;
    for (uint32_t i = 0; i < drawing->stops.count; i++) {
        fh_ref_sets_join(self->contours, i, drawing->stops.items[i].node);
        self->top[i] = FH_NONE;
    }
    for (size_t i = 0; i < drawing->pieces.count; i++)
        fh_ref_sets_join(self->contours, drawing->pieces.items[i].stop[0],
                         drawing->pieces.items[i].stop[1]);
    for (uint32_t i = 0; i < drawing->stops.count; i++)
        self->components[i] = fh_ref_sets_find(self->contours, i);
    for (uint32_t i = 0; i < drawing->pieces.count; i++) {
        const ref_piece *piece = &drawing->pieces.items[i];
        uint32_t *top = &self->top[contour_of(self, i)];
        if (piece->side && piece->heading[0] &&
            (*top == FH_NONE || fmpz_cmp(height_of(self, i), height_of(self, *top)) > 0))
            *top = i;
    }
}

static bool is_free_above(const nester *self, const ref_hit *hit)
{
    const ref_piece *piece = &self->boundary->drawing.pieces.items[hit->piece];
    return piece->side * piece->heading[0] > 0;
}

typedef enum { SETTLED, LOOK_FURTHER, LOOK_ELSEWHERE } sighting;

/* Goes up from a contour's last hit, joining what has free space between. A contour in the free
 * space is done once it is joined to a higher one, for then all end up with the one around them. */
static sighting climb(const nester *self, uint32_t contour, const ref_hits *hits,
                      const fmpz_t limit)
{
    size_t at = 0;
    for (size_t i = 0; i < hits->count; i++) {
        if (hits->items[i].piece == FH_NONE)
            return LOOK_ELSEWHERE;
        if (contour_of(self, hits->items[i].piece) == contour &&
            self->boundary->drawing.pieces.items[hits->items[i].piece].side)
            at = i;
    }
    if (!is_free_above(self, &hits->items[at]))
        return SETTLED;
    for (; at + 1 < hits->count && fmpz_cmp(&hits->items[at + 1].position.cell[1], limit) < 0;
         at++) {
        if (!is_free_above(self, &hits->items[at]))
            continue;
        const uint32_t next = contour_of(self, hits->items[at + 1].piece);
        fh_ref_sets_join(self->components, hits->items[at].node, next);
        fh_ref_sets_join(self->faces, hits->items[at].piece, hits->items[at + 1].piece);
        if (fh_ref_sets_find(self->components, contour) ==
                fh_ref_sets_find(self->components, next) &&
            fmpz_cmp(height_of(self, self->top[next]), height_of(self, self->top[contour])) > 0)
            return SETTLED;
    }
    return LOOK_FURTHER;
}

static bool look_up_from(const nester *self, uint32_t contour)
{
    const ref_boundary *boundary = self->boundary;
    const ref_box *start = &boundary->pieces.boxes[self->top[contour]];
    const fmpz *ceiling = &fh_ref_tree_bounds(&boundary->pieces)->high[1];
    fmpq_t x;
    fmpz_t limit = {0};
    fmpq_init(x);
    bool done = true;
    sighting seen = LOOK_ELSEWHERE;
    for (ulong attempt = 0, bits = REF_BOX_BITS; done && seen != SETTLED;) {
        if (seen == LOOK_ELSEWHERE)
            fh_ref_pick_abscissa(x, boundary, self->top[contour], attempt++);
        else
            bits += (bits - REF_BOX_BITS) / 4 + 1;
        fmpz_one(limit);
        fmpz_mul_2exp(limit, limit, bits);
        fmpz_add(limit, limit, &start->high[1]);
        ref_hits hits = {0};
        done = fh_ref_vertical_ray(&hits, boundary, x, &start->low[1], limit);
        seen = done && hits.count ? climb(self, contour, &hits, limit) : SETTLED;
        fh_ref_hits_clear(&hits);
        fmpz_sub_ui(limit, limit, REF_PLACE_BOX);
        if (seen == LOOK_FURTHER && fmpz_cmp(limit, ceiling) >= 0)
            seen = SETTLED;
    }
    fmpq_clear(x);
    fmpz_clear(limit);
    return done;
}

/* A ring goes around the free space. It leaves a node by the end that has the same sector on its
 * left as the one by which it came has on its right, which is the next counter-clockwise. */
static bool link_rings(const nester *self, uint32_t node, ref_list *ends)
{
    const ref_boundary *boundary = self->boundary;
    const uint32_t first = boundary->first_end[node], count = boundary->first_end[node + 1] - first;
    if (count == 2)
        fh_ref_sets_join(
            self->rings, boundary->ends[first] / 2,
            boundary->ends[first + (fh_ref_side_from(boundary, boundary->ends[first]) != 0)] / 2);
    if (count <= 2)
        return true;
    if (!fh_ref_ends_around(boundary, node, false, ends))
        return false;
    for (size_t i = 0; i < ends->count; i++)
        if (fh_ref_side_from(boundary, ends->items[i]) > 0)
            fh_ref_sets_join(self->rings, ends->items[i] / 2,
                             ends->items[(i + 1) % ends->count] / 2);
    return true;
}

/* A contour borders pieces - nodes + 2 faces. Those without a ring are holes, but for the one face
 * that lies around the whole component. */
static bool count_holes(const nester *self, ref_nesting *nesting)
{
    const ref_drawing *drawing = &self->boundary->drawing;
    for (uint32_t i = 0; i < drawing->stops.count; i++) {
        const uint32_t first = fh_ref_sets_find(self->components, i);
        nesting->component[i] = first == i ? (uint32_t)nesting->count++ : nesting->component[first];
    }
    nesting->holes = fh_allocate_zeroed(nesting->count, sizeof *nesting->holes);
    if (!nesting->holes)
        return false;
    for (uint32_t i = 0; i < drawing->stops.count; i++) {
        size_t *holes = &nesting->holes[nesting->component[i]];
        *holes += self->contours[i] == i ? 2 : 0;
        *holes -= drawing->stops.items[i].node == i;
        *holes -= self->components[i] == i;
    }
    for (uint32_t i = 0; i < drawing->pieces.count; i++) {
        const ref_piece *piece = &drawing->pieces.items[i];
        nesting->holes[nesting->component[piece->stop[0]]] += !piece->side || self->rings[i] != i;
        fh_ref_sets_join(self->faces, i, self->rings[i]);
    }
    return true;
}

fh_status fh_ref_nesting_build(fh_context *context, ref_nesting *nesting,
                               const ref_boundary *boundary)
{
    const size_t count = boundary->drawing.stops.count;
    nesting->face = fh_ref_sets_new(boundary->drawing.pieces.count);
    const nester self = {boundary,
                         fh_ref_sets_new(count),
                         fh_ref_sets_new(count),
                         fh_ref_sets_new(boundary->drawing.pieces.count),
                         nesting->face,
                         fh_allocate(count, sizeof *self.top)};
    nesting->component = fh_allocate(count, sizeof *nesting->component);
    ref_list ends = {0};
    fh_status status = FH_OK;
    if (self.contours && self.components && self.rings && self.faces && self.top &&
        nesting->component)
        find_contours(&self);
    else
        status = fh_out_of_memory(context);
    for (uint32_t i = 0; i < count && status == FH_OK; i++)
        status = link_rings(&self, i, &ends) && (self.top[i] == FH_NONE || look_up_from(&self, i))
                     ? fh_progress(context, "nesting", i, count)
                     : fh_out_of_memory(context);
    if (status == FH_OK && !count_holes(&self, nesting))
        status = fh_out_of_memory(context);
    fh_free(ends.items);
    fh_free(self.contours);
    fh_free(self.components);
    fh_free(self.rings);
    fh_free(self.top);
    return status;
}

/* The way up to the first point of the boundary stays in the free space. */
fh_status fh_ref_component_at(fh_context *context, const ref_nesting *nesting,
                              const ref_boundary *boundary, const ref_triple *point,
                              uint32_t *component)
{
    uint32_t node = FH_NONE, piece = FH_NONE;
    if (!fh_ref_first_above(boundary, point, &node, &piece))
        return fh_out_of_memory(context);
    if (node == FH_NONE)
        return FH_FAIL(context, FH_ERROR_INTERNAL, "a stable point has no boundary above it");
    *component = nesting->component[node];
    return FH_OK;
}
