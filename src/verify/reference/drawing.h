/* Pieces of the boundary and their ends. These are held by name and in doubles, and their exact
 * values are made again on demand, by calls that are safe from many threads. */
#ifndef FH_VERIFY_REFERENCE_DRAWING_H
#define FH_VERIFY_REFERENCE_DRAWING_H

#include "verify/reference/motion.h"

/* The end of a piece, or a stable point that may be isolated. */
typedef struct ref_stop {
    ref_position position;
    ref_near t;          /* on its contact; without an equation or `exact`, just this number */
    fh_algebraic *exact; /* NULL if `t` isolates a root of the equation */
    ref_name equation;
    uint32_t contact;
    uint32_t node; /* the one stop that stands for all at this point; not set by tracing */
} ref_stop;

/* A part of the boundary along which neither coordinate turns back. */
typedef struct ref_piece {
    uint32_t contact;
    uint32_t stop[2];  /* in the order of the parameter, which the rest refers to as well */
    int8_t heading[2]; /* the sign of the change in x and in y */
    int8_t side;       /* the free space is on the left (+1), on the right, or on neither (0) */
} ref_piece;

/* All zeros is empty. */
typedef struct ref_drawing {
    FH_ARRAY(ref_contact) contacts;
    FH_ARRAY(ref_stop) stops;
    FH_ARRAY(ref_piece) pieces;
} ref_drawing;

void fh_ref_drawing_clear(ref_drawing *drawing);

/* Moves one drawing to the end of another. False when memory runs out. */
bool fh_ref_drawing_append(ref_drawing *all, ref_drawing *part);

/* The site that a stop is by its name, or FH_NONE. */
uint32_t fh_ref_stop_site(const ref_drawing *drawing, const ref_stop *stop);

/* Sets the path of a stop's contact, and its parameter there. Either may be NULL. */
void fh_ref_stop_exact(ref_path *path, fh_algebraic *t, const ref_terrain *terrain,
                       const ref_drawing *drawing, const ref_stop *stop);

void fh_ref_stop_point(fh_point *point, const ref_terrain *terrain, const ref_drawing *drawing,
                       const ref_stop *stop);

#endif
