/* Writes simple geometries as well-known binary. */
#include "io/features/wkb.h"

static void put_word(fh_output *out, uint64_t word, size_t size)
{
    unsigned char bytes[sizeof word];
    for (size_t i = 0; i < size; i++)
        bytes[i] = (unsigned char)(word >> 8 * i);
    fh_put_bytes(out, (const char *)bytes, size);
}

void fh_put_wkb_heading(fh_output *out, unsigned type)
{
    enum { LITTLE_END_FIRST = 1 };
    put_word(out, LITTLE_END_FIRST, 1);
    put_word(out, type, sizeof(uint32_t));
}

void fh_put_wkb_count(fh_output *out, size_t count)
{
    if (count > UINT32_MAX)
        fh_output_check(out, FH_FAIL(out->context, FH_ERROR_LIMIT,
                                     "WKB cannot hold a list of %zu items", count));
    put_word(out, count, sizeof(uint32_t));
}

void fh_put_wkb_point(fh_output *out, const double xy[2])
{
    for (int axis = 0; axis < 2; axis++) {
        uint64_t bits = 0;
        memcpy(&bits, &xy[axis], sizeof bits);
        put_word(out, bits, sizeof bits);
    }
}

void fh_put_wkb_geometry(fh_output *out, const fh_simple_geometry *flat, const fh_run *runs,
                         size_t count)
{
    const unsigned type = runs[0].part == FH_FEATURE_AREA    ? FH_WKB_POLYGON
                          : runs[0].part == FH_FEATURE_POINT ? FH_WKB_POINT
                                                             : FH_WKB_LINE;
    size_t members = 0;
    for (size_t i = 0; i < count; i++)
        members += !runs[i].is_hole;
    if (members > 1) {
        fh_put_wkb_heading(out, type + FH_WKB_MULTIPLE);
        fh_put_wkb_count(out, members);
    }
    for (size_t i = 0; i < count; i++) {
        if (!runs[i].is_hole)
            fh_put_wkb_heading(out, type);
        if (!runs[i].is_hole && type == FH_WKB_POLYGON) {
            size_t rings = 1;
            while (i + rings < count && runs[i + rings].is_hole)
                rings++;
            fh_put_wkb_count(out, rings);
        }
        if (type != FH_WKB_POINT)
            fh_put_wkb_count(out, runs[i].count);
        for (size_t point = runs[i].first; point < runs[i].first + runs[i].count; point++)
            fh_put_wkb_point(out, &flat->xy.items[2 * point]);
    }
}
