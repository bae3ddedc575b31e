/* Finds the roots near a site, and keeps what is visible from a contact. */
#include "freespace/walls/visible.h"

/* Covers rounding on the scale of the reach, and FH_STEP_FLOOR. */
#define DISTANCE_MARGIN 0x1p-44

/* Field by field, since a copy of the whole would wait for the stores of its small parts. */
FH_INLINE void set_to_run(fh_feature *feature, const fh_tracer *tracer, uint32_t index)
{
    const fh_wall_run *run = &tracer->runs->all.items[index];
    const fh_feature chord = fh_feature_between(tracer, run->a, run->b);
    feature->a = run->a;
    feature->b = run->b;
    feature->run = index;
    feature->is_chord = run->halves != FH_NONE;
    feature->solid = run->solid;
    feature->sure = (fh_sure_signs){0};
    feature->ax = chord.ax;
    feature->ay = chord.ay;
    feature->bx = chord.bx;
    feature->by = chord.by;
    feature->error = chord.error + run->thickness;
}

void fh_split_chord(fh_feature halves[2], const fh_tracer *tracer, const fh_feature *chord)
{
    const uint32_t first = tracer->runs->all.items[chord->run].halves;
    set_to_run(&halves[0], tracer, first);
    set_to_run(&halves[1], tracer, first + 1);
}

/* Whether both ends are beyond the same side of a square about the origin. This holds for clamped
 * coordinates too, of which the index knows too little. */
static bool lies_beyond(const fh_feature *feature, double limit)
{
    return (feature->ax > limit && feature->bx > limit) ||
           (feature->ay > limit && feature->by > limit) ||
           (feature->ax < -limit && feature->bx < -limit) ||
           (feature->ay < -limit && feature->by < -limit);
}

void fh_find_roots(fh_tracer *tracer, uint32_t a, uint32_t b, double radius)
{
    const fh_sites *sites = tracer->sweep.sites;
    const fh_runs *runs = tracer->runs;
    const double reach = radius + runs->thickness + 0x1p-40;
    tracer->origin = a;
    tracer->has_chords = false;
    tracer->features.count = tracer->root_count = 0;
    if (!fh_tracer_has_room(
            tracer,
            fh_nearby_find(runs->nearby, sites->xy + 2 * (size_t)a, sites->xy + 2 * (size_t)b,
                           reach + 2 * (fh_site_error(sites, a) + fh_site_error(sites, b)),
                           &tracer->found) &&
                FH_RESERVE(tracer->features, tracer->found.walls.count)))
        return;
    const fh_rounded_step step = fh_step_between(tracer->precise, a, b);
    const double limit = 2 * (reach + fabs(step.x) + fabs(step.y) + step.error);
    for (size_t i = 0; i < tracer->found.walls.count; i++) {
        fh_feature *feature = &tracer->features.items[tracer->root_count];
        set_to_run(feature, tracer, runs->roots.items[tracer->found.walls.items[i]]);
        tracer->has_chords |= feature->is_chord;
        tracer->root_count += feature->error < 1 || !lies_beyond(feature, limit);
    }
    tracer->features.count = tracer->root_count;
}

/* The errors of the two points move the cross product by their sum times the size of the direction.
 * That of the direction moves it by as much times the size of the vector, which is below 2^46 times
 * the same sum. */
fh_site_line fh_site_line_of(const fh_tracer *tracer, uint32_t from, uint32_t to)
{
    const fh_feature start = fh_feature_between(tracer, from, from);
    const fh_rounded_step along = fh_step_between(tracer->precise, from, to);
    return (fh_site_line){from,
                          to,
                          start.ax,
                          start.ay,
                          along.x,
                          along.y,
                          fabs(along.x) + fabs(along.y) + 0x1p47 * along.error,
                          start.error};
}

static unsigned side_bit(fh_tracer *tracer, const fh_site_line *line, uint32_t site)
{
    if (site == line->from || site == line->to)
        return FH_ON_LINE;
    const int side = fh_precise_orientation(tracer->precise, line->from, line->to, site,
                                            &tracer->sweep.decisions);
    return fh_side_of_sign(side);
}

unsigned fh_exact_sides(fh_tracer *tracer, const fh_site_line *line, const fh_feature *feature)
{
    if (!feature->is_chord)
        return side_bit(tracer, line, feature->a) | side_bit(tracer, line, feature->b);
    const fh_wall_run *run = &tracer->runs->all.items[feature->run];
    unsigned sides = run->hull_count ? 0 : FH_LEFT | FH_RIGHT;
    for (size_t i = 0; i < run->hull_count && ~sides & (FH_LEFT | FH_RIGHT); i++)
        sides |= side_bit(tracer, line, tracer->runs->hulls.items[run->hull + i]);
    return ~sides & (FH_LEFT | FH_RIGHT) ? sides : sides | FH_ON_LINE;
}

static inline double squared_span(const fh_feature *feature, double x, double y)
{
    const double a = (feature->ax - x) * (feature->ax - x) + (feature->ay - y) * (feature->ay - y);
    const double b = (feature->bx - x) * (feature->bx - x) + (feature->by - y) * (feature->by - y);
    return a > b ? a : b;
}

/* Two segments that do not cross are nearest at an end of one. Walls never cross, and a chord that
 * crosses the contact is no farther from one of the four ends than the thickness of its run. */
