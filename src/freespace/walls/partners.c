/* From a corner, a ladder with an empty half-disk on its left points into a *wedge*: from the last
 * wall of the corner's cone, counter-clockwise to the opposite of the first. A wall that crosses
 * the ladder between its two contacts blocks it. So walls that follow each other from the corner
 * outward close the wedge up to a *horizon*, for all that lies beyond them.
 *
 *                                    . ' horizon
 *                              . /\
 *           corner       . '    /  \     /\      these are no partners
 *                  o ' ---\    /    \___/  \___
 *              ___/        \__/
 *
 * The wedge for the right side is the mirror image. The argument is ours. */
#include "freespace/walls/partners.h"

#include "base/sort.h"
#include "freespace/walls/visible.h"

/* The lines run from the corner. */
typedef struct {
    unsigned empty;                   /* FH_LEFT or FH_RIGHT */
    fh_site_line start, end, horizon; /* the wedge is on the empty side of the first two */
    double closed_beyond;             /* the distance from which the horizon holds */
    bool is_closed;                   /* the horizon has passed the end */
} wedge;

typedef struct {
    fh_tracer *tracer;
    fh_partner_visitor visit;
    wedge wedges[2];
} partner_search;

/* Whether all of a feature is surely ahead of the corner along a line (+1), or behind it (-1). */
static inline bool lies_along(const fh_site_line *line, const fh_feature *feature, double way)
{
    const double bound = line->weight * feature->error + 0x1p-1000;
    return (way * (line->dx * feature->ax + line->dy * feature->ay) > bound) &
           (way * (line->dx * feature->bx + line->dy * feature->by) > bound);
}

/* At the end of a bare wall, the ray opposite to that wall is in the wedge. */
static bool misses_wedge(fh_tracer *tracer, const wedge *self, const fh_feature *feature)
{
    if (lies_along(&self->start, feature, -1) && lies_along(&self->end, feature, 1))
        return true;
    if (self->is_closed && !fh_may_span(tracer, feature, 0, self->closed_beyond))
        return true;
    if (!(fh_feature_sides(tracer, &self->end, feature) & (self->empty | FH_ON_LINE)))
        return true;
    const unsigned sides = fh_feature_sides(tracer, &self->horizon, feature);
    if (sides & self->empty)
        return false;
    if (sides & FH_ON_LINE && self->start.to == self->end.to &&
        !lies_along(&self->horizon, feature, 1))
        return false;
    if (self->horizon.to == self->start.to || !fh_may_span(tracer, feature, 0, self->closed_beyond))
        return true;
    return self->start.to != self->end.to &&
           !(fh_feature_sides(tracer, &self->start, feature) & self->empty);
}

/* A wall from a to b moves the horizon to b if it crosses it, or starts on it. */
static void raise_horizon(fh_tracer *tracer, wedge *self, const fh_feature *wall, uint32_t a,
                          uint32_t b)
{
    const int way = self->empty == FH_LEFT ? 1 : -1;
    const uint32_t corner = tracer->origin;
    fh_decisions *decisions = &tracer->sweep.decisions;
    if (self->is_closed ||
        fh_precise_orientation(tracer->precise, corner, self->horizon.to, b, decisions) != way ||
        fh_precise_orientation(tracer->precise, corner, self->horizon.to, a, decisions) == way ||
        fh_precise_orientation(tracer->precise, corner, a, b, decisions) != way ||
        fh_precise_orientation(tracer->precise, corner, self->start.to, b, decisions) != way)
        return;
    const double distance = sqrt(
        fmax(wall->ax * wall->ax + wall->ay * wall->ay, wall->bx * wall->bx + wall->by * wall->by));
    self->is_closed =
        fh_precise_orientation(tracer->precise, corner, self->end.to, b, decisions) != way;
    self->horizon = fh_site_line_of(tracer, corner, b);
    self->closed_beyond = fmax(self->closed_beyond, distance + wall->error);
}

static double remoteness(const fh_feature *feature)
{
    return fh_squared_distance_to(feature, 0, 0);
}

