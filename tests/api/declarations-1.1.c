/* What release 1.1 adds to the declarations, as assertions in the manner of those before it. Do not
 * edit this to follow a change: a later release gets its own file. */
#include "declarations-1.0.c" /* NOLINT(bugprone-suspicious-include): for its macros */

#include <foothold/mpq.h>
#include <stdint.h>

/* arrays.h */
FUNCTION(fh_status, fh_freespace_vertices,
         (fh_context *, const fh_freespace *, double *, size_t *));
FUNCTION(void, fh_freespace_edges,
         (const fh_freespace *, size_t *, fh_edge_kind *, unsigned char *));
FUNCTION(fh_status, fh_freespace_components,
         (fh_context *, const fh_freespace *, double *, size_t *));
FUNCTION(fh_status, fh_locate_many,
         (fh_context *, const fh_locator *, const double *, size_t, fh_where *, size_t *));
FUNCTION(fh_status, fh_locate_many_text,
         (fh_context *, const fh_locator *, const char *const *, size_t, fh_where *, size_t *));
FUNCTION(fh_status, fh_stability_test_many,
         (fh_context *, const fh_stability *, const double *, size_t, unsigned char *));
FUNCTION(fh_status, fh_stability_test_many_text,
         (fh_context *, const fh_stability *, const char *const *, size_t, unsigned char *));
VALUE(FH_NO_TRIANGLE, SIZE_MAX);
FUNCTION(fh_status, fh_delaunay_triangles, (fh_context *, const fh_delaunay *, size_t *, size_t *));

/* boundary.h */
FUNCTION(fh_status, fh_freespace_measure_again, (fh_context *, fh_freespace *, unsigned));

/* compare.h */
OPAQUE(fh_comparison);
FUNCTION(fh_status, fh_compare,
         (fh_context *, const fh_terrain *, const fh_options *, const fh_terrain *, double,
          fh_comparison **));
FUNCTION(void, fh_comparison_free, (fh_comparison *));
ENUM(fh_difference_kind);
VALUE(FH_DIFFERENCE_NOT_CLOSED, 0);
VALUE(FH_DIFFERENCE_COMPONENTS_MERGED, 1);
VALUE(FH_DIFFERENCE_COMPONENT_SPLIT, 2);
VALUE(FH_DIFFERENCE_COMPONENT_LOST, 3);
VALUE(FH_DIFFERENCE_COMPONENT_INVENTED, 4);
VALUE(FH_DIFFERENCE_HOLE_LOST, 5);
VALUE(FH_DIFFERENCE_HOLE_INVENTED, 6);
VALUE(FH_DIFFERENCE_AREA_LOST, 7);
VALUE(FH_DIFFERENCE_AREA_INVENTED, 8);
VALUE(FH_DIFFERENCE_ANTENNA_LOST, 9);
VALUE(FH_DIFFERENCE_ANTENNA_INVENTED, 10);
VALUE(FH_DIFFERENCE_ISOLATED_POINT_LOST, 11);
VALUE(FH_DIFFERENCE_ISOLATED_POINT_INVENTED, 12);
FUNCTION(size_t, fh_comparison_count, (const fh_comparison *));
FUNCTION(fh_difference_kind, fh_comparison_kind, (const fh_comparison *, size_t));
FUNCTION(int, fh_comparison_place, (const fh_comparison *, size_t, double *, double *));
FUNCTION(fh_status, fh_comparison_write, (fh_context *, const fh_comparison *, fh_format, FILE *));
FUNCTION(fh_status, fh_comparison_write_to,
         (fh_context *, const fh_comparison *, fh_format, fh_write_callback, void *));
CALLBACK(int, fh_shrink_test, (void *, const fh_terrain *));
FUNCTION(fh_status, fh_terrain_shrink,
         (fh_context *, const fh_terrain *, fh_shrink_test, void *, fh_terrain **));
FUNCTION(fh_status, fh_terrain_shrink_float_failure,
         (fh_context *, const fh_terrain *, const fh_options *, double, fh_terrain **));

/* definitions.h */
FUNCTION(double, fh_freespace_reach, (const fh_freespace *));
FUNCTION(size_t, fh_freespace_reach_text, (const fh_freespace *, char *, size_t));
FUNCTION(size_t, fh_freespace_site_count, (const fh_freespace *));
FUNCTION(void, fh_freespace_site, (const fh_freespace *, size_t, double *, double *));
FUNCTION(size_t, fh_freespace_site_text, (const fh_freespace *, size_t, int, char *, size_t));
FUNCTION(size_t, fh_freespace_wall_count, (const fh_freespace *));
FUNCTION(int, fh_freespace_wall, (const fh_freespace *, size_t, size_t *));
FUNCTION(fh_status, fh_terrain_add_from_freespace,
         (fh_context *, fh_terrain *, const fh_freespace *));
