/* Finds from the definition what meets at a vertex: the footholds at full reach, and the free
 * ladders about it that have two contacts or more. */
#include "explain/ties.h"

#include "explain/placement.h"
#include "explain/say.h"
#include "explain/sighting.h"
#include "explain/sketch.h"

#include <stdio.h>
#include <stdlib.h>

#define CIRCLE FH_SKETCH_LINE(FH_SKETCH_GREEN, "1.3")
#define LADDER FH_SKETCH_LINE(FH_SKETCH_PURPLE, "2.5")
#define CONTACT "fill=\"" FH_SKETCH_ORANGE "\" stroke=\"#000\""

static const char *const assumptions[FH_TIES][2] = {
    {"r_apart", "no two footholds are R apart"},
    {"2r_apart", "no two footholds are 2R apart"},
    {"three_circles", "no three circles meet"},
    {"two_circles_segment", "no two circles meet on a segment"},
    {"circle_two_segments", "no two segments meet on a circle"},
    {"disjoint", "polygons do not touch"},
    {"H1", "H1, no polygon is just a segment or a point"},
    {"H2", "H2, no ladder has four contacts"},
    {"H3", "H3, no sliding ladder's end grazes a wall"},
    {"H4", "H4, no ladder about a corner has three contacts"}};

typedef struct {
    fh_inquiry *inquiry;
    fh_duo point;
    fh_sightings seen;
    size_t circles, segments, ladders;
    unsigned failed;
} junction;

static bool is_site(const junction *at, size_t feature)
{
    return feature < at->inquiry->terrain->sites.count;
}

static bool is_at_site(const junction *at)
{
    return at->seen.stands && is_site(at, at->seen.underfoot);
}

static void fail_if(junction *at, bool broken, int assumption)
{
    const bool for_walls = assumption >= FH_TIE_TOUCHING;
    if (broken && for_walls == (at->inquiry->terrain->wall_count > 0))
        at->failed |= 1U << assumption;
}

static void show_contact(junction *at, size_t feature, fh_duo leg)
{
    fh_inquiry *self = at->inquiry;
    const fh_canonical_terrain *terrain = self->terrain;
    fh_say_feature(self, feature);
    fh_sketch_circle(&self->made->over, CONTACT, fh_sketch_place(self, fh_duo_add(at->point, leg)),
                     4.5);
    if (!is_site(at, feature)) {
        fail_if(at, !terrain->walls[feature - terrain->sites.count].solid, FH_TIE_H1);
        return;
    }
    const size_t degree = fh_inquiry_degree(self, feature);
    fail_if(at, degree == 0, FH_TIE_H1);
    fail_if(at, degree > 2, FH_TIE_TOUCHING);
    for (size_t i = 0; i < degree; i++)
        fail_if(at, !terrain->walls[terrain->incident[terrain->first_incident[feature] + i]].solid,
                FH_TIE_H1);
}

static void show_full_reach(junction *at)
{
    fh_inquiry *self = at->inquiry;
    fh_output *out = &self->made->over;
    const double reach = self->made->svg.view.reach;
    const fh_pixel centre = fh_sketch_place(self, at->point);
    fh_say(self, "", ",\n \"at_full_reach\": [");
    for (size_t i = 0; i < at->seen.all.count; i++) {
        const fh_sighting *foot = &at->seen.all.items[i];
        if (!foot->tangent && !(foot->stretched && is_site(at, foot->feature)))
            continue;
        const fh_pixel place = fh_sketch_place(self, fh_duo_add(at->point, foot->leg));
        const double along = fh_sketch_angle(fh_duo_left(foot->leg));
        if (foot->tangent)
            fh_sketch_segment(out, CIRCLE, fh_sketch_step(centre, -reach, along),
                              fh_sketch_step(centre, reach, along));
        else
            fh_sketch_circle(out, CIRCLE, place, reach);
        fh_sketch_segment(out, FH_SKETCH_LINE(FH_SKETCH_GREEN, "1") FH_SKETCH_DASHED, centre,
                          place);
        fh_say(self, "  at full reach: ", at->circles++ ? ", " : "");
        show_contact(at, foot->feature, foot->leg);
        fh_say(self, "\n", "");
    }
    fh_say(self, "", "]");
}

