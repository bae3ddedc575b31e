/* The terrains of the API tour, and its operations: one for each kind of public call. */
#include "tests/support/api_tour.h"

#include <check.h>
#include <foothold/mpq.h>
#include <stdlib.h>
#include <string.h>

typedef struct api_tour_input {
    const char *text, *reach;
    const char *from[2], *to[2];
} api_tour_input;

/* Between them: every kind of edge, ties, fractions, and numbers too long for a machine word. */
static const api_tour_input inputs[API_TOURS] = {
    {"name;X;Y\na;0;0\nb;1;0\nc;0;1\nd;1;1\ne;2;0,5\nf;3;0,5\n"
     "g;0,5;1,7000000000000000000000000001\nh;5;0,5\n",
     "1",
     {"0", "0"},
     {"3", "1/2"}},
    {"POLYGON ((0 0, 2 0, 0 1.5, 0 0))\nLINESTRING (2.5 0.5, 1 2.5)\nPOINT (-0.7 0.4)\n",
     "1",
     {"0.25", "0.25"},
     {"1.75", "1.5"}},
    {"{\"type\": \"GeometryCollection\", \"geometries\": ["
     "{\"type\": \"MultiLineString\", \"coordinates\": [[[0, 0], [3, 0]], [[1, -1], [1, 2]]]},"
     "{\"type\": \"Point\", \"coordinates\": [1, 4]}]}",
     "1",
     {"1/3", "0"},
     {"1", "3"}},
};

/* FNV-1a. */
int digest_bytes(void *user, const char *bytes, size_t size)
{
    uint64_t *digest = user;
    for (size_t i = 0; i < size; i++)
        *digest = (*digest ^ (unsigned char)bytes[i]) * 0x100000001b3U;
    return 0;
}

static void digest_number(uint64_t *digest, size_t number)
{
    digest_bytes(digest, (const char *)&number, sizeof number);
}

static void digest_pair(uint64_t *digest, const double pair[2])
{
    digest_bytes(digest, (const char *)pair, 2 * sizeof *pair);
}

static void digest_space(uint64_t *digest, const fh_freespace *space)
{
    double pair[2];
    for (fh_count what = FH_COUNT_COMPONENTS; what <= FH_COUNT_CIRCLE_EDGES; what++)
        digest_number(digest, fh_freespace_count(space, what));
    for (fh_measure what = FH_MEASURE_AREA; what <= FH_MEASURE_ANTENNA_LENGTH; what++) {
        fh_freespace_measure(space, what, &pair[0], &pair[1]);
        digest_pair(digest, pair);
    }
    for (size_t i = 0; i < fh_freespace_count(space, FH_COUNT_VERTICES); i++) {
        fh_freespace_vertex(space, i, &pair[0], &pair[1]);
        digest_pair(digest, pair);
    }
    for (size_t i = 0; i < fh_freespace_count(space, FH_COUNT_EDGES); i++) {
        digest_number(digest, fh_freespace_edge_kind(space, i));
        digest_number(digest, fh_freespace_edge_from(space, i));
        digest_number(digest, fh_freespace_edge_to(space, i));
    }
}

static void digest_plan(uint64_t *digest, const fh_plan *plan)
{
    double pair[2];
    digest_number(digest, fh_plan_outcome(plan));
    fh_plan_length(plan, &pair[0], &pair[1]);
    digest_pair(digest, pair);
    for (size_t step = 0; step < fh_plan_step_count(plan); step++) {
        fh_plan_body(plan, step, &pair[0], &pair[1]);
        digest_pair(digest, pair);
        for (size_t leg = 0; leg < FH_LEGS; leg++) {
            fh_plan_foot(plan, step, leg, &pair[0], &pair[1]);
            digest_pair(digest, pair);
        }
    }
}

/* A constructor that returns NULL has no context to leave a message in. */
static fh_status made(const void *object)
{
    return object ? FH_OK : FH_ERROR_MEMORY;
}

static fh_status open_text(fh_context *context, saved_text text, fh_source **source)
{
    return fh_source_from_memory(context, text.bytes, text.size, "saved", source);
}

static fh_status read_terrain(fh_context *context, const char *text, fh_terrain *terrain)
{
    fh_source *source = NULL;
    fh_status status = fh_source_from_memory(context, text, strlen(text), "terrain", &source);
    if (status == FH_OK)
        status = fh_terrain_read(context, terrain, source, NULL);
    fh_source_free(source);
    return status;
}