VALUE(FH_NO_SITE, SIZE_MAX);
ENUM(fh_edge_form);
VALUE(FH_EDGE_ON_LINE, 0);
VALUE(FH_EDGE_ON_OFFSET, 1);
VALUE(FH_EDGE_ABOUT_SITE, 2);
VALUE(FH_EDGE_ABOUT_CROSSING, 3);
VALUE(FH_EDGE_ON_ELLIPSE, 4);
VALUE(FH_EDGE_ON_CONCHOID, 5);
FUNCTION(fh_edge_form, fh_freespace_edge_definition, (const fh_freespace *, size_t, size_t *));
FUNCTION(int, fh_freespace_edge_branch, (const fh_freespace *, size_t));
FUNCTION(int, fh_freespace_edge_centre, (const fh_freespace *, size_t, double *, double *));
FUNCTION(size_t, fh_freespace_edge_centre_text,
         (const fh_freespace *, size_t, int, char *, size_t));
ENUM(fh_vertex_kind);
VALUE(FH_VERTEX_AT_SITE, 0);
VALUE(FH_VERTEX_TWO_CIRCLES, 1);
VALUE(FH_VERTEX_CIRCLE_LINE, 2);
VALUE(FH_VERTEX_ALGEBRAIC, 3);
VALUE(FH_VERTEX_INEXACT, 4);
FUNCTION(fh_vertex_kind, fh_freespace_vertex_definition,
         (const fh_freespace *, size_t, size_t *, int *));
FUNCTION(fh_status, fh_freespace_vertex_write_to,
         (fh_context *, const fh_freespace *, size_t, fh_write_callback, void *));

/* explain.h */
OPAQUE(fh_explanation);
FUNCTION(fh_status, fh_explain_at,
         (fh_context *, const fh_freespace *, double, double, fh_explanation **));
FUNCTION(fh_status, fh_explain_at_text,
         (fh_context *, const fh_freespace *, const char *, const char *, fh_explanation **));
FUNCTION(fh_status, fh_explain_heading,
         (fh_context *, const fh_freespace *, double, double, fh_explanation **));
FUNCTION(fh_status, fh_explain_heading_text,
         (fh_context *, const fh_freespace *, const char *, const char *, fh_explanation **));
FUNCTION(fh_status, fh_explain_circle,
         (fh_context *, const fh_freespace *, double, double, fh_explanation **));
FUNCTION(fh_status, fh_explain_circle_text,
         (fh_context *, const fh_freespace *, const char *, const char *, fh_explanation **));
FUNCTION(fh_status, fh_explain_ladder, (fh_context *, const fh_freespace *, fh_explanation **));
FUNCTION(fh_status, fh_explain_vertex,
         (fh_context *, const fh_freespace *, size_t, fh_explanation **));
FUNCTION(fh_status, fh_explain_edge,
         (fh_context *, const fh_freespace *, size_t, fh_explanation **));
FUNCTION(void, fh_explanation_free, (fh_explanation *));
FUNCTION(fh_status, fh_explanation_write,
         (fh_context *, const fh_explanation *, fh_format, FILE *));
FUNCTION(fh_status, fh_explanation_write_to,
         (fh_context *, const fh_explanation *, fh_format, fh_write_callback, void *));

/* mpq.h */
FUNCTION(fh_status, fh_terrain_add_points_mpq,
         (fh_context *, fh_terrain *, const mpq_srcptr *, size_t));
FUNCTION(fh_status, fh_terrain_add_polyline_mpq,
         (fh_context *, fh_terrain *, const mpq_srcptr *, size_t));
FUNCTION(fh_status, fh_terrain_add_polygon_mpq,
         (fh_context *, fh_terrain *, const mpq_srcptr *, const size_t *, size_t));
FUNCTION(fh_status, fh_terrain_add_raster_mpq,
         (fh_context *, fh_terrain *, const unsigned char *, size_t, size_t, const mpq_srcptr *,
          mpq_srcptr));
FUNCTION(fh_status, fh_options_set_reach_mpq, (fh_context *, fh_options *, mpq_srcptr));
FUNCTION(fh_status, fh_options_set_reach_squared_mpq, (fh_context *, fh_options *, mpq_srcptr));
FUNCTION(fh_status, fh_write_options_set_tolerance_mpq,
         (fh_context *, fh_write_options *, mpq_srcptr));
