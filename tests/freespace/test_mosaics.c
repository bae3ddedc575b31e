/* Nesting and locating on random mosaics of squares, sides and corners, against a flood fill. Cell
 * (i, j) is a corner if both are even, a square if both are odd, and otherwise a side. */
#include "freespace/topology/topology.h"
#include "query/locate.h"
#include "tests/support/handmade_boundaries.h"
#include "tests/support/support.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SIZE = 27, LONGEST_NUMBER = 64, EMPTY = -1 };

typedef struct {
    bool filled[SIZE][SIZE]; /* a closed set, clear of the border */
    int part[SIZE][SIZE];    /* the latest flood fill's, or EMPTY */
    char place[SIZE][LONGEST_NUMBER];
} mosaic;

static void fill_closed(mosaic *self, int i, int j)
{
    for (int x = i - i % 2; x <= i + i % 2; x++)
        for (int y = j - j % 2; y <= j + j % 2; y++)
            self->filled[x][y] = true;
}

/* Concentric bands make islands in holes. Some rows and columns may be 1e-40 wide. */
static void make_mosaic(mosaic *self, test_random *random, bool squeezed)
{
    *self = (mosaic){0};
    const double density = test_random_unit(random), bands = test_random_unit(random);
    for (int i = 2; i < SIZE - 2; i++)
        for (int j = 2; j < SIZE - 2; j++) {
            const int across = abs(i - SIZE / 2), up = abs(j - SIZE / 2);
            const bool in_gap = ((across > up ? across : up) + 3) / 4 % 2 == 0;
            const double chance = i % 2 && j % 2 ? sqrt(density) : 0.15;
            if (test_random_unit(random) < (in_gap && bands < 0.5 ? 0.1 * bands : chance))
                fill_closed(self, i, j);
        }
    for (int i = 0, whole = 0; i < SIZE; i++) {
        whole += !squeezed || test_random_int(random, 0, 1);
        (void)snprintf(self->place[i], LONGEST_NUMBER, "%d.%040d", whole, i);
    }
}

static bool is_interior(const mosaic *self, int i, int j)
{
    bool all = self->filled[i][j];
    for (int x = i - 1 + i % 2; all && x <= i + 1 - i % 2; x++)
        for (int y = j - 1 + j % 2; y <= j + 1 - j % 2; y++)
            all &= self->filled[x][y];
    return all;
}

static bool is_filled(const mosaic *self, int i, int j)
{
    return self->filled[i][j];
}

static bool is_empty(const mosaic *self, int i, int j)
{
    return !self->filled[i][j];
}

typedef bool (*cell_test)(const mosaic *self, int i, int j);

static bool flood(mosaic *self, cell_test test, int i, int j, int part)
{
    if (i < 0 || j < 0 || i >= SIZE || j >= SIZE || self->part[i][j] != EMPTY || !test(self, i, j))
        return false;
    self->part[i][j] = part;
    for (int step = -1; step <= 1; step += 2) {
        (void)flood(self, test, i + step, j, part);
        (void)flood(self, test, i, j + step, part);
    }
    return true;
}

static size_t count_parts(mosaic *self, cell_test test)
{
    for (int cell = 0; cell < SIZE * SIZE; cell++)
        self->part[cell / SIZE][cell % SIZE] = EMPTY;
    int count = 0;
    for (int cell = 0; cell < SIZE * SIZE; cell++)
        count += flood(self, test, cell / SIZE, cell % SIZE, count);
    return (size_t)count;
}

static void put_step(FILE *path, const mosaic *self, char letter, int i, int j)
{
    (void)fprintf(path, "%c %s,%s ", letter, self->place[i], self->place[j]);
}

/* Vertices come first, in the order of the cells, so components are numbered as in the fill. */
static fh_freespace *draw(fh_context *context, const mosaic *self, handmade_quality quality)
{
    char *text = NULL;
    size_t length = 0;
    FILE *path = open_memstream(&text, &length);
    for (int cell = 0; cell < 2 * SIZE * SIZE; cell++) {
        const int i = cell / SIZE % SIZE, j = cell % SIZE, dx = i % 2, dy = j % 2;
        if (dx + dy != cell / (SIZE * SIZE) || !self->filled[i][j] || is_interior(self, i, j))
            continue;
        const bool left = self->filled[i - dy][j + dx], right = self->filled[i + dy][j - dx];
        const int way = right ? -1 : 1;
        put_step(path, self, 'M', i - way * dx, j - way * dy);
        if (dx + dy == 1)
            put_step(path, self, left || right ? 'L' : 'A', i + way * dx, j + way * dy);
    }
    ck_assert_int_eq(fclose(path), 0);
    fh_freespace *space = handmade_space(context, text, quality);
    free(text);
    return space;
}

