/* Joins the ends of pieces that a path can get between without touching a point found stuck. */
#include "verify/plans/barrier.h"

#include "verify/plans/exits.h"
#include "verify/reference/definition.h"
#include "verify/reference/vertical_ray.h"

#include <flint/fmpq_vec.h>

/* A gate counts if no other vertex is within 2^this units of boxes. */
enum { CLEARANCE_BITS = 6 };

typedef struct {
    const ref_boundary *boundary;
    uint32_t *sets;            /* of ends */
    const ref_triple *termini; /* the start and the goal */
    uint32_t pieces[2];        /* where they are, or can step to */
    ref_path path;
    fh_algebraic t;
    ref_list near;
    bool failed;
} joiner;

static bool is_stuck(joiner *self)
{
    const ref_terrain *terrain = self->boundary->terrain;
    const ref_place place = {&self->path, &self->t, false};
    const fmpz_t sign = {fh_ref_place_sign(&place, &self->path.at[2])};
    for (int i = 0; i < 3; i++)
        fh_ref_term_scale(&self->path.at[i], &self->path.at[i], sign);
    bool stuck = false;
    self->failed |= !fh_ref_terrain_near(terrain, &place, &self->near) ||
                    !fh_ref_is_stuck(terrain, &self->near, &place, &stuck);
    return stuck;
}

static bool is_stuck_inside(joiner *self, uint32_t index)
{
    const ref_boundary *boundary = self->boundary;
    fh_algebraic last;
    fmpq_t between;
    fh_algebraic_init(&last);
    fmpq_init(between);
    fh_ref_end_exact(&self->path, &self->t, boundary, 2 * index);
    fh_ref_end_exact(NULL, &last, boundary, 2 * index + 1);
    fh_algebraic_between(between, &self->t, &last);
    fh_algebraic_set_fmpq(&self->t, between);
    fh_algebraic_clear(&last);
    fmpq_clear(between);
    return is_stuck(self);
}

/* A piece that a point is on, or whose face it is in; FH_NONE if it is an isolated point. */
static uint32_t piece_at(joiner *self, const ref_triple *point)
{
    uint32_t node = FH_NONE, piece = FH_NONE;
    self->failed |= !fh_ref_first_above(self->boundary, point, &node, &piece);
    if (self->failed || node == FH_NONE || piece != FH_NONE)
        return piece;
    /* Counter-clockwise from straight down, the first end bounds what lies below the node. */
    self->failed |= !fh_ref_ends_around(self->boundary, node, true, &self->near);
    return !self->failed && self->near.count ? self->near.items[0] / 2 : FH_NONE;
}

static bool stands_clear(joiner *self, uint32_t node, const ref_triple *point)
{
    const ref_boundary *boundary = self->boundary;
    ref_box box = {0};
    fh_ref_point_box(&box, point, boundary->terrain->level);
    for (int axis = 0; axis < 2; axis++) {
        fmpz_sub_ui(&box.low[axis], &box.low[axis], 1U << CLEARANCE_BITS);
        fmpz_add_ui(&box.high[axis], &box.high[axis], 1U << CLEARANCE_BITS);
    }
    self->failed |= !fh_ref_nodes_near(boundary, &box, &self->near);
    fh_ref_box_clear(&box);
    for (size_t i = 0; i < self->near.count; i++)
        if (self->near.items[i] != node && fh_ref_is_vertex(boundary, self->near.items[i]))
            return false;
    return !self->failed;
}

static bool get_rational(ref_triple *rational, const ref_boundary *boundary, uint32_t node)
{
    fh_point copy;
    fmpq *xy = _fmpq_vec_init(2);
    fh_point_init(&copy);
    fh_ref_node_point(&copy, boundary, node);
    const bool is_rational = fh_point_get_fmpq(&xy[0], &xy[1], &copy);
    if (is_rational)
        fh_ref_point_set(rational, &xy[0], &xy[1]);
    fh_point_clear(&copy);
    _fmpq_vec_clear(xy, 2);
    return is_rational;
}

