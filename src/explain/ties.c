/* Finds from the definition what meets at a vertex: the footholds at full reach, and the free
 * ladders about it that have two contacts or more. */
#include "explain/ties.h"

#include "explain/describe.h"
#include "explain/drawing.h"
#include "explain/leg.h"
#include "explain/placement.h"

#include <stdio.h>
#include <stdlib.h>

#define CIRCLE FH_DRAW_LINE(FH_DRAW_GREEN, "1.3")
#define LADDER FH_DRAW_LINE(FH_DRAW_PURPLE, "2.5")
#define FAULT FH_DRAW_LINE(FH_SVG_THIN, "1.5")
#define CONTACT "fill=\"" FH_DRAW_ORANGE "\" stroke=\"#000\""

static const char *const assumptions[FH_TIES][2] = {
    {"r_apart", "two footholds are R apart"},
    {"2r_apart", "two footholds are 2R apart"},
    {"three_circles", "three circles meet"},
    {"two_circles_segment", "two circles meet on a segment"},
    {"circle_two_segments", "two segments meet on a circle"},
    {"disjoint", "polygons touch"},
    {"H1", "a polygon is just a segment or a point (H1)"},
    {"H2", "a ladder has four contacts (H2)"},
    {"H3", "a sliding ladder's end grazes a wall (H3)"},
    {"H4", "a ladder about a corner has three contacts (H4)"}};

typedef struct {
    fh_explainer *explainer;
    fh_xy point;
    fh_legs legs;
    size_t circles, segments, ladders;
    unsigned failed;
    bool walls_in_reach;
} ties;

static bool is_site(const ties *at, size_t feature)
{
    return feature < at->explainer->terrain->sites.count;
}

static bool is_at_site(const ties *at)
{
    return at->legs.on_terrain && is_site(at, at->legs.on);
}

static void fail_if(ties *at, bool broken, int assumption)
{
    const bool applies = assumption >= FH_TIE_TOUCHING ? at->explainer->terrain->wall_count > 0
                                                       : !at->walls_in_reach;
    if (broken && applies)
        at->failed |= 1U << assumption;
}

static void check_touching(ties *at, size_t corner)
{
    if (fh_explainer_degree(at->explainer, corner) <= 2)
        return;
    fail_if(at, true, FH_TIE_TOUCHING);
    fh_draw_circle(&at->explainer->made->over, FAULT, fh_pixel_of_site(at->explainer, corner), 8);
}

static void show_contact(ties *at, size_t feature, fh_xy leg)
{
    fh_explainer *self = at->explainer;
    const fh_canonical_terrain *terrain = self->terrain;
    fh_describe_feature(self, feature);
    fh_draw_circle(&self->made->over, CONTACT, fh_pixel_of(self, fh_xy_add(at->point, leg)), 4.5);
    if (!is_site(at, feature)) {
        const fh_wall *wall = &terrain->walls[feature - terrain->sites.count];
        fail_if(at, !wall->solid, FH_TIE_H1);
        check_touching(at, wall->from);
        check_touching(at, wall->to);
        return;
    }
    const size_t degree = fh_explainer_degree(self, feature);
    fail_if(at, degree == 0, FH_TIE_H1);
    check_touching(at, feature);
    for (size_t i = 0; i < degree; i++)
        fail_if(at, !fh_explainer_wall_at(self, feature, i)->solid, FH_TIE_H1);
}

static bool is_on_reach_curve(const ties *at, const fh_leg *foot)
{
    return foot->tangent || (foot->at_full_reach && is_site(at, foot->feature));
}

