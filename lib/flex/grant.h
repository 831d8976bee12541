/* The guard between a flex policy and the search, which keeps the promise whatever it answers. */
#ifndef MF_GRANT_H
#define MF_GRANT_H

#include <mapf/flex.h>

#include "base/factor.h"

typedef struct mf_grant {
    mf_millionths max_flex; /* Delta_max */
    mf_millionths flex;     /* Delta */
} mf_grant;

/* Asks `policy`. This fills in the query's `size`, `w` and `max_flex`. */
mf_grant mf_grant_flex(const mapf_flex_policy *policy, mf_millionths w, mapf_flex_query query);

#endif
