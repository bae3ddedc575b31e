/* The canonical terrain of random shapes on a small grid, against the definition in integer
 * arithmetic. It has the right points and is in canonical form, and only one terrain does
 * both. */
#include "tests/support/reading.h"
#include "tests/support/support.h"

#include <stdlib.h>
#include <string.h>

enum { GRID = 5, MOST_CORNERS = 7, MOST_PATHS = 12, NUDGE = 2 * GRID, FINENESS = 256 };

typedef struct {
    int64_t x, y, w; /* the point (x / w, y / w), with w > 0 */
} point;

typedef struct {
    fh_path_kind kind;
    int count;
    point at[MOST_CORNERS];
} path;

typedef struct {
    int count;
    path paths[MOST_PATHS];
} scene;

static int sign(int64_t value)
{
    return (value > 0) - (value < 0);
}

static point cross(point a, point b)
{
    return (point){a.y * b.w - a.w * b.y, a.w * b.x - a.x * b.w, a.x * b.y - a.y * b.x};
}

static int side(point a, point b, point p)
{
    const point line = cross(a, b);
    return sign(line.x * p.x + line.y * p.y + line.w * p.w);
}

static int compare_x(point a, point b)
{
    return sign(a.x * b.w - b.x * a.w);
}

static int compare_y(point a, point b)
{
    return sign(a.y * b.w - b.y * a.w);
}

static bool on_segment(point a, point b, point p)
{
    return side(a, b, p) == 0 && compare_x(a, p) * compare_x(b, p) <= 0 &&
           compare_y(a, p) * compare_y(b, p) <= 0;
}

static bool insides_cross(point a, point b, point c, point d)
{
    return side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0;
}

static int winding_step(point a, point b, point p)
{
    const int rise = (compare_y(b, p) > 0) - (compare_y(a, p) > 0);
    return rise == side(a, b, p) ? rise : 0;
}

static point next_corner(const path *shape, int i)
{
    const int last = shape->count - 1;
    return shape->at[i < last ? i + 1 : shape->kind == FH_PATH_LINE ? last : 0];
}

static bool on_path(const path *shape, point p)
{
    bool found = false;
    for (int i = 0; i < shape->count; i++)
        found |= on_segment(shape->at[i], next_corner(shape, i), p);
    return found;
}

static int winding(const path *ring, point p)
{
    int sum = 0;
    for (int i = 0; i < ring->count && ring->kind != FH_PATH_LINE; i++)
        sum += winding_step(ring->at[i], next_corner(ring, i), p);
    return sum;
}

/* So close to p that no line of the grid's points lies between. */
static point nudged(point p, int64_t dx, int64_t dy)
{
    return (point){p.x * FINENESS + dx, p.y * FINENESS + dy, p.w * FINENESS};
}

/* Point i of a square about p that has a point in each sector of the lines through p. */
static point around(point p, int i)
{
    const int along = i / 4 - NUDGE, out = i % 2 ? NUDGE : -NUDGE;
    return i % 4 < 2 ? nudged(p, along, out) : nudged(p, out, along);
}

enum { AROUND = 4 * (2 * NUDGE + 1) };

static bool is_deep_in_holes(const path *holes, int count, point p)
{
    for (int i = 0; i < AROUND; i++) {
        bool covered = false;
        for (int hole = 0; hole < count; hole++)
            covered |= on_path(&holes[hole], around(p, i)) || winding(&holes[hole], around(p, i));
        if (!covered)
            return false;
    }
    return true;
}

static bool is_foothold(const scene *shapes, point p)
{
    for (int i = 0; i < shapes->count;) {
        const path *shape = &shapes->paths[i++];
        int holes = 0;
        for (; i < shapes->count && shapes->paths[i].kind == FH_PATH_HOLE; i++)
            holes++;
        if ((on_path(shape, p) || winding(shape, p)) && !is_deep_in_holes(shape + 1, holes, p))
            return true;
    }
    return false;
}

/* Without edges that cross, every face touches a corner. */
static bool crosses_itself(const path *ring)
{
    int least = 0, most = 0;
    for (int i = 0; i < ring->count; i++) {
        for (int j = 0; j < i; j++)
            if (insides_cross(ring->at[i], next_corner(ring, i), ring->at[j], next_corner(ring, j)))
                return true;
        for (int k = 0; k < AROUND; k++) {
            const point p = around(ring->at[i], k);
            const int windings = on_path(ring, p) ? 0 : winding(ring, p);
            least = windings < least ? windings : least;
            most = windings > most ? windings : most;
        }
    }
    return most - least > 1;
}