static fh_status compute_from(fh_context *context, const fh_terrain *terrain,
                              const fh_options *options, uint64_t *digest)
{
    fh_freespace *space = NULL;
    const fh_status status = fh_freespace_compute(context, terrain, options, &space);
    if (status == FH_OK)
        digest_space(digest, space);
    fh_freespace_free(space);
    return status;
}

static fh_status read_and_compute(fh_context *context, const api_tour *tour, uint64_t *digest)
{
    fh_terrain *terrain = fh_terrain_new();
    fh_status status = made(terrain);
    if (status == FH_OK)
        status = read_terrain(context, tour->input->text, terrain);
    if (status == FH_OK)
        status = compute_from(context, terrain, tour->options, digest);
    fh_terrain_free(terrain);
    return status;
}

static fh_status add_and_compute(fh_context *context, const api_tour *tour, uint64_t *digest)
{
    static const double xy[] = {0.1, 0.1, 1.3, 0.2, 0.4, 1.1};
    static const size_t ring = 3;
    fh_terrain *terrain = fh_terrain_new();
    fh_status status = made(terrain);
    if (status == FH_OK)
        status = fh_terrain_add_polygon(context, terrain, xy, &ring, 1);
    if (status == FH_OK)
        status = fh_terrain_add_polyline(context, terrain, xy, 2);
    if (status == FH_OK)
        status = fh_terrain_add_points_text(context, terrain, tour->input->to, 1);
    if (status == FH_OK)
        status = compute_from(context, terrain, tour->options, digest);
    fh_terrain_free(terrain);
    return status;
}

static fh_status compute_with(fh_context *context, const api_tour *tour, fh_arithmetic arithmetic,
                              unsigned digits, uint64_t *digest)
{
    fh_options *options = fh_options_new();
    fh_status status = made(options);
    if (status == FH_OK)
        status = fh_options_set_reach(context, options, 0.9);
    if (status == FH_OK)
        status = fh_options_set_digits(context, options, digits);
    if (status == FH_OK)
        status = fh_options_set_arithmetic(context, options, arithmetic);
    if (status == FH_OK)
        status = compute_from(context, tour->terrain, options, digest);
    fh_options_free(options);
    return status;
}

static fh_status compute_many_digits(fh_context *context, const api_tour *tour, uint64_t *digest)
{
    return compute_with(context, tour, FH_ARITHMETIC_EXACT, 25, digest);
}

static fh_status compute_in_floats(fh_context *context, const api_tour *tour, uint64_t *digest)
{
    const fh_status status = compute_with(context, tour, FH_ARITHMETIC_FLOAT, 9, digest);
    return status == FH_NOT_CLOSED ? FH_OK : status;
}

static fh_status write_space(fh_context *context, const api_tour *tour, uint64_t *digest)
{
    fh_write_options *options = fh_write_options_new();
    fh_status status = made(options);
    if (status == FH_OK)
        status = fh_write_options_set_tolerance(context, options, 0.01);
    for (fh_format format = FH_FORMAT_TEXT; status == FH_OK && format <= FH_FORMAT_WKT; format++)
        status = fh_freespace_write_to(context, tour->space, format, options, digest_bytes, digest);
    fh_write_options_free(options);
    return status;
}

static fh_status load_space(fh_context *context, const api_tour *tour, uint64_t *digest)
{
    fh_source *source = NULL;
    fh_freespace *space = NULL;
    fh_status status = open_text(context, tour->space_json, &source);
    if (status == FH_OK)
        status = fh_freespace_read(context, source, &space);
    if (status == FH_OK) {
        digest_space(digest, space);
        status = fh_freespace_measure_again(context, space, 3);
    }
    if (status == FH_OK)
        status = fh_freespace_write_to(context, space, FH_FORMAT_TEXT, NULL, digest_bytes, digest);
    fh_freespace_free(space);
    fh_source_free(source);
    return status;
}

static const double queries[][2] = {{0, 0}, {0.5, 0}, {0.5, 0.5}, {1, 3}, {1.1, 0.9}, {9, 9}};
enum { QUERIES = sizeof queries / sizeof *queries };

