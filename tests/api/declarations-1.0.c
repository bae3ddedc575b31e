/* The declarations of release 1.0, as assertions: this compiles only while each header still gives
 * every constant its value, and every function and callback its type. The release has no struct
 * with a public layout. Do not edit this to follow a change: a later release gets its own file. */
#include <gmp.h>

#include <foothold/foothold.h>

/* NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types and lists of them. */
#define VALUE(name, value) _Static_assert((name) == (value), #name " has changed")
#define ENUM(name) _Static_assert(sizeof(name) == sizeof(enum name) && sizeof(name) == 4, #name)
#define OPAQUE(name) _Static_assert(_Generic((name *)0, struct name * : 1, default : 0), #name)
#define TYPED(value, result, parameters) _Generic(value, result(*) parameters : 1, default : 0)
#define FUNCTION(result, name, parameters) _Static_assert(TYPED(&name, result, parameters), #name)
#define CALLBACK(result, name, parameters) _Static_assert(TYPED((name)0, result, parameters), #name)
/* NOLINTEND(bugprone-macro-parentheses) */

/* boundary.h */
FUNCTION(fh_status, fh_freespace_vertex_text,
         (fh_context *, const fh_freespace *, size_t, unsigned, char *, char *));
FUNCTION(fh_status, fh_freespace_edge_flatten,
         (fh_context *, const fh_freespace *, size_t, double, double **, size_t *));

/* context.h */
OPAQUE(fh_context);
ENUM(fh_status);
VALUE(FH_OK, 0);
VALUE(FH_ERROR_INPUT, 1);
VALUE(FH_ERROR_MEMORY, 2);
VALUE(FH_ERROR_LIMIT, 3);
VALUE(FH_ERROR_SYSTEM, 4);
VALUE(FH_ERROR_INTERNAL, 5);
VALUE(FH_CANCELLED, 6);
VALUE(FH_NOT_CLOSED, 7);
VALUE(FH_REJECTED, 8);
CALLBACK(int, fh_progress_callback, (void *, const char *, double));
CALLBACK(void, fh_note_callback, (void *, const char *));
FUNCTION(fh_context *, fh_context_new, (void));
FUNCTION(void, fh_context_free, (fh_context *));
FUNCTION(const char *, fh_context_message, (const fh_context *));
FUNCTION(void, fh_context_set_progress, (fh_context *, fh_progress_callback, void *));
FUNCTION(void, fh_context_set_note, (fh_context *, fh_note_callback, void *));
FUNCTION(void, fh_context_set_threads, (fh_context *, size_t));
FUNCTION(const char *, fh_version, (void));

/* curves.h */
OPAQUE(fh_curve);
ENUM(fh_part_kind);
VALUE(FH_PART_SEGMENT, 0);
VALUE(FH_PART_CIRCLE, 1);
VALUE(FH_PART_ELLIPSE, 2);
VALUE(FH_PART_CONCHOID, 3);
VALUE(FH_PART_POINT, 4);
VALUE(FH_DIGITS_SIZE(20), 36);
VALUE(FH_MOST_POINT_DIGITS, 1000000);
FUNCTION(fh_status, fh_curve_conchoid,
         (fh_context *, const double *, const double *, double, fh_curve **));
FUNCTION(fh_status, fh_curve_conchoid_text,
         (fh_context *, const char *const *, const char *const *, const char *, fh_curve **));
FUNCTION(fh_status, fh_curve_ellipse,
         (fh_context *, const double *, const double *, double, fh_curve **));
FUNCTION(fh_status, fh_curve_ellipse_text,
         (fh_context *, const char *const *, const char *const *, const char *, fh_curve **));
FUNCTION(void, fh_curve_free, (fh_curve *));
FUNCTION(size_t, fh_curve_part_count, (const fh_curve *));
FUNCTION(fh_part_kind, fh_curve_part_kind, (const fh_curve *, size_t));
FUNCTION(int, fh_curve_part_is_closed, (const fh_curve *, size_t));
FUNCTION(fh_status, fh_curve_point,
         (fh_context *, const fh_curve *, size_t, double, double *, double *));
FUNCTION(fh_status, fh_curve_point_text,
         (fh_context *, const fh_curve *, size_t, const char *, unsigned, char *, char *));
FUNCTION(fh_status, fh_curve_flatten,
         (fh_context *, const fh_curve *, size_t, double, double **, size_t *));
FUNCTION(void, fh_polyline_free, (double *));

