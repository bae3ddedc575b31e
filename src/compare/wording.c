/* The predicates in words. In a phrase, $0 to $5 stand for sites, which are lettered as they first
 * appear. P is the body and R the reach. */
#include "compare/wording.h"

#include <stdio.h>
#include <string.h>

static char letter_of(fh_wrong_decision *decision, uint32_t site)
{
    size_t index = 0;
    while (index < decision->site_count && decision->site[index] != site)
        index++;
    if (index == decision->site_count)
        decision->site[decision->site_count++] = site;
    return (char)('A' + index);
}

static void append_phrase(fh_wrong_decision *decision, const char *phrase, const uint32_t *sites)
{
    size_t length = strlen(decision->question);
    for (; *phrase && length + 1 < FH_QUESTION_SIZE; phrase++) {
        char next = *phrase;
        if (next == '$' && sites)
            next = letter_of(decision, sites[*++phrase - '0']);
        decision->question[length++] = next;
    }
}

void fh_word_formula(fh_wrong_decision *decision, fh_formula formula, const uint32_t *ends)
{
    if (formula == FH_FORMULA_INCIRCLE) {
        decision->predicate = "in_circle";
        append_phrase(decision, "is the in-circle determinant of $0, $2, $4 and $1 positive?",
                      ends);
    } else if (formula == FH_FORMULA_DOT) {
        decision->predicate = "dot_product";
        append_phrase(decision, "is the dot product of $1$0 and $3$2 positive?", ends);
    } else if (ends[1] == ends[3]) {
        decision->predicate = "orientation";
        append_phrase(decision, "going from $1 to $0, is $2 on the left?", ends);
    } else {
        decision->predicate = "cross_product";
        append_phrase(decision, "is the cross product of $1$0 and $3$2 positive?", ends);
    }
}

void fh_word_distance(fh_wrong_decision *decision, uint32_t a, uint32_t b, unsigned times)
{
    char length[32];
    (void)snprintf(length, sizeof length, "sqrt(%u) R", times);
    decision->predicate = "distance";
    append_phrase(decision, "are $0 and $1 more than ", (const uint32_t[]){a, b});
    append_phrase(decision, times == 1 ? "R" : times == 4 ? "2R" : length, NULL);
    append_phrase(decision, " apart?", NULL);
}

static void append_about(fh_wrong_decision *decision, const char *phrase,
                         const fh_circle_point *point)
{
    append_phrase(decision, phrase, (const uint32_t[]){point->centre, point->a, point->b});
}

void fh_word_circle_meeting(fh_wrong_decision *decision, const fh_circle_point *point)
{
    decision->predicate = "line_meets_circle";
    append_about(decision,
                 point->line == FH_LINE_CHORD
                     ? "is the circle about $0 cut by the line through $1 and $2?"
                     : "is the circle about $0 cut by the circle about $1?",
                 point);
}

void fh_word_circle_order(fh_wrong_decision *decision, const fh_circle_point *a,
                          const fh_circle_point *b)
{
    static const char *const points[][2] = {
        [FH_LINE_CHORD] = {"the point where the line from $1 to $2 enters",
                           "the point where the line from $1 to $2 leaves"},
        [FH_LINE_BISECTOR] = {"the point where $1 comes into reach",
                              "the point where $1 goes out of reach"},
        [FH_LINE_AXIS] = {"the leftmost point", "the rightmost point"}};
    decision->predicate = "order_on_circle";
    append_about(decision, "counter-clockwise on the circle about $0, does ", a);
    append_about(decision, points[a->line][a->side > 0], a);
    append_phrase(decision, " come after ", NULL);
    append_about(decision, points[b->line][b->side > 0], b);
    append_phrase(decision, "?", NULL);
}

static const char *const carrier_phrases[] = {
    [FH_WALL_CARRIER_SITE] = "with P at $0, ",
    [FH_WALL_CARRIER_LINE] = "as P runs from $0 to $1, ",
    [FH_WALL_CARRIER_OFFSET] = "as P runs along the wall $0$1 at the distance R, ",
    [FH_WALL_CARRIER_CIRCLE] = "as P circles $0 at the distance R, ",
    [FH_WALL_CARRIER_CONCHOID] = "as the ladder slides with its front on $0$1 and its side on $2, ",
    [FH_WALL_CARRIER_ELLIPSE] =
        "as the ladder slides with its front on $0$1 and its back on $2$3, "};

