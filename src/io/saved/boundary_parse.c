/* Parses each vertex and edge of a saved free space, and at the end checks what they refer to. */
#include "io/saved/boundary_parse.h"

#include "freespace/result/shape.h"
#include "io/common/freespace_writers.h"
#include "io/saved/exact_point.h"

static bool has(const fh_json_value *object, const char *key)
{
    return fh_json_find(object, key)->kind != FH_JSON_MISSING;
}

static void check_memory(fh_json *json, bool enough)
{
    if (!enough)
        fh_json_abort(json, fh_out_of_memory(fh_json_context(json)));
}

static uint32_t get_index(fh_json *json, const fh_json_value *value, fh_demand *demand)
{
    size_t index = 0;
    if (!fh_json_get_index(json, value, FH_NONE, &index))
        return 0;
    if (index >= demand->count)
        *demand = (fh_demand){index + 1, value->line};
    return (uint32_t)index;
}

static uint32_t get_site(fh_saved_boundary *saved, const fh_json_value *object, const char *key)
{
    return get_index(saved->json, fh_json_member(saved->json, object, key), &saved->sites);
}

static void get_two_sites(fh_saved_boundary *saved, const fh_json_value *value, uint32_t site[2])
{
    if (!fh_json_expect_pair(saved->json, value))
        return;
    site[0] = get_index(saved->json, value->first, &saved->sites);
    site[1] = get_index(saved->json, value->first->next, &saved->sites);
    if (site[0] == site[1])
        fh_json_fail(fh_contradiction(saved), value->line, "a pair names site %u twice", site[0]);
}

/* The caller clears it; 0 on failure. */
static fh_number get_number(fh_json *json, const fh_json_value *value)
{
    fh_number number = {0};
    if (fh_json_expect(json, value, FH_JSON_NUMBER))
        fh_json_get_computed(json, value, &number);
    return number;
}

static double get_double(fh_json *json, const fh_json_value *value)
{
    fh_number number = get_number(json, value);
    const double rounded = fh_number_get_double(&number);
    fh_number_clear(&number);
    return rounded;
}

static int8_t get_sign(fh_json *json, const fh_json_value *object, const char *key, bool or_zero)
{
    const fh_json_value *value = fh_json_member(json, object, key);
    fh_number number = get_number(json, value);
    int8_t sign = -1;
    while (sign <= 1 && fh_number_compare(&number, &(fh_number){.mantissa = sign}) != 0)
        sign++;
    fh_number_clear(&number);
    if (sign <= 1 && (or_zero || sign != 0))
        return sign;
    fh_json_fail(json, value->line, "\"%s\" must be %s", key, or_zero ? "-1, 0 or 1" : "-1 or 1");
    return 0;
}

static void read_rounded(fh_saved_boundary *saved, const fh_json_value *pair, fh_vertex *vertex)
{
    vertex->form = FH_VERTEX_ROUNDED;
    saved->rounded_line = pair->line;
    if (!fh_json_expect_pair(saved->json, pair))
        return;
    vertex->x = get_double(saved->json, pair->first);
    vertex->y = get_double(saved->json, pair->first->next);
    if (!isfinite(vertex->x) || !isfinite(vertex->y))
        fh_json_fail(saved->json, pair->line, "\"rounded\" is past the range of doubles");
}

static void read_stored(fh_saved_boundary *saved, const fh_json_value *exact, fh_vertex *vertex)
{
    fh_freespace *space = saved->space;
    vertex->form = FH_VERTEX_STORED;
    vertex->site[0] = (uint32_t)space->stored.count;
    check_memory(saved->json, FH_RESERVE(space->stored, 1));
    if (fh_json_status(saved->json) != FH_OK)
        return;
    fh_point *point = &space->stored.items[space->stored.count++];
    fh_point_init(point);
    const char *cause = NULL;
    fh_json_get_exact(saved->json, exact, point, &cause);
    if (cause)
        fh_json_fail(fh_contradiction(saved), exact->line, "vertex %zu is no point: %s",
                     space->vertices.count, cause);
}

