/* GMP's rationals, in and out. This header is not a part of foothold.h, so that other programs need
 * no gmp.h. A program that includes it links with -lgmp too. */
#ifndef FOOTHOLD_MPQ_H
#define FOOTHOLD_MPQ_H

#include <stdio.h>

#include <gmp.h>

#include <foothold/foothold.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Each call that takes rationals is the one of the same name with _text, given each as p/q. So they
 * are copied, and have at most 20000 digits above and below. An array is one of pointers. */

/* As in terrain.h and raster.h. */
FH_API fh_status fh_terrain_add_points_mpq(fh_context *context, fh_terrain *terrain,
                                           const mpq_srcptr *xy, size_t count);
FH_API fh_status fh_terrain_add_polyline_mpq(fh_context *context, fh_terrain *terrain,
                                             const mpq_srcptr *xy, size_t count);
FH_API fh_status fh_terrain_add_polygon_mpq(fh_context *context, fh_terrain *terrain,
                                            const mpq_srcptr *xy, const size_t *ring_sizes,
                                            size_t ring_count);
FH_API fh_status fh_terrain_add_raster_mpq(fh_context *context, fh_terrain *terrain,
                                           const unsigned char *cells, size_t columns, size_t rows,
                                           const mpq_srcptr origin[2], mpq_srcptr cell_size);

/* These set the reach, or its square, as sqrt(Q) does. */
FH_API fh_status fh_options_set_reach_mpq(fh_context *context, fh_options *options,
                                          mpq_srcptr reach);
FH_API fh_status fh_options_set_reach_squared_mpq(fh_context *context, fh_options *options,
                                                  mpq_srcptr reach_squared);

/* As in write.h. */
FH_API fh_status fh_write_options_set_tolerance_mpq(fh_context *context, fh_write_options *options,
                                                    mpq_srcptr tolerance);

/* As in locate.h, stability.h and arrays.h. */
FH_API fh_status fh_locate_mpq(fh_context *context, const fh_locator *locator, mpq_srcptr x,
                               mpq_srcptr y, fh_where *where, size_t *component);
FH_API fh_status fh_locate_many_mpq(fh_context *context, const fh_locator *locator,
                                    const mpq_srcptr *xy, size_t count, fh_where *where,
                                    size_t *components);
FH_API fh_status fh_stability_test_mpq(fh_context *context, const fh_stability *stability,
                                       mpq_srcptr x, mpq_srcptr y, fh_witness **witness);
FH_API fh_status fh_stability_test_many_mpq(fh_context *context, const fh_stability *stability,
                                            const mpq_srcptr *xy, size_t count,
                                            unsigned char *stable);

/* As in robot.h and plan.h. A leg whose reach is irrational needs fh_robot_build_text(). */
FH_API fh_status fh_robot_build_mpq(fh_context *context, const mpq_srcptr legs[4],
                                    const mpq_srcptr hips[8], mpq_srcptr margin, fh_robot **robot);
FH_API fh_status fh_plan_compute_mpq(fh_context *context, const fh_freespace *space,
                                     const mpq_srcptr from[2], const mpq_srcptr to[2],
                                     fh_plan **plan);
FH_API fh_status fh_plan_for_robot_mpq(fh_context *context, const fh_terrain *terrain,
                                       const fh_robot *robot, const mpq_srcptr from[2],
                                       const mpq_srcptr to[2], unsigned flags, fh_plan **plan);

/* As in reach.h. */
FH_API fh_status fh_least_reach_compute_mpq(fh_context *context, const fh_terrain *terrain,
                                            const mpq_srcptr from[2], const mpq_srcptr to[2],
                                            unsigned digits, fh_least_reach **least);

/* As in explain.h. */
FH_API fh_status fh_explain_at_mpq(fh_context *context, const fh_freespace *space, mpq_srcptr x,
                                   mpq_srcptr y, fh_explanation **explanation);
FH_API fh_status fh_explain_heading_mpq(fh_context *context, const fh_freespace *space,
                                        mpq_srcptr x, mpq_srcptr y, fh_explanation **explanation);
FH_API fh_status fh_explain_circle_mpq(fh_context *context, const fh_freespace *space, mpq_srcptr x,
                                       mpq_srcptr y, fh_explanation **explanation);