/* `open` has a bit for each wedge that the feature may meet. */
static void search_wedges(partner_search *self, const fh_feature *feature, unsigned open)
{
    fh_tracer *tracer = self->tracer;
    if (!fh_may_span(tracer, feature, 0, 2))
        return;
    for (unsigned i = 0; i < 2; i++)
        if (open >> i & 1 && misses_wedge(tracer, &self->wedges[i], feature))
            open &= ~(1U << i);
    if (!open)
        return;
    if (feature->is_chord) {
        fh_feature halves[2];
        fh_split_chord(halves, tracer, feature);
        const bool nearer = remoteness(&halves[1]) < remoteness(&halves[0]);
        search_wedges(self, &halves[nearer], open);
        search_wedges(self, &halves[!nearer], open);
        return;
    }
    self->visit(tracer, feature);
    for (unsigned i = 0; i < 2; i++)
        if (open >> i & 1) {
            raise_horizon(tracer, &self->wedges[i], feature, feature->a, feature->b);
            raise_horizon(tracer, &self->wedges[i], feature, feature->b, feature->a);
        }
}

static void visit_every_wall(fh_tracer *tracer, const fh_feature *feature, fh_partner_visitor visit,
                             double least)
{
    if (!fh_may_span(tracer, feature, least, 2))
        return;
    if (!feature->is_chord) {
        visit(tracer, feature);
        return;
    }
    fh_feature halves[2];
    fh_split_chord(halves, tracer, feature);
    for (int i = 0; i < 2; i++)
        if (least == 0 || !fh_is_hidden(tracer, &halves[i]))
            visit_every_wall(tracer, &halves[i], visit, least);
}

static inline bool is_nearer(void *unused, const fh_ranked_root *a, const fh_ranked_root *b)
{
    (void)unused;
    return a->remoteness < b->remoteness;
}

FH_DEFINE_SORT(sort_roots, fh_ranked_root, is_nearer);

/* A visitor may move the features, so each is copied. */
static void search_from_corner(fh_tracer *tracer, fh_partner_visitor visit)
{
    const fh_cone cone = tracer->cones[tracer->origin];
    const fh_site_line first = fh_site_line_of(tracer, tracer->origin, cone.first);
    const fh_site_line last = fh_site_line_of(tracer, tracer->origin, cone.last);
    partner_search self = {
        tracer,
        visit,
        {{FH_LEFT, last, first, last, 0, false}, {FH_RIGHT, first, last, first, 0, false}}};
    const size_t count = tracer->root_count;
    if (!fh_tracer_has_room(tracer, FH_RESERVE(tracer->ranked, 2 * count)))
        return;
    fh_ranked_root *ranked = tracer->ranked.items;
    for (uint32_t i = 0; i < count; i++)
        ranked[i] = (fh_ranked_root){remoteness(&tracer->features.items[i]), i};
    sort_roots(ranked, ranked + count, count, NULL);
    for (size_t i = 0; i < count; i++) {
        const fh_feature root = tracer->features.items[ranked[i].root];
        search_wedges(&self, &root, 3);
    }
}

/* A corner may be owned by a wall that is hidden, so this starts from the roots. */
void fh_visit_site_partners(fh_tracer *tracer, fh_partner_visitor visit)
{
    if (tracer->has_chords && tracer->cones[tracer->origin].first != tracer->origin) {
        search_from_corner(tracer, visit);
        return;
    }
    for (size_t i = 0; i < tracer->root_count; i++) {
        const fh_feature root = tracer->features.items[i];
        if (root.is_chord)
            visit_every_wall(tracer, &root, visit, 0);
        else
            visit(tracer, &root);
    }
}

/* Carriers reorder the shortlist, so a copy of it is gone through. */
void fh_visit_wall_partners(fh_tracer *tracer, fh_partner_visitor visit)
{
    const size_t count = tracer->shortlists.count;
    if (!fh_tracer_has_room(tracer, FH_RESERVE(tracer->pending, count)))
        return;
    for (size_t i = 0; i < count; i++)
        tracer->pending.items[i] = tracer->shortlists.items[i];
    tracer->pending.count = count;
    for (size_t i = 0; i < count; i++) {
        const fh_feature feature = tracer->features.items[tracer->pending.items[i]];
        visit_every_wall(tracer, &feature, visit, 2);
    }
    tracer->pending.count = 0;
}