static fh_status locate_with(fh_context *context, const fh_locator *locator, uint64_t *digest)
{
    fh_status status = FH_OK;
    for (size_t i = 0; status == FH_OK && i < QUERIES; i++) {
        fh_where where = FH_OUTSIDE;
        size_t component = 0;
        status = fh_locate(context, locator, queries[i][0], queries[i][1], &where, &component);
        digest_number(digest, 3 * component + where);
    }
    return status;
}

static fh_status locate(fh_context *context, const api_tour *tour, uint64_t *digest)
{
    fh_locator *locator = NULL;
    fh_status status = fh_locator_build(context, tour->space, &locator);
    if (status == FH_OK)
        status = locate_with(context, locator, digest);
    fh_locator_free(locator);
    return status == FH_OK ? locate_with(context, tour->locator, digest) : status;
}

static fh_status test_with(fh_context *context, const fh_stability *stability, uint64_t *digest)
{
    fh_status status = FH_OK;
    for (size_t i = 0; status == FH_OK && i < QUERIES; i++) {
        fh_witness *witness = NULL;
        status = fh_stability_test(context, stability, queries[i][0], queries[i][1], &witness);
        if (status == FH_OK) {
            double pair[2];
            fh_witness_foot(witness, 0, &pair[0], &pair[1]);
            digest_pair(digest, pair);
            fh_witness_direction(witness, &pair[0], &pair[1]);
            digest_pair(digest, pair);
        }
        fh_witness_free(witness);
    }
    return status;
}

static fh_status test_stability(fh_context *context, const api_tour *tour, uint64_t *digest)
{
    fh_stability *stability = NULL;
    fh_status status = fh_stability_build(context, tour->terrain, tour->options, &stability);
    if (status == FH_OK)
        status = test_with(context, stability, digest);
    fh_stability_free(stability);
    return status == FH_OK ? test_with(context, tour->stability, digest) : status;
}

static fh_status read_arrays(fh_context *context, const api_tour *tour, uint64_t *digest)
{
    enum { ROOM = 1000 };
    const fh_freespace *space = tour->space;
    double xy[ROOM][2] = {{0}};
    double areas[ROOM] = {0};
    ck_assert_uint_le(fh_freespace_count(space, FH_COUNT_VERTICES), ROOM);
    fh_status status = fh_freespace_vertices(context, space, xy[0], NULL);
    if (status == FH_OK)
        status = fh_freespace_components(context, space, areas, NULL);
    if (status == FH_OK)
        status = fh_freespace_vertex_write_to(context, space, 0, digest_bytes, digest);
    if (status == FH_OK)
        status = fh_freespace_write_to(context, space, FH_FORMAT_WKB, NULL, digest_bytes, digest);
    digest_bytes(digest, (const char *)xy, sizeof xy);
    digest_bytes(digest, (const char *)areas, sizeof areas);
    double pair[2] = {fh_freespace_reach(space)};
    digest_pair(digest, pair);
    for (size_t edge = 0; edge < fh_freespace_count(space, FH_COUNT_EDGES); edge++)
        if (fh_freespace_edge_centre(space, edge, &pair[0], &pair[1]))
            digest_pair(digest, pair);
    return status;
}

static fh_status ask_many(fh_context *context, const api_tour *tour, uint64_t *digest)
{
    size_t components[QUERIES] = {0};
    unsigned char stable[QUERIES] = {0};
    size_t across[6 * QUERIES] = {0};
    fh_delaunay *delaunay = NULL;
    const double *xy = (const double *)queries;
    fh_status status = fh_locate_many(context, tour->locator, xy, QUERIES, NULL, components);
    if (status == FH_OK)
        status = fh_locate_many_text(context, tour->locator, tour->input->to, 1, NULL, components);
    if (status == FH_OK)
        status = fh_stability_test_many(context, tour->stability, xy, QUERIES, stable);
    if (status == FH_OK)
        status = fh_delaunay_build(context, xy, QUERIES, &delaunay);
    if (status == FH_OK)
        status = fh_delaunay_triangles(context, delaunay, NULL, across);
    fh_delaunay_free(delaunay);
    digest_bytes(digest, (const char *)components, sizeof components);
    digest_bytes(digest, (const char *)stable, sizeof stable);
    digest_bytes(digest, (const char *)across, sizeof across);
    return status;
}

