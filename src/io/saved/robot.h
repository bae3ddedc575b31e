/* The member `robot` of a saved plan. */
#ifndef FH_IO_SAVED_ROBOT_H
#define FH_IO_SAVED_ROBOT_H

#include "io/json/reader.h"
#include "io/stream/output.h"
#include "query/robot.h"

/* The object alone. */
void fh_put_robot(fh_output *out, const fh_robot *robot);

/* Fails `json` unless the value is a robot that makes sense. */
void fh_saved_robot_read(fh_json *json, const fh_json_value *value, fh_robot *robot);

#endif
