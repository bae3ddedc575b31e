/* The fuzz target. Any bytes must give a terrain, a saved result or a message. */
#include "tests/fuzz/read.h"

#include "io/saved/freespace_parse.h"
#include "terrain/canonical.h"
#include "terrain/terrain.h"

#include <foothold/plan.h>
#include <foothold/read.h>
#include <stdlib.h>

enum { MOST_POINTS = 60 };

/* Crossings of many edges with thousands of digits are slow, and no fault. */
static bool is_small(const fh_terrain *terrain)
{
    bool small = fh_terrain_point_count(terrain) <= MOST_POINTS;
    for (size_t i = 0; small && i < terrain->xy.count; i++)
        small = abs(terrain->xy.items[i].exponent) < 500;
    return small;
}

static fh_status build_canonical(fh_context *context, const fh_terrain *terrain)
{
    mpq_t one;
    mpq_init(one);
    mpq_set_ui(one, 1, 1);
    fh_canonical_terrain *canonical = NULL;
    const fh_status status = fh_canonical_terrain_build(context, &canonical, terrain, one);
    fh_canonical_terrain_free(canonical);
    mpq_clear(one);
    return status;
}

/* Form 0 has no options; the others have some of each. */
static fh_status set_options(fh_context *context, fh_read_options *options, size_t form)
{
    static const char *const columns[] = {"2,1", "x,3", "2"};
    if (form == 0)
        return FH_OK;
    fh_read_options_set_skip_missing(options, form % 2 == 0);
    if (form > 3)
        return fh_read_options_set_decimal(context, options, "comma");
    return fh_read_options_set_columns(context, options, columns[form - 1]);
}

static fh_status read_saved(fh_context *context, fh_source *source, fh_content content)
{
    fh_plan *plan = NULL;
    fh_freespace *space = NULL;
    fh_claims claims = {0};
    const fh_status status = content == FH_CONTENT_PLAN
                                 ? fh_plan_read(context, source, &plan)
                                 : fh_freespace_parse(context, source, &space, &claims);
    fh_claims_clear(&claims);
    fh_freespace_free(space);
    fh_plan_free(plan);
    return status;
}

static bool reads_cleanly(const uint8_t *data, size_t size, size_t form)
{
    fh_context *context = fh_context_new();
    fh_terrain *terrain = fh_terrain_new();
    fh_read_options *options = fh_read_options_new();
    fh_source *source = NULL;
    bool is_clean = context && terrain && options && !set_options(context, options, form) &&
                    !fh_source_from_memory(context, data, size, "fuzz", &source);
    if (is_clean) {
        fh_context_set_threads(context, 1);
        fh_content content = FH_CONTENT_TERRAIN;
        fh_status status = form ? FH_OK : fh_source_identify(context, source, &content);
        if (!status)
            status = content == FH_CONTENT_TERRAIN
                         ? fh_terrain_read(context, terrain, source, options)
                         : read_saved(context, source, content);
        is_clean = !status || (terrain->xy.count == 0 && terrain->paths.count == 0);
        if (!status && form == 0 && is_small(terrain))
            status = build_canonical(context, terrain);
        is_clean &= !status || (status != FH_ERROR_INTERNAL && status != FH_ERROR_MEMORY &&
                                *fh_context_message(context));
    }
    fh_source_free(source);
    fh_read_options_free(options);
    fh_terrain_free(terrain);
    fh_context_free(context);
    return is_clean;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (!reads_cleanly(data, size, 0) || !reads_cleanly(data, size, 1 + size % 4))
        abort();
    return 0;
}