static path random_path(test_random *random, fh_path_kind kind, int grid)
{
    path shape = {kind, test_random_int(random, 1, kind == FH_PATH_LINE ? 3 : MOST_CORNERS), {{0}}};
    for (int i = 0; i < shape.count; i++)
        shape.at[i] =
            (point){test_random_int(random, 0, grid), test_random_int(random, 0, grid), 1};
    return shape;
}

static scene random_scene(test_random *random)
{
    scene shapes = {.count = test_random_int(random, 1, test_random_int(random, 2, MOST_PATHS))};
    const int grid = test_random_int(random, 2, GRID);
    for (int i = 0; i < shapes.count; i++) {
        const bool may_be_hole = i > 0 && shapes.paths[i - 1].kind != FH_PATH_LINE;
        const fh_path_kind kind = (fh_path_kind)test_random_int(
            random, FH_PATH_LINE, may_be_hole ? FH_PATH_HOLE : FH_PATH_OUTLINE);
        do
            shapes.paths[i] = random_path(random, kind, grid);
        while (kind != FH_PATH_LINE && crosses_itself(&shapes.paths[i]));
    }
    return shapes;
}

/* Coordinates become (coordinate + shift) * scale. With `halve`, each edge is given in two. */
typedef struct {
    const char *shift, *scale;
    bool halve;
} placement;

static void push_placed(test_reading *reading, point p, placement how)
{
    fh_number xy[2], shift, scale;
    ck_assert_ptr_null(fh_number_parse(&shift, how.shift, strlen(how.shift)));
    ck_assert_ptr_null(fh_number_parse(&scale, how.scale, strlen(how.scale)));
    mpq_t value, other;
    mpq_inits(value, other, NULL);
    for (int axis = 0; axis < 2; axis++) {
        mpq_set_si(value, axis ? p.y : p.x, (unsigned long)p.w);
        mpq_canonicalize(value);
        fh_number_get_mpq(other, &shift);
        mpq_add(value, value, other);
        fh_number_get_mpq(other, &scale);
        mpq_mul(value, value, other);
        xy[axis] = fh_number_from_mpq(value);
    }
    ck_assert_int_eq(fh_terrain_push_point(reading->context, reading->terrain, xy), FH_OK);
    mpq_clears(value, other, NULL);
    fh_number_clear(&shift);
    fh_number_clear(&scale);
}

static point midpoint(point a, point b)
{
    return (point){a.x * b.w + b.x * a.w, a.y * b.w + b.y * a.w, 2 * a.w * b.w};
}

/* NULL if the shapes are refused. */
static fh_canonical_terrain *canonical_of(const scene *shapes, placement how)
{
    test_reading *reading = test_reading_new();
    for (const path *shape = shapes->paths; shape < shapes->paths + shapes->count; shape++) {
        const size_t first = fh_terrain_point_count(reading->terrain);
        for (int i = 0; i < shape->count; i++) {
            push_placed(reading, shape->at[i], how);
            if (how.halve)
                push_placed(reading, midpoint(shape->at[i], next_corner(shape, i)), how);
        }
        const size_t end = fh_terrain_point_count(reading->terrain);
        if (shape->kind != FH_PATH_LINE || end > first + 1)
            ck_assert(!fh_terrain_add_path(reading->context, reading->terrain, shape->kind, first,
                                           end, 0));
    }
    fh_canonical_terrain *canonical = NULL;
    if (test_build_canonical(reading, &canonical))
        test_assert_contains(fh_context_message(reading->context), "crosses itself");
    test_reading_free(reading);
    return canonical;
}

static const placement as_given = {"0", "1", false};

typedef struct {
    const scene *shapes;
    const fh_canonical_terrain *canonical;
    point *sites;
} trial;

static point site_point(const fh_canonical_terrain *canonical, size_t site)
{
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    fh_site_get_mpq(x, y, &canonical->sites, site);
    const long x_below = mpz_get_si(mpq_denref(x)), y_below = mpz_get_si(mpq_denref(y));
    long w = x_below;
    while (w % y_below)
        w += x_below;
    const point p = {mpz_get_si(mpq_numref(x)) * (w / x_below),
                     mpz_get_si(mpq_numref(y)) * (w / y_below), w};
    mpq_clears(x, y, NULL);
    return p;
}