/* delaunay.h */
OPAQUE(fh_delaunay);
OPAQUE(fh_neighbours);
FUNCTION(fh_status, fh_delaunay_build, (fh_context *, const double *, size_t, fh_delaunay **));
FUNCTION(fh_status, fh_delaunay_build_text,
         (fh_context *, const char *const *, size_t, fh_delaunay **));
FUNCTION(void, fh_delaunay_free, (fh_delaunay *));
FUNCTION(size_t, fh_delaunay_vertex, (const fh_delaunay *, size_t));
FUNCTION(size_t, fh_delaunay_triangle_count, (const fh_delaunay *));
FUNCTION(void, fh_delaunay_triangle, (const fh_delaunay *, size_t, size_t *));
FUNCTION(size_t, fh_delaunay_degree, (const fh_delaunay *, size_t));
FUNCTION(size_t, fh_delaunay_adjacent, (const fh_delaunay *, size_t, size_t));
FUNCTION(size_t, fh_delaunay_hull_count, (const fh_delaunay *));
FUNCTION(size_t, fh_delaunay_hull, (const fh_delaunay *, size_t));
FUNCTION(fh_status, fh_neighbours_new,
         (fh_context *, const fh_delaunay *, double, fh_neighbours **));
FUNCTION(fh_status, fh_neighbours_new_text,
         (fh_context *, const fh_delaunay *, const char *, fh_neighbours **));
FUNCTION(void, fh_neighbours_free, (fh_neighbours *));
FUNCTION(fh_status, fh_neighbours_of,
         (fh_context *, fh_neighbours *, size_t, const size_t **, size_t *));
FUNCTION(fh_status, fh_neighbours_at,
         (fh_context *, fh_neighbours *, double, double, const size_t **, size_t *));
FUNCTION(fh_status, fh_neighbours_at_text,
         (fh_context *, fh_neighbours *, const char *, const char *, const size_t **, size_t *));

/* envelope.h */
OPAQUE(fh_envelope);
ENUM(fh_envelope_ends);
ENUM(fh_envelope_side);
VALUE(FH_ENDS_NEITHER, 0);
VALUE(FH_ENDS_FROM, 1);
VALUE(FH_ENDS_TO, 2);
VALUE(FH_ENDS_BOTH, 3);
VALUE(FH_ENVELOPE_LOWER, 0);
VALUE(FH_ENVELOPE_UPPER, 1);
CALLBACK(int, fh_envelope_order, (void *, size_t, size_t));
CALLBACK(int, fh_envelope_compare, (void *, size_t, size_t, size_t, int));
CALLBACK(int, fh_envelope_meet, (void *, size_t, size_t, size_t, size_t *));
FUNCTION(fh_envelope *, fh_envelope_new,
         (fh_envelope_order, fh_envelope_compare, fh_envelope_meet, size_t, void *));
FUNCTION(void, fh_envelope_free, (fh_envelope *));
FUNCTION(fh_status, fh_envelope_add_arc,
         (fh_context *, fh_envelope *, size_t, size_t, size_t, fh_envelope_ends));
FUNCTION(fh_status, fh_envelope_add_point, (fh_context *, fh_envelope *, size_t, size_t));
FUNCTION(fh_status, fh_envelope_compute, (fh_context *, fh_envelope *, fh_envelope_side));
FUNCTION(size_t, fh_envelope_breakpoint_count, (const fh_envelope *));
FUNCTION(size_t, fh_envelope_breakpoint, (const fh_envelope *, size_t));
FUNCTION(size_t, fh_envelope_curves_at, (const fh_envelope *, size_t, const size_t **));
FUNCTION(size_t, fh_envelope_curves_after, (const fh_envelope *, size_t, const size_t **));

/* faces.h */
OPAQUE(fh_faces);
FUNCTION(fh_status, fh_faces_build, (fh_context *, const fh_freespace *, fh_faces **));
FUNCTION(void, fh_faces_free, (fh_faces *));
FUNCTION(size_t, fh_faces_count, (const fh_faces *, size_t));
FUNCTION(size_t, fh_faces_ring_count, (const fh_faces *, size_t, size_t));
FUNCTION(size_t, fh_faces_ring, (const fh_faces *, size_t, size_t, size_t, size_t *, size_t));

