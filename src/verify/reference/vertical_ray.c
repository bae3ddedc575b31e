/* Positions decide nearly everything here; exact places are made only where they are too close. */
#include "verify/reference/vertical_ray.h"

#include "base/sort.h"
#include "verify/support/roots.h"

typedef struct {
    const ref_boundary *boundary;
    const fmpq *x;
    ref_fine_position position; /* of (x, x) */
} vertical_ray_line;

static vertical_ray_line line_at(const ref_boundary *boundary, const fmpq_t x)
{
    vertical_ray_line line = {.boundary = boundary, .x = x};
    /* The triple only borrows the numbers. */
    const ref_triple point = {{*fmpq_numref(x), *fmpq_numref(x), *fmpq_denref(x)}};
    fh_ref_position_of_point(&line.position, &point, boundary->terrain->level);
    return line;
}

void fh_ref_hits_clear(ref_hits *hits)
{
    for (size_t i = 0; i < hits->count; i++)
        fh_ref_position_clear(&hits->items[i].position);
    fh_free(hits->items);
    *hits = (ref_hits){0};
}

/* A place with the path and the parameter that it refers to. */
typedef struct {
    ref_path path;
    fh_algebraic t;
    ref_place place;
} exact_place;

static void place_init(exact_place *self)
{
    fh_ref_path_init(&self->path);
    fh_algebraic_init(&self->t);
    self->place = (ref_place){&self->path, &self->t, false};
}

static void place_clear(exact_place *self)
{
    fh_ref_path_clear(&self->path);
    fh_algebraic_clear(&self->t);
}

/* As x is monotone along the piece, its crossing is the path's first after its first stop. */
static void place_hit(exact_place *self, const vertical_ray_line *line, const ref_hit *hit)
{
    const ref_boundary *boundary = line->boundary;
    place_init(self);
    if (hit->piece == FH_NONE) {
        fh_ref_stop_exact(&self->path, &self->t, boundary->terrain, &boundary->drawing,
                          &boundary->drawing.stops.items[hit->node]);
        return;
    }
    fh_ref_end_exact(&self->path, &self->t, boundary, 2 * hit->piece);
    ref_term equation;
    fh_ref_terms_init(&equation, 1);
    fh_ref_term_scale(&equation, &self->path.at[0], fmpq_denref(line->x));
    fh_ref_term_sub_scaled(&equation, &self->path.at[2], fmpq_numref(line->x));
    fh_algebraic *roots = NULL;
    const size_t count =
        fh_ref_term_roots(&roots, &equation, self->path.radicand, self->t.low, (fmpq_t){{1, 1}});
    size_t first = 0;
    while (first + 1 < count && fh_algebraic_compare(&roots[first], &self->t) <= 0)
        first++;
    if (count)
        fh_algebraic_set(&self->t, &roots[first]);
    fh_algebraic_roots_free(roots, count);
    fh_ref_terms_clear(&equation, 1);
}

/* The sign of a node's x less the line's. */
static int side_of(const vertical_ray_line *line, uint32_t node)
{
    const ref_boundary *boundary = line->boundary;
    int side = fh_ref_position_compare(&boundary->drawing.stops.items[node].position,
                                       &line->position.position, 0);
    if (side)
        return side;
    fh_point point;
    fh_point_init(&point);
    fh_ref_node_point(&point, boundary, node);
    side = fh_point_compare_fmpq(&point, 0, line->x);
    fh_point_clear(&point);
    return side;
}

