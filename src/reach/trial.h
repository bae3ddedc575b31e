/* A *trial* asks whether one reach joins two places, on a terrain or on a part of it. The free
 * space grows with the reach and with the terrain, so a yes for a part is one for the whole. */
#ifndef FH_REACH_TRIAL_H
#define FH_REACH_TRIAL_H

#include "plan/moves/problem.h"

/* What all trials of one question share. Failures stick in `base`, whose terrain has any unit. */
typedef struct fh_reach_question {
    fh_planner base;
    const fh_vector *ends[2]; /* the same pointer twice asks only whether that place is stable */
} fh_reach_question;

/* A part of the base terrain. Its walls are bare. All zeros is an empty one. */
typedef struct fh_selection {
    bool *has; /* by feature: the sites, then the walls */
    FH_ARRAY(uint32_t) features;
    fh_features near;
} fh_selection;

/* Adds at least the features within 2^log_radius of a segment, in the terrain's own units. */
void fh_selection_add_near(fh_reach_question *question, fh_selection *part, const fh_vector *a,
                           const fh_vector *b, double log_radius);
void fh_selection_clear(fh_selection *part);

/* Whether trials on the part save too little to be worth it. */
bool fh_selection_is_large(const fh_reach_question *question, const fh_selection *part);

typedef struct fh_trial {
    bool joined;
    fh_planner planner;
    fh_spider_problem problem; /* without a free space where only stability was asked */

    fh_canonical_terrain *canonical; /* NULL once the free space has it */
    fh_nearby *nearby;
    fh_freespace *space;
    fh_locator *locator;
} fh_trial;

/* `part` is NULL for the whole terrain. Returns NULL on failure. */
fh_trial *fh_trial_run(fh_reach_question *question, const fh_selection *part,
                       mpq_srcptr reach_squared);

/* The answer for the whole terrain, from as small a part of it as proves it. */
fh_trial *fh_trial_decide(fh_reach_question *question, mpq_srcptr reach_squared);

/* Passes on any failure of the trial's planner. Accepts NULL. */
void fh_trial_free(fh_reach_question *question, fh_trial *trial);

static inline bool fh_question_ok(const fh_reach_question *question)
{
    return fh_planner_ok(&question->base);
}

#endif
