/* The layers of a picture, from the bottom up. Each is a group with an id, styled by attributes,
 * which every SVG tool reads and any style sheet overrides. */
#include "io/svg/picture.h"

#include "freespace/result/shape.h"
#include "freespace/topology/topology.h"
#include "io/saved/terrain.h"

typedef struct {
    const fh_svg *svg;
    const fh_faces *faces;
    const uint8_t *marks;
    int kind;
} layer;

static void open_group(const fh_svg *svg, const char *id, const char *fill, const char *stroke,
                       double width)
{
    fh_put_format(svg->out, "<g id=\"%s\" fill=\"%s\" stroke=\"%s\"", id, fill, stroke);
    if (width > 0)
        fh_svg_put_attribute(svg, svg->out, "stroke-width", width);
    fh_put(svg->out, ">\n");
}

static uint8_t *new_marks(const fh_svg *svg, size_t count)
{
    uint8_t *marks = svg->out->status == FH_OK ? fh_allocate_zeroed(count, 1) : NULL;
    if (!marks && svg->out->status == FH_OK)
        fh_output_check(svg->out, fh_out_of_memory(svg->out->context));
    return marks;
}

/* The sides of a cropped page that a point lies well beyond, as bits. */
static unsigned sides_beyond(const fh_svg *svg, const double page[2], double room)
{
    const double far = room + 8;
    return (unsigned)svg->is_cropped *
           ((page[0] < -far) + 2U * (page[0] > svg->view.width + far) + 4U * (page[1] < -far) +
            8U * (page[1] > svg->view.height + far));
}

/* The same for a whole edge.  */
static unsigned edge_sides_beyond(const fh_svg *svg, const fh_edge *edge)
{
    if (!svg->is_cropped)
        return 0;
    const fh_view *view = &svg->view;
    double box[4], page[2];
    unsigned sides = ~0U;
    fh_shape_box(box, svg->space, edge);
    for (size_t corner = 0; corner < 4; corner += 2) {
        page[0] = view->width / 2 + (box[corner] - view->frame_centre[0]) * view->reach;
        page[1] = view->height / 2 - (box[corner + 1] - view->frame_centre[1]) * view->reach;
        sides &= sides_beyond(svg, page, view->frame_error * view->reach);
    }
    return sides;
}

/* Edges in a row beyond one side of the page become one line, and a ring of them nothing. */
static void put_ring_edges(fh_output *out, const fh_svg *svg, const uint32_t *ring, size_t count)
{
    const fh_edge *edges = svg->space->edges.items;
    for (size_t first = 0, end = 1; first < count; first = end++) {
        unsigned sides = edge_sides_beyond(svg, &edges[ring[first]]);
        if (!sides) {
            fh_svg_put_edge(svg, out, &edges[ring[first]], first == 0);
            continue;
        }
        for (unsigned next = 0;
             end < count && (next = sides & edge_sides_beyond(svg, &edges[ring[end]])); end++)
            sides = next;
        if (end - first == count)
            return;
        const fh_edge line = {.from = edges[ring[first]].from, .to = edges[ring[end - 1]].to};
        fh_svg_put_edge(svg, out, &line, first == 0);
    }
    fh_put(out, "Z");
}

/* All rings of a face go into one path. `marks` is set for the first ring of each face, and one
 * past the last ring of all. A cropped picture has one path for all faces. */
static void put_ring(fh_output *out, const void *shared, size_t ring)
{
    const layer *of = shared;
    const fh_groups *rings = &of->faces->rings;
    const uint32_t *edges = &rings->items[rings->first[ring]];
    const size_t count = rings->first[ring + 1] - rings->first[ring];
    if (of->svg->is_cropped) {
        put_ring_edges(out, of->svg, edges, count);
        return;
    }
    fh_put(out, of->marks[ring] ? "<path d=\"" : "\n");
    put_ring_edges(out, of->svg, edges, count);
    fh_put(out, of->marks[ring + 1] ? "\"/>\n" : "");
}

