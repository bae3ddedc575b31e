/* Walking: a body path and leg placements for four legs, three down while the fourth moves. */
#ifndef FOOTHOLD_PLAN_H
#define FOOTHOLD_PLAN_H

#include <foothold/robot.h>
#include <foothold/write.h>

#ifdef __cplusplus
extern "C" {
#endif

/* A walk, or the reason why there is none. Immutable. It keeps its own copy of the terrain. */
typedef struct fh_plan fh_plan;

/* Plans a walk in an exact free space. A proved "no" is FH_OK too: see fh_plan_outcome(). Where
 * neither a walk nor a proof is found, which can happen with walls only, the status is
 * FH_ERROR_LIMIT. The caller owns *plan, which is NULL on failure. A double means its exact binary
 * value; a text means what is typed, as a decimal or as p/q. */
FH_API fh_status fh_plan_compute(fh_context *context, const fh_freespace *space,
                                 const double from[2], const double to[2], fh_plan **plan);
FH_API fh_status fh_plan_compute_text(fh_context *context, const fh_freespace *space,
                                      const char *const from[2], const char *const to[2],
                                      fh_plan **plan);

/* The flags of fh_plan_for_robot(). The fewest steps are a true minimum among point footholds, and
 * otherwise the best found: see fh_plan_has_fewest_steps(). */
enum { FH_PLAN_FEWEST_STEPS = 1 };

/* Likewise for any robot, from the terrain alone. `flags` is 0 or a union of the above. The status
 * is FH_ERROR_LIMIT where neither a walk nor a proof is found, and the message says how far the
 * robot got. */
FH_API fh_status fh_plan_for_robot(fh_context *context, const fh_terrain *terrain,
                                   const fh_robot *robot, const double from[2], const double to[2],
                                   unsigned flags, fh_plan **plan);
FH_API fh_status fh_plan_for_robot_text(fh_context *context, const fh_terrain *terrain,
                                        const fh_robot *robot, const char *const from[2],
                                        const char *const to[2], unsigned flags, fh_plan **plan);

/* Releases the plan. Accepts NULL. */
FH_API void fh_plan_free(fh_plan *plan);

/* That a walk was found, or what is proved to stand in its way. Later releases may add outcomes,
 * but only for new calls or flags. */
typedef enum fh_outcome {
    FH_PLAN_FOUND = 0,
    FH_PLAN_UNSTABLE_START = 1, /* whatever the goal is */
    FH_PLAN_UNSTABLE_GOAL = 2,
    FH_PLAN_DISCONNECTED = 3,   /* the ends lie in different components */
    FH_PLAN_NO_FINITE_GAIT = 4, /* the ends share a component, but feet would have to slide */
    FH_PLAN_NO_GAIT = 5         /* in place of those two, for a robot that is not the spider */
} fh_outcome;

/* Whether the plan holds a walk. Ask this before reading its steps. */
FH_API fh_outcome fh_plan_outcome(const fh_plan *plan);

/* Why there is no walk, in one line that the plan owns; empty if there is one. */
FH_API const char *fh_plan_reason(const fh_plan *plan);

/* The components of the free space that the ends lie in; SIZE_MAX for an unstable end, and
 * where the plan was found without the free space. For a robot other than the spider they are those
 * of the covering spider, if that proves the "no". */
FH_API void fh_plan_components(const fh_plan *plan, size_t *from, size_t *to);

/* Sets *low and *high to bounds on the length of the body's path. */
FH_API void fh_plan_length(const fh_plan *plan, double *low, double *high);

/* A bound from below on the distance from the body to a side of its triangle of feet, over the
 * whole walk; 0 if there is none. */
FH_API double fh_plan_margin(const fh_plan *plan);

/* Nonzero if the fewest steps were asked for, and it is proved that no walk has fewer. */
FH_API int fh_plan_has_fewest_steps(const fh_plan *plan);

/* The robot that the plan is for, which the plan owns. It may be the spider. */
FH_API const fh_robot *fh_plan_robot(const fh_plan *plan);

/* As fh_terrain_add_from_freespace(), for the terrain that the plan walks on. */
FH_API fh_status fh_terrain_add_from_plan(fh_context *context, fh_terrain *terrain,
                                          const fh_plan *plan);

/* How many steps the walk has. In a step one leg is lifted, and the body moves straight, or not at
 * all, while the other three keep it stable. A leg that is down in two consecutive steps stays
 * where it is. There is at least one step if a walk was found, and none otherwise. A step's index
 * must be below this count. */
FH_API size_t fh_plan_step_count(const fh_plan *plan);

/* The leg that is in the air during the step. */
FH_API size_t fh_plan_lifted_leg(const fh_plan *plan, size_t step);

/* Of the calls below, those for text are exact, as decimals or p/q that the plan owns, and the
 * others round to nearest. */

/* Where the body is at the end of the step. */
FH_API void fh_plan_body(const fh_plan *plan, size_t step, double *x, double *y);
FH_API void fh_plan_body_text(const fh_plan *plan, size_t step, const char **x, const char **y);

/* Where a leg stands during the step; (0, 0) for the lifted one. */
FH_API void fh_plan_foot(const fh_plan *plan, size_t step, size_t leg, double *x, double *y);
FH_API void fh_plan_foot_text(const fh_plan *plan, size_t step, size_t leg, const char **x,
                              const char **y);

/* As fh_freespace_write() and fh_freespace_write_to(). GeoJSON and WKT hold the body's path in
 * doubles. The spider's SVG is drawn over `space`, which other formats and other robots ignore,
 * and which may be NULL for them. */
FH_API fh_status fh_plan_write(fh_context *context, const fh_plan *plan, const fh_freespace *space,
                               fh_format format, const fh_write_options *options, FILE *file);
FH_API fh_status fh_plan_write_to(fh_context *context, const fh_plan *plan,
                                  const fh_freespace *space, fh_format format,
                                  const fh_write_options *options, fh_write_callback callback,
                                  void *user);

/* Loads a plan from its JSON. A malformed file is refused, but only verification proves a plan
 * right. The caller owns *plan, which is NULL on failure. */
FH_API fh_status fh_plan_read(fh_context *context, fh_source *source, fh_plan **plan);

#ifdef __cplusplus
}
#endif
#endif
