/* The band under the drawing, in rows: the scale, the legend, a warning, and the caption. */
#include "io/saved/terrain.h"
#include "io/svg/layers.h"
#include "io/svg/walker.h"

#include <stdlib.h>

const char *const fh_svg_kind_colours[FH_EDGE_KINDS] = {"#e69f00", "#0072b2", "#009e73", "#b4479b"};

enum { LEFT = 16, ROW = 20, FONT = 13, SYMBOL = 22, GAP = 14, LONGEST_REACH_TEXT = 16 };

/* A generous guess, as the font is the viewer's. */
static double text_width(const char *text)
{
    return 0.6 * FONT * (double)strlen(text);
}

/* `y` is the middle of the row. */
static void open_text(const fh_svg *svg, double x, double y)
{
    fh_put(svg->out, "<text");
    fh_svg_put_attribute(svg, svg->out, "x", x);
    fh_svg_put_attribute(svg, svg->out, "y", y + FONT / 3.0);
}

static void put_short_reach(fh_output *out, const fh_canonical_terrain *canonical,
                            mpfr_srcptr reach)
{
    fh_output exact = fh_output_open(out->context, NULL, NULL);
    fh_put_mpq(&exact,
               canonical->reach_is_rational ? canonical->reach : canonical->sites.unit_squared);
    if (fh_output_check(out, exact.status) && exact.length <= LONGEST_REACH_TEXT) {
        fh_put(out, canonical->reach_is_rational ? " = " : " = &#8730;");
        const bool bracket = !canonical->reach_is_rational && memchr(exact.text, '/', exact.length);
        fh_put(out, bracket ? "(" : "");
        fh_put_bytes(out, exact.text, exact.length);
        fh_put(out, bracket ? ")" : "");
    } else {
        char digits[8];
        mpfr_exp_t exponent = 0;
        mpfr_get_str(digits, &exponent, 10, 6, reach, MPFR_RNDN);
        fh_put(out, " &#8776; ");
        fh_put_decimal(out, strtol(digits, NULL, 10), exponent - 6);
    }
    (void)fh_output_close(&exact);
}

/* The bar is one reach long if that fits and can be seen, and else a power of ten times as long. */
static long choose_power(const fh_view *view, mpfr_srcptr reach, double *length)
{
    const double longest = 0.6 * view->width;
    *length = view->reach;
    if (view->reach >= 6 && view->reach <= longest)
        return 0;
    MPFR_DECL_INIT(size, 64);
    mpfr_mul_q(size, reach, view->scale, MPFR_RNDN);
    mpfr_log10(size, size, MPFR_RNDN);
    const double logarithm = mpfr_get_d(size, MPFR_RNDN);
    const double power = floor(log10(150) - logarithm);
    *length = pow(10, logarithm + power);
    return lround(power);
}

/* The bar, and the start of its label. */
static void open_scale(const fh_svg *svg, double y, double length)
{
    fh_output *out = svg->out;
    fh_put(out, "<path id=\"scale\" d=\"M");
    fh_svg_put_position(svg, out, (double[]){LEFT, y - 3});
    fh_put(out, "v6m0-3h");
    fh_svg_put_length(svg, out, length);
    fh_put(out, "m0-3v6\" fill=\"none\" stroke=\"" FH_SVG_BLACK "\"/>\n");
    open_text(svg, LEFT + length + 8, y);
    fh_put(out, ">");
}

static void close_scale(const fh_svg *svg)
{
    fh_put(svg->out, svg->panel > 0 ? ", in the overview</text>\n" : "</text>\n");
}

/* A power of ten in the terrain's own unit, for a robot that has no one reach; then its legs. */
static void put_plain_scale(const fh_svg *svg, double y)
{
    const double logarithm = fh_rational_log(svg->view.scale) * log10(2);
    const double power = floor(log10(150) - logarithm);
    open_scale(svg, y, pow(10, logarithm + power));
    fh_put_decimal(svg->out, 1, lround(power));
    close_scale(svg);
    open_text(svg, svg->view.width - LEFT, y);
    fh_put(svg->out, " text-anchor=\"end\">legs");
    for (int leg = 0; leg < FH_LEGS; leg++)
        fh_put_format(svg->out, " <tspan font-weight=\"bold\" fill=\"%s\">%d</tspan>",
                      fh_svg_leg_colours[leg], leg + 1);
    fh_put(svg->out, "</text>\n");
}