static void show_full_reach(ties *at)
{
    fh_explainer *self = at->explainer;
    fh_output *out = &self->made->over;
    const double reach = self->made->svg.view.reach;
    const fh_pixel centre = fh_pixel_of(self, at->point);
    fh_describe(self, "", ",\n \"at_full_reach\": [");
    for (size_t i = 0; i < at->legs.all.count; i++) {
        const fh_leg *foot = &at->legs.all.items[i];
        if (!is_on_reach_curve(at, foot))
            continue;
        const fh_pixel place = fh_pixel_of(self, fh_xy_add(at->point, foot->step));
        const double along = fh_xy_angle(fh_xy_left(foot->step));
        if (foot->tangent)
            fh_draw_segment(out, CIRCLE, fh_pixel_step(centre, -reach, along),
                            fh_pixel_step(centre, reach, along));
        else
            fh_draw_circle(out, CIRCLE, place, reach);
        fh_draw_segment(out, FH_DRAW_LINE(FH_DRAW_GREEN, "1") FH_DRAW_DASHED, centre, place);
        fh_describe(self, "  at full reach: ", at->circles++ ? ", " : "");
        show_contact(at, foot->feature, foot->step);
        fh_describe(self, "\n", "");
    }
    fh_describe(self, "", "]");
}

static int order_lines(const fh_leg *a, const fh_leg *b)
{
    return -fh_xy_turn(a->step, b->step) * a->half * b->half;
}

static int order_legs(const void *first, const void *second)
{
    const fh_leg *a = first, *b = second;
    fh_tower *tower = fh_tower_of(a->step.x);
    const fh_element mark = tower->top;
    const int across = order_lines(a, b);
    const int order = across ? across : fh_xy_half(fh_xy_sub(a->step, b->step));
    fh_tower_release(tower, mark);
    return order;
}

/* Whether the far end of a ladder that slides on a corner and a wall moves along the far wall. It
 * does if the normals at the three contacts meet in a point, about which the ladder then turns. */
static bool grazes(const ties *at, fh_xy corner, const fh_leg *const ends[2])
{
    fh_explainer *self = at->explainer;
    fh_element lengthwise[2], across[2];
    for (int i = 0; i < 2; i++) {
        const fh_wall *wall = &self->terrain->walls[ends[i]->feature - self->terrain->sites.count];
        const fh_xy step = fh_explainer_step(self, wall->from, wall->to);
        lengthwise[i] = fh_xy_dot(fh_xy_sub(corner, ends[i]->step), step);
        across[i] = fh_xy_cross(ends[0]->step, step);
    }
    return fh_tower_sign(across[0]) != 0 && fh_tower_sign(across[1]) != 0 &&
           fh_tower_compare(fh_tower_mul(lengthwise[0], across[1]),
                            fh_tower_mul(lengthwise[1], across[0])) == 0;
}

/* The path of the far end while the near one slides a little way along its wall. */
static void draw_grazing(const ties *at, fh_xy corner, const fh_leg *near)
{
    fh_explainer *self = at->explainer;
    const fh_wall *wall = &self->terrain->walls[near->feature - self->terrain->sites.count];
    const double reach = self->made->svg.view.reach;
    const double along = fh_xy_angle(fh_explainer_step(self, wall->from, wall->to));
    const fh_pixel pivot = fh_pixel_of(self, fh_xy_add(at->point, corner));
    const fh_pixel start = fh_pixel_of(self, fh_xy_add(at->point, near->step));
    fh_draw_open(&self->made->over, FAULT);
    for (int i = -20; i <= 20; i++) {
        const fh_pixel end = fh_pixel_step(start, reach * i / 40, along);
        fh_draw_to(&self->made->over, i > -20 ? "L" : "M",
                   fh_pixel_step(end, 2 * reach, atan2(end.y - pivot.y, pivot.x - end.x)));
    }
    fh_draw_close(&self->made->over);
}

static void check_grazing(ties *at, const fh_leg *feet, size_t count)
{
    const fh_leg *const ends[2] = {feet, feet + count - 1};
    if (count < 2 || is_site(at, ends[0]->feature) || is_site(at, ends[1]->feature))
        return;
    for (size_t i = is_at_site(at) ? 0 : 1; i + 1 < count; i++) {
        const fh_xy corner = fh_xy_times(feet[i].step, i > 0);
        if (grazes(at, corner, ends)) {
            fail_if(at, true, FH_TIE_H3);
            draw_grazing(at, corner, ends[0]);
        }
    }
}