static bool locate_roughly(ref_position *position, const vertical_ray_line *line, uint32_t piece,
                           ref_motion *motion)
{
    const ref_boundary *boundary = line->boundary;
    const ref_near from = fh_ref_stop_of(boundary, 2 * piece)->t;
    const ref_near to = fh_ref_stop_of(boundary, 2 * piece + 1)->t;
    fh_ref_motion_start(motion, fh_ref_contact_of(boundary, 2 * piece), 0);
    fh_ref_motion_locate(motion);
    const ref_fine_position *anchor = &boundary->terrain->positions[motion->anchor];
    ref_near body[2], roots[REF_MOST_TERMS];
    fh_ref_fine_vector(body, anchor, &line->position);
    const ref_poly *x = fh_ref_poly_near(&motion->arena, body[0]);
    x = motion->divisor ? fh_ref_poly_mul(&motion->arena, x, motion->divisor) : x;
    const int count =
        fh_ref_near_roots(roots, &fh_ref_poly_sub(&motion->arena, motion->at[0], x)->near,
                          from.high - 0x1p-30, to.high + 0x1p-30);
    for (int i = 0; i < count; i++)
        if (near_compare(from, roots[i]) < 0 && near_compare(roots[i], to) < 0) {
            fh_ref_motion_body(body, motion, roots[i]);
            return fh_ref_position_shift(position, anchor, body);
        }
    return false;
}

static bool hit_piece(ref_hits *hits, const vertical_ray_line *line, uint32_t piece,
                      ref_motion *motion)
{
    const uint32_t node = fh_ref_stop_of(line->boundary, 2 * piece)->node;
    if (side_of(line, node) * side_of(line, fh_ref_stop_of(line->boundary, 2 * piece + 1)->node) >=
        0)
        return true;
    if (!FH_PUSH(*hits, (ref_hit){.node = node, .piece = piece}))
        return false;
    ref_hit *hit = &hits->items[hits->count - 1];
    if (!locate_roughly(&hit->position, line, piece, motion)) {
        exact_place exact;
        place_hit(&exact, line, hit);
        fh_ref_position_of_place(&hit->position, &exact.place, line->boundary->terrain->level);
        place_clear(&exact);
    }
    return true;
}

static bool hit_node(ref_hits *hits, const vertical_ray_line *line, uint32_t node)
{
    if (side_of(line, node))
        return true;
    if (!FH_PUSH(*hits, (ref_hit){.node = node, .piece = FH_NONE}))
        return false;
    const ref_position *position = &line->boundary->drawing.stops.items[node].position;
    for (int axis = 0; axis < 2; axis++) {
        fmpz_set(&hits->items[hits->count - 1].position.cell[axis], &position->cell[axis]);
        hits->items[hits->count - 1].position.rest[axis] = position->rest[axis];
    }
    return true;
}

/* Encloses two places ever more tightly until they are apart along an axis, as they must be.
 * Returns their order, and sets gap[0] < gap[1] to values from one to the other, if wanted. */
static int separate(const ref_place place[2], int axis, fmpq *gap)
{
    int order = 0;
    for (mpfr_prec_t precision = 62; !order; precision *= 2) {
        fh_interval xy[2][2];
        for (int i = 0; i < 2; i++) {
            fh_interval_init(&xy[i][0], precision);
            fh_interval_init(&xy[i][1], precision);
            fh_ref_place_enclose(xy[i], &place[i]);
        }
        order = fh_interval_compare(&xy[0][axis], &xy[1][axis]);
        if (order && gap) {
            fh_ref_fmpq_set_mpfr(&gap[0], xy[order > 0][axis].high);
            fh_ref_fmpq_set_mpfr(&gap[1], xy[order < 0][axis].low);
        }
        for (int i = 0; i < 4; i++)
            fh_interval_clear(&xy[i / 2][i % 2]);
    }
    return order;
}

/* Pieces meet at nodes only, so different hits are different points. */
static bool is_below(const void *line, const ref_hit *a, const ref_hit *b)
{
    int order = fh_ref_position_compare(&a->position, &b->position, 1);
    if (order)
        return order < 0;
    exact_place both[2];
    place_hit(&both[0], line, a);
    place_hit(&both[1], line, b);
    order = separate((ref_place[]){both[0].place, both[1].place}, 1, NULL);
    place_clear(&both[0]);
    place_clear(&both[1]);
    return order < 0;
}

