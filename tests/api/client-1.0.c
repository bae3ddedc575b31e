/* A program written against release 1.0, which calls each of its functions and checks the answers
 * that its headers promise. Do not edit this to follow a change: users cannot edit theirs. */
#include <gmp.h>

#include <foothold/foothold.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define EXPECT(condition) expect(condition, #condition, __LINE__)
#define OK(call) EXPECT((call) == FH_OK)

static fh_context *context;

static void expect(int holds, const char *condition, int line)
{
    if (holds)
        return;
    (void)fprintf(stderr, "%s:%d: %s fails (%s)\n", __FILE__, line, condition,
                  context ? fh_context_message(context) : "no context");
    exit(EXIT_FAILURE);
}

static void use_predicates(void)
{
    const double a[] = {0, 0};
    const double b[] = {4, 0};
    const double c[] = {0, 3};
    const double d[] = {4, 3};
    const double p[] = {0, 3, 4, 4, 0, 0}; /* (6, 4) */
    const double q[] = {3, 3, 1, 3, 0, 0}; /* (6, 3) */
    fh_decisions *decisions = fh_decisions_new();
    EXPECT(fh_orientation(a, b, c, decisions) == 1);
    EXPECT(fh_decisions_count(decisions, FH_PREDICATE_ORIENTATION, FH_STAGE_DOUBLES) == 1);
    EXPECT(fh_orientation(a, b, (const double[]){NAN, 0}, NULL) == FH_NO_SIGN);
    EXPECT(fh_incircle(a, b, c, d, NULL) == 0);
    EXPECT(fh_distance_compare(a, c, a, b, NULL) == -1);
    EXPECT(fh_quadratic_sign(p, NULL) == 1);
    EXPECT(fh_quadratic_compare(p, q, NULL) == 0);
    EXPECT(fh_quadratic_point_compare(p, q, NULL) == 1);
    fh_decisions_free(decisions);
}

static void use_rationals(void)
{
    fh_rational *zero = NULL;
    fh_rational *third = NULL;
    fh_rational *one = NULL;
    mpq_t value;
    mpq_init(value);
    OK(fh_rational_from_mpq(context, value, &zero));
    mpq_clear(value);
    OK(fh_rational_from_text(context, "1/3", &third));
    OK(fh_rational_from_double(context, 1, &one));
    fh_rational *const a[] = {zero, zero};
    fh_rational *const b[] = {one, zero};
    fh_rational *const c[] = {zero, one};
    fh_rational *const d[] = {third, third};
    fh_rational *const p[] = {zero, third, one, one, zero, zero};
    fh_rational *const q[] = {third, zero, zero, zero, zero, zero};
    EXPECT(fh_rational_orientation(a, c, b, NULL) == -1);
    EXPECT(fh_rational_incircle(a, b, c, d, NULL) == 1);
    EXPECT(fh_rational_distance_compare(a, b, a, c, NULL) == 0);
    EXPECT(fh_rational_quadratic_sign(p, NULL) == 1);
    EXPECT(fh_rational_quadratic_compare(p, q, NULL) == 0);
    EXPECT(fh_rational_quadratic_point_compare(p, q, NULL) == 1);
    fh_rational_free(zero);
    fh_rational_free(third);
    fh_rational_free(one);
}

static const double triangle[] = {0, 0, 4, 0, 0, 3};
static const char *const triangle_text[] = {"0", "0", "4", "0", "0", "6/2"};