static fh_status add_raster(fh_context *context, const api_tour *tour, uint64_t *digest)
{
    static const unsigned char cells[] = {1, 1, 0, 0, 1, 0};
    mpq_t third;
    mpq_init(third);
    mpq_set_ui(third, 1, 3);
    fh_terrain *terrain = fh_terrain_new();
    fh_status status = made(terrain);
    if (status == FH_OK)
        status = fh_terrain_add_raster_mpq(context, terrain, cells, 3, 2,
                                           (mpq_srcptr[]){third, third}, third);
    if (status == FH_OK)
        status = compute_from(context, terrain, tour->options, digest);
    fh_terrain_free(terrain);
    mpq_clear(third);
    return status;
}

static fh_status make_plan(fh_context *context, const api_tour *tour, uint64_t *digest)
{
    fh_plan *plan = NULL;
    const fh_status status =
        fh_plan_compute_text(context, tour->space, tour->input->from, tour->input->to, &plan);
    if (status == FH_OK)
        digest_plan(digest, plan);
    fh_plan_free(plan);
    return status;
}

/* With walls, for one place: joining two takes too many allocations to fail each in turn. */
static fh_status find_least_reach(fh_context *context, const api_tour *tour, uint64_t *digest)
{
    fh_least_reach *least = NULL;
    const int points = tour->input == &inputs[0];
    const fh_status status =
        fh_least_reach_compute_text(context, tour->terrain, tour->input->to,
                                    points ? (const char *[]){"2", "1/2"} : NULL, 3, &least);
    if (status == FH_OK) {
        const char *bounds[2];
        double numbers[4];
        fh_least_reach_bounds(least, &numbers[0], &numbers[1]);
        fh_least_reach_neck(least, &numbers[2], &numbers[3]);
        digest_bytes(digest, (const char *)numbers, sizeof numbers);
        fh_least_reach_bounds_text(least, &bounds[0], &bounds[1]);
        for (int i = 0; i < 2 && bounds[i]; i++)
            digest_bytes(digest, bounds[i], strlen(bounds[i]));
    }
    fh_least_reach_free(least);
    return status;
}

/* Stands, plans, writes and verifies, whether the answer is a walk or a no. */
static fh_status use_robot(fh_context *context, const api_tour *tour, uint64_t *digest)
{
    static const double legs[] = {1, 1.25, 1, 0.875}, hips[] = {0.125, 0, 0, 0.125, 0, 0, 0, 0};
    static const double from[] = {0.375, 0.25}, to[] = {0.75, 0.625};
    fh_robot *robot = NULL;
    fh_stability *stability = NULL;
    fh_plan *plan = NULL;
    fh_status status = fh_robot_build(context, legs, hips, 0.03125, &robot);
    if (status == FH_OK)
        status = fh_stability_build_for_robot(context, tour->terrain, robot, &stability);
    if (status == FH_OK)
        status = test_with(context, stability, digest);
    if (status == FH_OK)
        status = fh_plan_for_robot(context, tour->terrain, robot, from, to, 0, &plan);
    if (status == FH_OK) {
        digest_pair(digest,
                    (double[]){fh_plan_margin(plan), fh_robot_reach(fh_plan_robot(plan), 1)});
        status = fh_plan_verify(context, plan);
    }
    for (fh_format format = FH_FORMAT_TEXT; status == FH_OK && format <= FH_FORMAT_CSV; format++)
        status = fh_plan_write_to(context, plan, NULL, format, NULL, digest_bytes, digest);
    fh_plan_free(plan);
    fh_stability_free(stability);
    fh_robot_free(robot);
    return status;
}

static fh_status write_plan(fh_context *context, const api_tour *tour, uint64_t *digest)
{
    fh_status status = FH_OK;
    for (fh_format format = FH_FORMAT_TEXT; status == FH_OK && format <= FH_FORMAT_WKT; format++)
        status =
            fh_plan_write_to(context, tour->plan, tour->space, format, NULL, digest_bytes, digest);
    return status;
}

static fh_status write_terrains(fh_context *context, const fh_plan *plan, const fh_freespace *space,
                                uint64_t *digest)
{
    fh_terrain *terrain = fh_terrain_new();
    fh_status status = made(terrain);
    if (status == FH_OK)
        status = fh_terrain_add_from_plan(context, terrain, plan);
    if (status == FH_OK)
        status = fh_terrain_add_from_freespace(context, terrain, space);
    if (status == FH_OK)
        status = fh_terrain_write_wkt_to(context, terrain, digest_bytes, digest);
    fh_terrain_free(terrain);
    return status;
}

