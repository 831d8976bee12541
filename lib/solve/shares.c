#include "solve/shares.h"

#include "base/compiler.h"
#include "solve/tuning.h"

static double rate_of(const mf_account *account)
{
    return (account->recent_gain + mf_hoped_gain) / (account->recent_work + 1);
}

/* From 0 if the trouble is spread over many agents, to 1 if it lies with the few at hand. */
static double knottiness(const mf_situation *situation)
{
    return MF_MIN(situation->focus / mf_knot_focus, 1);
}

static void share_without_plan(double *share, const mf_situation *situation)
{
    share[MF_TASK_BUILD] = 1;
    share[MF_TASK_SETTLE] = MF_MIN(situation->loops, mf_most_in_a_loop) *
                            MF_MAX(knottiness(situation), mf_least_settling);
    if (situation->needs_fallback) {
        share[MF_TASK_CROWD] = situation->has_plan ? 0 : situation->crowd_share;
        share[MF_TASK_BOUND] = 1 / mf_most_uneven;
    }
}

static bool plan_will_soon_do(const mf_account *accounts, const mf_situation *situation)
{
    const mf_account *improve = &accounts[MF_TASK_IMPROVE];
    return situation->gap / rate_of(improve) < accounts[MF_TASK_BUILD].work + improve->work;
}

/* From 1 down to 0. A group that is long in the solving will hardly be the last. */
static double hope_of_groups(const mf_situation *situation)
{
    return mf_hopeful_group_work / (mf_hopeful_group_work + situation->group_work);
}

/* As a multiple of the plan's share. The caller clamps it, so 0 stands for the least. */
static double share_of_bound(const mf_account *accounts, const mf_situation *situation)
{
    if (situation->wants_optimum && situation->gap <= mf_provable_gap) {
        /* Only a tree can end this, and one may well. The groups' have the first try. */
        return MF_MAX(mf_most_uneven / 2 * (1 - hope_of_groups(situation)), 1);
    }
    if (situation->is_within_w) {
        return 0; /* the host asked for a better plan, not a better proof */
    }
    if (plan_will_soon_do(accounts, situation)) {
        return 0;
    }
    if (!situation->has_root_bound) {
        return situation->is_far ? 0 : 1; /* its first gain comes late, and is its greatest */
    }
    return rate_of(&accounts[MF_TASK_BOUND]) / rate_of(&accounts[MF_TASK_IMPROVE]);
}

/* Its gains are its own bound's, and count for less the further that is behind the best. */
static double share_of_prices(const mf_account *accounts, const mf_situation *situation)
{
    const mf_account *account = &accounts[MF_TASK_PRICE];
    mf_price_prospect prospect = situation->prices;
    if (situation->is_within_w ||
        (!prospect.is_in_front && plan_will_soon_do(accounts, situation))) {
        return 0;
    }
    double gain = account->recent_gain + mf_hoped_gain;
    double rate = prospect.hoped_rate > 0 ? prospect.hoped_rate
                                          : rate_of(account) * gain / (gain + prospect.lag);
    /* Squared, so that work goes mostly to whichever gains more for it. */
    double lead = mf_price_favour * rate / rate_of(&accounts[MF_TASK_IMPROVE]);
    if (!prospect.is_in_front) {
        /* They gain nothing for a while, which is worth it only once the plan has taken as long. */
        double plan_work = accounts[MF_TASK_BUILD].work + accounts[MF_TASK_IMPROVE].work;
        lead = MF_MIN(lead, plan_work / (prospect.start_work + 1));
    }
    return lead * lead;
}

/* Against the better of its rivals. It has hope only as far as the delay lies with few agents. */
static double share_of_settling(const mf_account *accounts, const mf_situation *situation,
                                double bound_share)
{
    const mf_account *settle = &accounts[MF_TASK_SETTLE];
    double hope = situation->gap * situation->focus * situation->focus;
    double rate = (settle->recent_gain + hope) / (settle->recent_work + mf_least_recent_work);
    double bounding = situation->trees_are_full ? 0 : rate_of(&accounts[MF_TASK_BOUND]);
    double rival =
        MF_MAX(rate_of(&accounts[MF_TASK_IMPROVE]), situation->has_root_bound ? bounding : 0);
    double share = MF_MIN(rate / rival, mf_most_uneven) * (1 + bound_share);
    return MF_MAX(share * knottiness(situation), mf_least_settling);
}

