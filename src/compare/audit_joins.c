/* Holds the float build's joining of ends among walls against their exact points. It may take two
 * points for one, or leave one point as two. As in audit.c, the constants only choose which pairs
 * are examined. */
#include "base/union_find.h"
#include "compare/audit.h"
#include "freespace/result/vertex.h"

/* A wrong sign at the same place comes earlier, and is the likelier cause. */
#define JOIN_HANDICAP 1e-4

/* In reaches. Ends that doubles put farther apart are not compared. */
#define CLOSE_ENDS 1e-3

/* Of a crowd of ends, each is compared with so many that follow it. */
enum { MOST_FOLLOWERS = 16 };

static void keep_end(fh_audit *audit, const fh_piece_end *end)
{
    if (fh_audit_wants(audit, end->place, JOIN_HANDICAP - CLOSE_ENDS))
        audit->out_of_memory |= !FH_PUSH(audit->ends, *end);
}

void fh_audit_carrier_end(void *user, const fh_event *event, double x, double y)
{
    keep_end(user, &(fh_piece_end){{x, y}, FH_NONE, FH_NONE, *event});
}

static int by_place(const void *first, const void *second)
{
    const double *a = ((const fh_piece_end *)first)->place;
    const double *b = ((const fh_piece_end *)second)->place;
    return a[0] != b[0] ? FH_SIGN(a[0] - b[0]) : FH_SIGN(a[1] - b[1]);
}

/* The float build's vertices have lost their names, and are known by their doubles. Those with the
 * same doubles are always joined. */
static void assign_set(fh_audit *audit, const fh_vertex *vertex, uint32_t set)
{
    fh_piece_end *ends = audit->ends.items;
    const fh_piece_end key = {.place = {vertex->x, vertex->y}};
    fh_piece_end *end = bsearch(&key, ends, audit->ends.count, sizeof key, by_place);
    if (!end)
        return;
    while (end > ends && by_place(end - 1, &key) == 0)
        end--;
    for (; end < ends + audit->ends.count && by_place(end, &key) == 0; end++)
        end->set = set;
}

static bool find_exact_point(fh_audit *audit, const fh_freespace *space, const fh_piece_end *end,
                             fh_point *point)
{
    if (end->site != FH_NONE) {
        fh_vertex_exact(point, space, &(fh_vertex){.form = FH_VERTEX_SITE, .site = {end->site}});
        return true;
    }
    fh_event event = end->event;
    if (!fh_audit_identify(audit, &event, &point->t))
        return false;
    fh_event_point(point, audit->canonical, &event);
    return true;
}

static void audit_pair(fh_audit *audit, const fh_freespace *space, const fh_piece_end *a,
                       const fh_piece_end *b)
{
    fh_point first, second;
    fh_point_init(&first);
    fh_point_init(&second);
    if (find_exact_point(audit, space, a, &first) && find_exact_point(audit, space, b, &second)) {
        fh_wrong_decision decision = {
            .value = hypot(a->place[0] - b->place[0], a->place[1] - b->place[1]),
            .float_sign = a->set != b->set,
            .true_sign = fh_point_compare(&first, &second) != 0};
        fh_word_end(&decision, a->site, &a->event);
        fh_word_end(&decision, b->site, &b->event);
        if (decision.float_sign != decision.true_sign && decision.site_count < FH_MOST_LETTERS)
            fh_audit_offer(audit, &decision, a->place, a->place, JOIN_HANDICAP);
    }
    fh_point_clear(&first);
    fh_point_clear(&second);
}

static void audit_followers(fh_audit *audit, const fh_freespace *space, size_t index)
{
    const fh_piece_end *a = &audit->ends.items[index],
                       *last = audit->ends.items + audit->ends.count;
    size_t followers = 0;
    for (const fh_piece_end *b = a + 1; b < last && b->place[0] - a->place[0] <= CLOSE_ENDS; b++) {
        if (fabs(b->place[1] - a->place[1]) > CLOSE_ENDS || b->set == FH_NONE ||
            (a->site != FH_NONE && a->site == b->site))
            continue;
        if (followers++ == MOST_FOLLOWERS || !fh_audit_wants(audit, a->place, JOIN_HANDICAP))
            return;
        audit_pair(audit, space, a, b);
    }
}

void fh_audit_joined(void *user, const fh_freespace *space, uint32_t *sets)
{
    fh_audit *audit = user;
    const fh_vertex *vertices = space->vertices.items;
    for (size_t i = 0; i < space->vertices.count; i++)
        if (vertices[i].form == FH_VERTEX_SITE)
            keep_end(audit, &(fh_piece_end){.place = {vertices[i].x, vertices[i].y},
                                            .site = vertices[i].site[0]});
    if (audit->ends.count < 2 || audit->out_of_memory)
        return;
    qsort(audit->ends.items, audit->ends.count, sizeof *audit->ends.items, by_place);
    for (uint32_t i = 0; i < space->vertices.count; i++)
        assign_set(audit, &vertices[i], fh_sets_find(sets, i));
    for (size_t i = 0; i < audit->ends.count; i++)
        if (audit->ends.items[i].set != FH_NONE)
            audit_followers(audit, space, i);
}
