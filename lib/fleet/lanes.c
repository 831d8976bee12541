#include "fleet/lanes.h"

#include "base/memory.h"

enum {
    MIN_ROUNDS = 200,
    MAX_ROUNDS = 12000,
    ROUNDS_PER_VERTEX = 16,
    MAX_POSES = 100000000,   /* settled in all rounds: a few seconds */
    VERTICES_PER_TRIP = 200, /* in one round */
    LAST_MEMORY = 60,        /* the rounds that the flows remember at the end */
    FIRST_WEIGHT = 64 << 16,
    RESCALE = 16
};

static uint32_t round_count(const mf_lane_finder *finder)
{
    uint32_t affordable = MF_MIN(MAX_POSES / finder->poses->count, (uint32_t)MAX_ROUNDS);
    uint32_t useful = ROUNDS_PER_VERTEX * finder->traffic->floor->graph->vertex_count;
    return MF_MAX(MF_MIN(affordable, useful), (uint32_t)MIN_ROUNDS);
}

static uint16_t cost_of(const mf_lane_finder *finder, uint32_t move)
{
    const mf_traffic *traffic = finder->traffic;
    return (uint16_t)mf_traffic_lane_cost(traffic, finder->poses, move,
                                          traffic->tuning->finder_cost);
}

/* A recent stop's spot. While few are known, it is often any spot. */
static uint32_t sample_spot(const mf_lane_finder *finder, mf_random *random)
{
    const mf_floor *floor = finder->traffic->floor;
    uint32_t index = mf_random_below(random, MF_LANE_SAMPLES);
    return index < finder->sample_count ? floor->spot_of[finder->samples[index]]
                                        : mf_random_below(random, floor->graph->vertex_count);
}

static void add_flow(mf_lane_finder *finder, uint32_t edge)
{
    mf_traffic *traffic = finder->traffic;
    uint32_t weight = MF_MIN((uint32_t)(finder->weight >> 16), UINT32_MAX - traffic->flows[edge]);
    traffic->flows[edge] += weight;
    traffic->total_flow += weight;
}

static void reprice(mf_lane_finder *finder, uint32_t edge)
{
    const mf_floor *floor = finder->traffic->floor;
    const mf_poses *poses = finder->poses;
    uint32_t spot = floor->spot_of[floor->sources[edge]];
    uint32_t end = poses->first_move[(spot + 1) << poses->sector_bits];
    for (uint32_t move = poses->first_move[spot << poses->sector_bits]; move < end; move++) {
        if (poses->edge_of[move] == edge) {
            finder->arcs[poses->arc_of[move]].cost = cost_of(finder, move);
        }
    }
}

/* The best move that gets nearer, or 0. Costs may have changed since the flood. */
static uint32_t best_move(const mf_lane_finder *finder, uint32_t pose, mf_random *random)
{
    const mf_poses *poses = finder->poses;
    const uint32_t *distances = finder->flood->distances;
    uint64_t noise = mf_random_next(random);
    uint64_t least = UINT64_MAX;
    uint32_t best = 0;
    for (uint32_t m = poses->first_move[pose] + 1; m < poses->first_move[pose + 1]; m++) {
        uint64_t there = distances[poses->moves[m].to];
        uint64_t key =
            (there + finder->arcs[poses->arc_of[m]].cost) << 8 | (noise >> m % 8 * 8 & 0xFF);
        if (there < distances[pose] && !poses->moves[m].closed && key < least) {
            least = key;
            best = m;
        }
    }
    return best;
}

static void route_trip(mf_lane_finder *finder, mf_random *random, mf_allowance *allowance)
{
    const mf_poses *poses = finder->poses;
    uint32_t pose = sample_spot(finder, random) << poses->sector_bits;
    pose += mf_random_below(random, (size_t)1 << poses->sector_bits);
    for (uint32_t move; (move = best_move(finder, pose, random)); pose = poses->moves[move].to) {
        uint32_t edge = poses->edge_of[move];
        if (edge != MF_NO_EDGE) {
            add_flow(finder, edge);
            uint32_t back = finder->traffic->floor->opposites[edge];
            reprice(finder, edge);
            reprice(finder, back == MF_NO_EDGE ? edge : back);
        }
        allowance->work += 3;
    }
    allowance->work++;
}

/* Annealing: the flows forget fast at first, so that lanes can still turn round, and then slowly.
 */
static void age_flows(mf_lane_finder *finder)
{
    mf_traffic *traffic = finder->traffic;
    finder->weight += finder->weight * round_count(finder) / LAST_MEMORY / (finder->round + 50);
    if (finder->weight > (uint64_t)FIRST_WEIGHT * RESCALE) {
        finder->weight /= RESCALE;
        traffic->total_flow /= RESCALE;
        for (uint32_t edge = 0; edge < traffic->floor->graph->edge_count; edge++) {
            traffic->flows[edge] /= RESCALE;
        }
    }
}

static void begin_round(mf_lane_finder *finder, mf_random *random)
{
    finder->round++;
    age_flows(finder);
    finder->trips_left = 4 + finder->traffic->floor->graph->vertex_count / VERTICES_PER_TRIP;
    mf_flood_begin(finder->flood, finder->poses, finder->arcs, sample_spot(finder, random),
                   MF_EVERY_POSE, 0);
}

static bool begin(mf_lane_finder *finder, const mf_poses *poses, const mapf_allocator *allocator)
{
    finder->poses = poses;
    finder->weight = FIRST_WEIGHT;
    finder->flood = mf_flood_create(allocator, finder->traffic->floor);
    finder->arcs = mf_allocate(allocator, poses->first_arc[poses->count], sizeof(mf_arc));
    if (!finder->flood || !finder->arcs) {
        mf_lane_finder_release(finder, allocator);
    }
    return finder->flood;
}

static void copy_arcs(mf_lane_finder *finder, mf_allowance *allowance)
{
    const mf_poses *poses = finder->poses;
    uint32_t pose = finder->copied++;
    for (uint32_t move = poses->first_move[pose] + 1; move < poses->first_move[pose + 1]; move++) {
        uint16_t cost = cost_of(finder, move);
        finder->arcs[poses->arc_of[move]] = (mf_arc){pose, cost, poses->moves[move].closed};
    }
    allowance->work++;
}

void mf_lane_finder_work(mf_lane_finder *finder, const mf_poses *poses,
                         const mapf_allocator *allocator, mf_random *random,
                         mf_allowance *allowance, uint32_t share)
{
    if (finder->is_done || (!finder->flood && !begin(finder, poses, allocator))) {
        return;
    }
    while (!finder->is_done && mf_allowance_within(allowance, share)) {
        if (finder->copied < finder->poses->count) {
            copy_arcs(finder, allowance);
        } else if (finder->trips_left > 0) {
            if (mf_flood_resume(finder->flood, allowance, share)) {
                route_trip(finder, random, allowance);
                finder->trips_left--;
            }
        } else if (finder->round < round_count(finder)) {
            begin_round(finder, random);
        } else {
            finder->is_done = true;
            mf_lane_finder_release(finder, allocator);
        }
    }
}

void mf_lane_finder_release(mf_lane_finder *finder, const mapf_allocator *allocator)
{
    mf_release(allocator, finder->flood);
    mf_release(allocator, finder->arcs);
    finder->flood = NULL;
    finder->arcs = NULL;
}