static fh_status load_plan(fh_context *context, const api_tour *tour, uint64_t *digest)
{
    fh_source *source = NULL;
    fh_plan *plan = NULL;
    fh_status status = open_text(context, tour->plan_json, &source);
    if (status == FH_OK)
        status = fh_plan_read(context, source, &plan);
    if (status == FH_OK) {
        digest_plan(digest, plan);
        status = write_terrains(context, plan, tour->space, digest);
    }
    fh_plan_free(plan);
    fh_source_free(source);
    return status;
}

/* The tests repeat these often, so the questions about a whole terrain get a wall and a point. */
static fh_status ask_small(fh_context *context, const api_tour *tour, int question,
                           fh_freespace **space, fh_explanation **explanation)
{
    fh_terrain *terrain = fh_terrain_new();
    fh_status status = made(terrain);
    if (status == FH_OK)
        status = read_terrain(context, "LINESTRING (0 0, 1 0)\nPOINT (0 1)", terrain);
    if (status == FH_OK)
        status = fh_freespace_compute(context, terrain, tour->options, space);
    fh_terrain_free(terrain);
    if (status != FH_OK)
        return status;
    if (question == 1)
        return fh_explain_heading(context, *space, 1, 2, explanation);
    return question == 4 ? fh_explain_ladder(context, *space, explanation)
                         : fh_explain_circle(context, *space, 0, 1, explanation);
}

static fh_status ask(fh_context *context, const api_tour *tour, int question, fh_freespace **own,
                     fh_explanation **made)
{
    const fh_freespace *space = tour->space;
    const size_t walls = fh_freespace_wall_count(space);
    char site[2][64];
    for (int axis = 0; axis < 2; axis++)
        fh_freespace_site_text(space, 0, axis, site[axis], sizeof site[axis]);
    switch (question) {
    case 0:
        return walls ? fh_explain_at_text(context, space, tour->input->from[0], "-1/3", made)
                     : fh_explain_at(context, space, 0.5, -0.25, made);
    case 2:
        return fh_explain_vertex(context, space, 0, made);
    case 3:
        return fh_explain_edge(context, space, 0, made);
    default:
        if (walls)
            return ask_small(context, tour, question, own, made);
        return question == 4 ? fh_explain_circle_text(context, space, site[0], site[1], made)
                             : fh_explain_heading_text(context, space, "1", "2", made);
    }
}

static fh_status explain(fh_context *context, const api_tour *tour, uint64_t *digest)
{
    fh_status status = FH_OK;
    for (int question = 0;
         question < (fh_freespace_wall_count(tour->space) ? 6 : 5) && status == FH_OK; question++) {
        fh_explanation *made = NULL;
        fh_freespace *own = NULL;
        status = ask(context, tour, question, &own, &made);
        if (status == FH_OK)
            status = fh_explanation_write_to(
                context, made, question ? FH_FORMAT_JSON : FH_FORMAT_SVG, digest_bytes, digest);
        fh_explanation_free(made);
        fh_freespace_free(own);
    }
    return status;
}

/* With floats, and then with the terrain itself as another program's result. Of the reports, only
 * the picture has no times in it. */
static fh_status compare_results(fh_context *context, const api_tour *tour, uint64_t *digest)
{
    fh_status status = FH_OK;
    for (int theirs = 0; theirs < 2 && status == FH_OK; theirs++) {
        fh_comparison *found = NULL;
        status = fh_compare(context, tour->terrain, tour->options, theirs ? tour->terrain : NULL,
                            0.0625, &found);
        for (size_t i = 0; status == FH_OK && i < fh_comparison_count(found); i++) {
            double place[2] = {0};
            digest_number(digest, fh_comparison_kind(found, i));
            digest_number(digest, (size_t)fh_comparison_place(found, i, &place[0], &place[1]));
            digest_pair(digest, place);
        }
        if (status == FH_OK)
            status = fh_comparison_write_to(context, found, FH_FORMAT_SVG, digest_bytes, digest);
        fh_comparison_free(found);
    }
    return status;
}

static int takes_every_third(void *tries, const fh_terrain *terrain)
{
    (void)terrain;
    return ++*(int *)tries % 3 == 1;
}

