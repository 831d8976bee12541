#include "primal/caravan.h"

void mf_caravan_init(mf_caravan *caravan, mf_board *board)
{
    *caravan = (mf_caravan){.packing = mf_packing_find(board)};
    mf_courier_init(&caravan->courier, board, NULL);
}

void mf_caravan_free(mf_caravan *caravan)
{
    mf_packing_free(&caravan->packing, caravan->courier.board->scope);
    mf_courier_free(&caravan->courier);
}

static void climb_to_goals(const mf_caravan *caravan)
{
    mf_board *board = caravan->courier.board;
    for (uint32_t i = board->problem->agent_count; i-- > 0;) {
        uint32_t agent = caravan->packing.sliding[i];
        while (!mf_board_is_home(board, agent)) {
            mf_board_move(board, agent, caravan->packing.parent[board->at[agent]]);
        }
    }
}

mf_board_state mf_caravan_step(mf_caravan *caravan)
{
    uint32_t count = caravan->courier.board->problem->agent_count;
    size_t trip = caravan->trips++;
    if (trip == 2 * (size_t)count) {
        climb_to_goals(caravan);
        return MF_BOARD_DONE;
    }
    const mf_packing *packing = &caravan->packing;
    uint32_t agent = trip < count ? packing->crossing[trip] : packing->filling[trip - count];
    bool arrived =
        mf_courier_deliver(&caravan->courier, agent, packing->spot[agent], trip >= count);
    return arrived ? MF_BOARD_GOING : MF_BOARD_STUCK;
}
