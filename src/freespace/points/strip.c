/* Finds the neighbours in a strip that the centre and its circle need. The paper has no such step.
 *
 *          inner                    outer
 *     s ..:.::..:.:::.:..:.U:..::.:.:..:::.:..:     The circle crosses the strip about U, and
 *     |<------- R -------->|                        about the point opposite.
 *
 * Each half of the strip is in reach of its own crossing, but for its very ends, and out of reach
 * of the other. */
#include "freespace/points/strip.h"

#include "base/sort.h"
#include "freespace/points/neighbourhood.h"

#include <string.h>

/* In reaches. doc/error-bounds.md argues these. */
#define HALF_WIDTH 0x1p-8F
#define END 0x1p-10F
#define INNER 0.999F

/* The unit direction of the strip, and the longest neighbour, which gives it. */
typedef struct {
    float x, y;
    size_t longest;
} axis;

static bool find_axis(axis *line, const fh_offsets *offsets)
{
    size_t longest = 0;
    for (size_t i = 1; i < offsets->count; i++)
        longest = offsets->length[i] > offsets->length[longest] ? i : longest;
    const float length = offsets->length[longest];
    if (!(length > END))
        return false;
    *line = (axis){offsets->x[longest] / length, offsets->y[longest] / length, longest};
    for (size_t i = 0; i < offsets->count; i++)
        if (!(fabsf(line->x * offsets->y[i] - line->y * offsets->x[i]) < HALF_WIDTH))
            return false;
    return true;
}

static const fh_precise_point *precise_site(fh_neighbourhood *neighbourhood, uint32_t site)
{
    fh_strip *strip = &neighbourhood->strip;
    fh_known_site *slot = &strip->known.items[site & (strip->known.count - 1)];
    if (slot->site != site + 1)
        *slot = (fh_known_site){fh_precise_of_site(neighbourhood->sites, site), site + 1};
    return &slot->point;
}

/* A quarter-turn, if the strip is steep, keeps the slope below 1. Neither that nor the shear
 * changes an orientation. */
static fh_precise_point offset_of(fh_neighbourhood *neighbourhood, const fh_precise_point *centre,
                                  size_t neighbour, bool steep)
{
    const fh_precise_point *at =
        precise_site(neighbourhood, neighbourhood->offsets.site[neighbour]);
    const fh_double_double x = fh_double_double_difference(at->x, centre->x);
    const fh_double_double y = fh_double_double_difference(at->y, centre->y);
    return steep ? (fh_precise_point){y, fh_double_double_scaled(x, -1)} : (fh_precise_point){x, y};
}

static void shear(fh_neighbourhood *neighbourhood, const axis *line)
{
    fh_strip *strip = &neighbourhood->strip;
    const bool steep = fabsf(line->y) > fabsf(line->x);
    const fh_precise_point centre = *precise_site(neighbourhood, neighbourhood->centre);
    const fh_precise_point far = offset_of(neighbourhood, &centre, line->longest, steep);
    const fh_double_double slope = {far.y.high / far.x.high, 0, 0};
    double size[2] = {0, 0}, error[2] = {0, 0}, total = 0;
    for (size_t i = 0; i < neighbourhood->offsets.count; i++) {
        const fh_precise_point at = offset_of(neighbourhood, &centre, i, steep);
        const fh_double_double parts[2] = {
            at.x, fh_double_double_difference(at.y, fh_double_double_product(slope, at.x))};
        strip->members.items[i].along = parts[0].high;
        strip->members.items[i].across = parts[1].high;
        for (int k = 0; k < 2; k++) {
            size[k] = fabs(parts[k].high) > size[k] ? fabs(parts[k].high) : size[k];
            error[k] = parts[k].error > error[k] ? parts[k].error : error[k];
            total += fabs(parts[k].high) + parts[k].error;
        }
    }
    for (int k = 0; k < 2; k++)
        error[k] += 0x1p-52 * size[k];
    if (total < 0x1p400)
        strip->error =
            16 * (size[0] * error[1] + size[1] * error[0] + error[0] * error[1]) + 0x1p-1000;
}

static bool grow_cache(fh_strip *strip, size_t neighbours)
{
    size_t count = strip->known.count ? strip->known.count : 256;
    while (count < 4 * neighbours)
        count *= 2;
    if (count == strip->known.count)
        return true;
    fh_free(strip->known.items);
    strip->known.items = fh_allocate_zeroed(count, sizeof *strip->known.items);
    strip->known.count = strip->known.capacity = strip->known.items ? count : 0;
    return strip->known.items != NULL;
}

/* On a grid, integers are as quick as the shear. */
static bool list_members(fh_neighbourhood *neighbourhood, const axis *line)
{
    fh_strip *strip = &neighbourhood->strip;
    const size_t count = neighbourhood->offsets.count;
    strip->group.count = strip->members.count = 0;
    if (!FH_RESERVE(strip->members, count + 1) || !FH_RESERVE(strip->group, count) ||
        !FH_RESERVE(strip->chain, count))
        return false;
    for (size_t i = 0; i < count; i++)
        strip->members.items[i] =
            (fh_strip_member){0, 0, neighbourhood->offsets.site[i], FH_FOR_CENTRE | FH_FOR_CIRCLE};
    strip->members.items[count] = (fh_strip_member){0, 0, neighbourhood->centre, 0};
    strip->members.count = count + 1;
    strip->error = INFINITY;
    if (FH_FLOAT || neighbourhood->sites->narrow_grid)
        return true;
    if (!grow_cache(strip, count))
        return false;
    shear(neighbourhood, line);
    return true;
}