static void read_definition(fh_saved_boundary *saved, const fh_json_value *exact, fh_vertex *vertex)
{
    fh_json *json = saved->json;
    const int forms = has(exact, "site") + has(exact, "circles") + has(exact, "circle") +
                      has(exact, "rounded") + has(exact, "point") + has(exact, "polynomial");
    if (forms != 1) {
        fh_json_fail(json, exact->line, "\"exact\" must have just one of the known forms");
    } else if (has(exact, "site")) {
        vertex->site[0] = get_site(saved, exact, "site");
    } else if (has(exact, "circles")) {
        vertex->form = FH_VERTEX_CIRCLES;
        get_two_sites(saved, fh_json_find(exact, "circles"), vertex->site);
        vertex->side = get_sign(json, exact, "side", false);
    } else if (has(exact, "circle")) {
        vertex->form = FH_VERTEX_CHORD;
        vertex->site[0] = get_site(saved, exact, "circle");
        get_two_sites(saved, fh_json_member(json, exact, "line"), vertex->site + 1);
        vertex->side = get_sign(json, exact, "side", false);
    } else if (has(exact, "rounded")) {
        read_rounded(saved, fh_json_find(exact, "rounded"), vertex);
    } else {
        read_stored(saved, exact, vertex);
    }
}

void fh_saved_vertex_read(fh_saved_boundary *saved, const fh_json_value *value)
{
    fh_json *json = saved->json;
    fh_vertex vertex = {.error = INFINITY, .form = FH_VERTEX_SITE, .side = 1};
    const double x = get_double(json, fh_json_member(json, value, "x"));
    const double y = get_double(json, fh_json_member(json, value, "y"));
    vertex.component =
        get_index(json, fh_json_member(json, value, "component"), &saved->components);
    const fh_json_value *exact = fh_json_member(json, value, "exact");
    if (fh_json_expect(json, exact, FH_JSON_OBJECT))
        read_definition(saved, exact, &vertex);
    if (fh_json_status(json) == FH_OK)
        check_memory(json, FH_PUSH(saved->claims->plot, x) && FH_PUSH(saved->claims->plot, y) &&
                               FH_PUSH(saved->space->vertices, vertex));
}

static void read_lines(fh_saved_boundary *saved, const fh_json_value *edge, fh_carrier *carrier)
{
    const fh_json_value *lines = fh_json_member(saved->json, edge, "lines");
    if (fh_json_expect_pair(saved->json, lines)) {
        get_two_sites(saved, lines->first, carrier->site);
        get_two_sites(saved, lines->first->next, carrier->site + 2);
    }
}

/* The carrier is inferred from the members that are present. A `kind` that disagrees with them
 * is then a contradiction. */
static void read_carrier(fh_saved_boundary *saved, const fh_json_value *edge, fh_carrier *carrier)
{
    fh_json *json = saved->json;
    if (has(edge, "lines")) {
        const bool round = fh_json_is_text(fh_json_find(edge, "kind"), "circle");
        carrier->kind = round ? FH_CARRIER_TRAMMEL : FH_CARRIER_ELLIPSE;
        read_lines(saved, edge, carrier);
    } else if (has(edge, "offset")) {
        carrier->kind = FH_CARRIER_OFFSET;
        get_two_sites(saved, fh_json_find(edge, "offset"), carrier->site);
    } else if (!has(edge, "site")) {
        carrier->kind = FH_CARRIER_CHORD;
        get_two_sites(saved, fh_json_member(json, edge, "line"), carrier->site);
    } else if (!has(edge, "line")) {
        carrier->kind = FH_CARRIER_CIRCLE;
        carrier->site[0] = get_site(saved, edge, "site");
    } else {
        carrier->kind = FH_CARRIER_CONCHOID;
        get_two_sites(saved, fh_json_find(edge, "line"), carrier->site);
        carrier->site[2] = get_site(saved, edge, "site");
        carrier->branch = get_sign(json, edge, "branch", true);
    }
}

static bool is_crossing(const fh_edge *edge)
{
    return edge->carrier.kind == FH_CARRIER_TRAMMEL || edge->carrier.kind == FH_CARRIER_ELLIPSE;
}

