/* Lists and draws the 2-contact tracings of the free ladder (Section 5.3 of the paper). */
#include "explain/say.h"
#include "explain/sketch.h"
#include "explain/tracing.h"

enum { CORNER_ENDPOINT, TWO_CORNERS, CORNER_AND_WALL, TWO_WALLS, TYPES, STEPS = 32 };

#define TYPE(name, colour)                                                                         \
    {                                                                                              \
        name,                                                                                      \
        {                                                                                          \
            FH_SKETCH_LINE(colour, "1") " stroke-dasharray=\"3 3\"", FH_SKETCH_LINE(colour, "2.4") \
        }                                                                                          \
    }

static const struct {
    const char *name;
    const char *style[2]; /* irrelevant, and relevant */
} types[TYPES] = {TYPE("corner-endpoint", "#999"),
                  TYPE("corner-ladder, corner-ladder", FH_SKETCH_ORANGE),
                  TYPE("corner-ladder, wall-endpoint", FH_SKETCH_PURPLE),
                  TYPE("wall-endpoint, wall-endpoint", FH_SKETCH_GREEN)};

static const struct {
    int type, sites; /* how many of the two contacts are sites */
    uint8_t carrier;
    const char *curve;
} glides[] = {[FH_GLIDE_PIVOT] = {CORNER_ENDPOINT, 2, FH_CARRIER_CIRCLE, "circle"},
              [FH_GLIDE_SITES] = {TWO_CORNERS, 2, FH_CARRIER_CHORD, "segment"},
              [FH_GLIDE_CONCHOID] = {CORNER_AND_WALL, 1, FH_CARRIER_CONCHOID, "conchoid"},
              [FH_GLIDE_OFF_WALL] = {CORNER_AND_WALL, 1, FH_CARRIER_CHORD, "segment"},
              [FH_GLIDE_ELLIPSE] = {TWO_WALLS, 0, FH_CARRIER_ELLIPSE, "ellipse"},
              [FH_GLIDE_MIDLINE] = {TWO_WALLS, 0, FH_CARRIER_MIDLINE, "segment"},
              [FH_GLIDE_ON_WALL] = {TWO_WALLS, 0, FH_CARRIER_CHORD, "segment"}};

typedef struct {
    fh_inquiry *inquiry;
    fh_free_ranges ranges;
    size_t total, counts[TYPES][2];
} survey;

static fh_carrier curve_of(const fh_inquiry *self, const fh_glide *glide)
{
    const int sites = glides[glide->kind].sites;
    const uint32_t *contact = glide->contact;
    fh_carrier curve = {.kind = glides[glide->kind].carrier, .site = {contact[0], contact[1]}};
    for (int i = 0; i < 2 - sites; i++) {
        const fh_wall *wall = &self->terrain->walls[contact[sites + i]];
        curve.site[i ? 2 : 0] = wall->from;
        curve.site[i ? 3 : 1] = wall->to;
    }
    if (sites == 1)
        curve.site[2] = contact[0];
    return curve;
}

static fh_duo point_at(fh_duo scaled, fh_element w, const fmpq_t t)
{
    return fh_duo_div((fh_duo){fh_tower_at(scaled.x, t), fh_tower_at(scaled.y, t)},
                      fh_tower_at(w, t));
}

/* Adds a range to the open path. Its ends are first placed far more finely than it is long. */
static void draw_range(fh_inquiry *self, const fh_glide *glide, fh_free_range *range, bool move)
{
    const fh_placement *ladder = &glide->chart[range->chart];
    const int steps = glide->charts == 2 ? STEPS : 1;
    fmpq_t t, step;
    fmpq_init(t);
    fmpq_init(step);
    for (slong bits = 24;; bits *= 2) {
        fh_algebraic_refine(&range->from, bits);
        fh_algebraic_refine(&range->to, bits);
        fmpq_sub(step, range->to.low, range->from.high);
        fmpq_mul_2exp(t, step, (ulong)bits - 16);
        if (fmpq_cmp_ui(t, 1) > 0)
            break;
    }
    fmpq_set_si(t, 1, (ulong)steps);
    fmpq_mul(step, step, t);
    fmpq_set(t, range->from.high);
    for (int i = 0; i <= steps; i++, fmpq_add(t, t, step))
        fh_sketch_to(&self->made->over, move && i == 0 ? "M" : "L",
                     fh_sketch_place(self, point_at(ladder->middle, ladder->w, t)));
    fmpq_clear(t);
    fmpq_clear(step);
}

static void say_end(fh_inquiry *self, const fh_placement *ladder, const fh_algebraic *t)
{
    fh_point point;
    fh_point_init(&point);
    fh_tower_get_point(&point, ladder->middle, ladder->w, t);
    fh_say_point(self, &point);
    fh_point_clear(&point);
}

