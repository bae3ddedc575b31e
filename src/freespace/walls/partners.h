/* Finds the walls and lone footholds on which a ladder may rest together with the contact. Whole
 * runs are passed over where their distance or direction rules that out. */
#ifndef FH_FREESPACE_WALLS_PARTNERS_H
#define FH_FREESPACE_WALLS_PARTNERS_H

#include "freespace/walls/tracer.h"

#define fh_visit_site_partners FH_BUILD_NAME(fh_visit_site_partners)
#define fh_visit_wall_partners FH_BUILD_NAME(fh_visit_wall_partners)

typedef void (*fh_partner_visitor)(fh_tracer *tracer, const fh_feature *partner);

/* For the gaps and conchoids of the site from which the tracer looks. */
void fh_visit_site_partners(fh_tracer *tracer, fh_partner_visitor visit);

/* For the ellipses of the wall side from which it looks. */
void fh_visit_wall_partners(fh_tracer *tracer, fh_partner_visitor visit);

#endif
