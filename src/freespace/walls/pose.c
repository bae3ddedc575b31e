/* A pose for each kind of carrier. The filters' own margin covers rounding on the scale of the
 * reach, and 1.415 stands for the square root of 2. */
#include "freespace/walls/pose.h"

#include "freespace/walls/visible.h"

/* A straight carrier has a heading h, rounded to one of length L with each coordinate off by e.
 *
 * Unit vectors differ by at most twice the distance of their vectors over the sum of the lengths.
 * While ANGLE_PER_ERROR * e / L is below MOST_ANGLE, e < L / 12 and |h| > 0.88 L, so u is off by
 * less than 1.51 e / L. Rounding L and the quotients adds 3 * 2^-53, which is below 1.5 e / L as e
 * is at least 2^-52 L. (If L is so short that its square underflows, u is not a number.) */
#define ANGLE_PER_ERROR 3.1
#define MOST_ANGLE 0.25

/* From the middle of a range, the body moves by |h| times half the change in t, and |h| is below
 * L + 2e. The excess over a half covers the four roundings of that product. */
#define HALF_ROUNDED_UP 0.5001

/* u is constant. On a line only errors move a point across it, and on an offset along it. */
static fh_pose straight_pose(const fh_tracer *tracer, double low, double high)
{
    const fh_wall_carrier *carrier = &tracer->sweep.motion.carrier;
    const fh_site_line line = fh_site_line_of(tracer, carrier->site[0], carrier->site[1]);
    const double error = tracer->sweep.motion.heading.x->filter.error;
    const double length = sqrt(line.dx * line.dx + line.dy * line.dy);
    const double t = 0.5 * (low + high);
    const double angle_bound = length > 0x1p-400 ? ANGLE_PER_ERROR * error / length : INFINITY;
    double known = line.error + 4 * error;
    fh_pose pose = {line.x + t * line.dx, line.y + t * line.dy, .ux = line.dx / length,
                    .uy = line.dy / length};
    if (carrier->kind == FH_WALL_CARRIER_OFFSET) {
        pose = (fh_pose){pose.x + pose.uy, pose.y - pose.ux, .ux = pose.uy, .uy = -pose.ux};
        known += angle_bound;
    }
    pose.position_bound = angle_bound < MOST_ANGLE
                              ? HALF_ROUNDED_UP * (high - low) * (length + 2 * error) + known
                              : INFINITY;
    pose.along_bound = known + angle_bound * pose.position_bound;
    pose.total_bound = pose.position_bound + angle_bound * (1 + pose.position_bound);
    pose.transverse_bound = carrier->kind == FH_WALL_CARRIER_OFFSET
                                ? pose.total_bound
                                : known + angle_bound * (1 + pose.position_bound);
    return pose;
}

/* The ladder turns about the corner, which is the origin. Its front end is from 1 to 2 away, on the
 * wall. The polynomials tell where, unless the wall is all but parallel to the ladder. Then a short
 * wall does: seen along the ladder, its point is between its ends. */
static void place_on_conchoid(fh_pose *pose, const fh_tracer *tracer, double low, double high)
{
    const fh_motion *motion = &tracer->sweep.motion;
    double spread = 0;
    const double distance =
        fh_poly_filter_quotient(&motion->rise->filter, &motion->run->filter, 0.5 * (low + high),
                                0.5 * (high - low) + 0x1p-52, &spread);
    double least = distance - spread > 1 ? distance - spread : 1;
    double most = distance + spread < 2 ? distance + spread : 2;
    const fh_feature wall =
        fh_feature_between(tracer, motion->carrier.site[0], motion->carrier.site[1]);
    const double a = wall.ax * pose->ux + wall.ay * pose->uy;
    const double b = wall.bx * pose->ux + wall.by * pose->uy;
    const double nearest = (a < b ? a : b) - wall.error;
    const double farthest = (a < b ? b : a) + wall.error + pose->turn * pose->turn;
    least = nearest > least ? nearest : least;
    most = farthest < most ? farthest : most;
    const double arm = 0.5 * (least + most) - 1;
    pose->x = arm * pose->ux;
    pose->y = arm * pose->uy;
    pose->pivot = -arm;
    pose->position_bound = 0.5 * fabs(most - least) + (most - 1) * pose->turn;
    pose->total_bound = pose->position_bound + pose->turn;
}

/* The body is halfway between two points of the walls, which may say more than the polynomials. */
static void place_on_ellipse(fh_pose *pose, fh_tracer *tracer, double low, double high)
{
    const uint32_t *site = tracer->sweep.motion.carrier.site;
    const fh_feature one = fh_feature_between(tracer, site[0], site[1]);
    const fh_feature other = fh_feature_between(tracer, site[2], site[3]);
    double place[2];
    const double solved = 1.415 * fh_sweep_place(&tracer->sweep, low, high, place) + one.error;
    const double across = fabs(one.bx - one.ax) + fabs(other.bx - other.ax);
    const double up = fabs(one.by - one.ay) + fabs(other.by - other.ay);
    const double between = 0.25 * sqrt(across * across + up * up) + one.error + other.error;
    const bool by_walls = !(solved < between);
    pose->x = by_walls ? 0.25 * (one.ax + one.bx + other.ax + other.bx) : one.ax + place[0];
    pose->y = by_walls ? 0.25 * (one.ay + one.by + other.ay + other.by) : one.ay + place[1];
    pose->position_bound = by_walls ? between : solved;
}

/* Where u turns, it does so at the rate 2 / (1 + t^2), over half the range each way. On a circle
 * the body turns with it about the corner, which is within two reaches of all that matters. */
fh_pose fh_pose_on(fh_tracer *tracer, double low, double high)
{
    const fh_wall_carrier *carrier = &tracer->sweep.motion.carrier;
    if (carrier->kind < FH_WALL_CARRIER_CIRCLE)
        return straight_pose(tracer, low, high);
    const double t = 0.5 * (low + high);
    const double least = low > 0 ? low : high < 0 ? high : 0;
    const double angle_bound = (high - low) / (1 + least * least);
    const double scale = carrier->chart / (1 + t * t);
    fh_pose pose = {.ux = scale * (1 - t * t), .uy = scale * 2 * t};
    if (carrier->kind == FH_WALL_CARRIER_CONCHOID) {
        pose.turn = angle_bound;
        place_on_conchoid(&pose, tracer, low, high);
    } else if (carrier->kind == FH_WALL_CARRIER_ELLIPSE) {
        place_on_ellipse(&pose, tracer, low, high);
        pose.transverse_bound = pose.total_bound = pose.position_bound + angle_bound;
    } else {
        pose.x = pose.ux;
        pose.y = pose.uy;
        pose.position_bound = angle_bound;
        pose.along_bound = 0.5 * angle_bound * angle_bound;
        pose.transverse_bound = pose.total_bound = 2 * angle_bound;
    }
    return pose;
}
