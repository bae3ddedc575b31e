/* Lists and draws the 2-contact tracings of the free ladder (Section 5.3 of the paper). */
#include "explain/describe.h"
#include "explain/drawing.h"
#include "explain/obstacles.h"

enum {
    CORNER_ENDPOINT,
    TWO_CORNERS,
    CORNER_AND_WALL,
    TWO_WALLS,
    TYPES,
    STEPS = 32,
    MANY_PAIRS = 500000
};

#define LADDER FH_DRAW_LINE(FH_SVG_BLACK, "1.6")
#define TYPE(name, colour)                                                                         \
    {                                                                                              \
        name,                                                                                      \
        {                                                                                          \
            FH_DRAW_LINE(colour, "1")                                                              \
            " stroke-dasharray=\"3 3\"", FH_DRAW_LINE(colour, "2.4"), FH_DRAW_LINE(colour, "6")    \
        }                                                                                          \
    }

static const struct {
    const char *name;
    const char *style[3]; /* irrelevant, relevant, and a point */
} types[TYPES] = {TYPE("corner-endpoint", "#999"),
                  TYPE("corner-ladder, corner-ladder", FH_DRAW_ORANGE),
                  TYPE("corner-ladder, wall-endpoint", FH_DRAW_PURPLE),
                  TYPE("wall-endpoint, wall-endpoint", FH_DRAW_GREEN)};

static const struct {
    int type, sites; /* how many of the two contacts are sites */
    uint8_t carrier;
    const char *curve;
} pair_kinds[] = {[FH_PAIR_PIVOT] = {CORNER_ENDPOINT, 2, FH_CARRIER_CIRCLE, "circle"},
                  [FH_PAIR_SITES] = {TWO_CORNERS, 2, FH_CARRIER_CHORD, "segment"},
                  [FH_PAIR_CONCHOID] = {CORNER_AND_WALL, 1, FH_CARRIER_CONCHOID, "conchoid"},
                  [FH_PAIR_OFF_WALL] = {CORNER_AND_WALL, 1, FH_CARRIER_CHORD, "segment"},
                  [FH_PAIR_ELLIPSE] = {TWO_WALLS, 0, FH_CARRIER_ELLIPSE, "ellipse"},
                  [FH_PAIR_MIDLINE] = {TWO_WALLS, 0, FH_CARRIER_MIDLINE, "segment"},
                  [FH_PAIR_ON_WALL] = {TWO_WALLS, 0, FH_CARRIER_CHORD, "segment"}};

typedef struct {
    fh_explainer *explainer;
    fh_free_ranges ranges;
    fh_features partners; /* of the site or the wall in hand */
    size_t total, counts[TYPES][2];
    size_t done, features; /* for progress */
    struct {
        fh_pixel ends[2];
        double length; /* of its tracing, on the page */
    } shown[TYPES];    /* one ladder of each type */
} listing;

static fh_carrier curve_of(const fh_explainer *self, const fh_contact_pair *pair)
{
    const int sites = pair_kinds[pair->kind].sites;
    const uint32_t *contact = pair->contact;
    fh_carrier curve = {.kind = pair_kinds[pair->kind].carrier, .site = {contact[0], contact[1]}};
    for (int i = 0; i < 2 - sites; i++) {
        const fh_wall *wall = &self->terrain->walls[contact[sites + i]];
        curve.site[i ? 2 : 0] = wall->from;
        curve.site[i ? 3 : 1] = wall->to;
    }
    if (sites == 1)
        curve.site[2] = contact[0];
    return curve;
}

static fh_xy point_at(fh_xy scaled, fh_element w, const fmpq_t t)
{
    return fh_xy_div((fh_xy){fh_tower_at(scaled.x, t), fh_tower_at(scaled.y, t)},
                     fh_tower_at(w, t));
}

static double angle_at(fh_algebraic *t, int chart)
{
    fh_algebraic_refine(t, 64);
    return 2 * atan(fmpq_get_d(t->low)) + chart * FH_FULL_TURN / 2;
}

/* Adds a range to the open path, and returns its length on the page. Its ends are first placed far
 * more finely than it is long. */
