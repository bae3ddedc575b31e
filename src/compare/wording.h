/* A decision that doubles got wrong, with its predicate put as a question about lettered sites. */
#ifndef FH_COMPARE_WORDING_H
#define FH_COMPARE_WORDING_H

#include "freespace/result/event.h"
#include "predicates/carriers/circle_line.h"
#include "predicates/carriers/wall_predicates.h"
#include "predicates/signs/formulas.h"

/* The last letter would be P, which is the body, so a question that needs it is not put. */
enum { FH_MOST_LETTERS = 16, FH_QUESTION_SIZE = 640 };

/* A positive sign answers the question with yes, and 0 is a tie. */
typedef struct fh_wrong_decision {
    const char *predicate; /* its name; NULL if no wrong decision was found */
    char question[FH_QUESTION_SIZE];
    uint32_t site[FH_MOST_LETTERS]; /* A, B, C, ... */
    size_t site_count;
    double value; /* as computed in the frame */
    int float_sign, true_sign;
    double place[2]; /* where it bears on the boundary, in the frame */
} fh_wrong_decision;

/* These fill in the first four fields of a decision that is all zeros. The arguments are those of
 * fh_recorder. */
void fh_word_formula(fh_wrong_decision *decision, fh_formula formula, const uint32_t *ends);
void fh_word_distance(fh_wrong_decision *decision, uint32_t a, uint32_t b, unsigned times);
void fh_word_circle_meeting(fh_wrong_decision *decision, const fh_circle_point *point);
void fh_word_circle_order(fh_wrong_decision *decision, const fh_circle_point *a,
                          const fh_circle_point *b);
void fh_word_carrier_sign(fh_wrong_decision *decision, const fh_wall_carrier *carrier,
                          const fh_wall_predicate *predicate);
void fh_word_carrier_order(fh_wrong_decision *decision, const fh_wall_carrier *carrier,
                           const fh_wall_predicate *a, const fh_wall_predicate *b);

/* Adds to the question whether two ends are apart: first one, then the other. An end is a site, or
 * if that is FH_NONE, an event. */
void fh_word_end(fh_wrong_decision *decision, uint32_t site, const fh_event *event);

#endif
