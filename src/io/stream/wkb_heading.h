/* The five bytes that begin each geometry in well-known binary (WKB): byte order and type. */
#ifndef FH_IO_STREAM_WKB_HEADING_H
#define FH_IO_STREAM_WKB_HEADING_H

#include "io/stream/source.h"

enum { FH_WKB_HEADING_SIZE = 5, FH_WKB_LAST_TYPE = 17 };

typedef struct {
    bool big_endian, has_srid;
    uint32_t type;        /* 1 to FH_WKB_LAST_TYPE */
    uint32_t extra_count; /* of the values after x and y */
} fh_wkb_heading;

/* ISO adds 1000 to the type for Z and 2000 for M; PostGIS's EWKB sets the highest bits for Z, M
 * and an SRID. False if the bytes are no heading. */
static inline bool fh_wkb_heading_parse(fh_text bytes, fh_wkb_heading *heading)
{
    if (bytes.length < FH_WKB_HEADING_SIZE || (unsigned char)bytes.text[0] > 1)
        return false;
    const bool big_endian = bytes.text[0] == 0;
    uint32_t word = 0;
    for (size_t i = 0; i < 4; i++)
        word = word << 8 | (unsigned char)bytes.text[big_endian ? 1 + i : 4 - i];
    const uint32_t code = word & 0x1fffffff, thousands = code / 1000;
    const uint32_t z = (word >> 31 | thousands) & 1, m = (word >> 30 | thousands >> 1) & 1;
    *heading = (fh_wkb_heading){big_endian, (word >> 29 & 1) != 0, code % 1000, z + m};
    return thousands < 4 && heading->type >= 1 && heading->type <= FH_WKB_LAST_TYPE;
}

static inline bool fh_wkb_begins(fh_text bytes)
{
    fh_wkb_heading heading;
    return fh_wkb_heading_parse(bytes, &heading);
}

#endif