/* +1 for the directions from 0 up to a half-turn, and -1 for the others. */
static int half_of(fh_duo leg)
{
    const int up = fh_tower_sign(leg.y);
    return up ? up : fh_tower_sign(leg.x);
}

static int order_lines(const fh_sighting *a, const fh_sighting *b)
{
    return -fh_duo_turn(a->leg, b->leg) * half_of(a->leg) * half_of(b->leg);
}

static int order_sightings(const void *first, const void *second)
{
    const fh_sighting *a = first, *b = second;
    const int order = order_lines(a, b);
    return order ? order : half_of(fh_duo_sub(a->leg, b->leg)) * (a != b);
}

/* Whether the far end of a ladder that slides on a corner and a wall moves along the far wall. It
 * does if the normals at the three contacts meet in a point, about which the ladder then turns. */
static bool grazes(const junction *at, fh_duo corner, const fh_sighting *const ends[2])
{
    fh_inquiry *self = at->inquiry;
    fh_element lengthwise[2], across[2];
    for (int i = 0; i < 2; i++) {
        const fh_wall *wall = &self->terrain->walls[ends[i]->feature - self->terrain->sites.count];
        const fh_duo step =
            fh_duo_sub(fh_inquiry_site(self, wall->to), fh_inquiry_site(self, wall->from));
        lengthwise[i] = fh_duo_dot(fh_duo_sub(corner, ends[i]->leg), step);
        across[i] = fh_duo_cross(ends[0]->leg, step);
    }
    return fh_tower_sign(across[0]) != 0 && fh_tower_sign(across[1]) != 0 &&
           fh_tower_compare(fh_tower_mul(lengthwise[0], across[1]),
                            fh_tower_mul(lengthwise[1], across[0])) == 0;
}

static void check_grazing(junction *at, const fh_sighting *feet, size_t count)
{
    const fh_sighting *const ends[2] = {feet, feet + count - 1};
    if (count < 2 || is_site(at, ends[0]->feature) || is_site(at, ends[1]->feature))
        return;
    for (size_t i = 1; i + 1 < count; i++)
        fail_if(at, grazes(at, feet[i].leg, ends), FH_TIE_H3);
    fail_if(at, is_at_site(at) && grazes(at, fh_duo_times(feet->leg, 0), ends), FH_TIE_H3);
}

/* `feet` are all the sightings on one line, in order along it. */
static void show_line(junction *at, const fh_sighting *feet, size_t count)
{
    fh_inquiry *self = at->inquiry;
    size_t contacts = is_at_site(at), behind = 0;
    for (size_t i = 0; i < count; i++) {
        contacts += feet[i].stretched && is_site(at, feet[i].feature) ? 2 : 1;
        behind += half_of(feet[i].leg) < 0;
    }
    const bool straddles = behind > 0 && behind < count;
    if (!straddles && contacts < (at->seen.stands ? 3 : 4))
        return;
    at->segments += behind * (count - behind);
    fail_if(at, straddles && feet->stretched && feet[count - 1].stretched, FH_TIE_2R_APART);

    /* With w the length of the leg, nothing is divided by a root. */
    const fh_element w = fh_tower_sqrt(fh_duo_dot(feet->leg, feet->leg));
    const fh_placement ladder =
        feet->stretched
            ? (fh_placement){at->point, feet->leg, self->one}
            : (fh_placement){fh_duo_scale(at->point, w), fh_duo_scale(feet->leg, self->reach), w};
    fh_element evidence = NULL;
    if (!fh_placement_is_free(self, &ladder, &evidence))
        return;
    fail_if(at, contacts >= 4, FH_TIE_H2);
    fail_if(at, contacts >= 3 && is_at_site(at), FH_TIE_H4);
    check_grazing(at, feet, count);

    const double angle = fh_sketch_angle(fh_duo_times(feet->leg, half_of(feet->leg)));
    const fh_pixel centre = fh_sketch_place(self, at->point);
    const double reach = self->made->svg.view.reach;
    fh_sketch_segment(&self->made->over, LADDER, fh_sketch_step(centre, -reach, angle),
                      fh_sketch_step(centre, reach, angle));
    fh_say(self, "  a free ladder at ", at->ladders++ ? ",\n  {\"angle\": " : "\n  {\"angle\": ");
    fh_say_angle(self, angle);
    fh_say(self, " degrees has ", ", \"count\": ");
    fh_say_index(self, contacts);
    fh_say(self, " contacts:\n", ", \"contacts\": [");
    for (size_t i = 0; i < count; i++) {
        const bool site = is_site(at, feet[i].feature);
        const char *type = !site               ? "wall-endpoint"
                           : feet[i].stretched ? "corner-endpoint"
                                               : "corner-ladder";
        fh_put_format(&self->made->text, "    %s: ", type);
        fh_put_format(&self->made->json, "%s\n   {\"type\": \"%s\", \"with\": ", i ? "," : "",
                      type);
        show_contact(at, feet[i].feature, feet[i].leg);
        if (!site) {
            fh_say(self, ", at ", ", \"xy\": ");
            fh_say_roughly(self, fh_duo_add(at->point, feet[i].leg));
        }
        fh_say(self, "\n", "}");
    }
    fh_say(self, is_at_site(at) ? "    corner-ladder: the site at its middle\n" : "", "]}");
}