static void use_delaunay(int as_text)
{
    fh_delaunay *mesh = NULL;
    OK(as_text ? fh_delaunay_build_text(context, triangle_text, 3, &mesh)
               : fh_delaunay_build(context, triangle, 3, &mesh));
    size_t corners[3];
    EXPECT(fh_delaunay_triangle_count(mesh) == 1 && fh_delaunay_vertex(mesh, 2) == 2);
    fh_delaunay_triangle(mesh, 0, corners);
    EXPECT(corners[1] == (corners[0] + 1) % 3 && corners[2] == (corners[0] + 2) % 3);
    EXPECT(fh_delaunay_degree(mesh, 0) == 2);
    EXPECT(fh_delaunay_adjacent(mesh, 0, 0) + fh_delaunay_adjacent(mesh, 0, 1) == 3);
    EXPECT(fh_delaunay_hull_count(mesh) == 3 && fh_delaunay_hull(mesh, 1) == 1);

    fh_neighbours *near = NULL;
    const size_t *found = NULL;
    size_t count = 0;
    OK(as_text ? fh_neighbours_new_text(context, mesh, "3", &near)
               : fh_neighbours_new(context, mesh, 3, &near));
    OK(fh_neighbours_of(context, near, 0, &found, &count));
    EXPECT(count == 1 && found[0] == 2);
    OK(as_text ? fh_neighbours_at_text(context, near, "7", "0", &found, &count)
               : fh_neighbours_at(context, near, 7, 0, &found, &count));
    EXPECT(count == 1 && found[0] == 1);
    fh_neighbours_free(near);
    fh_delaunay_free(mesh);
}

/* Curve i is the constant i, so no two meet. */
static int order(void *user, size_t p, size_t q)
{
    (void)user;
    return (p > q) - (p < q);
}

static int compare(void *user, size_t a, size_t b, size_t parameter, int after)
{
    (void)parameter, (void)after;
    return order(user, a, b);
}

static int meet(void *user, size_t a, size_t b, size_t from, size_t *next)
{
    (void)user, (void)a, (void)b;
    *next = from;
    return 0;
}

static void use_envelope(void)
{
    fh_envelope *envelope = fh_envelope_new(order, compare, meet, 0, NULL);
    const size_t *curves = NULL;
    OK(fh_envelope_add_arc(context, envelope, 2, 0, 0, FH_ENDS_BOTH));
    OK(fh_envelope_add_point(context, envelope, 1, 5));
    OK(fh_envelope_compute(context, envelope, FH_ENVELOPE_LOWER));
    EXPECT(fh_envelope_breakpoint_count(envelope) == 2 && fh_envelope_breakpoint(envelope, 1) == 5);
    EXPECT(fh_envelope_curves_at(envelope, 1, &curves) == 1 && curves[0] == 1);
    EXPECT(fh_envelope_curves_after(envelope, 1, &curves) == 1 && curves[0] == 2);
    fh_envelope_free(envelope);
}

static void use_curve(fh_curve *curve, fh_part_kind kind)
{
    EXPECT(fh_curve_part_count(curve) > 0 && fh_curve_part_kind(curve, 0) == kind);
    EXPECT(!fh_curve_part_is_closed(curve, 0));
    double x = 0;
    double y = 0;
    char text[2][FH_DIGITS_SIZE(20)];
    OK(fh_curve_point(context, curve, 0, 0, &x, &y));
    OK(fh_curve_point_text(context, curve, 0, "0", 20, text[0], text[1]));
    EXPECT(hypot(x - strtod(text[0], NULL), y - strtod(text[1], NULL)) < 1e-12);
    double *xy = NULL;
    size_t count = 0;
    OK(fh_curve_flatten(context, curve, 0, 1e-3, &xy, &count));
    EXPECT(count > 2 && hypot(x - xy[0], y - xy[1]) <= 1e-3);
    fh_polyline_free(xy);
    fh_curve_free(curve);
}

static void use_curves(void)
{
    const double corner[] = {0, 3};
    const double wall[] = {0, 0, 9, 0};
    const double slope[] = {0, 0, 9, 9};
    const char *const corner_text[] = {"0", "3"};
    const char *const wall_text[] = {"0", "0", "9", "0"};
    const char *const upright_text[] = {"0", "0", "0", "9"};
    fh_curve *curve = NULL;
    OK(fh_curve_conchoid(context, corner, wall, 2, &curve));
    use_curve(curve, FH_PART_CONCHOID);
    OK(fh_curve_conchoid_text(context, corner_text, wall_text, "2", &curve));
    use_curve(curve, FH_PART_CONCHOID);
    OK(fh_curve_ellipse(context, wall, slope, 2, &curve));
    use_curve(curve, FH_PART_ELLIPSE);
    OK(fh_curve_ellipse_text(context, wall_text, upright_text, "2", &curve));
    use_curve(curve, FH_PART_CIRCLE);
}