/* Only a proof of optimality needs them. */
static double share_of_groups(const mf_situation *situation)
{
    if (!situation->wants_optimum || situation->gap > mf_groupable_gap) {
        return 0;
    }
    double share = MF_MAX(mf_most_uneven * hope_of_groups(situation), 1);
    return situation->is_within_w ? 1 / mf_most_uneven : share;
}

static void share_with_plan(double *share, const mf_account *accounts,
                            const mf_situation *situation)
{
    share[MF_TASK_IMPROVE] = 1;
    /* Helpers only improve, so with them the bound needs more of this thread. */
    double scale = (double)situation->threads * situation->threads;
    if (situation->prices.is_open) {
        double prices = share_of_prices(accounts, situation) * scale;
        share[MF_TASK_PRICE] = MF_MIN(MF_MAX(prices, mf_least_pricing), mf_most_uneven);
    }
    double bound = share_of_bound(accounts, situation) * scale;
    share[MF_TASK_BOUND] = MF_MIN(MF_MAX(bound, 1 / mf_most_uneven), mf_most_uneven);
    if (situation->has_root_bound && !situation->wants_optimum) {
        bool is_outrun = share[MF_TASK_PRICE] > mf_busy_pricing;
        share[MF_TASK_SEEK] = is_outrun ? mf_outrun_tree_share : 1 / mf_most_uneven;
        share[MF_TASK_BOUND] = is_outrun ? mf_outrun_tree_share : share[MF_TASK_BOUND];
    }
    share[MF_TASK_GROUP] = share_of_groups(situation);
    share[MF_TASK_SETTLE] =
        share_of_settling(accounts, situation, share[MF_TASK_BOUND] + share[MF_TASK_GROUP]);
}

static double fee_of(int task, double set_up_work)
{
    if (task == MF_TASK_SETTLE) {
        return MF_SETTLE_FEE;
    }
    return task == MF_TASK_PRICE ? MF_PRICE_FEE + set_up_work : set_up_work;
}

/* The sources of bounds pay for their set-up in advance, so a quick solve is spared it. */
static void set_shares(mf_account *accounts, const double *share, double set_up_work)
{
    for (int task = 0; task < MF_TASK_COUNT; task++) {
        mf_account *account = &accounts[task];
        if (share[task] > 0 && account->share > 0) {
            account->due *= account->share / share[task];
        } else if (share[task] > 0 && account->work == 0 && task >= MF_TASK_BOUND) {
            account->due = fee_of(task, set_up_work) / share[task];
        }
        account->share = share[task];
    }
}

mf_task mf_shares_next(mf_shares *shares, const mf_situation *situation)
{
    mf_account *accounts = shares->accounts;
    double share[MF_TASK_COUNT] = {0};
    if (situation->can_improve) {
        share_with_plan(share, accounts, situation);
    } else {
        share_without_plan(share, situation);
    }
    if (situation->trees_are_full) {
        share[MF_TASK_BOUND] = 0;
        share[MF_TASK_SEEK] = 0;
        share[MF_TASK_GROUP] = 0;
    }
    set_shares(accounts, share, situation->set_up_work);
    mf_task next = situation->can_improve ? MF_TASK_IMPROVE : MF_TASK_BUILD;
    for (int task = 0; task < MF_TASK_COUNT; task++) {
        next = share[task] > 0 && accounts[task].due < accounts[next].due ? (mf_task)task : next;
    }
    double now = accounts[next].due;
    for (int task = 0; task < MF_TASK_COUNT; task++) {
        accounts[task].due = MF_MAX(accounts[task].due - now, 0);
    }
    return next;
}

void mf_shares_charge(mf_shares *shares, mf_task task, double work)
{
    mf_account *account = &shares->accounts[task];
    double fade = 1 / (1 + work / (mf_recent_part * account->work + mf_least_recent_work));
    account->work += work;
    account->due += work / account->share;
    account->recent_work = account->recent_work * fade + work;
    account->recent_gain *= fade;
}

void mf_shares_credit(mf_shares *shares, mf_task task, double gain)
{
    shares->accounts[task].recent_gain += gain;
}
