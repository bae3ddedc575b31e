/* Writes and parses the heading and the terrain, which both saved formats have. */
#include "io/saved/terrain.h"

#include "freespace/options.h"
#include "io/json/crs.h"
#include "predicates/numbers/rational_vector.h"

void fh_put_root(fh_output *out, mpq_srcptr reach_squared)
{
    mpq_t reach;
    mpq_init(reach);
    const bool is_rational = fh_rational_root(reach, reach_squared, 0, FH_DOWN);
    fh_put(out, is_rational ? "" : "sqrt(");
    fh_put_mpq(out, is_rational ? reach : reach_squared);
    fh_put(out, is_rational ? "" : ")");
    mpq_clear(reach);
}

void fh_put_reach(fh_output *out, const fh_canonical_terrain *canonical)
{
    fh_put_root(out, canonical->sites.unit_squared);
}

void fh_put_heading(fh_output *out, const char *format, unsigned version,
                    const fh_canonical_terrain *canonical)
{
    fh_put_format(out, "{\"format\": \"%s\", \"version\": %u, \"reach\": \"", format, version);
    fh_put_reach(out, canonical);
    fh_put(out, "\"");
}

static void put_site(fh_output *out, const void *sites, size_t site)
{
    fh_put(out, site ? ",\n  " : "\n  ");
    fh_put_point(out, &((const fh_sites *)sites)->exact[2 * site]);
}

static void put_wall(fh_output *out, const void *walls, size_t index)
{
    const fh_wall *wall = (const fh_wall *)walls + index;
    fh_put(out, index ? ",\n  {\"from\": " : "\n  {\"from\": ");
    fh_put_index(out, wall->from);
    fh_put(out, ", \"to\": ");
    fh_put_index(out, wall->to);
    fh_put(out, wall->solid ? ", \"solid\": true}" : ", \"solid\": false}");
}

void fh_put_terrain(fh_output *out, const fh_canonical_terrain *canonical)
{
    fh_put(out, "\"terrain\": {");
    fh_put_crs(out, canonical->crs);
    fh_put(out, "\"sites\": [");
    fh_put_items(out, canonical->sites.count, put_site, &canonical->sites);
    fh_put(out, "\n ], \"walls\": [");
    fh_put_items(out, canonical->wall_count, put_wall, canonical->walls);
    fh_put(out, canonical->wall_count ? "\n ]}" : "]}");
}

size_t fh_saved_member(fh_json *json, const char *const *names, size_t count, unsigned *seen)
{
    size_t member = 0;
    while (member < count && !fh_json_key_is(json, names[member]))
        member++;
    if (member < count && (*seen >> member & 1))
        fh_json_fail(json, fh_json_line(json), "\"%s\" is given twice", names[member]);
    if (member < count)
        *seen |= 1U << member;
    return member;
}

void fh_saved_require(fh_json *json, const char *const *names, size_t count, unsigned seen)
{
    for (size_t member = 0; member < count; member++)
        if (!(seen >> member & 1))
            fh_json_fail(json, fh_json_line(json), "\"%s\" is missing", names[member]);
}

static void read_format(fh_json *json, const fh_saved_terrain *saved)
{
    const fh_json_value *format = fh_json_take(json);
    if (!fh_json_is_text(format, saved->format))
        fh_json_fail(json, format->line, "the format is not \"%s\"", saved->format);
}

static void read_version(fh_json *json, fh_saved_terrain *saved)
{
    const fh_json_value *value = fh_json_take(json);
    if (fh_json_get_index(json, value, FH_NONE, &saved->version) &&
        (saved->version < 1 || saved->version > saved->newest))
        fh_json_fail(json, value->line, "version %zu is unknown: foothold %s reads %s %zu",
                     saved->version, fh_version(), saved->newest > 1 ? "versions 1 to" : "version",
                     saved->newest);
}

bool fh_saved_get_reach(fh_json *json, const fh_json_value *value, mpq_ptr reach_squared)
{
    if (value->kind != FH_JSON_NUMBER && !fh_json_expect(json, value, FH_JSON_STRING))
        return false;
    fh_context *context = fh_json_context(json);
    if (fh_json_status(json) != FH_OK)
        return false;
    if (strlen(value->text) != value->length)
        fh_json_fail(json, value->line, "the reach is not a number");
    else if (fh_reach_parse(context, reach_squared, value->text) != FH_OK)
        fh_json_fail(json, value->line, "%s", fh_context_message(context));
    return fh_json_status(json) == FH_OK;
}

static void read_reach(fh_json *json, fh_saved_terrain *saved)
{
    mpq_t squared;
    mpq_init(squared);
    if (fh_saved_get_reach(json, fh_json_take(json), squared))
        saved->reach_squared = fh_number_from_mpq(squared);
    mpq_clear(squared);
}