FUNCTION(fh_status, fh_locate_mpq,
         (fh_context *, const fh_locator *, mpq_srcptr, mpq_srcptr, fh_where *, size_t *));
FUNCTION(fh_status, fh_locate_many_mpq,
         (fh_context *, const fh_locator *, const mpq_srcptr *, size_t, fh_where *, size_t *));
FUNCTION(fh_status, fh_stability_test_mpq,
         (fh_context *, const fh_stability *, mpq_srcptr, mpq_srcptr, fh_witness **));
FUNCTION(fh_status, fh_stability_test_many_mpq,
         (fh_context *, const fh_stability *, const mpq_srcptr *, size_t, unsigned char *));
FUNCTION(fh_status, fh_robot_build_mpq,
         (fh_context *, const mpq_srcptr *, const mpq_srcptr *, mpq_srcptr, fh_robot **));
FUNCTION(fh_status, fh_plan_compute_mpq,
         (fh_context *, const fh_freespace *, const mpq_srcptr *, const mpq_srcptr *, fh_plan **));
FUNCTION(fh_status, fh_plan_for_robot_mpq,
         (fh_context *, const fh_terrain *, const fh_robot *, const mpq_srcptr *,
          const mpq_srcptr *, unsigned, fh_plan **));
FUNCTION(fh_status, fh_least_reach_compute_mpq,
         (fh_context *, const fh_terrain *, const mpq_srcptr *, const mpq_srcptr *, unsigned,
          fh_least_reach **));
FUNCTION(fh_status, fh_explain_at_mpq,
         (fh_context *, const fh_freespace *, mpq_srcptr, mpq_srcptr, fh_explanation **));
FUNCTION(fh_status, fh_explain_heading_mpq,
         (fh_context *, const fh_freespace *, mpq_srcptr, mpq_srcptr, fh_explanation **));
FUNCTION(fh_status, fh_explain_circle_mpq,
         (fh_context *, const fh_freespace *, mpq_srcptr, mpq_srcptr, fh_explanation **));
FUNCTION(fh_status, fh_delaunay_build_mpq,
         (fh_context *, const mpq_srcptr *, size_t, fh_delaunay **));
FUNCTION(fh_status, fh_neighbours_new_mpq,
         (fh_context *, const fh_delaunay *, mpq_srcptr, fh_neighbours **));
FUNCTION(fh_status, fh_neighbours_at_mpq,
         (fh_context *, fh_neighbours *, mpq_srcptr, mpq_srcptr, const size_t **, size_t *));
FUNCTION(fh_status, fh_curve_conchoid_mpq,
         (fh_context *, const mpq_srcptr *, const mpq_srcptr *, mpq_srcptr, fh_curve **));
FUNCTION(fh_status, fh_curve_ellipse_mpq,
         (fh_context *, const mpq_srcptr *, const mpq_srcptr *, mpq_srcptr, fh_curve **));
FUNCTION(fh_status, fh_curve_point_mpq,
         (fh_context *, const fh_curve *, size_t, mpq_srcptr, unsigned, char *, char *));
FUNCTION(void, fh_freespace_reach_squared_mpq, (const fh_freespace *, mpq_ptr));
FUNCTION(void, fh_freespace_measure_mpq, (const fh_freespace *, fh_measure, mpq_ptr, mpq_ptr));
FUNCTION(void, fh_freespace_site_mpq, (const fh_freespace *, size_t, mpq_ptr, mpq_ptr));
FUNCTION(int, fh_freespace_edge_centre_mpq, (const fh_freespace *, size_t, mpq_ptr, mpq_ptr));
FUNCTION(size_t, fh_freespace_vertex_root_mpq,
         (const fh_freespace *, size_t, int, const mpz_ptr *, size_t, mpq_ptr, mpq_ptr));
FUNCTION(void, fh_witness_foot_mpq, (const fh_witness *, size_t, mpq_ptr, mpq_ptr));
FUNCTION(void, fh_witness_direction_mpq, (const fh_witness *, mpq_ptr, mpq_ptr));
FUNCTION(void, fh_plan_body_mpq, (const fh_plan *, size_t, mpq_ptr, mpq_ptr));
FUNCTION(void, fh_plan_foot_mpq, (const fh_plan *, size_t, size_t, mpq_ptr, mpq_ptr));
FUNCTION(void, fh_robot_reach_squared_mpq, (const fh_robot *, size_t, mpq_ptr));
FUNCTION(void, fh_robot_hip_mpq, (const fh_robot *, size_t, mpq_ptr, mpq_ptr));
FUNCTION(void, fh_robot_margin_mpq, (const fh_robot *, mpq_ptr));
FUNCTION(int, fh_least_reach_squared_mpq, (const fh_least_reach *, mpq_ptr));
FUNCTION(int, fh_least_reach_bounds_mpq, (const fh_least_reach *, mpq_ptr, mpq_ptr));
FUNCTION(int, fh_least_reach_neck_mpq, (const fh_least_reach *, mpq_ptr, mpq_ptr));