/* freespace.h */
OPAQUE(fh_options);
OPAQUE(fh_freespace);
ENUM(fh_arithmetic);
ENUM(fh_count);
ENUM(fh_measure);
ENUM(fh_edge_kind);
VALUE(FH_ARITHMETIC_EXACT, 0);
VALUE(FH_ARITHMETIC_FLOAT, 1);
VALUE(FH_COUNT_COMPONENTS, 0);
VALUE(FH_COUNT_HOLES, 1);
VALUE(FH_COUNT_ISOLATED_POINTS, 2);
VALUE(FH_COUNT_VERTICES, 3);
VALUE(FH_COUNT_EDGES, 4);
VALUE(FH_COUNT_CIRCLE_EDGES, 5);
VALUE(FH_MEASURE_AREA, 0);
VALUE(FH_MEASURE_PERIMETER, 1);
VALUE(FH_MEASURE_ANTENNA_LENGTH, 2);
VALUE(FH_EDGE_SEGMENT, 0);
VALUE(FH_EDGE_CIRCLE, 1);
VALUE(FH_EDGE_ELLIPSE, 2);
VALUE(FH_EDGE_CONCHOID, 3);
FUNCTION(fh_options *, fh_options_new, (void));
FUNCTION(void, fh_options_free, (fh_options *));
FUNCTION(fh_status, fh_options_set_reach, (fh_context *, fh_options *, double));
FUNCTION(fh_status, fh_options_set_reach_text, (fh_context *, fh_options *, const char *));
FUNCTION(fh_status, fh_options_set_digits, (fh_context *, fh_options *, unsigned));
FUNCTION(fh_status, fh_options_set_arithmetic, (fh_context *, fh_options *, fh_arithmetic));
FUNCTION(fh_status, fh_freespace_compute,
         (fh_context *, const fh_terrain *, const fh_options *, fh_freespace **));
FUNCTION(void, fh_freespace_free, (fh_freespace *));
FUNCTION(fh_arithmetic, fh_freespace_arithmetic, (const fh_freespace *));
FUNCTION(size_t, fh_freespace_count, (const fh_freespace *, fh_count));
FUNCTION(void, fh_freespace_measure_text,
         (const fh_freespace *, fh_measure, const char **, const char **));
FUNCTION(void, fh_freespace_measure, (const fh_freespace *, fh_measure, double *, double *));
FUNCTION(void, fh_freespace_vertex, (const fh_freespace *, size_t, double *, double *));
FUNCTION(size_t, fh_freespace_vertex_component, (const fh_freespace *, size_t));
FUNCTION(fh_edge_kind, fh_freespace_edge_kind, (const fh_freespace *, size_t));
FUNCTION(size_t, fh_freespace_edge_from, (const fh_freespace *, size_t));
FUNCTION(size_t, fh_freespace_edge_to, (const fh_freespace *, size_t));
FUNCTION(int, fh_freespace_edge_is_antenna, (const fh_freespace *, size_t));

/* locate.h */
OPAQUE(fh_locator);
ENUM(fh_where);
VALUE(FH_OUTSIDE, 0);
VALUE(FH_BOUNDARY, 1);
VALUE(FH_INSIDE, 2);
VALUE(FH_NO_COMPONENT, SIZE_MAX);
FUNCTION(fh_status, fh_locator_build, (fh_context *, const fh_freespace *, fh_locator **));
FUNCTION(void, fh_locator_free, (fh_locator *));
FUNCTION(fh_status, fh_locate,
         (fh_context *, const fh_locator *, double, double, fh_where *, size_t *));
FUNCTION(fh_status, fh_locate_text,
         (fh_context *, const fh_locator *, const char *, const char *, fh_where *, size_t *));

/* plan.h */
OPAQUE(fh_plan);
ENUM(fh_outcome);
VALUE(FH_PLAN_FOUND, 0);
VALUE(FH_PLAN_UNSTABLE_START, 1);
VALUE(FH_PLAN_UNSTABLE_GOAL, 2);
VALUE(FH_PLAN_DISCONNECTED, 3);
VALUE(FH_PLAN_NO_FINITE_GAIT, 4);
VALUE(FH_LEGS, 4);
FUNCTION(fh_status, fh_plan_compute,
         (fh_context *, const fh_freespace *, const double *, const double *, fh_plan **));
FUNCTION(fh_status, fh_plan_compute_text,
         (fh_context *, const fh_freespace *, const char *const *, const char *const *,
          fh_plan **));
