/* Chooses the view of an explanation, draws its marks, and lays out its page. */
#include "explain/drawing.h"

enum { DECIMALS = 2, LEFT = 16, ROW = 19, SWATCH = 26 };

/* Widens the explainer's box, and fits the view to it. */
static void fit(fh_explainer *self, const char *title, double reaches, bool excerpt)
{
    mpq_t *xy = self->box;
    MPFR_DECL_INIT(spare, 32);
    fh_tower_approximate(spare, self->reach);
    mpfr_mul_d(spare, spare, reaches, MPFR_RNDN);
    mpq_t margin;
    mpq_init(margin);
    mpfr_get_q(margin, spare);
    fh_number corners[4];
    for (int i = 0; i < 4; i++) {
        (i < 2 ? mpq_sub : mpq_add)(xy[i], xy[i], margin);
        corners[i] = fh_number_from_mpq(xy[i]);
    }
    fh_svg *svg = &self->made->svg;
    fh_svg_fit(svg, NULL, self->space, NULL, corners, 2, excerpt);
    svg->is_excerpt = svg->captioned = false;
    svg->is_cropped = excerpt;
    self->made->title = title;
    for (int i = 0; i < 4; i++)
        fh_number_clear(&corners[i]);
    mpq_clear(margin);
}

void fh_draw_include(fh_explainer *self, fh_xy point)
{
    MPFR_DECL_INIT(size, 64);
    MPFR_DECL_INIT(reach, 32);
    fh_tower_approximate(reach, self->reach);
    for (int i = 0; i < 4; i++) {
        /* Enough bits to place it within a sliver of the reach, however far out it is. */
        const fh_element given = i % 2 ? point.y : point.x;
        fh_tower_approximate(size, given);
        const long bits = mpfr_zero_p(size) ? 0 : mpfr_get_exp(size) - mpfr_get_exp(reach);
        mpfr_t value;
        mpfr_init2(value, 128 + (bits > 0 ? bits : 0));
        fh_tower_approximate(value, given);
        if (!self->has_box || (mpfr_cmp_q(value, self->box[i]) < 0) == (i < 2))
            mpfr_get_q(self->box[i], value);
        mpfr_clear(value);
    }
    self->has_box = true;
}

void fh_draw_close_up(fh_explainer *self, const char *title, double reaches)
{
    fit(self, title, reaches, true);

    /* Three quarters of the usual size leave room for a panel. */
    fh_view *view = &self->made->svg.view;
    mpz_mul_ui(mpq_numref(view->scale), mpq_numref(view->scale), 3);
    mpq_canonicalize(view->scale);
    mpq_div_2exp(view->scale, view->scale, 2);
    view->reach *= 0.75;
    view->width = fmax(round(0.75 * view->width), 474);
    view->height = round(0.75 * view->height);
}

void fh_draw_overview(fh_explainer *self, const char *title, double reaches)
{
    const fh_sites *sites = &self->terrain->sites;
    for (size_t i = 0; i < 4; i++) {
        const fh_number *extreme = NULL;
        for (size_t site = 0; site < sites->count; site++) {
            const fh_number *value = &sites->exact[2 * site + i % 2];
            if (!extreme || (fh_number_compare(value, extreme) < 0) == (i < 2))
                extreme = value;
        }
        if (extreme)
            fh_number_get_mpq(self->box[i], extreme);
    }
    fit(self, title, reaches, false);
}

fh_pixel fh_pixel_of(fh_explainer *self, fh_xy point)
{
    const fh_view *view = &self->made->svg.view;
    fh_tower *tower = &self->tower;
    const fh_element mark = tower->top;
    const fh_xy centre = {fh_tower_rational(tower, view->centre[0]),
                          fh_tower_rational(tower, view->centre[1])};
    const fh_xy offset =
        fh_xy_scale(fh_xy_sub(point, centre), fh_tower_rational(tower, view->scale));
    const fh_pixel place = {view->width / 2 + fh_tower_double(offset.x),
                            view->height / 2 - fh_tower_double(offset.y)};
    fh_tower_release(tower, mark);
    return place;
}

fh_pixel fh_pixel_of_site(const fh_explainer *self, size_t site)
{
    double page[2];
    fh_view_site(page, &self->made->svg.view, &self->terrain->sites, site);
    return (fh_pixel){page[0], page[1]};
}

static void put_attribute(fh_output *out, const char *name, double value)
{
    fh_put_format(out, " %s=\"", name);
    fh_put_fixed(out, value, DECIMALS);
    fh_put(out, "\"");
}

void fh_draw_open(fh_output *out, const char *style)
{
    fh_put_format(out, "<path %s d=\"", style);
}

void fh_draw_to(fh_output *out, const char *command, fh_pixel to)
{
    fh_put(out, command);
    fh_put_fixed(out, to.x, DECIMALS);
    fh_put(out, " ");
    fh_put_fixed(out, to.y, DECIMALS);
}