/* plan.h */
VALUE(FH_PLAN_FEWEST_STEPS, 1);
FUNCTION(fh_status, fh_plan_for_robot,
         (fh_context *, const fh_terrain *, const fh_robot *, const double *, const double *,
          unsigned, fh_plan **));
FUNCTION(fh_status, fh_plan_for_robot_text,
         (fh_context *, const fh_terrain *, const fh_robot *, const char *const *,
          const char *const *, unsigned, fh_plan **));
VALUE(FH_PLAN_NO_GAIT, 5);
FUNCTION(double, fh_plan_margin, (const fh_plan *));
FUNCTION(int, fh_plan_has_fewest_steps, (const fh_plan *));
FUNCTION(const fh_robot *, fh_plan_robot, (const fh_plan *));
FUNCTION(fh_status, fh_terrain_add_from_plan, (fh_context *, fh_terrain *, const fh_plan *));

/* predicates.h */
VALUE(FH_PREDICATE_SAME_POINT, 5);
VALUE(FH_PREDICATE_TOPOLOGY, 6);
VALUE(FH_STAGE_MPFR, 3);

/* raster.h */
FUNCTION(fh_status, fh_terrain_add_raster,
         (fh_context *, fh_terrain *, const unsigned char *, size_t, size_t, const double *,
          double));
FUNCTION(fh_status, fh_terrain_add_raster_text,
         (fh_context *, fh_terrain *, const unsigned char *, size_t, size_t, const char *const *,
          const char *));

/* reach.h */
OPAQUE(fh_least_reach);
FUNCTION(fh_status, fh_least_reach_compute,
         (fh_context *, const fh_terrain *, const double *, const double *, unsigned,
          fh_least_reach **));
FUNCTION(fh_status, fh_least_reach_compute_text,
         (fh_context *, const fh_terrain *, const char *const *, const char *const *, unsigned,
          fh_least_reach **));
FUNCTION(void, fh_least_reach_free, (fh_least_reach *));
FUNCTION(int, fh_least_reach_exists, (const fh_least_reach *));
FUNCTION(const char *, fh_least_reach_text, (const fh_least_reach *));
FUNCTION(void, fh_least_reach_bounds_text, (const fh_least_reach *, const char **, const char **));
FUNCTION(void, fh_least_reach_bounds, (const fh_least_reach *, double *, double *));
FUNCTION(void, fh_least_reach_neck_text, (const fh_least_reach *, const char **, const char **));
FUNCTION(int, fh_least_reach_neck, (const fh_least_reach *, double *, double *));

/* read.h */
FUNCTION(void, fh_read_options_set_numbered_header, (fh_read_options *, int));

/* robot.h */
OPAQUE(fh_robot);
FUNCTION(fh_status, fh_robot_build,
         (fh_context *, const double *, const double *, double, fh_robot **));
FUNCTION(fh_status, fh_robot_build_text,
         (fh_context *, const char *const *, const char *const *, const char *, fh_robot **));
FUNCTION(void, fh_robot_free, (fh_robot *));
FUNCTION(double, fh_robot_reach, (const fh_robot *, size_t));
FUNCTION(void, fh_robot_hip, (const fh_robot *, size_t, double *, double *));
FUNCTION(double, fh_robot_margin, (const fh_robot *));

/* stability.h */
FUNCTION(fh_status, fh_stability_build_for_robot,
         (fh_context *, const fh_terrain *, const fh_robot *, fh_stability **));
FUNCTION(size_t, fh_witness_lifted_leg, (const fh_witness *));

/* statistics.h */
FUNCTION(const char *, fh_freespace_phase, (const fh_freespace *, size_t, double *));
FUNCTION(const fh_decisions *, fh_freespace_decisions, (const fh_freespace *));

/* write.h */
VALUE(FH_FORMAT_CSV, 5);
VALUE(FH_FORMAT_WKB, 6);
FUNCTION(fh_status, fh_terrain_write_wkt, (fh_context *, const fh_terrain *, FILE *));
FUNCTION(fh_status, fh_terrain_write_wkt_to,
         (fh_context *, const fh_terrain *, fh_write_callback, void *));
