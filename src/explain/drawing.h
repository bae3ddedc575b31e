/* The marks that an explanation adds to the picture of a free space, in page coordinates. A
 * `style` is a list of SVG attributes. */
#ifndef FH_EXPLAIN_DRAWING_H
#define FH_EXPLAIN_DRAWING_H

#include "explain/explanation.h"
#include "query/cover.h"

#define FH_DRAW_LINE(colour, width) "fill=\"none\" stroke=\"" colour "\" stroke-width=\"" width "\""
#define FH_DRAW_DASHED " stroke-dasharray=\"4 4\""
#define FH_DRAW_AREA(colour, opacity) "fill=\"" colour "\" fill-opacity=\"" opacity "\""
#define FH_DRAW_ORANGE "#e69f00"
#define FH_DRAW_GREEN "#009e73"
#define FH_DRAW_PURPLE "#b4479b"
#define FH_DRAW_BODY "fill=\"#fff\" stroke=\"#000\" stroke-width=\"2\""
#define FH_DRAW_REACH FH_DRAW_LINE("#666", "1") FH_DRAW_DASHED

typedef struct fh_pixel {
    double x, y;
} fh_pixel;

/* Each question begins its picture with one of the last two calls. A close-up holds the points that
 * were included, and an overview the whole terrain, with so many reaches to spare. `title` is a
 * constant. */
void fh_draw_include(fh_explainer *self, fh_xy point);
void fh_draw_close_up(fh_explainer *self, const char *title, double reaches);
void fh_draw_overview(fh_explainer *self, const char *title, double reaches);

fh_pixel fh_pixel_of(fh_explainer *self, fh_xy point);
fh_pixel fh_pixel_of_site(const fh_explainer *self, size_t site);

static inline fh_pixel fh_pixel_step(fh_pixel from, double length, double angle)
{
    return (fh_pixel){from.x + length * cos(angle), from.y - length * sin(angle)};
}

/* A path is opened, given commands, and closed. An arc starts where the path is. */
void fh_draw_open(fh_output *out, const char *style);
void fh_draw_to(fh_output *out, const char *command, fh_pixel to);
void fh_draw_arc(fh_output *out, fh_pixel centre, double radius, double from, double to);
void fh_draw_close(fh_output *out);

void fh_draw_segment(fh_output *out, const char *style, fh_pixel a, fh_pixel b);
void fh_draw_circle(fh_output *out, const char *style, fh_pixel centre, double radius);
void fh_draw_sector(fh_output *out, const char *style, fh_pixel centre, double radius, double from,
                    double to);

/* Centred on a point. `text` is XML. */
void fh_draw_label(fh_output *out, const char *colour, fh_pixel at, const char *text);

typedef enum { FH_SWATCH_LINE, FH_SWATCH_AREA, FH_SWATCH_DOT, FH_SWATCH_NONE } fh_swatch;

/* Adds to the key. An entry without a swatch has a row to itself. */
void fh_draw_key(fh_explainer *self, fh_swatch swatch, const char *style, const char *text);

void fh_drawing_write(fh_output *out, const fh_explanation *explanation);

#endif