static void put_faces(const fh_svg *svg)
{
    fh_faces *faces = NULL;
    if (svg->out->status != FH_OK ||
        !fh_output_check(svg->out, fh_faces_build(svg->out->context, svg->space, &faces)))
        return;
    uint8_t *marks = new_marks(svg, faces->rings.count + 1);
    if (marks) {
        for (size_t face = 0; face <= faces->count; face++)
            marks[faces->first_ring[face]] = 1;
        open_group(svg, "free-space", FH_SVG_FILL, svg->colour_by_kind ? "none" : FH_SVG_EDGE,
                   svg->stroke);
        fh_put(svg->out, svg->is_cropped ? "<path d=\"" : "");
        fh_put_items(svg->out, faces->rings.count, put_ring, &(layer){svg, faces, marks, 0});
        fh_put(svg->out, svg->is_cropped ? "\"/>\n" : "");
        fh_put(svg->out, "</g>\n");
    }
    fh_free(marks);
    fh_faces_free(faces);
}

static int kind_of(const fh_edge *edge)
{
    return edge->antenna ? FH_SVG_ANTENNA : (int)fh_shape_kind(edge);
}

static void put_edge_of_kind(fh_output *out, const void *shared, size_t index)
{
    const layer *of = shared;
    const fh_edge *edge = &of->svg->space->edges.items[index];
    if (kind_of(edge) == of->kind && !edge_sides_beyond(of->svg, edge)) {
        fh_put(out, "<path d=\"");
        fh_svg_put_edge(of->svg, out, edge, true);
        fh_put(out, "\"/>\n");
    }
}

static void put_edges(const fh_svg *svg, int kind, const char *id, const char *colour, double width)
{
    if (!(svg->kinds >> kind & 1))
        return;
    open_group(svg, id, "none", colour, width);
    fh_put_items(svg->out, svg->space->edges.count, put_edge_of_kind,
                 &(layer){.svg = svg, .kind = kind});
    fh_put(svg->out, "</g>\n");
}

static void put_step(const fh_svg *svg, const char *command, size_t site)
{
    double page[2];
    fh_view_site(page, &svg->view, &svg->space->canonical->sites, site);
    fh_put(svg->out, command);
    fh_svg_put_position(svg, svg->out, page);
}

static uint32_t next_wall(const fh_canonical_terrain *canonical, const uint8_t *drawn,
                          uint32_t site)
{
    for (size_t i = canonical->first_incident[site]; i < canonical->first_incident[site + 1]; i++) {
        const uint32_t wall = canonical->incident[i];
        if (!drawn[wall] && canonical->walls[wall].solid && canonical->walls[wall].from == site)
            return wall;
    }
    return FH_NONE;
}

/* Marks a bare wall, or the loop of a solid one, as drawn if it lies beyond one side of the page.
 */
static bool skip_loop(const fh_svg *svg, uint8_t *drawn, uint32_t first)
{
    const fh_canonical_terrain *canonical = svg->space->canonical;
    const fh_wall *walls = canonical->walls;
    double page[2];
    fh_view_site(page, &svg->view, &canonical->sites, walls[first].from);
    unsigned sides = sides_beyond(svg, page, 0);
    FH_ARRAY(uint32_t) loop = {0};
    for (uint32_t wall = first; sides && wall != FH_NONE;) {
        fh_view_site(page, &svg->view, &canonical->sites, walls[wall].to);
        sides &= sides_beyond(svg, page, 0);
        if (!FH_PUSH(loop, wall)) {
            fh_output_check(svg->out, fh_out_of_memory(svg->out->context));
            break;
        }
        drawn[wall] = 1;
        wall = walls[wall].solid ? next_wall(canonical, drawn, walls[wall].to) : FH_NONE;
    }
    for (size_t i = 0; i < loop.count; i++)
        drawn[loop.items[i]] = sides != 0;
    fh_free(loop.items);
    return sides != 0;
}