/* What a foothold on a ladder counts for. A corner at its end is two contacts, and three if a wall
 * goes straight on from there. */
static size_t contacts_of(const ties *at, const fh_leg *foot)
{
    fh_explainer *self = at->explainer;
    if (!foot->at_full_reach || !is_site(at, foot->feature))
        return 1;
    for (size_t i = 0; i < fh_explainer_degree(self, foot->feature); i++) {
        const fh_xy step = fh_explainer_step(
            self, foot->feature,
            fh_other_corner(fh_explainer_wall_at(self, foot->feature, i), foot->feature));
        if (fh_xy_turn(foot->step, step) == 0 && fh_xy_half(step) == foot->half)
            return 3;
    }
    return 2;
}

/* `feet` are all the legs on one line, in order along it. */
static void show_line(ties *at, const fh_leg *feet, size_t count)
{
    fh_explainer *self = at->explainer;
    size_t contacts = is_at_site(at), behind = 0;
    for (size_t i = 0; i < count; i++) {
        contacts += contacts_of(at, &feet[i]);
        behind += feet[i].half < 0;
    }
    const bool straddles = behind > 0 && behind < count;
    if (!straddles && contacts < (at->legs.on_terrain ? 3 : 4))
        return;
    at->segments += behind * (count - behind);
    fail_if(at, straddles && feet->at_full_reach && feet[count - 1].at_full_reach, FH_TIE_2R_APART);

    /* With w the length of the leg, nothing is divided by a root. */
    const fh_element w = fh_tower_sqrt(fh_xy_dot(feet->step, feet->step));
    const fh_placement ladder =
        feet->at_full_reach
            ? (fh_placement){at->point, feet->step, self->one}
            : (fh_placement){fh_xy_scale(at->point, w), fh_xy_scale(feet->step, self->reach), w};
    if (!fh_placement_is_free(self, &ladder))
        return;
    fail_if(at, contacts >= 4, FH_TIE_H2);
    fail_if(at, contacts >= 3 && is_at_site(at), FH_TIE_H4);
    check_grazing(at, feet, count);

    const double angle = fh_xy_angle(fh_xy_times(feet->step, feet->half));
    const fh_pixel centre = fh_pixel_of(self, at->point);
    const double reach = self->made->svg.view.reach;
    fh_draw_segment(&self->made->over, LADDER, fh_pixel_step(centre, -reach, angle),
                    fh_pixel_step(centre, reach, angle));
    fh_describe(self, "  a free ladder at ",
                at->ladders++ ? ",\n  {\"angle\": " : "\n  {\"angle\": ");
    fh_describe_angle(self, angle);
    fh_describe(self, " degrees has ", ", \"contact_count\": ");
    fh_describe_index(self, contacts);
    fh_describe(self, " contacts:\n", ", \"contacts\": [");
    for (size_t i = 0; i < count; i++) {
        const bool site = is_site(at, feet[i].feature);
        static const char *const types[] = {"wall-endpoint", "corner-ladder", "corner-endpoint",
                                            "corner-endpoint, parallel"};
        const char *type = types[site ? contacts_of(at, &feet[i]) : 0];
        fh_put_format(&self->made->text, "    %s: ", type);
        fh_put_format(&self->made->json, "%s\n   {\"type\": \"%s\", \"feature\": ", i ? "," : "",
                      type);
        show_contact(at, feet[i].feature, feet[i].step);
        if (!site) {
            fh_describe(self, ", at ", ", \"xy\": ");
            fh_describe_roughly(self, fh_xy_add(at->point, feet[i].step));
        }
        fh_describe(self, "\n", "}");
    }
    fh_describe(self, is_at_site(at) ? "    corner-ladder: the site at its middle\n" : "", "]}");
}