static double draw_range(fh_explainer *self, const fh_contact_pair *pair, fh_free_range *range,
                         bool move)
{
    const fh_placement *ladder = &pair->chart[range->chart];
    const bool is_point = fh_algebraic_compare(&range->from, &range->to) == 0;
    const double turn = fabs(angle_at(&range->to, 0) - angle_at(&range->from, 0));
    const int steps = pair->charts == 2
                          ? 1 + (int)fmin(STEPS, fmin(self->made->svg.view.reach / 2, 32 * turn))
                          : 1;
    double length = 0;
    fh_pixel last = {0};
    fmpq_t t, step;
    fmpq_init(t);
    fmpq_init(step);
    for (slong bits = 24;; bits *= 2) {
        fh_algebraic_refine(&range->from, bits);
        fh_algebraic_refine(&range->to, bits);
        fmpq_sub(step, range->to.low, range->from.high);
        fmpq_mul_2exp(t, step, (ulong)bits - 16);
        if (is_point || fmpq_cmp_ui(t, 1) > 0)
            break;
    }
    fmpq_set_si(t, 1, (ulong)steps);
    fmpq_mul(step, step, t);
    fmpq_set(t, range->from.high);
    for (int i = 0; i <= steps; i++, fmpq_add(t, t, step)) {
        const fh_element mark = self->tower.top;
        const fh_pixel at = fh_pixel_of(self, point_at(ladder->middle, ladder->w, t));
        fh_tower_release(&self->tower, mark);
        fh_draw_to(&self->made->over, move && i == 0 ? "M" : "L", at);
        length += i ? hypot(at.x - last.x, at.y - last.y) : 0;
        last = at;
    }
    fmpq_clear(t);
    fmpq_clear(step);
    return length;
}

/* The middle of a ladder, or with a `side` of -1 or +1 its start or its end. */
static void describe_place(fh_explainer *self, const fh_placement *ladder, int side,
                           const fh_algebraic *t)
{
    fh_point point;
    fh_point_init(&point);
    fh_tower_get_point(&point, fh_xy_add(ladder->middle, fh_xy_times(ladder->half, side)),
                       ladder->w, t);
    fh_describe_point(self, &point);
    fh_point_clear(&point);
}

/* One free ladder with its middle inside the range, which tells the arc from others. It is drawn if
 * its tracing is the longest of its type so far. */
static void describe_example(listing *job, const fh_contact_pair *pair, fh_free_range *range,
                             double length)
{
    fh_explainer *self = job->explainer;
    const fh_placement *ladder = &pair->chart[range->chart];
    const int type = pair_kinds[pair->kind].type;
    const bool is_point = fh_algebraic_compare(&range->from, &range->to) == 0;
    const bool shown = length > job->shown[type].length;
    fmpq_t t;
    fmpq_init(t);
    if (!is_point)
        fh_algebraic_between(t, &range->from, &range->to);
    for (int end = 0; end < 2; end++) {
        fh_describe(self, end ? " to " : "\n  one ladder runs from ",
                    end ? ", " : ",\n \"ladder\": [");
        if (is_point) {
            describe_place(self, ladder, 2 * end - 1, &range->from);
            continue;
        }
        const fh_xy at = point_at(fh_xy_add(ladder->middle, fh_xy_times(ladder->half, 2 * end - 1)),
                                  ladder->w, t);
        fh_describe_xy(self, at);
        if (shown) {
            job->shown[type].ends[end] = fh_pixel_of(self, at);
            job->shown[type].length = length;
        }
    }
    fh_describe(self, "\n", "]}");
    fmpq_clear(t);
}

static void describe_heading(listing *job, const fh_contact_pair *pair, bool relevant,
                             bool is_point)
{
    fh_explainer *self = job->explainer;
    const fh_carrier curve = curve_of(self, pair);
    const int type = pair_kinds[pair->kind].type;
    const bool is_round = pair->kind == FH_PAIR_ELLIPSE &&
                          fh_sites_dot(&self->terrain->sites, curve.site[0], curve.site[1],
                                       curve.site[2], curve.site[3], &self->decisions) == 0;
    const char *name = is_point ? "point" : is_round ? "circle" : pair_kinds[pair->kind].curve;
    fh_put_format(&self->made->text, "%s %s (%s)", relevant ? "relevant" : "irrelevant", name,
                  types[type].name);
    fh_put_format(&self->made->json, "%s\n{\"type\": \"%s\", \"relevant\": %s, \"kind\": \"%s\"",
                  job->total++ ? "," : "", types[type].name, relevant ? "true" : "false", name);
    job->counts[type][relevant]++;
    for (int i = 0; i < (pair->kind == FH_PAIR_PIVOT ? 1 : 2); i++) {
        fh_describe(self, i ? " and " : "\n  against ", i ? ", " : ",\n \"features\": [");
        fh_describe_feature(
            self,
            pair->contact[i] + (i < pair_kinds[pair->kind].sites ? 0 : self->terrain->sites.count));
    }
    fh_describe(self, "\n  on ", "],\n \"equation\": ");
    fh_describe_equation(self, &curve);
}

static bool is_at(fh_algebraic *t, slong value)
{
    const fmpq whole = {value, 1};
    return fh_algebraic_compare_fmpq(t, &whole) == 0;
}

