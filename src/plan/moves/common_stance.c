/* Searches for one stance that supports two positions of the body. */
#include "plan/moves/common_stance.h"

enum {
    SECTORS = 24,
    MOST_FEET = SECTORS + 6, /* the farthest of each sector, and a stance for each body */
    MOST_CHOICES = MOST_FEET + 3
};

/* The feet to choose from: first those that are down already, then new ones, each from the foremost
 * to the hindmost. All are within reach of both bodies. */
typedef struct {
    fh_rational_kernel *kernel;
    const fh_rational_point *bodies[2];
    fh_rational_point feet[MOST_CHOICES];
    int kept, count;
    /* Orientations of a body and two feet, plus 2; 0 until asked for. Ties are dear. */
    unsigned char turns[2][MOST_CHOICES][MOST_CHOICES];
} choices;

static double lead(const choices *list, const fh_rational_point *foot)
{
    const double *from = list->bodies[0]->xy;
    const double *to = list->bodies[1]->xy;
    return (foot->xy[0] - from[0]) * (to[0] - from[0]) +
           (foot->xy[1] - from[1]) * (to[1] - from[1]);
}

static void insert(choices *list, const fh_rational_point *foot)
{
    int at = list->count++;
    for (; at > list->kept && lead(list, &list->feet[at - 1]) < lead(list, foot); at--)
        list->feet[at] = list->feet[at - 1];
    list->feet[at] = *foot;
}

static void offer(choices *list, const fh_rational_point *foot)
{
    for (int i = 0; i < list->count; i++)
        if (fh_rational_point_equal(list->kernel, &list->feet[i], foot))
            return;
    insert(list, foot);
}

/* Sectors of about equal angle, by the place on the unit diamond. */
static int sector_of(double x, double y)
{
    const double across = x / (fabs(x) + fabs(y) + 0x1p-1000);
    const double quarters = y < 0 ? 3 + across : 1 - across;
    return (int)(quarters * SECTORS / 4) % SECTORS;
}

static void offer_outermost(choices *list, const fh_reachable *reachable)
{
    const fh_rational_point *farthest[SECTORS] = {0};
    double squared[SECTORS] = {0};
    const double *a = list->bodies[0]->xy;
    const double *b = list->bodies[1]->xy;
    for (size_t i = 0; i < reachable->feet.count; i++) {
        const fh_rational_point *foot = &reachable->feet.items[i];
        const double x = foot->xy[0] - (a[0] + b[0]) / 2;
        const double y = foot->xy[1] - (a[1] + b[1]) / 2;
        const int sector = sector_of(x, y);
        if (x * x + y * y >= squared[sector]) {
            squared[sector] = x * x + y * y;
            farthest[sector] = foot;
        }
    }
    for (int sector = 0; sector < SECTORS; sector++)
        if (farthest[sector])
            offer(list, farthest[sector]);
}

/* Offers the feet gathered, or a selection. False if they do not surround both bodies. */
static bool offer_gathered(choices *list, fh_reachable *reachable)
{
    fh_stance around[2];
    for (int i = 0; i < 2; i++)
        if (!fh_stance_among_feet(reachable, list->bodies[i], &around[i]))
            return false;
    if (reachable->feet.count <= MOST_FEET) {
        for (size_t i = 0; i < reachable->feet.count; i++)
            offer(list, &reachable->feet.items[i]);
    } else {
        offer_outermost(list, reachable);
        for (int i = 0; i < 6; i++)
            offer(list, &around[i / 3].feet[i % 3]);
    }
    while (list->count < 3) {
        list->feet[list->count] = list->feet[0];
        list->count++;
    }
    return true;
}

static int turn(choices *list, int body, int a, int b)
{
    unsigned char *known = &list->turns[body][a][b];
    if (*known == 0)
        *known = (unsigned char)(2 + fh_rational_point_orientation(list->kernel, list->bodies[body],
                                                                   &list->feet[a], &list->feet[b]));
    return *known - 2;
}

