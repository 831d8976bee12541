/*
 * A priority queue for small integer keys: last in, first out among equals.
 *
 * A two-level bitmap finds the least bucket in a few instructions, whichever way keys move, and
 * spares clearing the buckets between searches. The rare large key goes to a heap.
 */
#ifndef MF_BUCKETS_H
#define MF_BUCKETS_H

#include "base/compiler.h"
#include "base/heap.h"

enum { MF_BUCKET_GROUPS = 8, MF_BUCKET_WORDS = MF_BUCKET_GROUPS * 64 };
enum { MF_BUCKET_COUNT = MF_BUCKET_WORDS * 64 };

#define MF_NO_ITEM UINT32_MAX

typedef struct mf_bucket_link {
    uint32_t item;
    uint32_t next;
} mf_bucket_link;

typedef struct mf_buckets {
    mf_scope *scope;
    uint64_t groups[MF_BUCKET_GROUPS]; /* a bit for each word that is not 0 */
    uint64_t words[MF_BUCKET_WORDS];   /* a bit for each bucket that is not empty */
    uint32_t *heads;                   /* unset where the bucket is empty */
    MF_ARRAY(mf_bucket_link) links;
    mf_heap overflow;
} mf_buckets;

/* `queue` must be zeroed. */
void mf_buckets_init(mf_buckets *queue, mf_scope *scope);

void mf_buckets_clear(mf_buckets *queue);

MF_INLINE void mf_buckets_push(mf_buckets *queue, uint64_t key, uint32_t item)
{
    if (key >= MF_BUCKET_COUNT) {
        mf_heap_push(&queue->overflow, queue->scope, (mf_heap_entry){.key = key, .item = item});
        return;
    }
    uint64_t *word = &queue->words[key / 64];
    uint64_t bit = UINT64_C(1) << (key % 64);
    uint32_t link = (uint32_t)queue->links.count;
    uint32_t next = (*word & bit) ? queue->heads[key] : MF_NO_ITEM;
    MF_PUSH(queue->scope, queue->links, (mf_bucket_link){item, next});
    queue->heads[key] = link;
    *word |= bit;
    queue->groups[key / 4096] |= UINT64_C(1) << (key / 64 % 64);
}

/* Returns MF_NO_ITEM if the queue is empty. */
MF_INLINE uint32_t mf_buckets_pop(mf_buckets *queue)
{
    unsigned group = 0;
    while (!queue->groups[group]) {
        if (++group == MF_BUCKET_GROUPS) {
            return queue->overflow.count ? mf_heap_pop(&queue->overflow).item : MF_NO_ITEM;
        }
    }
    unsigned word = group * 64 + mf_lowest_bit(queue->groups[group]);
    unsigned key = word * 64 + mf_lowest_bit(queue->words[word]);
    mf_bucket_link link = queue->links.items[queue->heads[key]];
    queue->heads[key] = link.next;
    queue->words[word] ^= (uint64_t)(link.next == MF_NO_ITEM) << (key % 64);
    queue->groups[group] ^= (uint64_t)(queue->words[word] == 0) << (word % 64);
    return link.item;
}

#endif
