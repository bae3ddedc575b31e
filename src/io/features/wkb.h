/* Well-known binary (WKB), as it is written: little-endian, in two dimensions. */
#ifndef FH_IO_FEATURES_WKB_H
#define FH_IO_FEATURES_WKB_H

#include "io/features/simple_geometry.h"
#include "io/stream/output.h"

/* A multiple geometry's type is that of its members plus FH_WKB_MULTIPLE. */
enum {
    FH_WKB_POINT = 1,
    FH_WKB_LINE = 2,
    FH_WKB_POLYGON = 3,
    FH_WKB_MULTIPLE = 3,
    FH_WKB_COLLECTION = 7
};

void fh_put_wkb_heading(fh_output *out, unsigned type);
void fh_put_wkb_count(fh_output *out, size_t count);
void fh_put_wkb_point(fh_output *out, const double xy[2]);

/* One geometry of `count` runs, all of the same part. */
void fh_put_wkb_geometry(fh_output *out, const fh_simple_geometry *flat, const fh_run *runs,
                         size_t count);

#endif