/* If the node is shown to be a gate, joins its open sides and returns true. A move that meets no
 * other vertex ends in the face or antenna that it starts into. */
static bool join_at_gate(joiner *self, uint32_t node)
{
    const ref_terrain *terrain = self->boundary->terrain;
    ref_triple point = {0};
    ref_exits exits = {0};
    if (get_rational(&point, self->boundary, node) && stands_clear(self, node, &point))
        self->failed |=
            !fh_ref_exits_find(&exits, terrain, &point, terrain->level + CLEARANCE_BITS);
    bool shown = exits.is_gate;
    for (uint32_t i = 0, first = FH_NONE; shown && i < exits.places.count; i++) {
        const uint32_t piece = piece_at(self, &exits.places.items[i]);
        first = i ? first : piece;
        shown = piece != FH_NONE;
        if (shown)
            fh_ref_sets_join(self->sets, 2 * first, 2 * piece);
        for (int end = 0; shown && end < 2; end++)
            if (fh_ref_triple_compare(&point, &self->termini[end]) == 0)
                self->pieces[end] = piece;
    }
    fh_ref_exits_clear(&exits);
    fh_ref_triple_clear(&point);
    return shown;
}

static void join_at_node(joiner *self, uint32_t node)
{
    const ref_boundary *boundary = self->boundary;
    const uint32_t *ends = &boundary->ends[boundary->first_end[node]];
    const uint32_t count = boundary->first_end[node + 1] - boundary->first_end[node];
    bool apart = false;
    for (uint32_t i = 1; i < count; i++)
        apart |= fh_ref_sets_find(self->sets, ends[0]) != fh_ref_sets_find(self->sets, ends[i]);
    if (!apart)
        return;
    fh_ref_stop_exact(&self->path, &self->t, boundary->terrain, &boundary->drawing,
                      &boundary->drawing.stops.items[node]);
    if (!is_stuck(self) && !(fh_ref_is_vertex(boundary, node) && join_at_gate(self, node)))
        for (uint32_t i = 1; i < count; i++)
            fh_ref_sets_join(self->sets, ends[0], ends[i]);
}

/* What the joining has left apart, as a graph. Its vertices are the sets of ends, then the pieces,
 * then the nodes; `links` holds its edges as pairs. */
static void list_links(joiner *self, ref_list *links)
{
    const ref_boundary *boundary = self->boundary;
    const uint32_t pieces = (uint32_t)boundary->drawing.pieces.count;
    for (uint32_t i = 0; i < pieces + boundary->drawing.stops.count; i++) {
        const uint32_t own[2] = {2 * i, 2 * i + 1};
        const uint32_t *first = i < pieces ? NULL : &boundary->first_end[i - pieces];
        const uint32_t *ends = first ? &boundary->ends[first[0]] : own;
        const uint32_t count = first ? first[1] - first[0] : 2;
        bool apart = false;
        for (uint32_t j = 1; j < count; j++)
            apart |= fh_ref_sets_find(self->sets, ends[0]) != fh_ref_sets_find(self->sets, ends[j]);
        for (uint32_t j = 0; j < count && apart && !self->failed; j++)
            self->failed = !FH_PUSH(*links, 2 * pieces + i) ||
                           !FH_PUSH(*links, fh_ref_sets_find(self->sets, ends[j]));
    }
}

/* By Menger's theorem a vertex lies on a simple path between two sides unless taking out one other
 * vertex, or none, cuts it off from both.
 */
static bool is_on_a_way(const ref_list *links, uint32_t *sets, uint32_t vertex,
                        const uint32_t sides[2])
{
    for (size_t out = 0; out < links->count; out++) {
        const uint32_t *all = links->items;
        const uint32_t gone = all[out] == vertex ? FH_NONE : all[out];
        for (size_t i = 0; i < links->count; i++)
            sets[all[i]] = all[i];
        for (size_t i = 0; i + 1 < links->count; i += 2)
            if (all[i] != gone && all[i + 1] != gone)
                fh_ref_sets_join(sets, all[i], all[i + 1]);
        const uint32_t own = fh_ref_sets_find(sets, vertex);
        if (own != fh_ref_sets_find(sets, sides[0]) && own != fh_ref_sets_find(sets, sides[1]))
            return false;
    }
    return links->count > 0;
}

