/* Measures as the pipeline, the writers and the loader need them. */
#ifndef FH_FREESPACE_MEASURE_MEASURE_H
#define FH_FREESPACE_MEASURE_MEASURE_H

#include "freespace/result/result.h"

/* Encloses area, perimeter and antenna length to a relative width of 10^-digits. */
fh_status fh_measures_build(fh_context *context, fh_freespace *space, unsigned digits);
void fh_measures_free(fh_measures *measures);

enum { FH_AREA_DIGITS = 8 };

/* A JSON number in the terrain's units, which may be past the range of doubles: FH_AREA_DIGITS
 * significant digits, rounded to nearest, without trailing zeros. "0" is exact. */
typedef struct fh_area_text {
    char text[24];
} fh_area_text;

/* Fills in one area for each component. */
fh_status fh_component_areas(fh_context *context, const fh_freespace *space, fh_area_text *areas);

/* Gives a loaded free space the measures of its file: by fh_measure, the low and the high end, as
 * decimals. They are copied. */
fh_status fh_measures_adopt(fh_context *context, fh_freespace *space, const char *const text[3][2]);

#endif
