#include "base/buckets.h"

void mf_buckets_init(mf_buckets *queue, mf_scope *scope)
{
    queue->scope = scope;
    queue->heads = MF_NEW_UNSET(scope, uint32_t, MF_BUCKET_COUNT);
}

void mf_buckets_clear(mf_buckets *queue)
{
    for (unsigned group = 0; group < MF_BUCKET_GROUPS; group++) {
        for (uint64_t *left = &queue->groups[group]; *left; *left &= *left - 1) {
            queue->words[group * 64 + mf_lowest_bit(*left)] = 0;
        }
    }
    queue->links.count = 0;
    queue->overflow.count = 0;
}