FH_INLINE bool may_come_within(const fh_feature *own, const fh_feature *feature, double most)
{
    const double radius = most + 2 * (own->error + feature->error) + DISTANCE_MARGIN;
    const double limit = radius * radius;
    return !(fh_squared_distance_to(feature, own->ax, own->ay) > limit) ||
           (own->a != own->b && !(fh_squared_distance_to(feature, own->bx, own->by) > limit &&
                                  fh_squared_distance_to(own, feature->ax, feature->ay) > limit &&
                                  fh_squared_distance_to(own, feature->bx, feature->by) > limit));
}

bool fh_may_span(const fh_tracer *tracer, const fh_feature *feature, double least, double most)
{
    const fh_feature *own = &tracer->contact.feature;
    const double radius = least - (own->error + feature->error + DISTANCE_MARGIN);
    if (radius > 0 && squared_span(feature, own->ax, own->ay) < radius * radius &&
        squared_span(feature, own->bx, own->by) < radius * radius)
        return false;
    return may_come_within(own, feature, most);
}

/* Whether a wall is the contact `own`, or has it for a corner. */
static inline bool is_contact(const fh_feature *wall, const fh_feature *own)
{
    return (wall->a == own->a || wall->b == own->a) && (wall->a == own->b || wall->b == own->b);
}

FH_INLINE bool faces_away(const fh_feature *wall, const fh_feature *own)
{
    const double error = own->error + wall->error;
    const bool from_b = own->a == own->b || fh_is_behind(wall, own->bx, own->by, error);
    const bool from_a = fh_is_behind(wall, own->ax, own->ay, error);
    return wall->solid & from_a & from_b;
}

FH_INLINE bool is_behind_contact(fh_tracer *tracer, const fh_feature *feature)
{
    const fh_contact *contact = &tracer->contact;
    for (size_t i = 0; i < contact->bound_count; i++)
        if (fh_feature_sides(tracer, &contact->bounds[i], feature) & FH_RIGHT)
            return false;
    return contact->bound_count > 0;
}

bool fh_is_hidden(fh_tracer *tracer, const fh_feature *feature)
{
    const fh_feature *own = &tracer->contact.feature;
    return (!feature->is_chord && (is_contact(feature, own) || faces_away(feature, own))) ||
           is_behind_contact(tracer, feature);
}

/* A run that passes close to the contact would be split for every carrier, so that is done here. */
static void add_if_visible(fh_tracer *tracer, uint32_t index)
{
    const fh_feature *feature = &tracer->features.items[index];
    if (fh_is_hidden(tracer, feature) || !may_come_within(&tracer->contact.feature, feature, 2))
        return;
    if (!feature->is_chord || !may_come_within(&tracer->contact.feature, feature, 0)) {
        fh_tracer_has_room(tracer, FH_PUSH(tracer->shortlists, index));
        return;
    }
    if (!fh_tracer_has_room(tracer, FH_RESERVE(tracer->features, 2)))
        return;
    const uint32_t first = (uint32_t)tracer->features.count;
    fh_split_chord(&tracer->features.items[first], tracer, &tracer->features.items[index]);
    tracer->features.count += 2;
    add_if_visible(tracer, first);
    add_if_visible(tracer, first + 1);
}

/* Drops the solid walls that face away, without a branch: they are half of all, in no pattern. */
static size_t list_facing(uint32_t *kept, const fh_feature *own, const fh_feature *roots,
                          uint32_t first, uint32_t end)
{
    size_t count = 0;
    for (uint32_t i = first; i < end; i++) {
        const fh_feature *root = &roots[i];
        kept[count] = i;
        count += root->is_chord | !faces_away(root, own);
    }
    return count;
}

static void list_visible(fh_tracer *tracer)
{
    enum { AT_A_TIME = 64 };
    const fh_feature *own = &tracer->contact.feature;
    const uint32_t roots = (uint32_t)tracer->root_count;
    tracer->shortlists.count = 0;
    tracer->features.count = roots;
    for (uint32_t first = 0; first < roots; first += AT_A_TIME) {
        uint32_t facing[AT_A_TIME];
        const size_t count = list_facing(facing, own, tracer->features.items, first,
                                         roots - first < AT_A_TIME ? roots : first + AT_A_TIME);
        for (size_t i = 0; i < count; i++) {
            const fh_feature *root = &tracer->features.items[facing[i]];
            if (root->is_chord)
                add_if_visible(tracer, facing[i]);
            else if (!is_contact(root, own) && !is_behind_contact(tracer, root) &&
                     may_come_within(own, root, 2))
                fh_tracer_has_room(tracer, FH_PUSH(tracer->shortlists, facing[i]));
        }
    }
}

void fh_look_from_site(fh_tracer *tracer)
{
    const uint32_t site = tracer->origin;
    const fh_cone cone = tracer->cones[site];
    fh_contact *contact = &tracer->contact;
    contact->feature = fh_feature_between(tracer, site, site);
    contact->bound_count = cone.first == cone.last ? 0 : 2;
    contact->bounds[0] = fh_site_line_of(tracer, site, cone.first);
    contact->bounds[1] = fh_site_line_of(tracer, cone.last, site);
    list_visible(tracer);
}

void fh_look_from_wall(fh_tracer *tracer, uint32_t a, uint32_t b, bool both_sides)
{
    fh_contact *contact = &tracer->contact;
    contact->feature = fh_feature_between(tracer, a, b);
    contact->bound_count = !both_sides;
    contact->bounds[0] = fh_site_line_of(tracer, a, b);
    list_visible(tracer);
}