static void count_note(void *user, const char *note)
{
    *(int *)user += *note != 0;
}

/* The triangle, given in each way there is. */
static fh_terrain *make_terrain(void)
{
    const size_t ring = 3;
    fh_terrain *terrain = fh_terrain_new();
    OK(fh_terrain_add_points(context, terrain, triangle, 3));
    OK(fh_terrain_add_points_text(context, terrain, triangle_text, 3));
    OK(fh_terrain_add_polyline(context, terrain, triangle, 2));
    OK(fh_terrain_add_polyline_text(context, terrain, triangle_text, 3));
    OK(fh_terrain_add_polygon(context, terrain, triangle, &ring, 1));
    OK(fh_terrain_add_polygon_text(context, terrain, triangle_text, &ring, 1));

    static const char table[] = "name;e;n\na;4,0;0\nb;NA;1\n";
    fh_source *source = NULL;
    fh_read_options *options = fh_read_options_new();
    int notes = 0;
    OK(fh_source_from_memory(context, table, strlen(table), "table", &source));
    OK(fh_read_options_set_columns(context, options, "e,n"));
    OK(fh_read_options_set_delimiter(context, options, "semicolon"));
    OK(fh_read_options_set_decimal(context, options, "comma"));
    fh_read_options_set_skip_missing(options, 1);
    fh_context_set_note(context, count_note, &notes);
    OK(fh_terrain_read(context, terrain, source, options));
    fh_context_set_note(context, NULL, NULL);
    EXPECT(notes > 0);
    fh_read_options_free(options);
    fh_source_free(source);
    EXPECT(fh_source_from_path(context, "no/such/file", &source) != FH_OK && !source);
    EXPECT(strstr(fh_context_message(context), "no/such/file") != NULL);
    return terrain;
}

static void use_stability(const fh_terrain *terrain, const fh_options *options)
{
    fh_stability *stability = NULL;
    fh_witness *witness = NULL;
    double x = -1;
    double y = -1;
    const char *text[2];
    OK(fh_stability_build(context, terrain, options, &stability));
    OK(fh_stability_test(context, stability, 1, 1, &witness));
    EXPECT(fh_witness_is_stable(witness));
    fh_witness_foot(witness, 2, &x, &y);
    fh_witness_foot_text(witness, 2, &text[0], &text[1]);
    EXPECT(x >= 0 && y >= 0 && *text[0] && *text[1]);
    fh_witness_free(witness);
    OK(fh_stability_test_text(context, stability, "-1/3", "1", &witness));
    EXPECT(!fh_witness_is_stable(witness));
    fh_witness_direction(witness, &x, &y);
    fh_witness_direction_text(witness, &text[0], &text[1]);
    EXPECT(fmax(fabs(x), fabs(y)) == 1 && x < 0 && *text[0] == '-');
    fh_witness_free(witness);
    fh_stability_free(stability);
}

