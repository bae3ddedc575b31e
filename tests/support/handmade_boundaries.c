/* Builds a free space from a path written by hand, and checks the faces of any free space. */
#include "tests/support/handmade_boundaries.h"

#include <check.h>
#include <foothold/faces.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *at;
    FH_ARRAY(fh_number) xy;
    fh_freespace *space;
} pen;

static uint32_t read_site(pen *self)
{
    fh_number point[2];
    for (int axis = 0; axis < 2; axis++) {
        self->at += strspn(self->at, " ,");
        const size_t length = strcspn(self->at, " ,");
        ck_assert_ptr_null(fh_number_parse(&point[axis], self->at, length));
        self->at += length;
    }
    for (size_t i = 0; i < self->xy.count; i += 2)
        if (fh_number_compare(&self->xy.items[i], &point[0]) == 0 &&
            fh_number_compare(&self->xy.items[i + 1], &point[1]) == 0) {
            fh_number_clear(&point[0]);
            fh_number_clear(&point[1]);
            return (uint32_t)(i / 2);
        }
    ck_assert(FH_PUSH(self->xy, point[0]) && FH_PUSH(self->xy, point[1]));
    return (uint32_t)(self->xy.count / 2 - 1);
}

static uint32_t read_vertex(pen *self)
{
    const uint32_t site = read_site(self);
    uint32_t vertex = 0;
    while (vertex < self->space->vertices.count &&
           self->space->vertices.items[vertex].site[0] != site)
        vertex++;
    if (vertex == self->space->vertices.count)
        ck_assert(FH_PUSH(self->space->vertices,
                          (fh_vertex){.form = FH_VERTEX_SITE, .site = {site, 0, 0}}));
    return vertex;
}

/* Returns the vertex where the edge ends. */
static uint32_t read_edge(pen *self, char letter, uint32_t from)
{
    static const char letters[] = "LAOCTEK+-";
    static const struct {
        fh_carrier_kind kind;
        int sites, branch;
    } forms[] = {
        {FH_CARRIER_CHORD, 0, 0},    {FH_CARRIER_CHORD, 0, 0},    {FH_CARRIER_OFFSET, 2, 0},
        {FH_CARRIER_CIRCLE, 1, 0},   {FH_CARRIER_TRAMMEL, 4, 0},  {FH_CARRIER_ELLIPSE, 4, 0},
        {FH_CARRIER_CONCHOID, 3, 0}, {FH_CARRIER_CONCHOID, 3, 1}, {FH_CARRIER_CONCHOID, 3, -1}};
    const size_t form = strcspn(letters, (const char[]){letter, 0});
    ck_assert_uint_lt(form, sizeof forms / sizeof *forms);
    fh_edge edge = {.from = from, .antenna = letter == 'A'};
    edge.carrier = (fh_carrier){(uint8_t)forms[form].kind, (int8_t)forms[form].branch, {0}};
    for (int i = 0; i < forms[form].sites; i++)
        edge.carrier.site[i] = read_site(self);
    edge.to = read_vertex(self);
    if (forms[form].sites == 0) {
        edge.carrier.site[0] = self->space->vertices.items[edge.from].site[0];
        edge.carrier.site[1] = self->space->vertices.items[edge.to].site[0];
    }
    ck_assert(FH_PUSH(self->space->edges, edge));
    return edge.to;
}

fh_freespace *handmade_space(fh_context *context, const char *path, handmade_quality quality)
{
    fh_freespace *space = fh_allocate_zeroed(1, sizeof *space);
    ck_assert_ptr_nonnull(space);
    pen self = {.at = path, .space = space};
    for (uint32_t vertex = 0; *self.at; self.at += strspn(self.at, " ")) {
        const char letter = *self.at++;
        vertex = letter == 'M' ? read_vertex(&self) : read_edge(&self, letter, vertex);
    }
    mpq_t one;
    mpq_init(one);
    mpq_set_ui(one, 1, 1);
    ck_assert_int_eq(fh_canonical_terrain_adopt(context, &space->canonical, self.xy.items,
                                                self.xy.count / 2, NULL, 0, one),
                     FH_OK);
    mpq_clear(one);

    const fh_sites *sites = &space->canonical->sites;
    space->certified = quality != HANDMADE_FLOAT;
    for (size_t i = 0; i < space->vertices.count; i++) {
        fh_vertex *vertex = &space->vertices.items[i];
        const size_t site = vertex->site[0];
        vertex->x = quality == HANDMADE_BLURRED ? 0 : sites->xy[2 * site];
        vertex->y = quality == HANDMADE_BLURRED ? 0 : sites->xy[2 * site + 1];
        vertex->error = quality == HANDMADE_BLURRED
                            ? INFINITY
                            : (float)(2 * fh_site_error(sites, site) + 1e-30);
    }
    return space;
}

typedef struct {
    const fh_freespace *space;
    size_t component;
    size_t *ring;    /* its edges */
    size_t *last_in; /* for each vertex, the number of the latest ring through it */
    bool *used;      /* for each edge */
    size_t rings;
} audit;

static bool ring_is_sound(audit *self, size_t length)
{
    const fh_edge *edges = self->space->edges.items;
    self->rings++;
    for (size_t i = 0; i < length; i++) {
        const fh_edge *edge = &edges[self->ring[i]];
        if (edge->antenna || self->used[self->ring[i]] ||
            edge->to != edges[self->ring[(i + 1) % length]].from ||
            self->last_in[edge->to] == self->rings ||
            self->space->vertices.items[edge->to].component != self->component)
            return false;
        self->used[self->ring[i]] = true;
        self->last_in[edge->to] = self->rings;
    }
    return length > 0;
}

void check_faces(fh_context *context, const fh_freespace *space, size_t *faces, size_t *rings)
{
    const size_t edges = space->edges.count;
    audit self = {.space = space,
                  .ring = fh_allocate(edges, sizeof(size_t)),
                  .last_in = fh_allocate_zeroed(space->vertices.count, sizeof(size_t)),
                  .used = fh_allocate_zeroed(edges, sizeof(bool))};
    fh_faces *all = NULL;
    ck_assert_int_eq(fh_faces_build(context, space, &all), FH_OK);
    bool sound = true;
    for (*faces = 0; self.component < space->component_count; self.component++)
        for (size_t face = 0; face < fh_faces_count(all, self.component); face++, ++*faces)
            for (size_t i = 0; i < fh_faces_ring_count(all, self.component, face); i++)
                sound &= ring_is_sound(
                    &self, fh_faces_ring(all, self.component, face, i, self.ring, edges));
    for (size_t edge = 0; edge < edges; edge++)
        sound &= self.used[edge] != space->edges.items[edge].antenna;
    ck_assert(sound);
    *rings = self.rings;
    fh_faces_free(all);
    fh_free(self.ring);
    fh_free(self.last_in);
    fh_free(self.used);
}
