/* An explanation, and the work of making one. Each question writes its text, its JSON and its
 * marks for the picture side by side; the terrain and the free space are drawn when it is written.
 */
#ifndef FH_EXPLAIN_EXPLANATION_H
#define FH_EXPLAIN_EXPLANATION_H

#include "explain/tower.h"
#include "io/svg/picture.h"
#include "terrain/nearby.h"

#include <foothold/explain.h>

struct fh_explanation {
    fh_output text, json;
    fh_output under, over; /* SVG, under and over the terrain and the free space */
    fh_output panel, key;  /* SVG, beside and below them */
    fh_svg svg;            /* its `space` is NULL until there is a view */
    double panel_width, key_x;
    int key_rows;
    const char *title;
};

/* The first failure sticks in `text`. */
typedef struct fh_explainer {
    fh_context *context;
    const fh_freespace *space;
    const fh_canonical_terrain *terrain;
    fh_explanation *made;
    fh_nearby *nearby;
    fh_features near; /* of the latest fh_explainer_near() */
    fh_decisions decisions;
    fh_tower tower;
    fh_element one, reach, reach_squared;
    mpq_t box[4]; /* the least and greatest corners of what the picture must hold */
    bool has_box;
} fh_explainer;

static inline bool fh_explainer_check(fh_explainer *self, fh_status status)
{
    return fh_output_check(&self->made->text, status);
}

static inline bool fh_explainer_allocated(fh_explainer *self, bool allocated)
{
    return fh_explainer_check(self, allocated ? FH_OK : fh_out_of_memory(self->context)) &&
           allocated;
}

/* Reports progress. False after a failure, or if the caller cancels. */
static inline bool fh_explainer_goes_on(fh_explainer *self, const char *phase, size_t done,
                                        size_t total)
{
    return fh_explainer_check(self, FH_OK) &&
           fh_explainer_check(self, fh_progress(self->context, phase, done, total));
}

fh_xy fh_explainer_numbers(fh_explainer *self, const fh_number xy[2]);

static inline fh_xy fh_explainer_site(fh_explainer *self, size_t site)
{
    return fh_explainer_numbers(self, &self->terrain->sites.exact[2 * site]);
}

static inline size_t fh_explainer_degree(const fh_explainer *self, size_t site)
{
    const uint32_t *first = self->terrain->first_incident;
    return first ? first[site + 1] - first[site] : 0;
}

/* One of the walls at a site, for an index below its degree. */
static inline const fh_wall *fh_explainer_wall_at(const fh_explainer *self, size_t site,
                                                  size_t index)
{
    const fh_canonical_terrain *terrain = self->terrain;
    return &terrain->walls[terrain->incident[terrain->first_incident[site] + index]];
}

static inline uint32_t fh_other_corner(const fh_wall *wall, size_t corner)
{
    return wall->from == corner ? wall->to : wall->from;
}

/* From one site to another. */
static inline fh_xy fh_explainer_step(fh_explainer *self, size_t from, size_t to)
{
    const fh_xy start = fh_explainer_site(self, from);
    return fh_xy_sub(fh_explainer_site(self, to), start);
}

/* A rational vector, scaled to one reach. */
static inline fh_xy fh_explainer_one_reach(fh_explainer *self, fh_xy along)
{
    return fh_xy_scale(along,
                       fh_tower_sqrt(fh_tower_div(self->reach_squared, fh_xy_dot(along, along))));
}

/* The point of a vertex, which the tower adopts in place of any other. */
fh_xy fh_explainer_adopt(fh_explainer *self, size_t vertex);

/* Compares the angles of two vertices about a constant point, which neither of them is. It leaves
 * one of them adopted. */
int fh_explainer_order_about(fh_explainer *self, fh_xy centre, size_t first, size_t second);

/* The points where the line normal . (P - centre) = level meets the circle of one reach about the
 * centre, in the order of the normal turned left. The normal is rational. Returns +1 if the line
 * crosses the circle, 0 if it touches, and -1 if it misses. */
int fh_explainer_cut_circle(fh_explainer *self, fh_xy centre, fh_xy normal, fh_element level,
                            fh_xy points[2]);

/* Finds at least the features within so many reaches of a segment, whose ends are given in the
 * frame and within `error`. */
void fh_explainer_near(fh_explainer *self, const double a[2], const double b[2], double error,
                       double reaches, fh_features *found);
void fh_explainer_near_point(fh_explainer *self, fh_xy point); /* one reach, into `near` */
void fh_explainer_near_sites(fh_explainer *self, size_t a, size_t b, double reaches,
                             fh_features *found);

/* The questions. Each continues a JSON object that has members already. */
void fh_answer_at(fh_explainer *self, const fh_number xy[2]);
void fh_answer_heading(fh_explainer *self, const fh_number xy[2]);
void fh_answer_circle(fh_explainer *self, const fh_number xy[2]);
void fh_answer_ladder(fh_explainer *self);
void fh_answer_vertex(fh_explainer *self, size_t vertex);
void fh_answer_edge(fh_explainer *self, size_t edge);

#endif