static void read_site(fh_json *json, fh_saved_terrain *saved)
{
    if (!FH_RESERVE(saved->xy, 2))
        fh_json_abort(json, fh_out_of_memory(fh_json_context(json)));
    else if (fh_json_get_point(json, fh_json_take(json), &saved->xy.items[saved->xy.count]))
        saved->xy.count += 2;
}

static void read_wall(fh_json *json, fh_saved_terrain *saved)
{
    const fh_json_value *value = fh_json_take(json);
    size_t from = 0;
    size_t to = 0;
    bool solid = false;
    if (!fh_json_get_index(json, fh_json_member(json, value, "from"), FH_MOST_SITES, &from) ||
        !fh_json_get_index(json, fh_json_member(json, value, "to"), FH_MOST_SITES, &to) ||
        !fh_json_get_bool(json, fh_json_member(json, value, "solid"), &solid))
        return;
    if (from >= saved->sites_needed || to >= saved->sites_needed) {
        saved->sites_needed = (from > to ? from : to) + 1;
        saved->needed_line = value->line;
    }
    if (from == to)
        fh_json_fail(json, value->line, "a wall runs from site %zu to itself", from);
    else if (!FH_PUSH(saved->walls, (fh_wall){(uint32_t)from, (uint32_t)to, solid}))
        fh_json_abort(json, fh_out_of_memory(fh_json_context(json)));
}

static void read_terrain(fh_json *json, fh_saved_terrain *saved)
{
    enum { SITES, WALLS, MEMBERS };
    static const char *const names[MEMBERS] = {"sites", "walls"};
    unsigned seen = 0;
    fh_json_enter(json, FH_JSON_OBJECT);
    while (fh_json_next(json)) {
        const size_t member = fh_saved_member(json, names, MEMBERS, &seen);
        if (member == MEMBERS) {
            if (!saved->crs && fh_json_key_is(json, "crs"))
                saved->crs = fh_crs_take(json);
            else
                fh_json_skip(json);
            continue;
        }
        fh_json_enter(json, FH_JSON_ARRAY);
        while (fh_json_next(json))
            (member == SITES ? read_site : read_wall)(json, saved);
    }
    fh_saved_require(json, names, MEMBERS, seen);
    if (saved->sites_needed > saved->xy.count / 2)
        fh_json_fail(json, saved->needed_line, "a wall ends at site %zu, but there are %zu sites",
                     saved->sites_needed - 1, saved->xy.count / 2);
}

enum { FORMAT, FILE_VERSION, REACH, TERRAIN, SHARED_MEMBERS };
static const char *const shared_names[SHARED_MEMBERS] = {"format", "version", "reach", "terrain"};

bool fh_saved_terrain_read(fh_json *json, fh_saved_terrain *saved)
{
    const size_t member = fh_saved_member(json, shared_names, SHARED_MEMBERS, &saved->seen);
    if (member == FORMAT)
        read_format(json, saved);
    else if (member == FILE_VERSION)
        read_version(json, saved);
    else if (member == REACH)
        read_reach(json, saved);
    else if (member == TERRAIN)
        read_terrain(json, saved);
    return member != SHARED_MEMBERS;
}

bool fh_saved_terrain_has_reach(const fh_saved_terrain *saved)
{
    return saved->seen >> REACH & 1;
}

void fh_saved_terrain_set_reach(fh_saved_terrain *saved, mpq_srcptr reach_squared)
{
    fh_number_clear(&saved->reach_squared);
    saved->reach_squared = fh_number_from_mpq(reach_squared);
    saved->seen |= 1U << REACH;
}

static fh_canonical_terrain *adopt(fh_context *context, fh_json *json, fh_saved_terrain *saved)
{
    mpq_t squared;
    mpq_init(squared);
    fh_number_get_mpq(squared, &saved->reach_squared);
    fh_canonical_terrain *canonical = NULL;
    const fh_status status =
        fh_canonical_terrain_adopt(context, &canonical, saved->xy.items, saved->xy.count / 2,
                                   saved->walls.items, saved->walls.count, squared);
    mpq_clear(squared);
    if (status == FH_ERROR_INPUT)
        fh_json_fail(json, fh_json_line(json), "%s", fh_context_message(context));
    fh_json_abort(json, status);
    return status == FH_OK ? canonical : NULL;
}

fh_canonical_terrain *fh_saved_terrain_finish(fh_context *context, fh_json *json,
                                              fh_saved_terrain *saved)
{
    fh_saved_require(json, shared_names, SHARED_MEMBERS, saved->seen);
    fh_canonical_terrain *canonical = NULL;
    if (fh_json_status(json) == FH_OK) {
        canonical = adopt(context, json, saved);
    } else {
        for (size_t i = 0; i < saved->xy.count; i++)
            fh_number_clear(&saved->xy.items[i]);
        fh_free(saved->xy.items);
        fh_free(saved->walls.items);
    }
    if (canonical)
        canonical->crs = saved->crs;
    else
        fh_free(saved->crs);
    fh_number_clear(&saved->reach_squared);
    *saved = (fh_saved_terrain){0};
    return canonical;
}