static void use_boundary(const fh_freespace *space)
{
    double low = 0;
    double high = 0;
    const char *bounds[2];
    EXPECT(fh_freespace_arithmetic(space) == FH_ARITHMETIC_EXACT);
    EXPECT(fh_freespace_count(space, FH_COUNT_EDGES) == 3);
    fh_freespace_measure(space, FH_MEASURE_AREA, &low, &high);
    EXPECT(low <= 6 && 6 <= high && high - low < 1e-10);
    fh_freespace_measure_text(space, FH_MEASURE_PERIMETER, &bounds[0], &bounds[1]);
    EXPECT(fabs(strtod(bounds[0], NULL) - 12) < 1e-10 && strtod(bounds[1], NULL) >= 12);

    fh_faces *faces = NULL;
    size_t ring[3];
    OK(fh_faces_build(context, space, &faces));
    EXPECT(fh_faces_count(faces, 0) == 1 && fh_faces_ring_count(faces, 0, 0) == 1);
    EXPECT(fh_faces_ring(faces, 0, 0, 0, ring, 3) == 3);
    fh_faces_free(faces);
    const size_t vertex = fh_freespace_edge_from(space, ring[1]);
    EXPECT(fh_freespace_edge_to(space, ring[0]) == vertex);
    EXPECT(fh_freespace_edge_kind(space, 0) == FH_EDGE_SEGMENT);
    EXPECT(!fh_freespace_edge_is_antenna(space, 0));
    EXPECT(fh_freespace_vertex_component(space, vertex) == 0);

    double x = 0;
    double y = 0;
    char text[2][FH_DIGITS_SIZE(5)];
    double *xy = NULL;
    size_t count = 0;
    fh_freespace_vertex(space, vertex, &x, &y);
    OK(fh_freespace_vertex_text(context, space, vertex, 5, text[0], text[1]));
    EXPECT(hypot(x - strtod(text[0], NULL), y - strtod(text[1], NULL)) < 1e-9);
    OK(fh_freespace_edge_flatten(context, space, ring[1], 1e-3, &xy, &count));
    EXPECT(count >= 2 && hypot(x - xy[0], y - xy[1]) <= 1e-3);
    fh_polyline_free(xy);
}

static void use_locator(const fh_freespace *space)
{
    fh_locator *locator = NULL;
    fh_where where = FH_INSIDE;
    size_t component = 0;
    OK(fh_locator_build(context, space, &locator));
    OK(fh_locate(context, locator, 4, 3, &where, &component));
    EXPECT(where == FH_OUTSIDE && component == FH_NO_COMPONENT);
    OK(fh_locate_text(context, locator, "4/3", "2", &where, &component));
    EXPECT(where == FH_BOUNDARY && component == 0);
    fh_locator_free(locator);
}

static int count_bytes(void *user, const char *bytes, size_t size)
{
    (void)bytes;
    *(size_t *)user += size;
    return 0;
}

static void use_formats(const fh_freespace *space, const fh_plan *plan)
{
    fh_write_options *options = fh_write_options_new();
    OK(fh_write_options_set_tolerance(context, options, 0.5));
    OK(fh_write_options_set_tolerance_text(context, options, "0.01"));
    fh_write_options_set_colour_by_kind(options, 1);
    size_t sizes[2];
    for (fh_format format = FH_FORMAT_TEXT; format <= FH_FORMAT_WKT; format++) {
        sizes[0] = sizes[1] = 0;
        OK(fh_freespace_write_to(context, space, format, options, count_bytes, &sizes[0]));
        OK(fh_plan_write_to(context, plan, space, format, options, count_bytes, &sizes[1]));
        EXPECT(sizes[0] > 0 && sizes[1] > 0);
    }
    fh_write_options_set_summary(options, 1);
    OK(fh_freespace_write_to(context, space, FH_FORMAT_JSON, options, count_bytes, sizes));
    fh_write_options_free(options);
}

static fh_source *reread(FILE *file, fh_content expected)
{
    fh_source *source = NULL;
    fh_content content = FH_CONTENT_TERRAIN;
    EXPECT(fseek(file, 0, SEEK_SET) == 0);
    OK(fh_source_from_file(context, file, "saved", &source));
    OK(fh_source_identify(context, source, &content));
    EXPECT(content == expected);
    return source;
}