/* One free ladder with its middle inside the range, which tells the arc from others. */
static void say_example(fh_inquiry *self, const fh_glide *glide, fh_free_range *range)
{
    const fh_placement *ladder = &glide->chart[range->chart];
    fmpq_t t;
    fmpq_init(t);
    fh_algebraic_between(t, &range->from, &range->to);
    fh_say(self, "\n  one ladder runs from ", ",\n \"ladder\": [");
    fh_say_duo(self, point_at(fh_duo_sub(ladder->middle, ladder->half), ladder->w, t));
    fh_say(self, " to ", ", ");
    fh_say_duo(self, point_at(fh_duo_add(ladder->middle, ladder->half), ladder->w, t));
    fh_say(self, "\n", "]}");
    fmpq_clear(t);
}

static void say_heading(survey *job, const fh_glide *glide, bool relevant)
{
    fh_inquiry *self = job->inquiry;
    const fh_carrier curve = curve_of(self, glide);
    const int type = glides[glide->kind].type;
    const bool is_round = glide->kind == FH_GLIDE_ELLIPSE &&
                          fh_sites_dot(&self->terrain->sites, curve.site[0], curve.site[1],
                                       curve.site[2], curve.site[3], &self->decisions) == 0;
    const char *name = is_round ? "circle" : glides[glide->kind].curve;
    fh_put_format(&self->made->text, "%s %s (%s)", relevant ? "relevant" : "irrelevant", name,
                  types[type].name);
    fh_put_format(&self->made->json, "%s\n{\"type\": \"%s\", \"relevant\": %s, \"kind\": \"%s\"",
                  job->total++ ? "," : "", types[type].name, relevant ? "true" : "false", name);
    job->counts[type][relevant]++;
    for (int i = 0; i < (glide->kind == FH_GLIDE_PIVOT ? 1 : 2); i++) {
        fh_say(self, i ? " and " : "\n  against ", i ? ", " : ",\n \"contacts\": [");
        fh_say_feature(self, glide->contact[i] +
                                 (i < glides[glide->kind].sites ? 0 : self->terrain->sites.count));
    }
    fh_say(self, "\n  on ", "],\n \"equation\": ");
    fh_say_equation(self, &curve);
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
           is_at(&range->to, 1) && is_at(&next->from, -1);
}

static double angle_at(fh_algebraic *t, int chart)
{
    fh_algebraic_refine(t, 64);
    return 2 * atan(fmpq_get_d(t->low)) + chart * FH_SKETCH_TURN / 2;
}

static void say_turn(fh_inquiry *self, fh_free_range *first, fh_free_range *last)
{
    const double from = angle_at(&first->from, first->chart);
    const bool wraps = last < first;
    const double to = angle_at(&last->to, last->chart) + (wraps ? FH_SKETCH_TURN : 0);
    const double shift = from < 0 ? FH_SKETCH_TURN : 0;
    fh_say(self, "\n  while the ladder turns from ", ",\n \"turn\": [");
    fh_say_angle(self, from + shift);
    fh_say(self, " to ", ", ");
    fh_say_angle(self, fmax(from, to) + shift);
    fh_say(self, " degrees", "]");
}

static void show(survey *job, fh_glide glide)
{
    fh_inquiry *self = job->inquiry;
    if (!fh_inquiry_check(self, FH_OK))
        return;
    const fh_element mark = self->tower.top;
    fh_glide_trace(self, &glide, &job->ranges);
    const size_t count = job->ranges.count;
    const bool whole = count == 2 && goes_on(&job->ranges, 0) && goes_on(&job->ranges, 1);
    for (size_t i = 0; i < (whole ? 1 : count); i++) {
        if (!whole && goes_on(&job->ranges, i + count - 1))
            continue;
        fh_free_range *first = &job->ranges.items[i], *last = first;
        fh_sketch_open(&self->made->over, types[glides[glide.kind].type].style[first->relevant]);
        draw_range(self, &glide, first, true);
        for (size_t k = i; k + 1 < i + count && goes_on(&job->ranges, k); k++) {
            last = &job->ranges.items[(k + 1) % count];
            draw_range(self, &glide, last, false);
        }
        fh_sketch_close(&self->made->over);
        say_heading(job, &glide, first->relevant);
        if (whole) {
            fh_say(self, "\n  all the way round", ",\n \"from\": null, \"to\": null");
        } else {
            fh_say(self, "\n  from ", ",\n \"from\": ");
            say_end(self, &glide.chart[first->chart], &first->from);
            fh_say(self, "\n  to ", ",\n \"to\": ");
            say_end(self, &glide.chart[last->chart], &last->to);
        }
        if (glide.charts == 2)
            say_turn(self, first, last);
        say_example(self, &glide, first);
    }
    fh_free_ranges_reset(&job->ranges);
    fh_tower_release(&self->tower, mark);
}

