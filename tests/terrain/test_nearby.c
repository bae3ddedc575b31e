/* Nearby sites and walls, against exact distances to all of them. */
#include "terrain/nearby.h"
#include "tests/support/reading.h"
#include "tests/support/support.h"

#include <string.h>

typedef struct {
    mpq_t x, y;
} point;

/* (b - a) . (d - c), or with `across` the cross product. */
static void product(mpq_ptr result, const point *a, const point *b, const point *c, const point *d,
                    bool across)
{
    mpq_t first, second;
    mpq_inits(first, second, NULL);
    mpq_sub(first, b->x, a->x);
    mpq_sub(second, across ? d->y : d->x, across ? c->y : c->x);
    mpq_mul(result, first, second);
    mpq_sub(first, b->y, a->y);
    mpq_sub(second, across ? c->x : d->y, across ? d->x : c->y);
    mpq_mul(first, first, second);
    mpq_add(result, result, first);
    mpq_clears(first, second, NULL);
}

static int product_sign(const point *a, const point *b, const point *c, const point *d, bool across)
{
    mpq_t value;
    mpq_init(value);
    product(value, a, b, c, d, across);
    const int sign = mpq_sgn(value);
    mpq_clear(value);
    return sign;
}

static bool is_within(const point *p, const point *a, const point *b, double radius)
{
    mpq_t squared, other;
    mpq_inits(squared, other, NULL);
    if (product_sign(a, b, a, p, false) <= 0) {
        product(squared, a, p, a, p, false);
    } else if (product_sign(b, a, b, p, false) <= 0) {
        product(squared, b, p, b, p, false);
    } else {
        product(squared, a, b, a, p, true);
        mpq_mul(squared, squared, squared);
        product(other, a, b, a, b, false);
        mpq_div(squared, squared, other);
    }
    mpq_set_d(other, radius * radius);
    const bool within = mpq_cmp(squared, other) <= 0;
    mpq_clears(squared, other, NULL);
    return within;
}

static bool segments_within(const point *a, const point *b, const point *c, const point *d,
                            double radius)
{
    return is_within(c, a, b, radius) ||
           (c != d && (is_within(d, a, b, radius) || is_within(a, c, d, radius) ||
                       is_within(b, c, d, radius) ||
                       (product_sign(a, b, a, c, true) * product_sign(a, b, a, d, true) < 0 &&
                        product_sign(c, d, c, a, true) * product_sign(c, d, c, b, true) < 0)));
}

typedef struct {
    fh_canonical_terrain *canonical;
    fh_nearby *nearby;
    point *sites;
    fh_features found;
} indexed_terrain;

static indexed_terrain index_terrain(test_reading *reading)
{
    indexed_terrain made = {0};
    ck_assert_int_eq(test_build_canonical(reading, &made.canonical), FH_OK);
    ck_assert_int_eq(fh_nearby_build(reading->context, &made.nearby, made.canonical), FH_OK);
    made.sites = fh_allocate(made.canonical->sites.count, sizeof *made.sites);
    ck_assert_ptr_nonnull(made.sites);
    for (size_t i = 0; i < made.canonical->sites.count; i++) {
        mpq_inits(made.sites[i].x, made.sites[i].y, NULL);
        fh_site_get_mpq(made.sites[i].x, made.sites[i].y, &made.canonical->sites, i);
    }
    test_reading_free(reading);
    return made;
}

static void indexed_terrain_clear(indexed_terrain *indexed)
{
    for (size_t i = 0; i < indexed->canonical->sites.count; i++)
        mpq_clears(indexed->sites[i].x, indexed->sites[i].y, NULL);
    fh_free(indexed->sites);
    fh_free(indexed->found.sites.items);
    fh_free(indexed->found.walls.items);
    fh_nearby_free(indexed->nearby);
    fh_canonical_terrain_free(indexed->canonical);
}

static size_t occurrences(const uint32_t *items, size_t count, size_t wanted)
{
    size_t found = 0;
    for (size_t i = 0; i < count; i++)
        found += items[i] == wanted;
    return found;
}