unsigned fh_show_ties(fh_explainer *self, fh_xy point)
{
    ties at = {.explainer = self, .point = point, .legs = fh_legs_from(self, point)};
    fh_leg *feet = at.legs.all.items;
    const size_t count = at.legs.all.count;
    at.walls_in_reach =
        at.legs.on_terrain && (!is_at_site(&at) || fh_explainer_degree(self, at.legs.on) > 0);
    for (size_t i = 0; i < count; i++)
        at.walls_in_reach |=
            !is_site(&at, feet[i].feature) || fh_explainer_degree(self, feet[i].feature) > 0;
    if (count > 1)
        qsort(feet, count, sizeof *feet, order_legs);
    fh_describe(self, at.legs.on_terrain ? "  it lies on " : "", ",\n \"on\": ");
    if (at.legs.on_terrain)
        show_contact(&at, at.legs.on, fh_xy_times(point, 0));
    fh_describe(self, at.legs.on_terrain ? "\n" : "", at.legs.on_terrain ? "" : "null");
    show_full_reach(&at);
    fh_describe(self, "", ",\n \"ladders\": [");
    for (size_t first = 0, end = 1; first < count; first = end++) {
        while (end < count && order_lines(&feet[first], &feet[end]) == 0)
            end++;
        show_line(&at, feet + first, end - first);
    }
    fh_describe(self, "", "]");
    fh_free(feet);
    fail_if(&at, at.circles >= 1 && is_at_site(&at), FH_TIE_R_APART);
    fail_if(&at, at.circles >= 3, FH_TIE_THREE_CIRCLES);
    fail_if(&at, at.circles >= 2 && at.segments >= 1, FH_TIE_TWO_CIRCLES_SEGMENT);
    fail_if(&at, at.circles >= 1 && at.segments >= 2, FH_TIE_CIRCLE_TWO_SEGMENTS);
    fh_draw_circle(&self->made->over, FH_DRAW_BODY, fh_pixel_of(self, point), 3.5);
    return at.failed;
}

void fh_include_ties(fh_explainer *self, fh_xy point)
{
    const fh_legs legs = fh_legs_from(self, point);
    fh_draw_include(self, point);
    for (size_t i = 0; i < legs.all.count; i++)
        if (legs.all.items[i].at_full_reach &&
            legs.all.items[i].feature < self->terrain->sites.count)
            fh_draw_include(self, fh_explainer_site(self, legs.all.items[i].feature));
    fh_free(legs.all.items);
}

void fh_key_ties(fh_explainer *self)
{
    fh_draw_key(self, FH_SWATCH_DOT, CONTACT, "contact");
    fh_draw_key(self, FH_SWATCH_LINE, CIRCLE, "R from a contact");
    fh_draw_key(self, FH_SWATCH_LINE, LADDER, "free ladder");
}

void fh_describe_assumptions(fh_explainer *self, unsigned failed, bool in_key)
{
    if (in_key && failed >> FH_TIE_TOUCHING & 1)
        fh_draw_key(self, FH_SWATCH_DOT, FAULT, "where walls meet");
    if (in_key && failed >> FH_TIE_H3 & 1)
        fh_draw_key(self, FH_SWATCH_LINE, FAULT, "path of its end");
    fh_describe(self, failed ? "" : "  no assumption of the paper fails\n",
                ",\n \"failed_assumptions\": [");
    for (int i = 0; i < FH_TIES; i++) {
        if (!(failed >> i & 1))
            continue;
        char words[80];
        (void)snprintf(words, sizeof words, "degenerate: %s", assumptions[i][1]);
        fh_put_format(&self->made->text, "  %s\n", words);
        fh_put_format(&self->made->json, "%s\"%s\"", failed & ((1U << i) - 1) ? ", " : "",
                      assumptions[i][0]);
        if (in_key)
            fh_draw_key(self, FH_SWATCH_NONE, "", words);
    }
    fh_describe(self, "", "]");
}