FUNCTION(void, fh_plan_free, (fh_plan *));
FUNCTION(fh_outcome, fh_plan_outcome, (const fh_plan *));
FUNCTION(const char *, fh_plan_reason, (const fh_plan *));
FUNCTION(void, fh_plan_components, (const fh_plan *, size_t *, size_t *));
FUNCTION(void, fh_plan_length, (const fh_plan *, double *, double *));
FUNCTION(size_t, fh_plan_step_count, (const fh_plan *));
FUNCTION(size_t, fh_plan_lifted_leg, (const fh_plan *, size_t));
FUNCTION(void, fh_plan_body, (const fh_plan *, size_t, double *, double *));
FUNCTION(void, fh_plan_body_text, (const fh_plan *, size_t, const char **, const char **));
FUNCTION(void, fh_plan_foot, (const fh_plan *, size_t, size_t, double *, double *));
FUNCTION(void, fh_plan_foot_text, (const fh_plan *, size_t, size_t, const char **, const char **));
FUNCTION(fh_status, fh_plan_write,
         (fh_context *, const fh_plan *, const fh_freespace *, fh_format, const fh_write_options *,
          FILE *));
FUNCTION(fh_status, fh_plan_write_to,
         (fh_context *, const fh_plan *, const fh_freespace *, fh_format, const fh_write_options *,
          fh_write_callback, void *));
FUNCTION(fh_status, fh_plan_read, (fh_context *, fh_source *, fh_plan **));

/* predicates.h */
OPAQUE(fh_decisions);
OPAQUE(fh_rational);
ENUM(fh_predicate);
ENUM(fh_stage);
VALUE(FH_NO_SIGN, 2);
VALUE(FH_PREDICATE_ORIENTATION, 0);
VALUE(FH_PREDICATE_INCIRCLE, 1);
VALUE(FH_PREDICATE_DISTANCE, 2);
VALUE(FH_PREDICATE_SIGN, 3);
VALUE(FH_PREDICATE_ORDER, 4);
VALUE(FH_STAGE_DOUBLES, 0);
VALUE(FH_STAGE_INTEGERS, 1);
VALUE(FH_STAGE_GMP, 2);
FUNCTION(fh_decisions *, fh_decisions_new, (void));
FUNCTION(void, fh_decisions_free, (fh_decisions *));
FUNCTION(uint64_t, fh_decisions_count, (const fh_decisions *, fh_predicate, fh_stage));
FUNCTION(int, fh_orientation, (const double *, const double *, const double *, fh_decisions *));
FUNCTION(int, fh_incircle,
         (const double *, const double *, const double *, const double *, fh_decisions *));
FUNCTION(int, fh_distance_compare,
         (const double *, const double *, const double *, const double *, fh_decisions *));
FUNCTION(int, fh_quadratic_sign, (const double *, fh_decisions *));
FUNCTION(int, fh_quadratic_compare, (const double *, const double *, fh_decisions *));
FUNCTION(int, fh_quadratic_point_compare, (const double *, const double *, fh_decisions *));
FUNCTION(fh_status, fh_rational_from_double, (fh_context *, double, fh_rational **));
FUNCTION(fh_status, fh_rational_from_text, (fh_context *, const char *, fh_rational **));
FUNCTION(fh_status, fh_rational_from_mpq, (fh_context *, mpq_srcptr, fh_rational **));
FUNCTION(void, fh_rational_free, (fh_rational *));
FUNCTION(int, fh_rational_orientation,
         (fh_rational *const *, fh_rational *const *, fh_rational *const *, fh_decisions *));
FUNCTION(int, fh_rational_incircle,
         (fh_rational *const *, fh_rational *const *, fh_rational *const *, fh_rational *const *,
          fh_decisions *));
FUNCTION(int, fh_rational_distance_compare,
         (fh_rational *const *, fh_rational *const *, fh_rational *const *, fh_rational *const *,
          fh_decisions *));
FUNCTION(int, fh_rational_quadratic_sign, (fh_rational *const *, fh_decisions *));
FUNCTION(int, fh_rational_quadratic_compare,
         (fh_rational *const *, fh_rational *const *, fh_decisions *));
FUNCTION(int, fh_rational_quadratic_point_compare,
         (fh_rational *const *, fh_rational *const *, fh_decisions *));

/* read.h */
OPAQUE(fh_source);
OPAQUE(fh_read_options);
ENUM(fh_content);
VALUE(FH_CONTENT_TERRAIN, 0);
VALUE(FH_CONTENT_FREESPACE, 1);
VALUE(FH_CONTENT_PLAN, 2);
FUNCTION(fh_status, fh_source_from_path, (fh_context *, const char *, fh_source **));
FUNCTION(fh_status, fh_source_from_file, (fh_context *, FILE *, const char *, fh_source **));
FUNCTION(fh_status, fh_source_from_memory,
         (fh_context *, const void *, size_t, const char *, fh_source **));