/* Whether obstacles alone lead from a vertex to a side, passing no other side on the way. */
static bool shuts_in(joiner *self, const ref_list *links, uint32_t *sets, uint32_t vertex,
                     uint32_t side)
{
    const uint32_t ends = 2 * (uint32_t)self->boundary->drawing.pieces.count;
    const size_t vertices = 3 * (size_t)ends / 2 + self->boundary->drawing.stops.count;
    bool *is_open = fh_allocate_zeroed(vertices, sizeof *is_open);
    if (!is_open) {
        self->failed = true;
        return false;
    }
    for (uint32_t end = 0; end < ends; end += 2) {
        const uint32_t set = fh_ref_sets_find(self->sets, end);
        is_open[set] |= set != side && set == fh_ref_sets_find(self->sets, end + 1);
    }
    for (size_t i = 0; i + 1 < links->count; i += 2)
        is_open[links->items[i]] |= links->items[i] != vertex && is_open[links->items[i + 1]];
    for (size_t i = 0; i + 1 < links->count; i += 2)
        if (!is_open[links->items[i]] && !is_open[links->items[i + 1]])
            fh_ref_sets_join(sets, links->items[i], links->items[i + 1]);
    fh_free(is_open);
    return fh_ref_sets_find(sets, vertex) == fh_ref_sets_find(sets, side);
}

/* The vertex at which the edge of an antenna's piece ends, on the side of one of its ends. */
static uint32_t vertex_beyond(const ref_boundary *boundary, uint32_t end)
{
    for (;;) {
        const uint32_t node = fh_ref_stop_of(boundary, end)->node;
        if (fh_ref_is_vertex(boundary, node))
            return node;
        const uint32_t *ends = &boundary->ends[boundary->first_end[node]];
        end = ends[ends[0] == end] ^ 1;
    }
}

/* Whether a point of an antenna is halfway along it, to within about 2^-32 of its length. */
static bool is_at_middle(const ref_boundary *boundary, uint32_t piece, const ref_triple *point)
{
    const int axis = boundary->drawing.pieces.items[piece].heading[0] == 0;
    fh_point vertices[2];
    mpfr_t ends[2], length;
    for (uint32_t i = 0; i < 2; i++) {
        fh_point_init(&vertices[i]);
        fh_ref_node_point(&vertices[i], boundary, vertex_beyond(boundary, 2 * piece + i));
    }
    mpfr_inits2(64, ends[0], ends[1], length, (mpfr_ptr)NULL);
    for (bool sharp = false; !sharp;) {
        const mpfr_prec_t precision = 2 * mpfr_get_prec(ends[0]);
        for (int i = 0; i < 2; i++) {
            mpfr_set_prec(ends[i], precision);
            fh_point_approximate(ends[i], &vertices[i], axis);
        }
        mpfr_sub(length, ends[0], ends[1], MPFR_RNDN);
        mpfr_mul_2si(length, length, precision - 64, MPFR_RNDN);
        sharp = mpfr_cmpabs(length, ends[0]) > 0;
    }
    mpfr_mul_2si(length, length, 32 - mpfr_get_prec(ends[0]), MPFR_RNDN);
    mpfr_add(ends[0], ends[0], ends[1], MPFR_RNDN);
    mpfr_div_2ui(ends[0], ends[0], 1, MPFR_RNDN);
    mpq_t coordinate;
    mpq_init(coordinate);
    fmpz_get_mpz(mpq_numref(coordinate), &point->at[axis]);
    fmpz_get_mpz(mpq_denref(coordinate), &point->at[2]);
    mpq_canonicalize(coordinate);
    mpfr_sub_q(ends[0], ends[0], coordinate, MPFR_RNDN);
    const bool at_middle = mpfr_cmpabs(ends[0], length) <= 0;
    mpq_clear(coordinate);
    mpfr_clears(ends[0], ends[1], length, (mpfr_ptr)NULL);
    for (int i = 0; i < 2; i++)
        fh_point_clear(&vertices[i]);
    return at_middle;
}