static void read_repeat(fh_saved_boundary *saved, const fh_json_value *value)
{
    check_memory(saved->json, FH_RESERVE(saved->repeats, 1));
    if (fh_json_status(saved->json) != FH_OK)
        return;
    fh_repeat *repeat = &saved->repeats.items[saved->repeats.count++];
    *repeat = (fh_repeat){.edge = saved->space->edges.count, .line = value->line};
    fh_json_get_computed_pair(saved->json, value, repeat->xy);
}

void fh_saved_edge_read(fh_saved_boundary *saved, const fh_json_value *value)
{
    fh_json *json = saved->json;
    fh_edge edge = {0};
    const fh_json_value *kind = fh_json_member(json, value, "kind");
    edge.from = get_index(json, fh_json_member(json, value, "from"), &saved->vertices);
    edge.to = get_index(json, fh_json_member(json, value, "to"), &saved->vertices);
    fh_json_get_bool(json, fh_json_member(json, value, "antenna"), &edge.antenna);
    read_carrier(saved, value, &edge.carrier);

    const size_t index = saved->space->edges.count;
    const fh_edge_kind shape = fh_shape_kind(&edge);
    if (!fh_json_is_text(kind, fh_edge_kind_names[shape]))
        fh_json_fail(fh_contradiction(saved), kind->line,
                     "edge %zu has the members of the kind \"%s\", but another \"kind\"", index,
                     fh_edge_kind_names[shape]);
    if (edge.antenna && shape != FH_EDGE_SEGMENT)
        fh_json_fail(fh_contradiction(saved), value->line, "edge %zu is a curved antenna", index);

    const char *repeated = shape == FH_EDGE_CONCHOID ? "corner" : "centre";
    if (shape != FH_EDGE_SEGMENT && has(value, repeated))
        read_repeat(saved, fh_json_find(value, repeated));
    if (fh_json_status(json) == FH_OK)
        check_memory(json, FH_PUSH(saved->space->edges, edge));
}

static bool same_point(const fh_number a[2], const fh_number b[2])
{
    return fh_number_compare(&a[0], &b[0]) == 0 && fh_number_compare(&a[1], &b[1]) == 0;
}

static bool agrees(const fh_freespace *space, const fh_repeat *repeat)
{
    const fh_edge *edge = &space->edges.items[repeat->edge];
    if (!is_crossing(edge)) {
        const size_t site = edge->carrier.site[edge->carrier.kind == FH_CARRIER_CONCHOID ? 2 : 0];
        return same_point(repeat->xy, &space->canonical->sites.exact[2 * site]);
    }
    mpq_t x;
    mpq_t y;
    mpq_inits(x, y, NULL);
    const bool cross = fh_shape_centre(x, y, space, edge);
    fh_number centre[2] = {fh_number_from_mpq(x), fh_number_from_mpq(y)};
    const bool same = cross && same_point(repeat->xy, centre);
    fh_number_clear(&centre[0]);
    fh_number_clear(&centre[1]);
    mpq_clears(x, y, NULL);
    return same;
}

static void check_demand(fh_saved_boundary *saved, fh_demand demand, const char *name, size_t count)
{
    if (demand.count > count)
        fh_json_fail(fh_contradiction(saved), demand.line, "there is no %s %zu: the file has %zu",
                     name, demand.count - 1, count);
}

void fh_saved_boundary_finish(fh_saved_boundary *saved)
{
    const fh_freespace *space = saved->space;
    if (fh_json_status(saved->json) == FH_OK) {
        check_demand(saved, saved->sites, "site", space->canonical->sites.count);
        check_demand(saved, saved->vertices, "vertex", space->vertices.count);
        check_demand(saved, saved->components, "component", saved->claims->components.count);
        if (space->certified && saved->rounded_line)
            fh_json_fail(fh_contradiction(saved), saved->rounded_line,
                         "a vertex is rounded, but the arithmetic is \"exact\"");
    }
    for (size_t i = 0; i < saved->repeats.count; i++) {
        fh_repeat *repeat = &saved->repeats.items[i];
        if (fh_json_status(saved->json) == FH_OK && !agrees(space, repeat))
            fh_json_fail(fh_contradiction(saved), repeat->line,
                         "the centre or corner of edge %zu is not where its sites put it",
                         repeat->edge);
        fh_number_clear(&repeat->xy[0]);
        fh_number_clear(&repeat->xy[1]);
    }
    fh_free(saved->repeats.items);
}
