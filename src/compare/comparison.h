/* A comparison as the library holds it, and its writers. */
#ifndef FH_COMPARE_COMPARISON_H
#define FH_COMPARE_COMPARISON_H

#include "compare/differences.h"
#include "compare/wording.h"
#include "io/stream/output.h"

/* So many differences are given their wrong decisions. */
enum { FH_MOST_EXPLAINED = 100 };

/* The counts that are compared are the first of fh_count. */
enum { FH_COMPARED_COUNTS = FH_COUNT_ISOLATED_POINTS + 1 };

/* In the terrain's units. A measure may be infinite. */
typedef struct fh_result_summary {
    size_t counts[FH_COMPARED_COUNTS];
    double area[2]; /* an enclosure */
    double length;  /* of the boundary */
    double seconds;
} fh_result_summary;

struct fh_comparison {
    fh_freespace *exact; /* NULL only while shrinking, if the float boundary does not close up */
    bool is_float;       /* the other result is the float build's */
    bool is_closed;      /* there is one */
    fh_result_summary summary[FH_COMPARED_SIDES];
    double reach, tolerance; /* the latter in reaches */
    fh_flat_boundary other;  /* empty if it is plainly the exact one */
    fh_differences differences;
    fh_wrong_decision *decisions; /* for the first differences */
    size_t decision_count;
};

extern const char *const fh_difference_names[FH_DIFFERENCE_KINDS];

/* A context that reports progress to another, as one phase, and keeps its notes to itself. */
typedef struct fh_inner_context {
    fh_context *outer, *context;
    const char *phase;
} fh_inner_context;

/* Close it also after a failure. Closing passes the message of `status` on, and returns that. */
fh_status fh_inner_open(fh_inner_context *inner, fh_context *outer, const char *phase,
                        size_t threads);
fh_status fh_inner_close(fh_inner_context *inner, fh_status status);

/* Whether fh_compare() would find a difference in the float build's result. */
fh_status fh_float_differs(fh_context *context, const fh_terrain *terrain,
                           const fh_options *options, double tolerance, bool *differs);

/* A place of the frame in the terrain's units, to a billionth of the reach or so. The caller clears
 * both numbers. */
void fh_comparison_point(fh_number xy[2], const fh_comparison *comparison, const double place[2]);

/* The wrong decision of a difference, or NULL. */
const fh_wrong_decision *fh_comparison_decision(const fh_comparison *comparison, size_t difference);

/* The other's area less the exact one is within *doubt of the value returned. */
double fh_comparison_area_error(const fh_comparison *comparison, double *doubt);

/* To so many significant digits, or `otherwise` if it is not finite. */
void fh_put_rounded(fh_output *out, double value, unsigned digits, const char *otherwise);

/* A name with blanks in place of its underscores. */
void fh_put_words(fh_output *out, const char *name);

/* "x, y" for a place of the frame. */
void fh_put_place(fh_output *out, const fh_comparison *comparison, const double place[2]);

/* The writers, whose subject is a comparison. */
void fh_put_comparison_text(fh_output *out, const void *subject);
void fh_put_comparison_json(fh_output *out, const void *subject);
void fh_put_comparison_svg(fh_output *out, const void *subject);

#endif