static bool is_vertex_or_middle(const ref_boundary *boundary, uint32_t node, uint32_t piece,
                                const ref_triple *point)
{
    if (piece == FH_NONE && fh_ref_is_vertex(boundary, node))
        return true;
    if (piece == FH_NONE)
        piece = boundary->ends[boundary->first_end[node]] / 2;
    return boundary->drawing.pieces.items[piece].side == 0 && is_at_middle(boundary, piece, point);
}

static ref_parting part_taken(joiner *self, const ref_triple *example)
{
    const ref_drawing *drawing = &self->boundary->drawing;
    const uint32_t pieces = (uint32_t)drawing->pieces.count;
    uint32_t node = FH_NONE, piece = FH_NONE;
    self->failed |= !fh_ref_first_above(self->boundary, example, &node, &piece);
    ref_list links = {0};
    list_links(self, &links);
    uint32_t *sets = fh_ref_sets_new(3 * (size_t)pieces + drawing->stops.count);
    self->failed |= !sets;
    const uint32_t vertex = piece != FH_NONE ? 2 * pieces + piece : 3 * pieces + node;
    const uint32_t sides[2] = {fh_ref_sets_find(self->sets, 2 * self->pieces[0]),
                               fh_ref_sets_find(self->sets, 2 * self->pieces[1])};
    const bool located = sets && !self->failed && node != FH_NONE;
    ref_parting parting = REF_PARTED_ELSEWHERE;
    if (located && shuts_in(self, &links, sets, vertex, sides[0]) &&
        is_vertex_or_middle(self->boundary, node, piece, example))
        parting = REF_PARTED_BESIDE;
    if (located && is_on_a_way(&links, sets, vertex, sides))
        parting = REF_PARTED;
    fh_free(sets);
    fh_free(links.items);
    return parting;
}

bool fh_ref_are_parted(const ref_nesting *nesting, const ref_boundary *boundary,
                       const ref_triple ends[2], const ref_triple *example, ref_parting *parting)
{
    const ref_drawing *drawing = &boundary->drawing;
    joiner self = {
        .boundary = boundary, .sets = fh_ref_sets_new(2 * drawing->pieces.count), .termini = ends};
    if (!self.sets)
        return false;
    fh_ref_path_init(&self.path);
    fh_algebraic_init(&self.t);
    for (int end = 0; end < 2; end++)
        self.pieces[end] = piece_at(&self, &ends[end]);
    for (uint32_t i = 0; i < drawing->pieces.count; i++) {
        fh_ref_sets_join(self.sets, 2 * i, 2 * nesting->face[i]);
        if (drawing->pieces.items[i].side || i == self.pieces[0] || i == self.pieces[1] ||
            !is_stuck_inside(&self, i))
            fh_ref_sets_join(self.sets, 2 * i, 2 * i + 1);
    }
    for (uint32_t node = 0; node < drawing->stops.count; node++)
        join_at_node(&self, node);
    const uint32_t start = self.pieces[0], goal = self.pieces[1];
    const bool parted =
        start != FH_NONE && goal != FH_NONE &&
        fh_ref_sets_find(self.sets, 2 * start) != fh_ref_sets_find(self.sets, 2 * goal);
    *parting = !parted ? REF_NOT_PARTED : example ? part_taken(&self, example) : REF_PARTED;
    fh_ref_path_clear(&self.path);
    fh_algebraic_clear(&self.t);
    fh_free(self.near.items);
    fh_free(self.sets);
    return !self.failed;
}