/* As in delaunay.h. */
FH_API fh_status fh_delaunay_build_mpq(fh_context *context, const mpq_srcptr *xy, size_t count,
                                       fh_delaunay **delaunay);
FH_API fh_status fh_neighbours_new_mpq(fh_context *context, const fh_delaunay *delaunay,
                                       mpq_srcptr radius, fh_neighbours **neighbours);
FH_API fh_status fh_neighbours_at_mpq(fh_context *context, fh_neighbours *neighbours, mpq_srcptr x,
                                      mpq_srcptr y, const size_t **found, size_t *count);

/* As in curves.h. A point of a curve is seldom rational, so it is still given as digits. */
FH_API fh_status fh_curve_conchoid_mpq(fh_context *context, const mpq_srcptr corner[2],
                                       const mpq_srcptr wall[4], mpq_srcptr reach,
                                       fh_curve **curve);
FH_API fh_status fh_curve_ellipse_mpq(fh_context *context, const mpq_srcptr first[4],
                                      const mpq_srcptr second[4], mpq_srcptr reach,
                                      fh_curve **curve);
FH_API fh_status fh_curve_point_mpq(fh_context *context, const fh_curve *curve, size_t part,
                                    mpq_srcptr share, unsigned digits, char *x, char *y);

/* The calls below set numbers that the caller has initialised. An index must be below its count. */

/* The square of the reach, which is always rational. */
FH_API void fh_freespace_reach_squared_mpq(const fh_freespace *space, mpq_ptr reach_squared);

/* The values of fh_freespace_measure_text(). */
FH_API void fh_freespace_measure_mpq(const fh_freespace *space, fh_measure what, mpq_ptr low,
                                     mpq_ptr high);

/* Where a site is. */
FH_API void fh_freespace_site_mpq(const fh_freespace *space, size_t site, mpq_ptr x, mpq_ptr y);

/* As fh_freespace_edge_centre(). If there is none, it returns 0 and sets zeros. */
FH_API int fh_freespace_edge_centre_mpq(const fh_freespace *space, size_t edge, mpq_ptr x,
                                        mpq_ptr y);

/* One coordinate of a vertex as an algebraic number: the only root of its minimal polynomial from
 * `low` to `high`, which are equal just if it is rational. `axis` is 0 for x and 1 for y. Returns
 * the number of coefficients, and sets the first `capacity` of them, the constant term first. */
FH_API size_t fh_freespace_vertex_root_mpq(const fh_freespace *space, size_t vertex, int axis,
                                           const mpz_ptr *coefficients, size_t capacity,
                                           mpq_ptr low, mpq_ptr high);

/* The values of fh_witness_foot_text() and fh_witness_direction_text(). */
FH_API void fh_witness_foot_mpq(const fh_witness *witness, size_t foot, mpq_ptr x, mpq_ptr y);
FH_API void fh_witness_direction_mpq(const fh_witness *witness, mpq_ptr x, mpq_ptr y);

/* The values of fh_plan_body_text() and fh_plan_foot_text(). */
FH_API void fh_plan_body_mpq(const fh_plan *plan, size_t step, mpq_ptr x, mpq_ptr y);
FH_API void fh_plan_foot_mpq(const fh_plan *plan, size_t step, size_t leg, mpq_ptr x, mpq_ptr y);

/* The square of a leg's reach, its hip, and the margin. */
FH_API void fh_robot_reach_squared_mpq(const fh_robot *robot, size_t leg, mpq_ptr reach_squared);
FH_API void fh_robot_hip_mpq(const fh_robot *robot, size_t leg, mpq_ptr x, mpq_ptr y);
FH_API void fh_robot_margin_mpq(const fh_robot *robot, mpq_ptr margin);

/* The square of fh_least_reach_text(), and the values of fh_least_reach_bounds_text() and
 * fh_least_reach_neck_text(). Where those are NULL, these return 0 and set zeros. */
FH_API int fh_least_reach_squared_mpq(const fh_least_reach *least, mpq_ptr reach_squared);
FH_API int fh_least_reach_bounds_mpq(const fh_least_reach *least, mpq_ptr low, mpq_ptr high);
FH_API int fh_least_reach_neck_mpq(const fh_least_reach *least, mpq_ptr x, mpq_ptr y);

#ifdef __cplusplus
}
#endif
#endif