/* u points along the ladder, or away from the contact on a circle or an offset. */
static const char *const predicate_phrases[] = {
    [FH_WALL_IN_REACH] = "is $0 in reach",
    [FH_WALL_SIDE] = "is $0 left of the line through P along u",
    [FH_WALL_FACING] = "is P left of the line $0$1",
    [FH_WALL_LINE_NEAR] = "is the line $0$1 in reach",
    [FH_WALL_FOOT] = "does P project on the line $0$1 to $1's side of $0",
    [FH_WALL_TILT] = "is the dot product of u and $0$1 positive",
    [FH_WALL_HEADING] = "does u point to the left of $0$1",
    [FH_WALL_FRONT_FACING] = "is P + Ru left of the line $0$1",
    [FH_WALL_BACK_FACING] = "is P - Ru left of the line $0$1",
    [FH_WALL_FRONT_FOOT] = "does P + Ru project on the line $0$1 to $1's side of $0",
    [FH_WALL_BACK_FOOT] = "does P - Ru project on the line $0$1 to $1's side of $0",
    [FH_WALL_PAST_CORNER] = "is $0 more than R from the ladder's front",
    [FH_WALL_HOLDS_CORNER] = "is $0 less than 2R from the ladder's front",
    [FH_WALL_SMOOTH] = "is $0 more than R from that wall's line",
    [FH_WALL_CORNER_DOT] = "is the dot product of P$2 and $0$1 positive",
    [FH_WALL_CORNER_CROSS] = "is the cross product of P$2 and $0$1 positive",
    [FH_WALL_CORNER_NORM] = "does the line P$2 meet the line $0$1 out of reach",
    [FH_WALL_OPPOSITE_MEAN] = "is the mirror image in P of P's foot on $0$1 left of the line $2$3",
    [FH_WALL_OPPOSITE_NORM] =
        "does the mirror image in P of what is in reach of the line $0$1 miss the line $2$3",
    [FH_WALL_OPPOSITE_DOT] =
        "does the perpendicular from P to $2$3 miss what is in reach of the line $0$1"};

static void append_predicate(fh_wrong_decision *decision, const fh_wall_predicate *predicate)
{
    append_phrase(decision, predicate_phrases[predicate->kind], predicate->site);
}

void fh_word_carrier_sign(fh_wrong_decision *decision, const fh_wall_carrier *carrier,
                          const fh_wall_predicate *predicate)
{
    decision->predicate = "sign_on_carrier";
    append_phrase(decision, carrier_phrases[carrier->kind], carrier->site);
    append_predicate(decision, predicate);
    append_phrase(decision, "?", NULL);
}

static void append_event(fh_wrong_decision *decision, const fh_wall_predicate *predicate)
{
    if (predicate->kind == FH_WALL_NOTHING) {
        append_phrase(decision, "an end of the range that is swept", NULL);
        return;
    }
    append_phrase(decision, "the tie in '", NULL);
    append_predicate(decision, predicate);
    append_phrase(decision, "'", NULL);
}

void fh_word_carrier_order(fh_wrong_decision *decision, const fh_wall_carrier *carrier,
                           const fh_wall_predicate *a, const fh_wall_predicate *b)
{
    decision->predicate = "order_on_carrier";
    append_phrase(decision, carrier_phrases[carrier->kind], carrier->site);
    append_phrase(decision, "does ", NULL);
    append_event(decision, a);
    append_phrase(decision, " come after ", NULL);
    append_event(decision, b);
    append_phrase(decision, "?", NULL);
}

void fh_word_end(fh_wrong_decision *decision, uint32_t site, const fh_event *event)
{
    const bool is_first = !decision->predicate;
    decision->predicate = "same_point";
    append_phrase(decision, is_first ? "are these apart: " : "; and ", NULL);
    if (site != FH_NONE) {
        append_phrase(decision, "the foothold $0", &site);
    } else {
        append_phrase(decision, carrier_phrases[event->carrier.kind], event->carrier.site);
        append_event(decision, &event->root.predicate);
    }
    append_phrase(decision, is_first ? "" : "?", NULL);
}
