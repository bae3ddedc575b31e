/* One slice of the free space of the half-disk (Section 3 of the paper). The half-disk about P
 * holds a foothold exactly if P is in the opposite half-disk about that foothold. So the slice is
 * what the terrain leaves uncovered when it is swept by the opposite half-disk. */
#include "explain/describe.h"
#include "explain/drawing.h"
#include "io/saved/terrain.h"
#include "query/coordinates.h"

#define BLOCKED "fill=\"#f7e3bd\""
#define OUTLINE FH_DRAW_LINE("#c98a00", "0.8")

/* The angle of the point of a half-disk that lies farthest towards `towards`. */
static double farthest(double bulge, double towards)
{
    const double turn = remainder(towards - bulge, FH_FULL_TURN);
    return bulge + fmax(-FH_FULL_TURN / 4, fmin(FH_FULL_TURN / 4, turn));
}

/* With the half-disks at its corners, this makes up what a wall covers. */
static void draw_band(fh_explainer *self, const fh_wall *wall, double bulge)
{
    fh_output *out = &self->made->under;
    const fh_element mark = self->tower.top;
    const double normal = fh_xy_angle(fh_xy_left(
        fh_xy_sub(fh_explainer_site(self, wall->to), fh_explainer_site(self, wall->from))));
    fh_tower_release(&self->tower, mark);
    fh_draw_open(out, "class=\"band\"");
    for (int i = 0; i < 4; i++) {
        const fh_pixel corner = fh_pixel_of_site(self, i == 1 || i == 2 ? wall->to : wall->from);
        const double angle = farthest(bulge, normal + (i < 2 ? 0 : FH_FULL_TURN / 2));
        fh_draw_to(out, i ? "L" : "M", fh_pixel_step(corner, self->made->svg.view.reach, angle));
    }
    fh_put(out, "Z");
    fh_draw_close(out);
}

static void draw_cover(fh_explainer *self, double bulge)
{
    const fh_canonical_terrain *terrain = self->terrain;
    fh_output *out = &self->made->under;
    fh_put(out, "<defs><g id=\"cover\">\n");
    for (size_t site = 0; site < terrain->sites.count; site++)
        fh_draw_sector(out, "class=\"half-disk\"", fh_pixel_of_site(self, site),
                       self->made->svg.view.reach, bulge - FH_FULL_TURN / 4,
                       bulge + FH_FULL_TURN / 4);
    for (size_t i = 0; i < terrain->wall_count; i++)
        draw_band(self, &terrain->walls[i], bulge);
    /* The fill hides the inner half of each outline, which leaves that of the union. */
    fh_put(out, "</g></defs>\n<use xlink:href=\"#cover\" " FH_DRAW_LINE("#c98a00", "2.4") "/>\n");
    fh_put(out,
           "<use xlink:href=\"#cover\" " BLOCKED " stroke=\"#f7e3bd\" stroke-width=\".4\"/>\n");
    if (terrain->wall_count == 0)
        fh_put(out, "<use xlink:href=\"#cover\" " OUTLINE " stroke-opacity=\"0.4\"/>\n");
}

void fh_answer_heading(fh_explainer *self, const fh_number xy[2])
{
    if (fh_coordinates_are_zero(xy)) {
        fh_explainer_check(self, FH_FAIL(self->context, FH_ERROR_INPUT,
                                         "the heading is (0, 0), which points nowhere"));
        return;
    }
    const fh_xy heading = fh_explainer_numbers(self, xy);
    const fh_xy apex = fh_xy_scale(
        heading,
        fh_tower_times(
            fh_tower_sqrt(fh_tower_div(self->reach_squared, fh_xy_dot(heading, heading))), -1));
    fh_describe(self, "A half-disk that bulges towards ", ",\n\"heading\": ");
    fh_describe_numbers(self, xy);
    fh_describe(self, ", at ", ",\n\"angle\": ");
    fh_describe_angle(self, fh_xy_angle(heading));
    fh_describe(self,
                " degrees, is empty outside the cover.\n"
                "Each foothold covers a closed half-disk. From the foothold, its arc runs\n  from ",
                ",\n\"cover\": {\"from\": ");
    fh_describe_xy(self, fh_xy_times(fh_xy_left(apex), -1));
    fh_describe(self, "\n  through ", ",\n \"through\": ");
    fh_describe_xy(self, apex);
    fh_describe(self, "\n  to ", ",\n \"to\": ");
    fh_describe_xy(self, fh_xy_left(apex));
    fh_describe(self,
                "\nThe free space is what all headings cover. The SVG format draws this cover.\n",
                "},\n");
    fh_put_terrain(&self->made->json, self->terrain);

    fh_draw_overview(self, "The free space of the half-disk, for one heading", 1);
    draw_cover(self, fh_xy_angle(apex));
    fh_draw_key(self, FH_SWATCH_AREA, "fill=\"#fff\" stroke=\"#c98a00\"", "half-disk is empty");
    fh_draw_key(self, FH_SWATCH_AREA, BLOCKED, "covered for this heading");
    fh_draw_key(self, FH_SWATCH_AREA, FH_DRAW_AREA(FH_SVG_FILL, "1"), "for all: free space");
}
