/* Joins the ends of pieces that a path can get between without touching a point found stuck. */
#include "verify/plans/barrier.h"

#include "verify/plans/exits.h"
#include "verify/reference/definition.h"
#include "verify/reference/plumb.h"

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
    const ref_scene *scene = self->boundary->scene;
    const ref_place place = {&self->path, &self->t, false};
    const fmpz_t sign = {fh_ref_place_sign(&place, &self->path.at[2])};
    for (int i = 0; i < 3; i++)
        fh_ref_term_scale(&self->path.at[i], &self->path.at[i], sign);
    bool stuck = false;
    self->failed |= !fh_ref_scene_near(scene, &place, &self->near) ||
                    !fh_ref_is_stuck(scene, &self->near, &place, &stuck);
    return stuck;
}

static bool is_stuck_inside(joiner *self, uint32_t index)
{
    const ref_boundary *boundary = self->boundary;
    const ref_piece *piece = &boundary->drawing.pieces.items[index];
    fmpq_t between;
    fmpq_init(between);
    fh_algebraic_between(between, &fh_ref_stop_of(boundary, 2 * index)->t,
                         &fh_ref_stop_of(boundary, 2 * index + 1)->t);
    fh_algebraic_set_fmpq(&self->t, between);
    fmpq_clear(between);
    fh_ref_curve_path(&self->path, boundary->scene, fh_ref_curve_of(boundary, piece), piece->chart);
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
    fh_ref_point_box(&box, point, boundary->scene->level);
    for (int axis = 0; axis < 2; axis++) {
        fmpz_sub_ui(&box.low[axis], &box.low[axis], 1U << CLEARANCE_BITS);
        fmpz_add_ui(&box.high[axis], &box.high[axis], 1U << CLEARANCE_BITS);
    }
    self->failed |= !fh_ref_tree_find(&boundary->stops, &box, &self->near);
    fh_ref_box_clear(&box);
    for (size_t i = 0; i < self->near.count; i++)
        if (self->near.items[i] != node && fh_ref_is_vertex(boundary, self->near.items[i]))
            return false;
    return !self->failed;
}

static bool get_rational(ref_triple *rational, const fh_point *point)
{
    fh_point copy;
    fmpq *xy = _fmpq_vec_init(2);
    fh_point_init(&copy);
    fh_point_set(&copy, point);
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
    const ref_scene *scene = self->boundary->scene;
    ref_triple point = {0};
    ref_exits exits = {0};
    if (get_rational(&point, &self->boundary->drawing.stops.items[node].point) &&
        stands_clear(self, node, &point))
        self->failed |= !fh_ref_exits_find(&exits, scene, &point, scene->level + CLEARANCE_BITS);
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
    const fh_point *point = &boundary->drawing.stops.items[node].point;
    fh_ref_path_set_point(&self->path, point);
    fh_algebraic_set(&self->t, &point->t);
    if (!is_stuck(self) && !(fh_ref_is_vertex(boundary, node) && join_at_gate(self, node)))
        for (uint32_t i = 1; i < count; i++)
            fh_ref_sets_join(self->sets, ends[0], ends[i]);
}

bool fh_ref_are_parted(const ref_nesting *nesting, const ref_boundary *boundary,
                       const ref_triple ends[2], bool *parted)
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
    *parted = start != FH_NONE && goal != FH_NONE &&
              fh_ref_sets_find(self.sets, 2 * start) != fh_ref_sets_find(self.sets, 2 * goal);
    fh_ref_path_clear(&self.path);
    fh_algebraic_clear(&self.t);
    fh_free(self.near.items);
    fh_free(self.sets);
    return !self.failed;
}