static bool is_on_canonical(const trial *test, point p)
{
    int windings = 0;
    for (size_t i = 0; i < test->canonical->sites.count; i++)
        if (!compare_x(test->sites[i], p) && !compare_y(test->sites[i], p))
            return true;
    for (size_t i = 0; i < test->canonical->wall_count; i++) {
        const fh_wall *wall = &test->canonical->walls[i];
        if (on_segment(test->sites[wall->from], test->sites[wall->to], p))
            return true;
        windings +=
            wall->solid ? winding_step(test->sites[wall->from], test->sites[wall->to], p) : 0;
    }
    return windings != 0;
}

static bool agrees_about(const trial *test, point p)
{
    return is_on_canonical(test, p) == is_foothold(test->shapes, p);
}

/* Every subsegment of the shapes' arrangement leaves some crossing or corner along one of these
 * edges.
 */
static bool agrees_along_edge(const trial *test, point a, point b)
{
    const int64_t dx = b.x - a.x, dy = b.y - a.y;
    bool agrees = agrees_about(test, a);
    for (const path *shape = test->shapes->paths; shape < test->shapes->paths + test->shapes->count;
         shape++)
        for (int i = 0; i < shape->count; i++) {
            point p = cross(cross(a, b), cross(shape->at[i], next_corner(shape, i)));
            p = p.w ? (point){p.x * sign(p.w), p.y * sign(p.w), llabs(p.w)} : shape->at[i];
            if (!on_segment(a, b, p))
                continue;
            const point ahead = nudged(p, dx, dy);
            agrees = agrees && agrees_about(test, p) && agrees_about(test, ahead) &&
                     agrees_about(test, nudged(ahead, -dy, dx)) &&
                     agrees_about(test, nudged(ahead, dy, -dx));
        }
    return agrees;
}

static bool has_right_points(const trial *test)
{
    bool agrees = true;
    for (const path *shape = test->shapes->paths; shape < test->shapes->paths + test->shapes->count;
         shape++)
        for (int i = 0; i < shape->count; i++)
            agrees = agrees && agrees_along_edge(test, shape->at[i], next_corner(shape, i));
    return agrees;
}

static bool wall_is_canonical(const trial *test, size_t index)
{
    const fh_wall *wall = &test->canonical->walls[index];
    const point a = test->sites[wall->from], b = test->sites[wall->to], middle = midpoint(a, b);
    const int64_t dx = compare_x(b, a), dy = compare_y(b, a);
    bool good = is_foothold(test->shapes, nudged(middle, -dy, dx)) == wall->solid &&
                !is_foothold(test->shapes, nudged(middle, dy, -dx)) &&
                (wall->solid || wall->from < wall->to);
    if (index > 0)
        good &=
            wall[-1].from < wall->from || (wall[-1].from == wall->from && wall[-1].to < wall->to);
    for (size_t site = 0; site < test->canonical->sites.count; site++)
        good &= site == wall->from || site == wall->to || !on_segment(a, b, test->sites[site]);
    for (const fh_wall *other = test->canonical->walls; other < wall; other++)
        good &= !insides_cross(a, b, test->sites[other->from], test->sites[other->to]);
    return good;
}

static bool site_is_canonical(const trial *test, size_t site)
{
    const fh_canonical_terrain *canonical = test->canonical;
    const point centre = test->sites[site];
    size_t degree = 0, laps = 0;
    for (size_t i = 0; i < canonical->wall_count; i++)
        degree += canonical->walls[i].from == site || canonical->walls[i].to == site;
    if (degree == 0)
        return is_foothold(test->shapes, centre) && !is_foothold(test->shapes, around(centre, 1));
    const uint32_t *incident = &canonical->incident[canonical->first_incident[site]];
    bool good = canonical->first_incident[site + 1] - canonical->first_incident[site] == degree;
    for (size_t i = 0; good && degree > 1 && i < degree; i++) {
        const fh_wall *wall = &canonical->walls[incident[i]],
                      *next = &canonical->walls[incident[(i + 1) % degree]];
        const point a = test->sites[wall->from + wall->to - site],
                    b = test->sites[next->from + next->to - site];
        const bool a_up = (compare_y(a, centre) ? compare_y(a, centre) : compare_x(a, centre)) > 0;
        const bool b_up = (compare_y(b, centre) ? compare_y(b, centre) : compare_x(b, centre)) > 0;
        laps += a_up == b_up ? side(centre, a, b) <= 0 : b_up;
        good = degree > 2 || side(centre, a, b) != 0;
    }
    return good && laps == (degree > 1);
}

