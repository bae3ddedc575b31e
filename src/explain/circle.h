/* The torus of one circle, solved for every neighbour, as circle.c hands it to its picture. */
#ifndef FH_EXPLAIN_CIRCLE_H
#define FH_EXPLAIN_CIRCLE_H

#include "explain/explanation.h"
#include "freespace/points/torus.h"

typedef struct fh_circle_report {
    fh_torus torus;
    FH_ARRAY(uint32_t) walls; /* within two reaches; if there are any, the envelopes mean nothing */
    FH_ARRAY(double) arcs;    /* the two angles of each arc of the boundary */
} fh_circle_report;

/* The angle of a parameter about the centre, from 0 at FH_START to a full turn at FH_END. */
double fh_circle_angle(fh_torus *torus, uint32_t parameter);

static inline uint32_t fh_span_end(const fh_torus *torus, size_t span)
{
    return span + 1 < torus->spans.count ? torus->spans.items[span + 1].from : FH_END;
}

/* Draws the circle in the plane, and the torus beside it (torus_panel.c). */
void fh_draw_torus(fh_explainer *self, fh_circle_report *report);

#endif
