/* Writes and parses a robot: its legs, its hips and its margin. */
#include "io/saved/robot.h"

#include "io/saved/terrain.h"
#include "query/coordinates.h"

void fh_put_robot(fh_output *out, const fh_robot *robot)
{
    for (int leg = 0; leg < FH_LEGS; leg++) {
        fh_put(out, leg ? "\", \"" : "{\"legs\": [\"");
        fh_put_root(out, robot->reach_squared[leg]);
    }
    for (int leg = 0; leg < FH_LEGS; leg++) {
        fh_put(out, leg ? "\"], [\"" : "\"], \"hips\": [[\"");
        fh_put_mpq(out, robot->hips[leg].xy[0]);
        fh_put(out, "\", \"");
        fh_put_mpq(out, robot->hips[leg].xy[1]);
    }
    fh_put(out, "\"]], \"margin\": \"");
    fh_put_mpq(out, robot->margin);
    fh_put(out, "\"}");
}

/* The first of an item for each leg, or NULL. */
static const fh_json_value *by_leg(fh_json *json, const fh_json_value *robot, const char *name)
{
    const fh_json_value *list = fh_json_member(json, robot, name);
    if (fh_json_expect(json, list, FH_JSON_ARRAY) && list->count != FH_LEGS)
        fh_json_fail(json, list->line, "a robot has %d %s, not %zu", FH_LEGS, name, list->count);
    return fh_json_status(json) == FH_OK ? list->first : NULL;
}

void fh_saved_robot_read(fh_json *json, const fh_json_value *value, fh_robot *robot)
{
    int leg = 0;
    for (const fh_json_value *item = by_leg(json, value, "legs"); item; item = item->next)
        fh_saved_get_reach(json, item, robot->reach_squared[leg++]);
    leg = 0;
    for (const fh_json_value *item = by_leg(json, value, "hips"); item; item = item->next) {
        fh_number hip[2] = {0};
        fh_json_get_point(json, item, hip);
        fh_coordinates_get_vector(&robot->hips[leg++], hip);
        fh_coordinates_clear(hip);
    }
    const fh_json_value *item = fh_json_member(json, value, "margin");
    fh_number margin = {0};
    fh_json_get_number(json, item, &margin);
    fh_number_get_mpq(robot->margin, &margin);
    fh_number_clear(&margin);
    if (mpq_sgn(robot->margin) < 0)
        fh_json_fail(json, item->line, "the robot's margin is negative");
}