static fh_status shrink_terrain(fh_context *context, const api_tour *tour, uint64_t *digest)
{
    int tries = 0;
    fh_terrain *small = NULL;
    fh_status status = fh_terrain_shrink(context, tour->terrain, takes_every_third, &tries, &small);
    if (status == FH_OK)
        status = fh_terrain_write_wkt_to(context, small, digest_bytes, digest);
    digest_number(digest, (size_t)tries);
    fh_terrain_free(small);
    return status;
}

static fh_status digest_verdict(uint64_t *digest, fh_status status)
{
    digest_number(digest, status);
    return status;
}

/* A verifier's only answer is its status. */
static fh_status verify_space(fh_context *context, const api_tour *tour, uint64_t *digest)
{
    return digest_verdict(digest, fh_freespace_verify(context, tour->space));
}

static fh_status verify_plan(fh_context *context, const api_tour *tour, uint64_t *digest)
{
    return digest_verdict(digest, fh_plan_verify(context, tour->plan));
}

static fh_status verify_saved(fh_context *context, const api_tour *tour, uint64_t *digest)
{
    const saved_text texts[] = {tour->plan_json, tour->space_json};
    fh_status status = FH_OK;
    for (size_t i = 0; status == FH_OK && i < 2; i++) {
        fh_source *source = NULL;
        status = open_text(context, texts[i], &source);
        if (status == FH_OK)
            status = fh_source_verify(context, source);
        fh_source_free(source);
    }
    return digest_verdict(digest, status);
}

const operation operations[OPERATIONS] = {
    {"read and compute", read_and_compute},
    {"add and compute", add_and_compute},
    {"compute many digits", compute_many_digits},
    {"compute in floats", compute_in_floats},
    {"write a free space", write_space},
    {"load a free space", load_space},
    {"locate", locate},
    {"test stability", test_stability},
    {"read whole arrays", read_arrays},
    {"ask many queries", ask_many},
    {"add a raster in rationals", add_raster},
    {"plan", make_plan},
    {"find the least reach", find_least_reach},
    {"write a plan", write_plan},
    {"load a plan", load_plan},
    {"use a robot", use_robot},
    {"compare", compare_results},
    {"shrink", shrink_terrain},
    {"explain", explain},
    {"verify a free space", verify_space},
    {"verify a plan", verify_plan},
    {"verify saved files", verify_saved},
};

#define MUST(call) ck_assert_msg((call) == FH_OK, "%s", fh_context_message(context))

uint64_t expected_digest(const operation *task, const api_tour *tour)
{
    fh_context *context = fh_context_new();
    ck_assert_ptr_nonnull(context);
    fh_context_set_threads(context, 1);
    uint64_t digest = 0;
    MUST(task->run(context, tour, &digest));
    fh_context_free(context);
    return digest;
}

static void save(fh_context *context, api_tour *tour)
{
    FILE *space = open_memstream(&tour->space_json.bytes, &tour->space_json.size);
    FILE *plan = open_memstream(&tour->plan_json.bytes, &tour->plan_json.size);
    ck_assert(space && plan);
    MUST(fh_freespace_write(context, tour->space, FH_FORMAT_JSON, NULL, space));
    MUST(fh_plan_write(context, tour->plan, tour->space, FH_FORMAT_JSON, NULL, plan));
    ck_assert(fclose(space) == 0 && fclose(plan) == 0);
}

void api_tour_start(api_tour *tour, int index)
{
    const api_tour_input *input = &inputs[index];
    *tour = (api_tour){.input = input, .terrain = fh_terrain_new(), .options = fh_options_new()};
    fh_context *context = fh_context_new();
    ck_assert(context && tour->terrain && tour->options);
    MUST(read_terrain(context, input->text, tour->terrain));
    MUST(fh_options_set_reach_text(context, tour->options, input->reach));
    MUST(fh_freespace_compute(context, tour->terrain, tour->options, &tour->space));
    MUST(fh_locator_build(context, tour->space, &tour->locator));
    MUST(fh_stability_build(context, tour->terrain, tour->options, &tour->stability));
    MUST(fh_plan_compute_text(context, tour->space, input->from, input->to, &tour->plan));
    save(context, tour);
    fh_context_free(context);
}

void api_tour_end(api_tour *tour)
{
    free(tour->plan_json.bytes);
    free(tour->space_json.bytes);
    fh_plan_free(tour->plan);
    fh_stability_free(tour->stability);
    fh_locator_free(tour->locator);
    fh_freespace_free(tour->space);
    fh_options_free(tour->options);
    fh_terrain_free(tour->terrain);
}