FH_DEFINE_SORT(sort_hits, ref_hit, is_below);

static bool hit_pieces(ref_hits *hits, vertical_ray_line *line, const uint32_t *items, size_t count)
{
    ref_motion motion;
    fh_ref_motion_init(&motion, line->boundary->terrain, false);
    bool done = true;
    for (size_t i = 0; i < count && done && items[i] < line->boundary->drawing.pieces.count; i++)
        done = hit_piece(hits, line, items[i], &motion);
    fh_ref_motion_clear(&motion);
    if (!done || !FH_RESERVE(*hits, hits->count / 2 + 1))
        return false;
    sort_hits(hits->items, hits->items + hits->count, hits->count, line);
    return true;
}

bool fh_ref_vertical_ray(ref_hits *hits, const ref_boundary *boundary, const fmpq_t x,
                         const fmpz_t low, const fmpz_t high)
{
    vertical_ray_line line = line_at(boundary, x);
    ref_box box = {0};
    ref_list found = {0};
    fh_ref_position_box(&box, &line.position.position);
    fmpz_set(&box.low[1], low);
    fmpz_add_ui(&box.high[1], high, 2);
    bool done = fh_ref_nodes_near(boundary, &box, &found);
    for (size_t i = 0; i < found.count && done; i++)
        done = hit_node(hits, &line, found.items[i]);
    done = done && fh_ref_tree_find(&boundary->pieces, &box, &found) &&
           hit_pieces(hits, &line, found.items, found.count);
    fh_ref_position_clear(&line.position.position);
    fh_ref_box_clear(&box);
    fh_free(found.items);
    return done;
}

/* Sets gap[0] < gap[1] to values of x such that all but the outer thousandths between them is
 * within the piece's range. */
static void find_range(fmpq gap[2], const ref_boundary *boundary, uint32_t piece, ulong attempt)
{
    const ref_position *from = &fh_ref_stop_of(boundary, 2 * piece)->position;
    const ref_position *to = &fh_ref_stop_of(boundary, 2 * piece + 1)->position;
    const double step = fh_ref_position_step(from, to, 0);
    if (attempt < 1000 && fabs(step) > 4000 * REF_POSITION_ERROR) {
        fh_ref_position_coordinate(&gap[step < 0], from, 0, boundary->terrain->level);
        fh_ref_position_coordinate(&gap[step > 0], to, 0, boundary->terrain->level);
        return;
    }
    exact_place ends[2];
    for (uint32_t i = 0; i < 2; i++) {
        place_init(&ends[i]);
        fh_ref_end_exact(&ends[i].path, &ends[i].t, boundary, 2 * piece + i);
    }
    separate((ref_place[]){ends[0].place, ends[1].place}, 0, gap);
    place_clear(&ends[0]);
    place_clear(&ends[1]);
}

void fh_ref_pick_abscissa(fmpq_t x, const ref_boundary *boundary, uint32_t piece, ulong attempt)
{
    fmpq gap[2];
    fmpq_init(&gap[0]);
    fmpq_init(&gap[1]);
    find_range(gap, boundary, piece, attempt);
    /* Not the middle, where symmetry tends to put a node. */
    fmpq_sub(&gap[1], &gap[1], &gap[0]);
    fmpq_set_si(x, 3, attempt + 7);
    fmpq_mul(x, x, &gap[1]);
    fmpq_add(x, x, &gap[0]);
    fmpq_clear(&gap[0]);
    fmpq_clear(&gap[1]);
}

/* For two pieces that leave one node to the same side, so that one has the range of the other. */
static bool runs_below(const ref_boundary *boundary, uint32_t piece, uint32_t other, bool *below)
{
    bool done = true, decided = false;
    fmpq_t x;
    fmpq_init(x);
    for (int turn = 0; turn < 2 && done && !decided; turn++) {
        ref_hits hits = {0};
        fh_ref_pick_abscissa(x, boundary, turn ? other : piece, 0);
        vertical_ray_line line = line_at(boundary, x);
        done = hit_pieces(&hits, &line, (uint32_t[]){piece, other}, 2);
        decided = done && hits.count == 2;
        *below = decided && hits.items[0].piece == piece;
        fh_ref_hits_clear(&hits);
        fh_ref_position_clear(&line.position.position);
    }
    fmpq_clear(x);
    return done;
}