/* However the solid walls are joined into loops, their winding numbers add up to the regions. */
static void put_walls(const fh_svg *svg, bool solid)
{
    const fh_canonical_terrain *canonical = svg->space->canonical;
    uint8_t *drawn = new_marks(svg, canonical->wall_count);
    const char *grey = svg->is_excerpt ? FH_SVG_PALE_REGION : FH_SVG_REGION;
    bool open = false;
    for (uint32_t first = 0; drawn && first < canonical->wall_count; first++) {
        if (drawn[first] || canonical->walls[first].solid != solid || skip_loop(svg, drawn, first))
            continue;
        if (!open)
            open_group(svg, solid ? "regions" : "walls", solid ? grey : "none", FH_SVG_BLACK,
                       svg->stroke * (solid ? 0.6 : 1.1));
        put_step(svg, open ? "\nM" : "<path d=\"M", canonical->walls[first].from);
        open = true;
        for (uint32_t wall = first; wall != FH_NONE;) {
            drawn[wall] = 1;
            put_step(svg, "L", canonical->walls[wall].to);
            wall = solid ? next_wall(canonical, drawn, canonical->walls[wall].to) : FH_NONE;
        }
    }
    fh_put(svg->out, open ? "\"/>\n</g>\n" : "");
    fh_free(drawn);
}

static void put_disk(const fh_svg *svg, fh_output *out, const double page[2], double radius)
{
    fh_put(out, "<circle");
    fh_svg_put_attribute(svg, out, "cx", page[0]);
    fh_svg_put_attribute(svg, out, "cy", page[1]);
    fh_svg_put_attribute(svg, out, "r", radius);
    fh_put(out, "/>\n");
}

static void put_isolated_point(fh_output *out, const void *shared, size_t vertex)
{
    const layer *of = shared;
    if (of->marks[vertex])
        return;
    double page[2];
    fh_view_vertex(page, &of->svg->view, of->svg->space, vertex);
    if (!sides_beyond(of->svg, page, 0))
        put_disk(of->svg, out, page, of->svg->dot + 1.6 * of->svg->stroke);
}

static void put_isolated_points(const fh_svg *svg)
{
    const fh_freespace *space = svg->space;
    uint8_t *joined = space->isolated_count ? new_marks(svg, space->vertices.count) : NULL;
    if (!joined)
        return;
    for (size_t i = 0; i < space->edges.count; i++)
        joined[space->edges.items[i].from] = joined[space->edges.items[i].to] = 1;
    open_group(svg, "isolated-points", FH_SVG_THIN, "none", 0);
    fh_put_items(svg->out, space->vertices.count, put_isolated_point,
                 &(layer){.svg = svg, .marks = joined});
    fh_put(svg->out, "</g>\n");
    fh_free(joined);
}

static bool is_on_page(const fh_view *view, const double page[2])
{
    return page[0] >= 0 && page[0] <= view->width && page[1] >= 0 && page[1] <= view->height;
}

static void put_foothold(fh_output *out, const void *shared, size_t site)
{
    const fh_svg *svg = shared;
    const fh_canonical_terrain *canonical = svg->space->canonical;
    if (canonical->first_incident &&
        canonical->first_incident[site] < canonical->first_incident[site + 1])
        return;
    double page[2];
    fh_view_site(page, &svg->view, &canonical->sites, site);
    if (!(svg->is_excerpt || svg->is_cropped) || is_on_page(&svg->view, page))
        put_disk(svg, out, page, svg->dot);
}

/* Lines and dots shrink with the detail they must leave visible. */
static void choose_widths(fh_svg *svg)
{
    const fh_view *view = &svg->view;
    const fh_sites *sites = &svg->space->canonical->sites;
    double count = (double)sites->count + 1;
    for (size_t site = 0; svg->is_excerpt && site < sites->count; site++) {
        double page[2];
        fh_view_site(page, view, sites, site);
        count -= !is_on_page(view, page);
    }
    const double spacing = fmax(sqrt(view->extent[0] * view->extent[1] / count), 600 / count);
    svg->stroke = fmin(1.3, fmax(0.01, fmax(spacing, view->reach) / 26));
    svg->dot = fmin(2.6, fmax(0.02, spacing / 11));
}

