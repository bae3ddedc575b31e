/* foothold: where a spider robot can stand and how it can walk, exactly. This is all of the API. */
#ifndef FOOTHOLD_FOOTHOLD_H
#define FOOTHOLD_FOOTHOLD_H

#include <foothold/arrays.h>
#include <foothold/boundary.h>
#include <foothold/compare.h>
#include <foothold/context.h>
#include <foothold/curves.h>
#include <foothold/definitions.h>
#include <foothold/delaunay.h>
#include <foothold/envelope.h>
#include <foothold/explain.h>
#include <foothold/faces.h>
#include <foothold/freespace.h>
#include <foothold/locate.h>
#include <foothold/plan.h>
#include <foothold/predicates.h>
#include <foothold/raster.h>
#include <foothold/reach.h>
#include <foothold/read.h>
#include <foothold/robot.h>
#include <foothold/stability.h>
#include <foothold/statistics.h>
#include <foothold/terrain.h>
#include <foothold/verify.h>
#include <foothold/write.h>

#endif