/* In short pieces, since a viewer finds the centre from the rounded ends. */
void fh_draw_arc(fh_output *out, fh_pixel centre, double radius, double from, double to)
{
    const int pieces = 1 + (int)((to - from) / 2);
    for (int piece = 1; piece <= pieces; piece++) {
        fh_draw_to(out, "A", (fh_pixel){radius, radius});
        fh_draw_to(out, " 0 0 0 ",
                   fh_pixel_step(centre, radius, from + (to - from) * piece / pieces));
    }
}

void fh_draw_close(fh_output *out)
{
    fh_put(out, "\"/>\n");
}

void fh_draw_segment(fh_output *out, const char *style, fh_pixel a, fh_pixel b)
{
    fh_draw_open(out, style);
    fh_draw_to(out, "M", a);
    fh_draw_to(out, "L", b);
    fh_draw_close(out);
}

void fh_draw_circle(fh_output *out, const char *style, fh_pixel centre, double radius)
{
    fh_put_format(out, "<circle %s", style);
    put_attribute(out, "cx", centre.x);
    put_attribute(out, "cy", centre.y);
    put_attribute(out, "r", radius);
    fh_put(out, "/>\n");
}

void fh_draw_sector(fh_output *out, const char *style, fh_pixel centre, double radius, double from,
                    double to)
{
    fh_draw_open(out, style);
    fh_draw_to(out, "M", centre);
    fh_draw_to(out, "L", fh_pixel_step(centre, radius, from));
    fh_draw_arc(out, centre, radius, from, to);
    fh_put(out, "Z");
    fh_draw_close(out);
}

void fh_draw_label(fh_output *out, const char *colour, fh_pixel at, const char *text)
{
    fh_put_format(out, "<text text-anchor=\"middle\" fill=\"%s\"", colour);
    put_attribute(out, "x", at.x);
    put_attribute(out, "y", at.y + 4.5);
    fh_put_format(out, ">%s</text>\n", text);
}

void fh_draw_key(fh_explainer *self, fh_swatch swatch, const char *style, const char *text)
{
    fh_explanation *made = self->made;
    fh_output *out = &made->key;
    const double page = made->svg.view.width + made->panel_width;
    const double indent = swatch == FH_SWATCH_NONE ? 0 : SWATCH;
    const double width = indent > 0 ? indent + 7 * (double)strlen(text) : page;
    if (made->key_rows == 0 || made->key_x + width > page - LEFT) {
        made->key_rows++;
        made->key_x = LEFT;
    }
    const fh_pixel at = {made->key_x, made->svg.view.height + fh_svg_footer_height(&made->svg) +
                                          ROW * (made->key_rows - 0.7)};
    if (swatch == FH_SWATCH_DOT) {
        fh_draw_circle(out, style, (fh_pixel){at.x + 10, at.y}, 5);
    } else if (swatch != FH_SWATCH_NONE) {
        fh_draw_open(out, style);
        fh_draw_to(out, "M", at);
        fh_put(out, swatch == FH_SWATCH_AREA ? "m0-6h20v12h-20Z" : "h20");
        fh_draw_close(out);
    }
    fh_put(out, "<text");
    put_attribute(out, "x", at.x + indent);
    put_attribute(out, "y", at.y + 4.5);
    fh_put(out, ">");
    fh_put_xml_text(out, text);
    fh_put(out, "</text>\n");
    made->key_x += width + 14;
}

static void put_part(fh_output *out, const char *id, const fh_output *part)
{
    if (part->length == 0)
        return;
    fh_put_format(out, "<g id=\"%s\">\n", id);
    fh_put_bytes(out, part->text, part->length);
    fh_put(out, "</g>\n");
}

void fh_drawing_write(fh_output *out, const fh_explanation *explanation)
{
    fh_svg svg = explanation->svg;
    svg.out = out;
    const fh_pixel size = {svg.view.width + explanation->panel_width,
                           svg.view.height + fh_svg_footer_height(&svg) +
                               ROW * explanation->key_rows + 4};
    fh_put(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                "<svg xmlns=\"http://www.w3.org/2000/svg\" "
                "xmlns:xlink=\"http://www.w3.org/1999/xlink\"");
    put_attribute(out, "width", size.x);
    put_attribute(out, "height", size.y);
    fh_draw_to(out, " viewBox=\"0 0 ", size);
    fh_put_format(out,
                  "\" stroke-linecap=\"round\" stroke-linejoin=\"round\" "
                  "font-family=\"Helvetica, Arial, sans-serif\" font-size=\"13\">\n"
                  "<title>%s</title>\n"
                  "<rect id=\"paper\" width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>\n<svg",
                  explanation->title);
    put_attribute(out, "width", svg.view.width);
    put_attribute(out, "height", svg.view.height);
    fh_put(out, ">\n");
    put_part(out, "under", &explanation->under);
    fh_svg_put_layers(&svg);
    put_part(out, "over", &explanation->over);
    fh_put(out, "</svg>\n");
    put_part(out, "panel", &explanation->panel);
    fh_svg_put_footer(&svg, NULL);
    put_part(out, "marks", &explanation->key);
    fh_put(out, "</svg>\n");
}