static void check_cells(fh_context *context, const mosaic *self, const fh_freespace *space)
{
    fh_locator *locator = NULL;
    ck_assert_int_eq(fh_locator_build(context, space, &locator), FH_OK);
    for (int cell = 0; cell < SIZE * SIZE; cell++) {
        const int i = cell / SIZE, j = cell % SIZE;
        const fh_where expected = !self->filled[i][j]       ? FH_OUTSIDE
                                  : is_interior(self, i, j) ? FH_INSIDE
                                                            : FH_BOUNDARY;
        fh_where where = FH_OUTSIDE;
        size_t component = 0;
        if (fh_locate_text(context, locator, self->place[i], self->place[j], &where, &component) ||
            where != expected || component != (size_t)self->part[i][j])
            ck_abort_msg("cell %d, %d is misplaced", i, j);
    }
    fh_locator_free(locator);
}

/* The cell at which a vertex lies, along one axis. */
static int cell_of(const mosaic *self, const fh_freespace *space, uint32_t vertex, size_t axis)
{
    const size_t site = space->vertices.items[vertex].site[0];
    int cell = 0;
    for (bool same = false; !same; cell += 2) {
        fh_number place;
        (void)fh_number_parse(&place, self->place[cell], strlen(self->place[cell]));
        same = fh_number_compare(&place, &space->canonical->sites.exact[2 * site + axis]) == 0;
        fh_number_clear(&place);
    }
    return cell - 2;
}

/* Returns twice the ring's signed area in cells, and the part on the left of its last edge. */
static int ring_area(const mosaic *self, const fh_freespace *space, const fh_groups *rings,
                     size_t ring, int *part)
{
    int area = 0;
    for (uint32_t k = rings->first[ring]; k < rings->first[ring + 1]; k++) {
        const fh_edge *edge = &space->edges.items[rings->items[k]];
        const int i = cell_of(self, space, edge->from, 0), j = cell_of(self, space, edge->from, 1);
        const int dx = (cell_of(self, space, edge->to, 0) - i) / 2;
        const int dy = (cell_of(self, space, edge->to, 1) - j) / 2;
        area += 2 * (i * dy - j * dx);
        *part = self->part[i + dx - dy][j + dy + dx];
    }
    return area;
}

/* The outline comes first, and each hole is with the face that it borders. */
static void check_rings(fh_context *context, const mosaic *self, const fh_freespace *space)
{
    fh_faces *faces = NULL;
    ck_assert_int_eq(fh_faces_build(context, space, &faces), FH_OK);
    for (size_t face = 0; face < faces->count; face++) {
        int own = 0, part = 0;
        const uint32_t *first = &faces->first_ring[face];
        ck_assert_int_gt(ring_area(self, space, &faces->rings, first[0], &own), 0);
        for (size_t ring = first[0] + 1; ring < first[1]; ring++) {
            ck_assert_int_lt(ring_area(self, space, &faces->rings, ring, &part), 0);
            ck_assert_int_eq(part, own);
        }
    }
    fh_faces_free(faces);
}

START_TEST(mosaics_agree_with_a_flood_fill)
{
    test_random random = test_random_new((uint64_t)_i);
    fh_context *context = fh_context_new();
    const bool squeezed = _i == HANDMADE_BLURRED;
    for (int round = 0; round < test_rounds(squeezed ? 12 : 60); round++) {
        mosaic self;
        make_mosaic(&self, &random, squeezed);
        const handmade_quality quality =
            squeezed && round % 2 ? HANDMADE_SHARP : (handmade_quality)_i;
        fh_freespace *space = draw(context, &self, quality);
        ck_assert_msg(fh_topology_build(context, space) == FH_OK, "%s",
                      fh_context_message(context));
        size_t faces = 0, rings = 0;
        check_faces(context, space, &faces, &rings);
        ck_assert_uint_eq(faces, count_parts(&self, is_interior));
        check_rings(context, &self, space);
        ck_assert_uint_eq(space->hole_count, count_parts(&self, is_empty) - 1);
        ck_assert_uint_eq(space->component_count, count_parts(&self, is_filled));
        check_cells(context, &self, space);
        fh_freespace_free(space);
    }
    fh_context_free(context);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("mosaics");
    TCase *cases = tcase_create("flood fill");
    tcase_add_loop_test(cases, mosaics_agree_with_a_flood_fill, HANDMADE_SHARP, HANDMADE_FLOAT + 1);
    suite_add_tcase(suite, cases);
    return suite;
}