FUNCTION(void, fh_source_free, (fh_source *));
FUNCTION(fh_status, fh_source_identify, (fh_context *, fh_source *, fh_content *));
FUNCTION(fh_read_options *, fh_read_options_new, (void));
FUNCTION(void, fh_read_options_free, (fh_read_options *));
FUNCTION(fh_status, fh_read_options_set_columns, (fh_context *, fh_read_options *, const char *));
FUNCTION(fh_status, fh_read_options_set_delimiter, (fh_context *, fh_read_options *, const char *));
FUNCTION(fh_status, fh_read_options_set_decimal, (fh_context *, fh_read_options *, const char *));
FUNCTION(void, fh_read_options_set_skip_missing, (fh_read_options *, int));
FUNCTION(fh_status, fh_terrain_read,
         (fh_context *, fh_terrain *, fh_source *, const fh_read_options *));

/* stability.h */
OPAQUE(fh_stability);
OPAQUE(fh_witness);
FUNCTION(fh_status, fh_stability_build,
         (fh_context *, const fh_terrain *, const fh_options *, fh_stability **));
FUNCTION(void, fh_stability_free, (fh_stability *));
FUNCTION(fh_status, fh_stability_test,
         (fh_context *, const fh_stability *, double, double, fh_witness **));
FUNCTION(fh_status, fh_stability_test_text,
         (fh_context *, const fh_stability *, const char *, const char *, fh_witness **));
FUNCTION(void, fh_witness_free, (fh_witness *));
FUNCTION(int, fh_witness_is_stable, (const fh_witness *));
FUNCTION(void, fh_witness_foot, (const fh_witness *, size_t, double *, double *));
FUNCTION(void, fh_witness_foot_text, (const fh_witness *, size_t, const char **, const char **));
FUNCTION(void, fh_witness_direction, (const fh_witness *, double *, double *));
FUNCTION(void, fh_witness_direction_text, (const fh_witness *, const char **, const char **));

/* terrain.h */
OPAQUE(fh_terrain);
FUNCTION(fh_terrain *, fh_terrain_new, (void));
FUNCTION(void, fh_terrain_free, (fh_terrain *));
FUNCTION(fh_status, fh_terrain_add_points, (fh_context *, fh_terrain *, const double *, size_t));
FUNCTION(fh_status, fh_terrain_add_points_text,
         (fh_context *, fh_terrain *, const char *const *, size_t));
FUNCTION(fh_status, fh_terrain_add_polyline, (fh_context *, fh_terrain *, const double *, size_t));
FUNCTION(fh_status, fh_terrain_add_polyline_text,
         (fh_context *, fh_terrain *, const char *const *, size_t));
FUNCTION(fh_status, fh_terrain_add_polygon,
         (fh_context *, fh_terrain *, const double *, const size_t *, size_t));
FUNCTION(fh_status, fh_terrain_add_polygon_text,
         (fh_context *, fh_terrain *, const char *const *, const size_t *, size_t));

/* verify.h */
FUNCTION(fh_status, fh_freespace_verify, (fh_context *, const fh_freespace *));
FUNCTION(fh_status, fh_plan_verify, (fh_context *, const fh_plan *));
FUNCTION(fh_status, fh_source_verify, (fh_context *, fh_source *));

/* write.h */
OPAQUE(fh_write_options);
ENUM(fh_format);
VALUE(FH_FORMAT_TEXT, 0);
VALUE(FH_FORMAT_JSON, 1);
VALUE(FH_FORMAT_SVG, 2);
VALUE(FH_FORMAT_GEOJSON, 3);
VALUE(FH_FORMAT_WKT, 4);
CALLBACK(int, fh_write_callback, (void *, const char *, size_t));
FUNCTION(fh_write_options *, fh_write_options_new, (void));
FUNCTION(void, fh_write_options_free, (fh_write_options *));
FUNCTION(void, fh_write_options_set_summary, (fh_write_options *, int));
FUNCTION(fh_status, fh_write_options_set_tolerance, (fh_context *, fh_write_options *, double));
FUNCTION(fh_status, fh_write_options_set_tolerance_text,
         (fh_context *, fh_write_options *, const char *));
FUNCTION(void, fh_write_options_set_colour_by_kind, (fh_write_options *, int));
FUNCTION(fh_status, fh_freespace_write,
         (fh_context *, const fh_freespace *, fh_format, const fh_write_options *, FILE *));
FUNCTION(fh_status, fh_freespace_write_to,
         (fh_context *, const fh_freespace *, fh_format, const fh_write_options *,
          fh_write_callback, void *));
FUNCTION(fh_status, fh_freespace_read, (fh_context *, fh_source *, fh_freespace **));
