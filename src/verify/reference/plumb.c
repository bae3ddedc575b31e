/* Vertical ray shooting in the reference's boundary. */
#include "verify/reference/plumb.h"

#include "verify/reference/events.h"

#include <stdlib.h>

void fh_ref_hits_clear(ref_hits *hits)
{
    for (size_t i = 0; i < hits->count; i++) {
        fh_ref_path_clear(&hits->items[i].path);
        fh_algebraic_clear(&hits->items[i].t);
        fh_ref_box_clear(&hits->items[i].box);
    }
    fh_free(hits->items);
    *hits = (ref_hits){0};
}

static ref_hit *add_hit(ref_hits *hits, uint32_t node, uint32_t piece)
{
    if (!FH_PUSH(*hits, (ref_hit){.node = node, .piece = piece}))
        return NULL;
    ref_hit *hit = &hits->items[hits->count - 1];
    fh_ref_path_init(&hit->path);
    fh_algebraic_init(&hit->t);
    return hit;
}

static bool hit_node(ref_hits *hits, const ref_boundary *boundary, uint32_t index, const fmpq_t x)
{
    ref_stop *stop = &boundary->drawing.stops.items[index];
    if (stop->node != index || fh_point_compare_fmpq(&stop->point, 0, x) != 0)
        return true;
    ref_hit *hit = add_hit(hits, index, FH_NONE);
    if (hit) {
        fh_ref_path_set_point(&hit->path, &stop->point);
        fh_algebraic_set(&hit->t, &stop->point.t);
        fh_ref_box_join(&hit->box, &stop->box, &stop->box);
    }
    return hit != NULL;
}