int fh_strip_orientation(const fh_neighbourhood *neighbourhood, size_t apex, size_t a, size_t b)
{
    const fh_strip_member *members = neighbourhood->strip.members.items;
    const fh_strip_member *from = &members[apex], *first = &members[a], *second = &members[b];
    const double cross = (first->along - from->along) * (second->across - from->across) -
                         (first->across - from->across) * (second->along - from->along);
    if (fabs(cross) > neighbourhood->strip.error) {
        fh_count_decision(neighbourhood->decisions, FH_DECISION_ORIENTATION, FH_BY_DOUBLES);
        return 2 * (cross > 0) - 1;
    }
    return a == b ? 0
                  : fh_circle_kernel_orientation(&neighbourhood->kernel, from->site, first->site,
                                                 second->site);
}

/* The directions from the centre between two members. */
typedef struct {
    uint32_t right, left;
} cone;

/* +1 strictly inside the cone, 0 on its edge, and -1 outside. */
static int side_of_cone(const fh_neighbourhood *neighbourhood, cone between, uint32_t member)
{
    const size_t centre = neighbourhood->offsets.count;
    const int first = fh_strip_orientation(neighbourhood, centre, between.right, member);
    if (first < 0)
        return -1;
    const int second = fh_strip_orientation(neighbourhood, centre, member, between.left);
    return first < second ? first : second;
}

/* The inner members of the group span a cone, and the centre needs none strictly inside it. Returns
 * whether all the others are in that cone. */
static bool inner_cone_holds_all(fh_neighbourhood *neighbourhood)
{
    fh_strip *strip = &neighbourhood->strip;
    const float *length = neighbourhood->offsets.length;
    cone inner = {FH_NONE, FH_NONE};
    for (size_t i = 0; i < strip->group.count; i++) {
        const uint32_t member = strip->group.items[i];
        if (!(length[member] < INNER))
            continue;
        if (inner.right == FH_NONE)
            inner = (cone){member, member};
        const size_t centre = neighbourhood->offsets.count;
        if (fh_strip_orientation(neighbourhood, centre, inner.right, member) < 0)
            inner.right = member;
        else if (fh_strip_orientation(neighbourhood, centre, inner.left, member) > 0)
            inner.left = member;
    }
    bool holds_all = inner.right != FH_NONE;
    for (size_t i = 0; inner.right != FH_NONE && i < strip->group.count; i++) {
        const uint32_t member = strip->group.items[i];
        if (!(length[member] < INNER))
            holds_all = holds_all && side_of_cone(neighbourhood, inner, member) >= 0;
        else if (side_of_cone(neighbourhood, inner, member) > 0)
            strip->members.items[member].needed &= (uint8_t)~FH_FOR_CENTRE;
    }
    return holds_all;
}

static inline bool member_precedes(const fh_neighbourhood *neighbourhood, const uint32_t *a,
                                   const uint32_t *b)
{
    const uint32_t *sites = neighbourhood->offsets.site;
    return fh_site_precedes(neighbourhood->sites, sites[*a], sites[*b]);
}

FH_DEFINE_SORT(sort_members, uint32_t, member_precedes);

/* The circle needs the members on the boundary of the group's hull, which are those of Andrew's two
 * monotone chains. */
static void keep_hull(fh_neighbourhood *neighbourhood)
{
    fh_strip *strip = &neighbourhood->strip;
    uint32_t *chain = strip->chain.items;
    sort_members(strip->group.items, chain, strip->group.count, neighbourhood);
    for (int turn = -1; turn <= 1; turn += 2) {
        size_t count = 0;
        for (size_t i = 0; i < strip->group.count; i++) {
            const uint32_t member = strip->group.items[i];
            while (count >= 2 && fh_strip_orientation(neighbourhood, chain[count - 2],
                                                      chain[count - 1], member) == turn)
                count--;
            chain[count++] = member;
        }
        for (size_t i = 0; i < count; i++)
            strip->members.items[chain[i]].needed |= FH_FOR_CIRCLE;
    }
}

/* `way` is +1 or -1 along the axis. */
static void thin_half(fh_neighbourhood *neighbourhood, const axis *line, float way)
{
    fh_strip *strip = &neighbourhood->strip;
    const fh_offsets *offsets = &neighbourhood->offsets;
    uint32_t *group = strip->group.items;
    size_t count = 0;
    for (uint32_t i = 0; i < offsets->count; i++) {
        group[count] = i;
        count += way * (line->x * offsets->x[i] + line->y * offsets->y[i]) > END;
    }
    strip->group.count = count;
    const bool is_passed_over = inner_cone_holds_all(neighbourhood);
    strip->group.count = 0;
    for (size_t i = 0; i < count; i++) {
        const uint32_t member = group[i];
        if (is_passed_over || offsets->length[member] < 2 - END) {
            strip->members.items[member].needed &= (uint8_t)~FH_FOR_CIRCLE;
            group[strip->group.count++] = member;
        }
    }
    if (!is_passed_over)
        keep_hull(neighbourhood);
}

bool fh_strip_examine(fh_neighbourhood *neighbourhood)
{
    axis line;
    if (!find_axis(&line, &neighbourhood->offsets))
        return true;
    if (!list_members(neighbourhood, &line))
        return false;
    thin_half(neighbourhood, &line, 1);
    thin_half(neighbourhood, &line, -1);
    neighbourhood->strip.applies = true;
    return true;
}

void fh_strip_clear(fh_strip *strip)
{
    fh_free(strip->members.items);
    fh_free(strip->group.items);
    fh_free(strip->chain.items);
    fh_free(strip->known.items);
}