/* The eighths of a turn from straight down, counter-clockwise: even along an axis, else odd. */
static int octant(const ref_boundary *boundary, uint32_t end)
{
    static const int by_heading[3][3] = {{7, 6, 5}, {0, 0, 4}, {1, 2, 3}};
    const int8_t *heading = fh_ref_piece_of(boundary, end)->heading;
    const int way = end % 2 ? -1 : 1;
    return by_heading[1 + way * heading[0]][1 + way * heading[1]];
}

static bool comes_before(const ref_boundary *boundary, uint32_t a, uint32_t b, bool *before)
{
    const int first = octant(boundary, a), second = octant(boundary, b);
    *before = first < second;
    if (first != second)
        return true;
    return first < 4 ? runs_below(boundary, a / 2, b / 2, before)
                     : runs_below(boundary, b / 2, a / 2, before);
}

static bool sort_around(const ref_boundary *boundary, ref_list *ends)
{
    for (size_t i = 1; i < ends->count; i++) {
        const uint32_t end = ends->items[i];
        for (size_t j = i; j > 0; j--) {
            bool before = false;
            if (!comes_before(boundary, end, ends->items[j - 1], &before))
                return false;
            if (!before)
                break;
            ends->items[j] = ends->items[j - 1];
            ends->items[j - 1] = end;
        }
    }
    return true;
}

bool fh_ref_ends_around(const ref_boundary *boundary, uint32_t node, bool with_antennas,
                        ref_list *ends)
{
    ends->count = 0;
    for (uint32_t i = boundary->first_end[node]; i < boundary->first_end[node + 1]; i++) {
        const uint32_t end = boundary->ends[i];
        if ((with_antennas || fh_ref_side_from(boundary, end)) && !FH_PUSH(*ends, end))
            return false;
    }
    return sort_around(boundary, ends);
}

static bool is_at_or_above(const vertical_ray_line *line, const ref_hit *hit,
                           const ref_triple *point, const ref_position *position)
{
    int side = fh_ref_position_compare(&hit->position, position, 1);
    if (side)
        return side > 0;
    ref_triple level = {0};
    fmpz_set(&level.at[1], &point->at[2]);
    fmpz_neg(&level.at[2], &point->at[1]);
    exact_place exact;
    place_hit(&exact, line, hit);
    side = fh_ref_place_side(&exact.place, &level);
    place_clear(&exact);
    fh_ref_triple_clear(&level);
    return side >= 0;
}

bool fh_ref_first_above(const ref_boundary *boundary, const ref_triple *point, uint32_t *node,
                        uint32_t *piece)
{
    ref_hits hits = {0};
    ref_fine_position own = {0};
    fmpq_t x;
    fmpq_init(x);
    fh_ref_point_get(x, point, 0);
    fh_ref_position_of_point(&own, point, boundary->terrain->level);
    const bool done =
        fh_ref_vertical_ray(&hits, boundary, x, &own.position.cell[1],
                            &fh_ref_tree_bounds(&boundary->terrain->features)->high[1]);
    const vertical_ray_line line = {.boundary = boundary, .x = x};
    *node = *piece = FH_NONE;
    for (size_t i = 0; done && i < hits.count && *node == FH_NONE; i++)
        if (is_at_or_above(&line, &hits.items[i], point, &own.position)) {
            *node = hits.items[i].node;
            *piece = hits.items[i].piece;
        }
    fh_ref_hits_clear(&hits);
    fh_ref_position_clear(&own.position);
    fmpq_clear(x);
    return done;
}
