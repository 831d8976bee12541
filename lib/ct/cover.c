/*
 * The relaxation's optimum is half the heaviest matching between a left and a right copy of the
 * vertices. The Hungarian method finds that matching. Any matching gives a true bound.
 */
#include "ct/cover.h"

#include "base/array.h"
#include "base/compiler.h"

#define NONE UINT32_MAX

enum { VERTICES_PER_WORK = 8 };

typedef struct arc {
    uint32_t to;
    uint32_t weight;
    uint32_t next;
} arc;

typedef struct vertex {
    uint32_t first_arc;
    uint32_t component; /* union-find */
    int64_t total;      /* of the matching in its component, if it is the representative */

    int64_t left_price;
    uint32_t left_arc; /* the arc by which the left copy is matched */

    int64_t right_price;
    uint32_t right_mate;
    int64_t slack; /* the least by which an arc from the search tree is not tight */
    uint32_t via;  /* that arc; NONE outside the search */
    bool in_tree;
} vertex;

typedef struct matcher {
    mf_scope *scope;
    vertex *vertices;
    arc *arcs;          /* 2i and 2i + 1 are the two directions of edge i */
    mf_numbers lefts;   /* in the search tree */
    mf_numbers touched; /* right copies in it or next to it */
} matcher;

static uint32_t tail_of(const matcher *match, uint32_t index)
{
    return match->arcs[index ^ 1].to;
}

static void add_left(matcher *match, uint32_t left)
{
    MF_PUSH(match->scope, match->lefts, left);
    for (uint32_t i = match->vertices[left].first_arc; i != NONE; i = match->arcs[i].next) {
        vertex *right = &match->vertices[match->arcs[i].to];
        int64_t slack =
            match->vertices[left].left_price + right->right_price - match->arcs[i].weight;
        if (right->via == NONE) {
            MF_PUSH(match->scope, match->touched, match->arcs[i].to);
        } else if (right->in_tree || slack >= right->slack) {
            continue;
        }
        right->slack = slack;
        right->via = i;
    }
}

/* Shifts the prices until an arc becomes tight or a left price reaches 0, and says which. */
static bool shift_prices(matcher *match, uint32_t *found)
{
    vertex *vertices = match->vertices;
    int64_t shift = INT64_MAX;
    bool is_right = false;
    for (size_t i = 0; i < match->lefts.count; i++) {
        if (vertices[match->lefts.items[i]].left_price < shift) {
            *found = match->lefts.items[i];
            shift = vertices[*found].left_price;
        }
    }
    for (size_t i = 0; i < match->touched.count; i++) {
        const vertex *right = &vertices[match->touched.items[i]];
        if (!right->in_tree && right->slack < shift) {
            *found = match->touched.items[i];
            shift = right->slack;
            is_right = true;
        }
    }
    for (size_t i = 0; i < match->lefts.count; i++) {
        vertices[match->lefts.items[i]].left_price -= shift;
    }
    for (size_t i = 0; i < match->touched.count; i++) {
        vertex *right = &vertices[match->touched.items[i]];
        *(right->in_tree ? &right->right_price : &right->slack) += right->in_tree ? shift : -shift;
    }
    mf_spend(match->scope, 1 + match->touched.count / VERTICES_PER_WORK);
    return is_right;
}

/* Gives `right` to the left copy that reached it, and so on back to the root. */
static void flip_path(matcher *match, uint32_t right)
{
    while (right != NONE) {
        uint32_t via = match->vertices[right].via;
        vertex *left = &match->vertices[tail_of(match, via)];
        match->vertices[right].right_mate = tail_of(match, via);
        right = left->left_arc == NONE ? NONE : match->arcs[left->left_arc].to;
        left->left_arc = via;
    }
}

static void match_left(matcher *match, uint32_t root)
{
    uint32_t found = root;
    add_left(match, root);
    bool is_right = shift_prices(match, &found);
    while (is_right && match->vertices[found].right_mate != NONE) {
        match->vertices[found].in_tree = true;
        add_left(match, match->vertices[found].right_mate);
        is_right = shift_prices(match, &found);
    }
    if (is_right) {
        flip_path(match, found);
    } else if (found != root) {
        uint32_t freed = match->arcs[match->vertices[found].left_arc].to;
        match->vertices[found].left_arc = NONE;
        flip_path(match, freed);
    }
    match->lefts.count = 0;
    while (match->touched.count) {
        vertex *right = &match->vertices[match->touched.items[--match->touched.count]];
        right->via = NONE;
        right->in_tree = false;
    }
}

static uint32_t component_of(vertex *vertices, uint32_t v)
{
    while (vertices[v].component != v) {
        v = vertices[v].component = vertices[vertices[v].component].component;
    }
    return v;
}

static void add_edge(matcher *match, uint32_t index, mf_cover_edge edge)
{
    vertex *vertices = match->vertices;
    for (uint32_t side = 0; side < 2; side++) {
        vertex *tail = &vertices[edge.ends[side]];
        match->arcs[2 * index + side] = (arc){edge.ends[1 - side], edge.weight, tail->first_arc};
        tail->first_arc = 2 * index + side;
        tail->left_price = MF_MAX(tail->left_price, (int64_t)edge.weight);
    }
    uint32_t joined = component_of(vertices, edge.ends[1]);
    vertices[component_of(vertices, edge.ends[0])].component = joined;
}

static int64_t sum_components(matcher *match, uint32_t count)
{
    for (uint32_t v = 0; v < count; v++) {
        uint32_t matched = match->vertices[v].left_arc;
        if (matched != NONE) {
            match->vertices[component_of(match->vertices, v)].total += match->arcs[matched].weight;
        }
    }
    int64_t bound = 0;
    for (uint32_t v = 0; v < count; v++) {
        bound += (match->vertices[v].total + 1) / 2;
    }
    return bound;
}

int64_t mf_cover_bound(mf_scope *scope, const mf_cover_edge *edges, size_t edge_count,
                       uint32_t vertex_count)
{
    matcher match = {.scope = scope};
    match.vertices = MF_NEW_UNSET(scope, vertex, vertex_count);
    match.arcs = MF_NEW_UNSET(scope, arc, 2 * edge_count);
    for (uint32_t v = 0; v < vertex_count; v++) {
        match.vertices[v] = (vertex){
            .first_arc = NONE, .component = v, .left_arc = NONE, .right_mate = NONE, .via = NONE};
    }
    for (uint32_t i = 0; i < edge_count; i++) {
        add_edge(&match, i, edges[i]);
    }
    for (uint32_t v = 0; v < vertex_count; v++) {
        match_left(&match, v);
    }
    int64_t bound = sum_components(&match, vertex_count);
    mf_scope_free(scope, match.vertices);
    mf_scope_free(scope, match.arcs);
    mf_scope_free(scope, match.lefts.items);
    mf_scope_free(scope, match.touched.items);
    return bound;
}
