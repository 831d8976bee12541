/* Charges a solve's budget for memory that is taken outside its scopes, as it is taken. */
#ifndef MF_TAB_H
#define MF_TAB_H

#include "base/scope.h"

/* One thread's. It must stay where it is until all that it gave out is back. */
typedef struct mf_tab {
    mf_budget *budget;
    size_t prepaid; /* bytes that the budget has been charged for already */
    size_t held;
} mf_tab;

/* The budget's allocator, which also refuses what would pass the budget's limit. */
mapf_allocator mf_tab_allocator(mf_tab *tab);

#endif