/* Whether a range goes on in the next, across the seam of two charts. */
static bool goes_on(const fh_free_ranges *ranges, size_t index)
{
    fh_free_range *range = &ranges->items[index % ranges->count];
    fh_free_range *next = &ranges->items[(index + 1) % ranges->count];
    return range->chart != next->chart && range->relevant == next->relevant &&
           !is_at(&next->to, -1) && is_at(&range->to, 1) && is_at(&next->from, -1);
}

static void describe_turn(fh_explainer *self, fh_free_range *first, fh_free_range *last)
{
    const double from = angle_at(&first->from, first->chart);
    const bool wraps = last < first;
    const double to = angle_at(&last->to, last->chart) + (wraps ? FH_FULL_TURN : 0);
    const double shift = from < 0 ? FH_FULL_TURN : 0;
    fh_describe(self, "\n  while the ladder turns from ", ",\n \"angles\": {");
    fh_describe_range(self, from + shift, to + shift);
    fh_describe(self, " degrees", "}");
}

/* Whether a range is one point that only repeats the end of the range before it. */
static bool is_repeat(const fh_free_ranges *ranges, size_t index)
{
    fh_free_range *range = &ranges->items[index];
    fh_free_range *before = &ranges->items[(index + ranges->count - 1) % ranges->count];
    return range->chart != before->chart && is_at(&range->to, -1) && is_at(&before->to, 1);
}

static bool share_wall(const fh_explainer *self, uint32_t a, uint32_t b)
{
    bool shared = false;
    for (size_t i = 0; i < fh_explainer_degree(self, a); i++)
        shared |= fh_other_corner(fh_explainer_wall_at(self, a, i), a) == b;
    return shared;
}

static void show(listing *job, fh_contact_pair pair)
{
    fh_explainer *self = job->explainer;
    if (!fh_obstacles_of_pair(self, &pair, &job->partners) ||
        !fh_explainer_goes_on(self, "tracings", job->done, job->features))
        return;
    const fh_element mark = self->tower.top;
    fh_contact_pair_trace(self, &pair, &job->ranges);
    const size_t count = job->ranges.count;
    const bool whole = count == 2 && goes_on(&job->ranges, 0) && goes_on(&job->ranges, 1);
    for (size_t i = 0; i < (whole ? 1 : count); i++) {
        if (!whole && (goes_on(&job->ranges, i + count - 1) || is_repeat(&job->ranges, i)))
            continue;
        fh_free_range *first = &job->ranges.items[i], *last = first;
        const bool is_point = fh_algebraic_compare(&first->from, &first->to) == 0;
        fh_draw_open(&self->made->over,
                     types[pair_kinds[pair.kind].type].style[is_point ? 2 : first->relevant]);
        double length = draw_range(self, &pair, first, true);
        for (size_t k = i; k + 1 < i + count && goes_on(&job->ranges, k); k++) {
            last = &job->ranges.items[(k + 1) % count];
            length += draw_range(self, &pair, last, false);
        }
        fh_draw_close(&self->made->over);
        describe_heading(job, &pair, first->relevant, is_point);
        if (whole) {
            fh_describe(self, "\n  all the way round", ",\n \"from\": null, \"to\": null");
        } else {
            fh_describe(self, "\n  from ", ",\n \"from\": ");
            describe_place(self, &pair.chart[first->chart], 0, &first->from);
            fh_describe(self, "\n  to ", ",\n \"to\": ");
            describe_place(self, &pair.chart[last->chart], 0, &last->to);
        }
        if (pair.charts == 2)
            describe_turn(self, first, last);
        const bool along_wall =
            pair.kind == FH_PAIR_OFF_WALL || pair.kind == FH_PAIR_ON_WALL ||
            (pair.kind == FH_PAIR_SITES && share_wall(self, pair.contact[0], pair.contact[1]));
        describe_example(job, &pair, first, first->relevant && !along_wall ? length : 0);
    }
    fh_free_ranges_clear(&job->ranges);
    fh_tower_release(&self->tower, mark);
}

/* Of three sites in line, the outer two add no placement. */
static bool are_next_in_line(const listing *job, uint32_t a, uint32_t b)
{
    fh_explainer *self = job->explainer;
    const fh_sites *sites = &self->terrain->sites;
    for (size_t i = 0; i < job->partners.sites.count; i++) {
        const uint32_t c = job->partners.sites.items[i];
        if (c != a && c != b && fh_sites_orientation(sites, a, b, c, &self->decisions) == 0 &&
            fh_sites_dot(sites, c, a, c, b, &self->decisions) < 0)
            return false;
    }
    return true;
}

