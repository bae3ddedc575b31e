/* The member "crs" of GeoJSON, which names the coordinate reference system. It is never
 * interpreted, only handed from the terrain to the output. */
#ifndef FH_IO_JSON_CRS_H
#define FH_IO_JSON_CRS_H

#include "io/json/reader.h"
#include "io/stream/output.h"

/* Reads the next value. An object is returned as strict JSON in ASCII, which the caller frees. Any
 * other value gives NULL, as does a failure. */
char *fh_crs_take(fh_json *json);

/* Puts the member and a comma after it, unless `crs` is NULL. */
void fh_put_crs(fh_output *out, const char *crs);

#endif
