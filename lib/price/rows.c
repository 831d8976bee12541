#include "price/rows.h"

#include <string.h>

enum { CLAIMS_PER_WORK = 24 };

static void clear_demands(mf_row_picker *picker)
{
    mf_scope *scope = picker->master->scope;
    size_t count = picker->cliques->known.count;
    MF_RESERVE(scope, picker->demands, count + 1);
    MF_RESERVE(scope, picker->row_of, count + 1);
    memset(picker->demands.items, 0, count * sizeof(mf_demand));
    memset(picker->row_of.items, UINT8_MAX, count * sizeof(uint32_t));
    picker->demands.count = count;
    mf_spend(scope, count / CLAIMS_PER_WORK / 4);
}

static void add_demands(mf_row_picker *picker, uint32_t agent, const mf_column *column)
{
    int32_t capacity = picker->master->capacity;
    int32_t hope =
        mf_column_is_new(column) ? capacity / MF_NEW_WEIGHT : column->weight / MF_WEIGHT_GROWTH;
    int32_t load = column->weight + hope;
    mf_demand *demands = picker->demands.items;
    for (size_t i = 0; i < column->claims.count; i++) {
        mf_demand *demand = &demands[column->claims.items[i]];
        bool is_alone = (demand->claimant == 0) | (demand->claimant == agent + 1);
        demand->claimant = (agent + 1) | (is_alone - 1U); /* a branch would mispredict */
        demand->load = MF_MIN(demand->load + load, MF_MAX_BASE);
    }
    mf_spend(picker->master->scope, 1 + column->claims.count / CLAIMS_PER_WORK);
}

static void add_term(mf_row_picker *picker, uint32_t agent, mf_term term)
{
    MF_PUSH(picker->master->scope, picker->terms[agent], term);
}

/* The agent that is in a place's clique if it has parked by the step before, or MF_NO_AGENT. */
static uint32_t parker_in(const mf_cliques *cliques, mf_clique clique)
{
    uint32_t parker = clique.kind == MF_CLIQUE_PLACE ? cliques->parker[clique.at] : MF_NO_AGENT;
    bool may_have_parked =
        parker != MF_NO_AGENT && cliques->problem->least_costs[parker] < clique.time;
    return may_have_parked ? parker : MF_NO_AGENT;
}

/* A clique has one row at most, so that no robot pays for it twice. */
static void add_row(mf_row_picker *picker, uint32_t number, int32_t base)
{
    mf_master *master = picker->master;
    if (picker->row_of.items[number] != MF_NO_ROW) {
        return;
    }
    uint32_t row = (uint32_t)master->rows.count;
    picker->row_of.items[number] = row;
    MF_PUSH(master->scope, master->rows, (mf_row){number, base});
    mf_clique clique = mf_clique_at(picker->cliques, number);
    uint32_t parker = parker_in(picker->cliques, clique);
    if (parker != MF_NO_AGENT) {
        add_term(picker, parker, (mf_term){row, clique.time - 1, MF_NO_AGENT});
    } else if (clique.kind == MF_CLIQUE_GOAL) {
        uint32_t deadline = clique.time + picker->cliques->problem->margin;
        add_term(picker, clique.at, (mf_term){row, deadline, MF_NO_AGENT});
        add_term(picker, clique.visitor, (mf_term){row, clique.time, clique.at});
    }
    mf_spend(master->scope, row % 2);
}

static bool is_in_demand(const mf_row_picker *picker, uint32_t number)
{
    mf_demand demand = picker->demands.items[number];
    mf_clique clique = mf_clique_at(picker->cliques, number);
    uint32_t parker = parker_in(picker->cliques, clique);
    if (parker != MF_NO_AGENT && demand.claimant != 0 && demand.claimant != parker + 1) {
        demand.claimant = MF_RIVALS;
        demand.load += mf_mix_weight_done_by(&picker->master->mixes[parker], clique.time - 1);
    }
    return (demand.claimant == MF_RIVALS) & (demand.load > picker->master->capacity);
}