static void show_site(listing *job, uint32_t site)
{
    fh_explainer *self = job->explainer;
    const fh_sites *sites = &self->terrain->sites;
    fh_explainer_near_sites(self, site, site, 2, &job->partners);

    show(job, (fh_contact_pair){.kind = FH_PAIR_PIVOT, .contact = {site, site}});
    for (size_t i = 0; i < job->partners.sites.count; i++) {
        const uint32_t other = job->partners.sites.items[i];
        if (other > site && fh_sites_distance(sites, site, other, 4, &self->decisions) < 0 &&
            are_next_in_line(job, site, other))
            show(job, (fh_contact_pair){.kind = FH_PAIR_SITES, .contact = {site, other}});
    }
    for (size_t i = 0; i < job->partners.walls.count; i++) {
        const uint32_t index = job->partners.walls.items[i];
        const fh_wall *wall = &self->terrain->walls[index];
        const int side = fh_sites_orientation(sites, wall->from, wall->to, site, &self->decisions);
        if (wall->from == site || wall->to == site)
            show(job, (fh_contact_pair){.kind = FH_PAIR_OFF_WALL, .contact = {site, index}});
        else if (side < 0 || (side > 0 && !wall->solid))
            show(job, (fh_contact_pair){.kind = FH_PAIR_CONCHOID, .contact = {site, index}});
    }
}

static void show_wall(listing *job, uint32_t index)
{
    fh_explainer *self = job->explainer;
    const fh_sites *sites = &self->terrain->sites;
    const fh_wall *wall = &self->terrain->walls[index];
    fh_explainer_near_sites(self, wall->from, wall->to, 2, &job->partners);

    show(job, (fh_contact_pair){.kind = FH_PAIR_ON_WALL, .contact = {index, index}});
    for (size_t i = 0; i < job->partners.walls.count; i++) {
        const uint32_t second = job->partners.walls.items[i];
        const fh_wall *other = &self->terrain->walls[second];
        if (second <= index)
            continue;
        if (fh_sites_cross(sites, wall->from, wall->to, other->from, other->to, &self->decisions))
            show(job, (fh_contact_pair){.kind = FH_PAIR_ELLIPSE, .contact = {index, second}});
        else if (fh_sites_orientation(sites, wall->from, wall->to, other->from, &self->decisions))
            for (int lean = -1; lean <= 1; lean += 2)
                show(job, (fh_contact_pair){
                              .kind = FH_PAIR_MIDLINE, .contact = {index, second}, .lean = lean});
    }
}

static void note_size(listing *job)
{
    fh_explainer *self = job->explainer;
    size_t pairs = 0;
    for (size_t site = 0; site < self->terrain->sites.count &&
                          fh_explainer_goes_on(self, "pairs", site, self->terrain->sites.count);
         site++) {
        fh_explainer_near_sites(self, site, site, 2, &job->partners);
        pairs += job->partners.sites.count / 2 + job->partners.walls.count;
    }
    if (pairs > MANY_PAIRS)
        fh_note(self->context,
                "the ladder has about %zu pairs of contacts to try, and each may give a tracing: a "
                "part of the terrain is quicker to ask about",
                pairs);
}

void fh_answer_ladder(fh_explainer *self)
{
    const size_t sites = self->terrain->sites.count;
    listing job = {.explainer = self, .features = sites + self->terrain->wall_count};
    note_size(&job);
    fh_draw_overview(self, "The 2-contact tracings of the free ladder", 1);
    fh_describe(self, "", ",\n\"tracings\": [");
    for (; job.done < job.features && fh_explainer_check(self, FH_OK); job.done++)
        (job.done < sites ? show_site : show_wall)(
            &job, (uint32_t)(job.done < sites ? job.done : job.done - sites));

    fh_free(job.partners.sites.items);
    fh_free(job.partners.walls.items);

    fh_describe(self, "\nrelevant  irrelevant  type\n", "]");
    for (int type = 0; type < TYPES; type++) {
        const size_t *counts = job.counts[type];
        fh_put_format(&self->made->text, "%8zu  %10zu  %s\n", counts[1], counts[0],
                      types[type].name);
        if (counts[0] + counts[1] > 0)
            fh_draw_key(self, FH_SWATCH_LINE, types[type].style[counts[1] > 0], types[type].name);
    }
    bool any_shown = false;
    for (int type = 0; type < TYPES; type++) {
        const fh_pixel *ends = job.shown[type].ends;
        if (job.shown[type].length == 0)
            continue;
        any_shown = true;
        fh_draw_segment(&self->made->over, LADDER, ends[0], ends[1]);
        fh_draw_circle(&self->made->over, FH_DRAW_BODY,
                       (fh_pixel){(ends[0].x + ends[1].x) / 2, (ends[0].y + ends[1].y) / 2},
                       fmin(3.5, self->made->svg.view.reach / 8));
    }
    if (any_shown)
        fh_draw_key(self, FH_SWATCH_LINE, LADDER, "one ladder of each type");
    fh_draw_key(self, FH_SWATCH_NONE, "", "Solid tracings are relevant, and dashed ones are not.");
}