static void put_scale(const fh_svg *svg, double y)
{
    static const char symbol[] = "<tspan font-style=\"italic\">R</tspan>";
    fh_output *out = svg->out;
    MPFR_DECL_INIT(reach, 64);
    mpfr_set_q(reach, svg->space->canonical->sites.unit_squared, MPFR_RNDN);
    mpfr_sqrt(reach, reach, MPFR_RNDN);
    double length = 0;
    const long power = choose_power(&svg->view, reach, &length);

    open_scale(svg, y, length);
    if (power != 0) {
        fh_put_decimal(out, 1, power);
        fh_put_format(out, " %s, where ", symbol);
    }
    fh_put(out, symbol);
    put_short_reach(out, svg->space->canonical, reach);
    close_scale(svg);
}

static const char *entry_name(int kind)
{
    if (kind < FH_EDGE_KINDS)
        return fh_edge_kind_names[kind];
    return kind == FH_SVG_ANTENNA ? "antenna" : "isolated point";
}

static void put_entry(const fh_svg *svg, int kind, double x, double y)
{
    const bool point = kind == FH_SVG_ISOLATED;
    fh_put(svg->out, "<path d=\"M");
    fh_svg_put_position(svg, svg->out, (double[]){point ? x + 11 : x + 1, y});
    fh_put_format(svg->out, "%s\" stroke=\"%s\"/>",
                  point ? "h.1\" stroke-width=\"8" : "h15\" stroke-width=\"2.5",
                  kind < FH_EDGE_KINDS ? fh_svg_kind_colours[kind] : FH_SVG_THIN);
    open_text(svg, x + SYMBOL, y);
    fh_put_format(svg->out, ">%s</text>\n", entry_name(kind));
}

/* Returns the number of rows, and draws them from `y` down if `draw` is set. */
static int lay_out_legend(const fh_svg *svg, double y, bool draw)
{
    int rows = 0;
    double x = INFINITY;
    for (int kind = 0; kind < FH_SVG_KINDS && svg->colour_by_kind; kind++) {
        if (!(svg->kinds >> kind & 1))
            continue;
        const double width = SYMBOL + text_width(entry_name(kind));
        if (x + width > svg->view.width - LEFT) {
            x = LEFT;
            rows++;
        }
        if (draw)
            put_entry(svg, kind, x, y + ROW * (rows - 1));
        x += width + GAP;
    }
    return rows;
}

static void put_line(const fh_svg *svg, double y, const char *text)
{
    const double room = svg->view.width - 2 * LEFT;
    open_text(svg, LEFT, y);
    if (text_width(text) > room)
        fh_svg_put_attribute(svg, svg->out, "font-size", FONT * room / text_width(text));
    fh_put(svg->out, ">");
    fh_put_xml_text(svg->out, text);
    fh_put(svg->out, "</text>\n");
}

double fh_svg_footer_height(const fh_svg *svg)
{
    const int rows = 1 + lay_out_legend(svg, 0, false) + !svg->space->certified + svg->captioned;
    return ROW * rows + 6;
}

void fh_svg_put_footer(const fh_svg *svg, const char *caption)
{
    fh_put_format(svg->out,
                  "<g id=\"key\" font-family=\"Helvetica, Arial, sans-serif\" font-size=\"%d\" "
                  "fill=\"" FH_SVG_BLACK "\">\n",
                  FONT);
    double y = svg->view.height + svg->panel + ROW / 2.0;
    (svg->is_excerpt ? put_plain_scale : put_scale)(svg, y);
    y += ROW * (1 + lay_out_legend(svg, y + ROW, true));
    if (!svg->space->certified) {
        put_line(svg, y, FH_NOT_CERTIFIED);
        y += ROW;
    }
    if (caption && svg->captioned)
        put_line(svg, y, caption);
    fh_put(svg->out, "</g>\n");
}