static bool try_feet(choices *list, int a, int b, int c, fh_stance *stance)
{
    for (int body = 0; body < 2; body++) {
        const int ab = turn(list, body, a, b);
        const int bc = turn(list, body, b, c);
        const int ca = -turn(list, body, a, c);
        if (ab * bc < 0 || bc * ca < 0 || ca * ab < 0)
            return false;
    }
    *stance = (fh_stance){{list->feet[a], list->feet[b], list->feet[c]}};
    return fh_stance_surrounds(list->kernel, stance, list->bodies[0]) &&
           fh_stance_surrounds(list->kernel, stance, list->bodies[1]);
}

/* Tries the stances that keep just `keeping` feet. The hindmost foot varies slowest, so the first
 * stance found is the one that can stay longest. */
static bool try_keeping(choices *list, int keeping, fh_stance *stance)
{
    /* The first `keeping` feet of the stance are among those down, and the others are new. */
    int first[3];
    int end[3];
    for (int i = 0; i < 3; i++) {
        first[i] = i < keeping ? 0 : list->kept;
        end[i] = i < keeping ? list->kept : list->count;
    }
    for (int c = first[2]; c < end[2]; c++)
        for (int b = first[1]; b < end[1] && b < c; b++)
            for (int a = first[0]; a < end[0] && a < b; a++)
                if (try_feet(list, a, b, c, stance))
                    return true;
    return false;
}

static bool choose(fh_reachable *reachable, const fh_rational_point *from,
                   const fh_rational_point *to, const fh_stance *current, fh_stance *stance)
{
    choices list = {.kernel = &reachable->kernel, .bodies = {from, to}};
    for (int i = 0; current && i < 3; i++)
        if (fh_rational_point_reaches(list.kernel, to, &current->feet[i])) {
            insert(&list, &current->feet[i]);
            fh_reachable_add(reachable, &current->feet[i]);
        }
    list.kept = list.count;
    if (!offer_gathered(&list, reachable))
        return false;
    for (int keeping = list.kept; keeping >= 0; keeping--)
        if (try_keeping(&list, keeping, stance))
            return true;
    return false;
}

/* Gathers the sites; false if the bodies are too far apart for any stance. */
static bool begin(fh_planner *planner, const fh_rational_point *from, const fh_rational_point *to)
{
    fh_reachable *reachable = &planner->reachable;
    /* Some foot is not ahead of the first body, and must reach the second. */
    if (!fh_planner_tick(planner) || !fh_rational_point_reaches(&reachable->kernel, from, to))
        return false;
    fh_reachable_gather(reachable, from, to);
    return fh_planner_ok(planner);
}

/* Adds feet on walls, and the bodies' own places if they are in a region. */
static void add_walls_and_bodies(fh_reachable *reachable, const fh_rational_point *from,
                                 const fh_rational_point *to)
{
    /* Room for a short move shrinks with its square, where a wall is nearly out of reach. */
    const double log_length = fh_rational_point_log_distance(&reachable->kernel, from, to);
    fh_reachable_add_walls(reachable, from, to, isfinite(log_length) ? 2 * log_length - 4 : -6,
                           FH_DOWN);
    for (int i = 0; i < 2; i++)
        if (fh_reachable_in_region(reachable, i ? to : from))
            fh_reachable_add(reachable, i ? to : from);
}

bool fh_common_stance_any(fh_planner *planner, const fh_rational_point *from,
                          const fh_rational_point *to, fh_stance *stance)
{
    fh_reachable *reachable = &planner->reachable;
    if (!begin(planner, from, to))
        return false;
    if (choose(reachable, from, to, NULL, stance))
        return true;
    if (reachable->canonical->wall_count == 0)
        return false;
    add_walls_and_bodies(reachable, from, to);
    return choose(reachable, from, to, NULL, stance);
}

bool fh_common_stance_best(fh_planner *planner, const fh_rational_point *from,
                           const fh_rational_point *to, const fh_stance *current, fh_stance *stance)
{
    fh_reachable *reachable = &planner->reachable;
    if (!begin(planner, from, to))
        return false;
    if (reachable->canonical->wall_count > 0)
        add_walls_and_bodies(reachable, from, to);
    return choose(reachable, from, to, current, stance);
}
