#include "lowlevel/frontier.h"

enum { LABELS_PER_WORK = 32 };

static void empty(mf_waiting_labels *list)
{
    list->ids.count = 0;
    list->least_f = MF_NEVER;
}

void mf_frontier_init(mf_frontier *frontier, mf_scope *scope)
{
    frontier->scope = scope;
    mf_buckets_init(&frontier->best, scope);
    frontier->waiting_levels = UINT64_MAX;
}

static void raise_bound(mf_frontier *frontier, uint32_t f_min)
{
    mf_focal_rule rule = frontier->rule;
    frontier->bound = MF_MAX(frontier->bound, f_min);
    int64_t threshold = (mf_scale(rule.w, frontier->bound) + rule.flex) / MF_ONE;
    threshold = MF_MAX(threshold, (int64_t)frontier->bound);
    frontier->threshold = (uint32_t)MF_MIN(threshold, (int64_t)rule.max_cost);
}

void mf_frontier_restart(mf_frontier *frontier, mf_focal_rule rule, uint32_t bound)
{
    mf_buckets_clear(&frontier->best);
    for (uint64_t *left = &frontier->waiting_levels; *left; *left &= *left - 1) {
        empty(&frontier->waiting[mf_lowest_bit(*left)]);
    }
    empty(&frontier->beyond);
    frontier->rule = rule;
    frontier->level = 0;
    frontier->bound = 0;
    raise_bound(frontier, bound);
}

void mf_frontier_postpone(mf_frontier *frontier, uint32_t id)
{
    const mf_label *label = &frontier->labels.items[id];
    mf_waiting_labels *list = &frontier->beyond;
    if (label->f <= frontier->threshold) {
        list = &frontier->waiting[label->conflicts];
        frontier->waiting_levels |= UINT64_C(1) << label->conflicts;
    }
    list->least_f = MF_MIN(list->least_f, label->f);
    MF_PUSH(frontier->scope, list->ids, id);
}

/* Hands each open label of `list` to `file`, which may put it back on the same list. */
static void refile(mf_frontier *frontier, mf_waiting_labels *list,
                   void (*file)(mf_frontier *, uint32_t))
{
    size_t count = list->ids.count;
    empty(list);
    for (size_t i = 0; i < count; i++) {
        if (frontier->labels.items[list->ids.items[i]].open) {
            file(frontier, list->ids.items[i]);
        }
        mf_spend(frontier->scope, i % LABELS_PER_WORK == 0);
    }
}

static void push(mf_frontier *frontier, uint32_t id)
{
    mf_frontier_push(frontier, id);
}

bool mf_frontier_advance(mf_frontier *frontier)
{
    uint32_t f_min = frontier->beyond.least_f;
    for (uint64_t left = frontier->waiting_levels; left; left &= left - 1) {
        f_min = MF_MIN(f_min, frontier->waiting[mf_lowest_bit(left)].least_f);
    }
    if (f_min > frontier->rule.max_cost) {
        return false;
    }
    raise_bound(frontier, f_min);
    if (frontier->beyond.least_f <= frontier->threshold) {
        refile(frontier, &frontier->beyond, mf_frontier_postpone);
    }
    if (frontier->waiting_levels) {
        frontier->level = (uint8_t)mf_lowest_bit(frontier->waiting_levels);
        frontier->waiting_levels &= frontier->waiting_levels - 1;
        refile(frontier, &frontier->waiting[frontier->level], push);
    }
    return true;
}

uint32_t mf_frontier_lower_bound(const mf_frontier *frontier)
{
    uint32_t f_min = MF_NEVER;
    for (size_t id = 1; id < frontier->labels.count && f_min > frontier->bound; id++) {
        const mf_label *label = &frontier->labels.items[id];
        f_min = MF_MIN(f_min, label->open ? label->f : MF_NEVER);
        mf_spend(frontier->scope, id % LABELS_PER_WORK == 0);
    }
    return MF_MAX(f_min, frontier->bound);
}
