#include "base/tab.h"

#include "base/compiler.h"

/* How much of the next `bytes` is not prepaid. */
static size_t due_for(const mf_tab *tab, size_t bytes)
{
    return bytes - MF_MIN(bytes, tab->prepaid - MF_MIN(tab->held, tab->prepaid));
}

static void *allocate(void *user, size_t bytes)
{
    mf_tab *tab = user;
    const mapf_allocator *host = &tab->budget->allocator;
    size_t due = due_for(tab, bytes);
    if (!mf_budget_charge(tab->budget, due)) {
        return NULL;
    }
    void *block = host->allocate(host->user, bytes);
    if (block) {
        tab->held += bytes;
    } else {
        mf_budget_refund(tab->budget, due);
    }
    return block;
}

static void release(void *user, void *block, size_t bytes)
{
    mf_tab *tab = user;
    const mapf_allocator *host = &tab->budget->allocator;
    host->release(host->user, block, bytes);
    tab->held -= bytes;
    mf_budget_refund(tab->budget, due_for(tab, bytes));
}

mapf_allocator mf_tab_allocator(mf_tab *tab)
{
    return (mapf_allocator){sizeof(mapf_allocator), tab, allocate, release};
}
