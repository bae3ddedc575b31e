/* Tries the ends of the visible features, and the corners of their hulls. The argument is ours. */
#include "freespace/walls/blockers.h"

#include "freespace/walls/visible.h"

/* This only affects speed: how far the body may move for the search to be worth while. */
#define MOST_MOTION 0.3

/* A disk that is strictly in reach all along a carrier. */
typedef struct {
    fh_tracer *tracer;
    const fh_wall_carrier *carrier;
    double x, y, radius;
} blocker_search;

static double half_length(const fh_feature *wall)
{
    const double x = wall->bx - wall->ax, y = wall->by - wall->ay;
    return 0.5 * sqrt(x * x + y * y) + wall->error + 0x1p-44;
}

/* On a conchoid the body is the ladder's end less its projection on the disk about the corner, and
 * so moves no faster than that end. On an ellipse it is halfway between points of the two walls. */
static blocker_search start_search(fh_tracer *tracer, const fh_wall_carrier *carrier)
{
    const fh_feature one = fh_feature_between(tracer, carrier->site[0], carrier->site[1]);
    if (carrier->kind == FH_WALL_CARRIER_ELLIPSE) {
        const fh_feature other = fh_feature_between(tracer, carrier->site[2], carrier->site[3]);
        return (blocker_search){tracer, carrier, 0.5 * (one.bx + other.ax),
                                0.5 * (one.by + other.ay),
                                1 - half_length(&one) - half_length(&other)};
    }
    const double x = 0.5 * (one.ax + one.bx), y = 0.5 * (one.ay + one.by);
    const double distance = sqrt(x * x + y * y);
    const double part = distance > 1 ? 1 - 1 / distance : 0;
    return (blocker_search){tracer, carrier, part * x, part * y, 1 - half_length(&one)};
}

/* A conchoid's ladders lie strictly between the lines from its corner to the ends of its wall.
 *
 * An ellipse's have s1 and s2 strictly on their right, and make an acute angle with the line s2 s1.
 * The disk is about the middle of those two, and short of both. So what it holds on that line or to
 * the right of it is right of the ladder. */
static unsigned sides_blocked_by(const blocker_search *self, uint32_t site)
{
    fh_tracer *tracer = self->tracer;
    const uint32_t *own = self->carrier->site;
    fh_decisions *decisions = &tracer->sweep.decisions;
    const int last = fh_precise_orientation(tracer->precise, own[2], own[1], site, decisions);
    if (self->carrier->kind == FH_WALL_CARRIER_ELLIPSE)
        return last <= 0 ? FH_RIGHT : 0;
    const int first = fh_precise_orientation(tracer->precise, own[2], own[0], site, decisions);
    return first + last == 0 ? 0 : fh_side_of_sign(first + last);
}

static inline bool is_in_disk(const blocker_search *self, double x, double y, double error)
{
    const double radius = self->radius - error;
    return (radius > 0) &
           ((x - self->x) * (x - self->x) + (y - self->y) * (y - self->y) < radius * radius);
}

unsigned fh_unblocked_sides(fh_tracer *tracer, const fh_wall_carrier *carrier, unsigned sides)
{
    const blocker_search self = start_search(tracer, carrier);
    if (!(self.radius > 1 - MOST_MOTION))
        return sides;
    for (size_t i = 0; i < tracer->shortlists.count && sides; i++) {
        const fh_feature *feature = &tracer->features.items[tracer->shortlists.items[i]];
        if (is_in_disk(&self, feature->ax, feature->ay, feature->error))
            sides &= ~sides_blocked_by(&self, feature->a);
        if (sides && is_in_disk(&self, feature->bx, feature->by, feature->error))
            sides &= ~sides_blocked_by(&self, feature->b);
        const fh_wall_run *run = &tracer->runs->all.items[feature->run];
        for (size_t k = 0; feature->is_chord && k < run->hull_count && sides; k++) {
            const uint32_t site = tracer->runs->hulls.items[run->hull + k];
            const fh_feature corner = fh_feature_between(tracer, site, site);
            if (is_in_disk(&self, corner.ax, corner.ay, corner.error))
                sides &= ~sides_blocked_by(&self, site);
        }
    }
    return sides;
}