/* Of three sites in line, the outer two add no placement. */
static bool are_next_in_line(fh_inquiry *self, uint32_t a, uint32_t b)
{
    const fh_sites *sites = &self->terrain->sites;
    for (size_t i = 0; i < self->near.sites.count; i++) {
        const uint32_t c = self->near.sites.items[i];
        if (c != a && c != b && fh_sites_orientation(sites, a, b, c, &self->decisions) == 0 &&
            fh_sites_dot(sites, c, a, c, b, &self->decisions) < 0)
            return false;
    }
    return true;
}

static void show_site(survey *job, uint32_t site)
{
    fh_inquiry *self = job->inquiry;
    const fh_sites *sites = &self->terrain->sites;
    fh_inquiry_look_from_sites(self, site, site, 2, &self->near);
    show(job, (fh_glide){.kind = FH_GLIDE_PIVOT, .contact = {site, site}});
    for (size_t i = 0; i < self->near.sites.count; i++) {
        const uint32_t other = self->near.sites.items[i];
        if (other > site && fh_sites_distance(sites, site, other, 4, &self->decisions) < 0 &&
            are_next_in_line(self, site, other))
            show(job, (fh_glide){.kind = FH_GLIDE_SITES, .contact = {site, other}});
    }
    for (size_t i = 0; i < self->near.walls.count; i++) {
        const uint32_t index = self->near.walls.items[i];
        const fh_wall *wall = &self->terrain->walls[index];
        const int side = fh_sites_orientation(sites, wall->from, wall->to, site, &self->decisions);
        if (wall->from == site || wall->to == site)
            show(job, (fh_glide){.kind = FH_GLIDE_OFF_WALL, .contact = {site, index}});
        else if (side < 0 || (side > 0 && !wall->solid))
            show(job, (fh_glide){.kind = FH_GLIDE_CONCHOID, .contact = {site, index}});
    }
}

static void show_wall(survey *job, uint32_t index)
{
    fh_inquiry *self = job->inquiry;
    const fh_sites *sites = &self->terrain->sites;
    const fh_wall *wall = &self->terrain->walls[index];
    fh_inquiry_look_from_sites(self, wall->from, wall->to, 2, &self->near);
    show(job, (fh_glide){.kind = FH_GLIDE_ON_WALL, .contact = {index, index}});
    for (size_t i = 0; i < self->near.walls.count; i++) {
        const uint32_t second = self->near.walls.items[i];
        const fh_wall *other = &self->terrain->walls[second];
        if (second <= index)
            continue;
        if (fh_sites_cross(sites, wall->from, wall->to, other->from, other->to, &self->decisions))
            show(job, (fh_glide){.kind = FH_GLIDE_ELLIPSE, .contact = {index, second}});
        else if (fh_sites_orientation(sites, wall->from, wall->to, other->from, &self->decisions))
            for (int lean = -1; lean <= 1; lean += 2)
                show(job, (fh_glide){
                              .kind = FH_GLIDE_MIDLINE, .contact = {index, second}, .lean = lean});
    }
}

void fh_answer_ladder(fh_inquiry *self)
{
    survey job = {.inquiry = self};
    const size_t sites = self->terrain->sites.count, total = sites + self->terrain->wall_count;
    fh_sketch_overview(self, "The 2-contact tracings of the free ladder", 1);
    fh_say(self, "", ",\n\"tracings\": [");
    for (size_t i = 0; i < total && fh_inquiry_check(self, FH_OK) &&
                       fh_inquiry_check(self, fh_progress(self->context, "tracings", i, total));
         i++)
        (i < sites ? show_site : show_wall)(&job, (uint32_t)(i < sites ? i : i - sites));
    fh_free(job.ranges.items);
    fh_say(self, "\nrelevant  irrelevant  type\n", "]");
    for (int type = 0; type < TYPES; type++) {
        const size_t *counts = job.counts[type];
        fh_put_format(&self->made->text, "%8zu  %10zu  %s\n", counts[1], counts[0],
                      types[type].name);
        if (counts[0] + counts[1] > 0)
            fh_sketch_key(self, FH_SWATCH_LINE, types[type].style[counts[1] > 0], types[type].name);
    }
    fh_sketch_key(self, FH_SWATCH_NONE, "",
                  "Solid tracings are relevant, and dashed ones are not.");
}
