#include "fleet/traffic.h"

enum {
    IDLE_COST = 2,       /* for each beat of a move: just more than the noise in a search */
    THIN_FLOW_PARTS = 20 /* a flow far below this part of the mean makes no lane */
};

static void init_costs(mf_move_costs *table, mf_scope *scope, const mf_floor *floor,
                       const mf_poses *poses)
{
    table->costs[0] = MF_NEW_UNSET(scope, uint16_t, poses->move_count);
    table->costs[1] = MF_NEW_UNSET(scope, uint16_t, poses->move_count);
    table->idle = MF_NEW_UNSET(scope, uint16_t, poses->move_count);
    for (uint32_t move = 0; move < poses->move_count; move++) {
        uint32_t edge = poses->edge_of[move];
        bool strands = edge != MF_NO_EDGE && !mf_edge_is_returnable(floor, poses, edge);
        table->costs[0][move] = poses->moves[move].cost;
        table->idle[move] = strands ? MF_NO_WAY : (uint16_t)(IDLE_COST * poses->moves[move].beats);
    }
    for (uint32_t pose = 0; pose < poses->count; pose++) {
        table->idle[poses->first_move[pose]] = 0;
    }
    mf_field_init_flat(&table->flat, scope, poses);
}

void mf_traffic_init(mf_traffic *traffic, mf_scope *scope, mf_floor *floor, const mf_tuning *tuning)
{
    uint32_t spots = floor->graph->vertex_count;
    *traffic = (mf_traffic){.floor = floor, .tuning = tuning, .averaged = spots, .priced = spots};
    traffic->flows = MF_NEW(scope, uint32_t, floor->graph->edge_count);
    traffic->stood = MF_NEW(scope, uint32_t, spots);
    traffic->jams = MF_NEW(scope, uint16_t, spots);
    traffic->kinds = MF_NEW(scope, mf_move_costs, floor->motion.kind_count);
    for (uint32_t kind = 0; kind < floor->motion.kind_count; kind++) {
        init_costs(&traffic->kinds[kind], scope, floor, &floor->kinds[kind]);
    }
}

uint32_t mf_traffic_lane_cost(const mf_traffic *traffic, const mf_poses *poses, uint32_t move,
                              uint32_t lane_cost)
{
    const mf_floor *floor = traffic->floor;
    uint32_t cost = poses->moves[move].cost;
    uint32_t edge = poses->edge_of[move];
    if (edge == MF_NO_EDGE || floor->opposites[edge] == MF_NO_EDGE) {
        return cost;
    }
    uint64_t against = traffic->flows[floor->opposites[edge]];
    uint64_t thin = traffic->total_flow / floor->graph->vertex_count / THIN_FLOW_PARTS + 1;
    uint64_t flow = traffic->flows[edge] + against + thin;
    uint64_t extra = (against * cost * lane_cost / MF_BEAT_COST + flow / 2) / flow;
    return (uint32_t)MF_MIN(cost + extra, (uint64_t)MF_MAX_MOVE_COST);
}

void mf_traffic_begin_epoch(mf_traffic *traffic, uint64_t now)
{
    traffic->epoch++;
    traffic->has_jam_costs = traffic->tuning->jam_cost > 0;
    traffic->last_length = now - traffic->epoch_began;
    traffic->epoch_began = now;
    traffic->averaged = 0;
    traffic->priced = 0;
}

static void average_jam(mf_traffic *traffic, uint32_t spot)
{
    uint64_t memory = (uint64_t)traffic->tuning->jam_beats * traffic->floor->beat_steps;
    uint64_t stood = MF_MIN(traffic->stood[spot], traffic->last_length);
    traffic->jams[spot] = (uint16_t)((traffic->jams[spot] * memory + stood * MF_WHOLE) /
                                     (memory + traffic->last_length));
    traffic->stood[spot] = 0;
}

/* Returns how many moves there were. */
static uint32_t price_spot(mf_traffic *traffic, uint32_t kind, uint32_t spot)
{
    mf_poses *poses = &traffic->floor->kinds[kind];
    uint16_t *costs = traffic->kinds[kind].costs[traffic->epoch % 2];
    const uint32_t *first = &poses->first_move[spot << poses->sector_bits];
    for (uint32_t sector = 0; sector < 1U << poses->sector_bits; sector++) {
        for (uint32_t move = first[sector]; move < first[sector + 1]; move++) {
            uint32_t jam = traffic->jams[poses->moves[move].to >> poses->sector_bits];
            uint32_t cost = mf_traffic_lane_cost(traffic, poses, move, traffic->tuning->lane_cost) +
                            (jam * traffic->tuning->jam_cost + MF_WHOLE / 2) / MF_WHOLE;
            costs[move] = (uint16_t)MF_MIN(cost, (uint32_t)MF_MAX_MOVE_COST);
            if (move > first[sector]) {
                poses->arcs[poses->arc_of[move]].cost = costs[move];
            }
        }
    }
    return first[1U << poses->sector_bits] - first[0];
}

bool mf_traffic_price(mf_traffic *traffic, mf_allowance *allowance, uint32_t share)
{
    uint32_t spots = traffic->floor->graph->vertex_count;
    for (; traffic->averaged < spots && mf_allowance_within(allowance, share);
         traffic->averaged++) {
        average_jam(traffic, traffic->averaged);
        allowance->work += traffic->averaged % 4 == 0;
    }
    for (; traffic->priced < spots && mf_allowance_within(allowance, share); traffic->priced++) {
        for (uint32_t kind = 0; kind < traffic->floor->motion.kind_count; kind++) {
            allowance->work += 1 + price_spot(traffic, kind, traffic->priced) / 8;
        }
    }
    return traffic->priced == spots;
}
