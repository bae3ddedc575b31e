/* Integrals in adaptive balls, with errors that doc/error-bounds.md proves. */
#ifndef FH_CURVES_QUADRATURE_H
#define FH_CURVES_QUADRATURE_H

#include "predicates/enclosures/adaptive_ball.h"

/* Encloses the integrand over `at`. It sets *analytic to whether the enclosure also holds for an
 * analytic function on the whole complex ball. */
typedef fh_adaptive_ball (*fh_integrand)(fh_adaptive_pool *pool, const void *curve,
                                         fh_adaptive_ball at, bool *analytic);

typedef struct fh_quadrature_rule fh_quadrature_rule;

/* The rules made so far. All zeros has none. What it holds never changes a result. */
typedef struct fh_quadrature {
    fh_quadrature_rule *rules;
} fh_quadrature;

void fh_quadrature_clear(fh_quadrature *quadrature);

typedef struct fh_integral {
    fh_integrand integrand;
    const void *curve;
    fh_adaptive_ball from, to; /* in either order */
    long tolerance; /* the rule's own error stays below 2^tolerance if the precision allows */
} fh_integral;

/* Always encloses the integral, and always ends. */
fh_adaptive_ball fh_integrate(fh_adaptive_pool *pool, fh_quadrature *quadrature,
                              const fh_integral *integral);

#endif