unsigned fh_show_ties(fh_inquiry *self, fh_duo point)
{
    junction at = {.inquiry = self, .point = point, .seen = fh_sightings_from(self, point)};
    fh_sighting *feet = at.seen.all.items;
    const size_t count = at.seen.all.count;
    if (count > 1)
        qsort(feet, count, sizeof *feet, order_sightings);
    fh_say(self, at.seen.stands ? "  it lies on " : "", ",\n \"on\": ");
    if (at.seen.stands)
        show_contact(&at, at.seen.underfoot, fh_duo_times(point, 0));
    fh_say(self, at.seen.stands ? "\n" : "", at.seen.stands ? "" : "null");
    show_full_reach(&at);
    fh_say(self, "", ",\n \"ladders\": [");
    for (size_t first = 0, end = 1; first < count; first = end++) {
        while (end < count && order_lines(&feet[first], &feet[end]) == 0)
            end++;
        show_line(&at, feet + first, end - first);
    }
    fh_say(self, "", "]");
    fh_free(feet);
    fail_if(&at, at.circles >= 1 && is_at_site(&at), FH_TIE_R_APART);
    fail_if(&at, at.circles >= 3, FH_TIE_THREE_CIRCLES);
    fail_if(&at, at.circles >= 2 && at.segments >= 1, FH_TIE_TWO_CIRCLES_SEGMENT);
    fail_if(&at, at.circles >= 1 && at.segments >= 2, FH_TIE_CIRCLE_TWO_SEGMENTS);
    fh_sketch_circle(&self->made->over, "fill=\"#fff\" stroke=\"#000\" stroke-width=\"2\"",
                     fh_sketch_place(self, point), 3.5);
    return at.failed;
}

void fh_key_ties(fh_inquiry *self)
{
    fh_sketch_key(self, FH_SWATCH_DOT, CONTACT, "contact");
    fh_sketch_key(self, FH_SWATCH_LINE, CIRCLE, "R from a contact");
    fh_sketch_key(self, FH_SWATCH_LINE, LADDER, "free ladder");
}

void fh_say_assumptions(fh_inquiry *self, unsigned failed, bool in_key)
{
    fh_say(self, failed ? "" : "  no assumption of the paper fails\n", ",\n \"failed\": [");
    for (int i = 0; i < FH_TIES; i++) {
        if (!(failed >> i & 1))
            continue;
        char words[80];
        (void)snprintf(words, sizeof words, "false here: %s", assumptions[i][1]);
        fh_put_format(&self->made->text, "  %s\n", words);
        fh_put_format(&self->made->json, "%s\"%s\"", failed & ((1U << i) - 1) ? ", " : "",
                      assumptions[i][0]);
        if (in_key)
            fh_sketch_key(self, FH_SWATCH_NONE, "", words);
    }
    fh_say(self, "", "]");
}