static void choose_rows(mf_row_picker *picker)
{
    mf_master *master = picker->master;
    mf_rows old = master->rows;
    master->rows = picker->old_rows;
    master->rows.count = 0;
    picker->old_rows = old;
    for (size_t i = 0; i < old.count; i++) {
        if (old.items[i].base >> MF_FINE_BITS > 0) {
            add_row(picker, old.items[i].clique, old.items[i].base);
        }
    }
    while (picker->cuts.count > 0) {
        add_row(picker, picker->cuts.items[--picker->cuts.count], 0);
    }
    picker->claimed_count = 0;
    for (uint32_t number = 0; number < picker->demands.count; number++) {
        picker->claimed_count += picker->demands.items[number].claimant != 0;
        if (is_in_demand(picker, number)) {
            add_row(picker, number, 0);
        }
        mf_spend(master->scope, number % 8 == 0);
    }
}

static bool meets(const mf_column *column, mf_term term)
{
    return term.parker == MF_NO_AGENT ? column->finish <= term.time
                                      : mf_last_visit(&column->visits, term.parker) >= term.time;
}

static void list_rows(mf_row_picker *picker, mf_column *column, const mf_terms *terms)
{
    mf_scope *scope = picker->master->scope;
    size_t most = column->claims.count + terms->count;
    MF_RESERVE(scope, column->rows, most);
    uint32_t *rows = column->rows.items;
    size_t count = 0;
    for (size_t i = 0; i < column->claims.count; i++) {
        rows[count] = picker->row_of.items[column->claims.items[i]];
        count += rows[count] != MF_NO_ROW;
    }
    for (size_t i = 0; i < terms->count; i++) {
        rows[count] = terms->items[i].row;
        count += meets(column, terms->items[i]);
    }
    column->rows.count = count;
    mf_spend(scope, 1 + (most + 2 * terms->count) / CLAIMS_PER_WORK);
}

void mf_pick_rows(mf_row_picker *picker)
{
    mf_master *master = picker->master;
    clear_demands(picker);
    for (uint32_t agent = 0; agent < master->agent_count; agent++) {
        picker->terms[agent].count = 0;
        for (uint32_t i = 0; i < master->mixes[agent].count; i++) {
            add_demands(picker, agent, &master->mixes[agent].columns[i]);
        }
    }
    choose_rows(picker);
    for (uint32_t agent = 0; agent < master->agent_count; agent++) {
        for (uint32_t i = 0; i < master->mixes[agent].count; i++) {
            list_rows(picker, &master->mixes[agent].columns[i], &picker->terms[agent]);
        }
    }
}

/* `row_of` serves to hold the clique's new number. */
static void renumber(mf_row_picker *picker, const mf_cliques *old, uint32_t *number)
{
    uint32_t *renumbered = &picker->row_of.items[*number];
    if (*renumbered == MF_NO_ROW) {
        *renumbered = mf_clique_number(picker->cliques, mf_clique_at(old, *number));
    }
    *number = *renumbered;
}

void mf_forget_cliques(mf_row_picker *picker)
{
    mf_master *master = picker->master;
    mf_cliques old = *picker->cliques;
    if (old.known.count <= 2 * (picker->claimed_count + master->rows.count)) {
        return;
    }
    clear_demands(picker);
    mf_tuples_init(&picker->cliques->known, old.scope, old.known.width);
    for (size_t row = 0; row < master->rows.count; row++) {
        renumber(picker, &old, &master->rows.items[row].clique);
    }
    for (uint32_t agent = 0; agent < master->agent_count; agent++) {
        for (uint32_t i = 0; i < master->mixes[agent].count; i++) {
            mf_numbers *claims = &master->mixes[agent].columns[i].claims;
            for (size_t k = 0; k < claims->count; k++) {
                renumber(picker, &old, &claims->items[k]);
            }
            mf_spend(old.scope, claims->count / CLAIMS_PER_WORK);
        }
    }
    mf_tuples_free(&old.known);
}

uint64_t mf_row_picker_bytes(const mf_row_picker *picker)
{
    return MF_ARRAY_BYTES(picker->demands) + MF_ARRAY_BYTES(picker->row_of) +
           MF_ARRAY_BYTES(picker->cuts) + MF_ARRAY_BYTES(picker->passages) +
           MF_ARRAY_BYTES(picker->old_rows);
}