/* Queries between two sites. Returns how many features were found well beyond the radius. */
static size_t check_query(indexed_terrain *indexed, size_t from, size_t to, double radius)
{
    const fh_sites *sites = &indexed->canonical->sites;
    const double error = 2 * (fh_site_error(sites, from) + fh_site_error(sites, to));
    ck_assert(fh_nearby_find(indexed->nearby, &sites->xy[2 * from], &sites->xy[2 * to],
                             radius + error, &indexed->found));
    const point *a = &indexed->sites[from], *b = &indexed->sites[to];
    size_t wrong = 0, beyond = 0;
    for (size_t i = 0; i < sites->count + indexed->canonical->wall_count; i++) {
        const bool is_site = i < sites->count;
        const point *c =
            &indexed->sites[is_site ? i : indexed->canonical->walls[i - sites->count].from];
        const point *d =
            &indexed->sites[is_site ? i : indexed->canonical->walls[i - sites->count].to];
        const size_t times =
            is_site ? occurrences(indexed->found.sites.items, indexed->found.sites.count, i)
                    : occurrences(indexed->found.walls.items, indexed->found.walls.count,
                                  i - sites->count);
        wrong += times > 1 || (times == 0 && segments_within(a, b, c, d, radius));
        beyond += times && !segments_within(a, b, c, d, radius + 0x1p-10);
    }
    ck_assert_uint_eq(wrong, 0);
    return beyond;
}

static void add_random_walls(test_reading *reading, test_random *random, int count, int length)
{
    for (int i = 0; i < count; i++) {
        const double x = test_random_int(random, 0, 40), y = test_random_int(random, 0, 40);
        const double ends[] = {x, y, x + test_random_int(random, -length, length),
                               y + test_random_int(random, -length, length)};
        ck_assert(!fh_terrain_add_polyline(reading->context, reading->terrain, ends, 2));
    }
}

START_TEST(all_within_the_radius_are_found_once)
{
    static const char *const outliers[] = {
        "", "POINT (1e200 3) POINT (-1e200 1e200) POINT (3 -1e25)",
        "LINESTRING (-1e9 -1e9, 1e9 1e9) LINESTRING (0 1, 1e18 1e17)",
        "LINESTRING (-1e200 -2e200, 1e200 2e200) LINESTRING (5 5, 5 1e40)"};
    test_random random = test_random_new((uint64_t)_i);
    for (int round = 0; round < test_rounds(4); round++) {
        test_reading *reading = test_reading_new();
        add_random_walls(reading, &random, test_random_int(&random, 1, 120), 2);
        add_random_walls(reading, &random, test_random_int(&random, 0, 6), 100);
        ck_assert_int_eq(test_read_text(reading, outliers[_i]), FH_OK);
        indexed_terrain indexed = index_terrain(reading);
        const int last = (int)indexed.canonical->sites.count - 1;
        for (int query = 0; query < 30; query++) {
            const size_t from = (size_t)test_random_int(&random, 0, last);
            const size_t to = query % 2 ? from : (size_t)test_random_int(&random, 0, last);
            const size_t beyond = check_query(&indexed, from, to, test_random_int(&random, 0, 5));
            ck_assert(*outliers[_i] || beyond <= 2);
        }
        indexed_terrain_clear(&indexed);
    }
}
END_TEST

START_TEST(an_infinite_radius_finds_everything)
{
    static const char *const terrains[] = {"", "POINT (1 1)",
                                           "LINESTRING (0 0, 1e200 1, 5 5, 900 -900) POINT (-1 0)"};
    test_reading *reading = test_reading_new();
    ck_assert_int_eq(test_read_text(reading, terrains[_i]), FH_OK);
    indexed_terrain indexed = index_terrain(reading);
    ck_assert(fh_nearby_find(indexed.nearby, (double[]){1, 2}, (double[]){3, 4}, INFINITY,
                             &indexed.found));
    ck_assert_uint_eq(indexed.found.sites.count, indexed.canonical->sites.count);
    ck_assert_uint_eq(indexed.found.walls.count, indexed.canonical->wall_count);
    for (size_t i = 0; i < indexed.canonical->sites.count; i++)
        ck_assert(indexed.canonical->sites.xy[2 * i] <= fh_nearby_east(indexed.nearby));
    indexed_terrain_clear(&indexed);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("nearby");
    TCase *tests = tcase_create("queries");
    tcase_add_loop_test(tests, all_within_the_radius_are_found_once, 0, 4);
    tcase_add_loop_test(tests, an_infinite_radius_finds_everything, 0, 3);
    suite_add_tcase(suite, tests);
    return suite;
}