START_TEST(the_canonical_is_the_canonical_union)
{
    test_random random = test_random_new(1);
    for (int round = 0; round < test_rounds(3000); round++) {
        const scene shapes = random_scene(&random);
        fh_canonical_terrain *canonical = canonical_of(&shapes, as_given);
        ck_assert_msg(canonical, "round %d is refused", round);
        const trial test = {&shapes, canonical,
                            fh_allocate_zeroed(canonical->sites.count, sizeof(point))};
        for (size_t site = 0; site < canonical->sites.count; site++)
            test.sites[site] = site_point(canonical, site);
        bool is_canonical = true;
        for (size_t site = 0; site < canonical->sites.count; site++)
            is_canonical &= site_is_canonical(&test, site);
        for (size_t wall = 0; wall < canonical->wall_count; wall++)
            is_canonical &= wall_is_canonical(&test, wall);
        ck_assert_msg(is_canonical, "round %d is not canonical", round);
        ck_assert_msg(has_right_points(&test), "round %d has other points", round);
        fh_free(test.sites);
        fh_canonical_terrain_free(canonical);
    }
}
END_TEST

START_TEST(just_the_rings_that_cross_themselves_are_refused)
{
    test_random random = test_random_new(2);
    for (int round = 0; round < test_rounds(3000); round++) {
        const scene shapes = {1, {random_path(&random, FH_PATH_OUTLINE, 2 + round % 3)}};
        fh_canonical_terrain *canonical = canonical_of(&shapes, as_given);
        ck_assert_msg(!canonical == crosses_itself(shapes.paths), "round %d", round);
        fh_canonical_terrain_free(canonical);
    }
}
END_TEST

static bool are_identical(const fh_canonical_terrain *a, const fh_canonical_terrain *b)
{
    bool same = a->sites.count == b->sites.count && a->wall_count == b->wall_count;
    for (size_t i = 0; same && i < 2 * a->sites.count; i++)
        same = fh_number_compare(&a->sites.exact[i], &b->sites.exact[i]) == 0;
    for (size_t i = 0; same && i < a->wall_count; i++)
        same = a->walls[i].from == b->walls[i].from && a->walls[i].to == b->walls[i].to &&
               a->walls[i].solid == b->walls[i].solid;
    return same;
}

START_TEST(scale_and_extra_corners_change_nothing)
{
    static const placement placements[] = {{"0", "1e200", false},
                                           {"1/3", "1e-200", false},
                                           {"5403000", "0.001", false},
                                           {"1e40", "1e-40", false},
                                           {"1e-40", "1e400", false}};
    test_random random = test_random_new(3);
    for (int round = 0; round < test_rounds(400); round++) {
        const scene shapes = random_scene(&random);
        placement how = placements[(size_t)round % (sizeof placements / sizeof *placements)];
        fh_canonical_terrain *plain = canonical_of(&shapes, as_given),
                             *placed = canonical_of(&shapes, how);
        how.halve = true;
        fh_canonical_terrain *halved = canonical_of(&shapes, how);
        ck_assert(plain && placed && halved);
        ck_assert_uint_eq(placed->sites.count, plain->sites.count);
        ck_assert_uint_eq(placed->wall_count, plain->wall_count);
        ck_assert_msg(are_identical(placed, halved), "round %d", round);
        fh_canonical_terrain_free(plain);
        fh_canonical_terrain_free(placed);
        fh_canonical_terrain_free(halved);
    }
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("canonical terrain against brute force");
    TCase *tests = tcase_create("random");
    tcase_add_test(tests, the_canonical_is_the_canonical_union);
    tcase_add_test(tests, just_the_rings_that_cross_themselves_are_refused);
    tcase_add_test(tests, scale_and_extra_corners_change_nothing);
    suite_add_tcase(suite, tests);
    return suite;
}