static void use_saved(const fh_freespace *space, const fh_plan *plan)
{
    FILE *space_file = tmpfile();
    FILE *plan_file = tmpfile();
    EXPECT(space_file && plan_file);
    OK(fh_freespace_write(context, space, FH_FORMAT_JSON, NULL, space_file));
    OK(fh_plan_write(context, plan, NULL, FH_FORMAT_JSON, NULL, plan_file));

    fh_freespace *loaded_space = NULL;
    fh_source *source = reread(space_file, FH_CONTENT_FREESPACE);
    OK(fh_freespace_read(context, source, &loaded_space));
    fh_source_free(source);
    use_boundary(loaded_space);
    OK(fh_freespace_verify(context, loaded_space));
    fh_freespace_free(loaded_space);

    fh_plan *loaded_plan = NULL;
    source = reread(plan_file, FH_CONTENT_PLAN);
    OK(fh_plan_read(context, source, &loaded_plan));
    fh_source_free(source);
    OK(fh_plan_verify(context, loaded_plan));
    fh_plan_free(loaded_plan);
    source = reread(plan_file, FH_CONTENT_PLAN);
    OK(fh_source_verify(context, source));
    fh_source_free(source);
    EXPECT(fclose(space_file) == 0 && fclose(plan_file) == 0);
}

static void use_plan(const fh_freespace *space)
{
    fh_plan *plan = NULL;
    size_t components[2];
    OK(fh_plan_compute(context, space, (const double[]){1, 1}, (const double[]){9, 9}, &plan));
    fh_plan_components(plan, &components[0], &components[1]);
    EXPECT(fh_plan_outcome(plan) == FH_PLAN_UNSTABLE_GOAL && *fh_plan_reason(plan));
    EXPECT(components[0] == 0 && components[1] == SIZE_MAX);
    fh_plan_free(plan);

    const char *const ends[] = {"1", "1", "2", "1"};
    OK(fh_plan_compute_text(context, space, ends, ends + 2, &plan));
    EXPECT(fh_plan_outcome(plan) == FH_PLAN_FOUND && fh_plan_step_count(plan) > 0);
    const size_t last = fh_plan_step_count(plan) - 1;
    const size_t lifted = fh_plan_lifted_leg(plan, last);
    double x = 0;
    double y = 0;
    const char *text[2];
    fh_plan_length(plan, &x, &y);
    EXPECT(x <= y && y >= 1 && lifted < FH_LEGS);
    fh_plan_body(plan, last, &x, &y);
    fh_plan_body_text(plan, last, &text[0], &text[1]);
    EXPECT(x == 2 && y == 1 && strcmp(text[0], "2") == 0 && strcmp(text[1], "1") == 0);
    fh_plan_foot(plan, last, lifted, &x, &y);
    fh_plan_foot_text(plan, last, lifted, &text[0], &text[1]);
    EXPECT(x == 0 && y == 0 && strcmp(text[0], "0") == 0 && strcmp(text[1], "0") == 0);
    use_formats(space, plan);
    use_saved(space, plan);
    fh_plan_free(plan);
}

static int cancel(void *user, const char *phase, double done)
{
    (void)user, (void)phase, (void)done;
    return 1;
}

static void use_freespace(void)
{
    fh_terrain *terrain = make_terrain();
    fh_options *options = fh_options_new();
    fh_freespace *space = NULL;
    EXPECT(fh_options_set_reach(context, options, -1) == FH_ERROR_INPUT);
    OK(fh_options_set_reach_text(context, options, "5"));
    OK(fh_options_set_digits(context, options, 12));
    OK(fh_options_set_arithmetic(context, options, FH_ARITHMETIC_EXACT));
    use_stability(terrain, options);
    fh_context_set_progress(context, cancel, NULL);
    EXPECT(fh_freespace_compute(context, terrain, options, &space) == FH_CANCELLED && !space);
    fh_context_set_progress(context, NULL, NULL);
    OK(fh_freespace_compute(context, terrain, options, &space));
    fh_options_free(options);
    fh_terrain_free(terrain);
    use_boundary(space);
    use_locator(space);
    use_plan(space);
    fh_freespace_free(space);
}

int main(void)
{
    context = fh_context_new();
    EXPECT(context && strncmp(fh_version(), "0.", 2) != 0);
    fh_context_set_threads(context, 1);
    use_predicates();
    use_rationals();
    use_delaunay(0);
    use_delaunay(1);
    use_envelope();
    use_curves();
    use_freespace();
    fh_context_free(context);
    return EXIT_SUCCESS;
}