static void put_header(const fh_svg *svg)
{
    fh_output *out = svg->out;
    const double size[2] = {svg->view.width,
                            svg->view.height + svg->panel + fh_svg_footer_height(svg)};
    fh_put(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                "<svg xmlns=\"http://www.w3.org/2000/svg\"");
    fh_svg_put_attribute(svg, out, "width", size[0]);
    fh_svg_put_attribute(svg, out, "height", size[1]);
    fh_put(out, " viewBox=\"0 0 ");
    fh_svg_put_position(svg, out, size);
    fh_put(out, "\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n<title>");
    fh_put(out, svg->is_excerpt ? "A robot's walk" : "Free space for reach ");
    if (!svg->is_excerpt)
        fh_put_reach(out, svg->space->canonical);
    fh_put(out, svg->space->certified ? "" : " (" FH_NOT_CERTIFIED ")");
    fh_put(out, "</title>\n<rect id=\"paper\" width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n");
}

void fh_svg_fit(fh_svg *svg, fh_output *out, const fh_freespace *space,
                const fh_write_options *options, const fh_number *xy, size_t count, bool excerpt)
{
    *svg = (fh_svg){.out = out,
                    .space = space,
                    .colour_by_kind = options && options->colour_by_kind,
                    .captioned = count > 0,
                    .is_excerpt = excerpt,
                    .kinds = space->isolated_count ? 1U << FH_SVG_ISOLATED : 0};
    for (size_t i = 0; i < space->edges.count; i++)
        svg->kinds |= 1U << kind_of(&space->edges.items[i]);
    fh_sites held = space->canonical->sites;
    held.count = excerpt ? 0 : held.count;
    fh_view_init(&svg->view, &held, xy, count);
    choose_widths(svg);
}

void fh_svg_expect_close_up(fh_svg *svg, double height, double enlargement)
{
    svg->panel = height;
    svg->stroke = fmin(svg->stroke, 2 / enlargement);
    svg->dot = fmin(svg->dot, 3.5 / enlargement);
}

void fh_svg_put_layers(const fh_svg *svg)
{
    const fh_freespace *space = svg->space;
    fh_output *out = svg->out;
    if (!svg->is_excerpt)
        put_faces(svg);
    put_edges(svg, FH_SVG_ANTENNA, "antennas", FH_SVG_THIN,
              svg->stroke * (space->canonical->wall_count ? 2.8 : 1.6));
    put_walls(svg, true);
    for (int kind = 0; kind < FH_EDGE_KINDS && svg->colour_by_kind; kind++)
        put_edges(svg, kind, fh_edge_kind_names[kind], fh_svg_kind_colours[kind],
                  svg->stroke * 1.6);
    put_walls(svg, false);
    put_isolated_points(svg);
    open_group(svg, "footholds", FH_SVG_BLACK, "none", 0);
    fh_put_items(out, space->canonical->sites.count, put_foothold, svg);
    fh_put(out, "</g>\n");
}

void fh_svg_put_ground(const fh_svg *svg)
{
    put_header(svg);
    if (svg->is_excerpt) {
        /* A viewport of its own cuts off the walls that leave the drawing. */
        fh_put(svg->out, "<svg");
        fh_svg_put_attribute(svg, svg->out, "width", svg->view.width);
        fh_svg_put_attribute(svg, svg->out, "height", svg->view.height - (svg->panel > 0 ? 8 : 0));
        fh_put(svg->out, ">\n");
    }
    fh_put(svg->out, svg->panel > 0 ? "<g id=\"ground\">\n" : "");
    fh_svg_put_layers(svg);
    fh_put(svg->out, svg->panel > 0 ? "</g>\n" : "");
    fh_put(svg->out, svg->is_excerpt ? "</svg>\n" : "");
}

void fh_svg_begin(fh_svg *svg, fh_output *out, const fh_freespace *space,
                  const fh_write_options *options, const fh_number *xy, size_t count)
{
    fh_svg_fit(svg, out, space, options, xy, count, false);
    fh_svg_put_ground(svg);
}

void fh_svg_end(fh_svg *svg, const char *caption)
{
    fh_svg_put_footer(svg, caption);
    fh_put(svg->out, "</svg>\n");
    fh_view_clear(&svg->view);
}