/* As x is monotone along the piece, one of the path's crossings lies between its stops. */
static bool hit_piece(ref_hits *hits, const ref_boundary *boundary, uint32_t index, const fmpq_t x)
{
    const ref_piece *piece = &boundary->drawing.pieces.items[index];
    ref_stop *from = fh_ref_stop_of(boundary, 2 * index);
    ref_stop *to = fh_ref_stop_of(boundary, 2 * index + 1);
    if (fh_point_compare_fmpq(&from->point, 0, x) * fh_point_compare_fmpq(&to->point, 0, x) >= 0)
        return true;
    ref_hit *hit = add_hit(hits, from->node, index);
    if (!hit)
        return false;
    ref_events events = {0};
    ref_term equation;
    fh_ref_terms_init(&equation, 1);
    fh_ref_curve_path(&hit->path, boundary->scene, fh_ref_curve_of(boundary, piece), piece->chart);
    fh_ref_term_scale(&equation, &hit->path.at[0], fmpq_denref(x));
    fh_ref_term_sub_scaled(&equation, &hit->path.at[2], fmpq_numref(x));
    const bool done = fh_ref_events_add_zeros(&events, &hit->path, &equation, NULL, false);
    for (size_t i = events.count; i-- && fh_algebraic_compare(&events.items[i].t, &from->t) > 0;)
        fh_algebraic_set(&hit->t, &events.items[i].t);
    if (done)
        fh_ref_place_box(&hit->box, &(ref_place){&hit->path, &hit->t, false},
                         boundary->scene->level);
    fh_ref_events_clear(&events);
    fh_ref_terms_clear(&equation, 1);
    return done;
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
static int by_height(const void *left, const void *right)
{
    const ref_hit *a = left, *b = right;
    if (a == b)
        return 0;
    if (fmpz_cmp(&a->box.high[1], &b->box.low[1]) <= 0)
        return -1;
    if (fmpz_cmp(&b->box.high[1], &a->box.low[1]) <= 0)
        return 1;
    fh_algebraic t[2];
    for (int i = 0; i < 2; i++) {
        fh_algebraic_init(&t[i]);
        fh_algebraic_set(&t[i], i ? &b->t : &a->t);
    }
    const int order =
        separate((ref_place[]){{&a->path, &t[0], false}, {&b->path, &t[1], false}}, 1, NULL);
    fh_algebraic_clear(&t[0]);
    fh_algebraic_clear(&t[1]);
    return order;
}

bool fh_ref_plumb(ref_hits *hits, const ref_boundary *boundary, const fmpq_t x, const fmpz_t low,
                  const fmpz_t high)
{
    ref_triple point = {0};
    ref_box line = {0};
    ref_list found = {0};
    fh_ref_point_set(&point, x, x);
    fh_ref_point_box(&line, &point, boundary->scene->level);
    fmpz_set(&line.low[1], low);
    fmpz_set(&line.high[1], high);
    bool done = fh_ref_tree_find(&boundary->stops, &line, &found);
    for (size_t i = 0; i < found.count && done; i++)
        done = hit_node(hits, boundary, found.items[i], x);
    done = done && fh_ref_tree_find(&boundary->pieces, &line, &found);
    for (size_t i = 0; i < found.count && done; i++)
        done = hit_piece(hits, boundary, found.items[i], x);
    if (done && hits->count)
        qsort(hits->items, hits->count, sizeof *hits->items, by_height);
    fh_ref_triple_clear(&point);
    fh_ref_box_clear(&line);
    fh_free(found.items);
    return done;
}

void fh_ref_pick_abscissa(fmpq_t x, const ref_boundary *boundary, uint32_t piece, ulong attempt)
{
    const ref_piece *self = &boundary->drawing.pieces.items[piece];
    ref_path path;
    fmpq gap[2];
    fh_ref_path_init(&path);
    fmpq_init(&gap[0]);
    fmpq_init(&gap[1]);
    fh_ref_curve_path(&path, boundary->scene, fh_ref_curve_of(boundary, self), self->chart);
    separate((ref_place[]){{&path, &fh_ref_stop_of(boundary, 2 * piece)->t, false},
                           {&path, &fh_ref_stop_of(boundary, 2 * piece + 1)->t, false}},
             0, gap);
    /* Not the middle, where symmetry tends to put a node. */
    fmpq_sub(&gap[1], &gap[1], &gap[0]);
    fmpq_set_si(x, 3, attempt + 7);
    fmpq_mul(x, x, &gap[1]);
    fmpq_add(x, x, &gap[0]);
    fh_ref_path_clear(&path);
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
        done = hit_piece(&hits, boundary, piece, x) && hit_piece(&hits, boundary, other, x);
        decided = done && hits.count == 2;
        *below = decided && by_height(&hits.items[0], &hits.items[1]) < 0;
        fh_ref_hits_clear(&hits);
    }
    fmpq_clear(x);
    return done;
}

/* The eighths of a turn from straight down, counter-clockwise: even along an axis, else odd. */
static int octant(const ref_boundary *boundary, uint32_t end)
{
    static const int by_heading[3][3] = {{7, 6, 5}, {0, 0, 4}, {1, 2, 3}};
    const int *heading = fh_ref_piece_of(boundary, end)->heading, way = end % 2 ? -1 : 1;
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

bool fh_ref_first_above(const ref_boundary *boundary, const ref_triple *point, uint32_t *node,
                        uint32_t *piece)
{
    ref_hits hits = {0};
    ref_box box = {0};
    ref_triple level = {0};
    fmpq_t x;
    fmpq_init(x);
    fh_ref_point_get(x, point, 0);
    fh_ref_point_box(&box, point, boundary->scene->level);
    fmpz_set(&level.at[1], &point->at[2]);
    fmpz_neg(&level.at[2], &point->at[1]);
    const bool done = fh_ref_plumb(&hits, boundary, x, &box.low[1],
                                   &fh_ref_tree_bounds(&boundary->scene->features)->high[1]);
    *node = *piece = FH_NONE;
    for (size_t i = 0; done && i < hits.count && *node == FH_NONE; i++) {
        ref_hit *hit = &hits.items[i];
        if (fh_ref_place_side(&(ref_place){&hit->path, &hit->t, false}, &level) >= 0) {
            *node = hit->node;
            *piece = hit->piece;
        }
    }
    fh_ref_hits_clear(&hits);
    fh_ref_box_clear(&box);
    fh_ref_triple_clear(&level);
    fmpq_clear(x);
    return done;
}
