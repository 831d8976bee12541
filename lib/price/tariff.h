/* A round's prices, held still and laid out for the sweeps. It never overcharges. */
#ifndef MF_TARIFF_H
#define MF_TARIFF_H

#include "price/rows.h"
#include "price/segments.h"

/*
 * A place's tolls at a step: for holding it then, and on a vertex also for the step that follows,
 * be it a wait or a move along each of its edges.
 */
enum { MF_TOLL_HOLD, MF_TOLL_WAIT, MF_TOLL_EDGES };

/* The steps at which a place has any toll. */
typedef struct mf_toll_span {
    uint32_t first;
    uint32_t length;
    uint32_t offset;
    uint32_t stride;
} mf_toll_span;

typedef struct mf_tariff {
    const mf_cliques *cliques;
    mf_segments *segments;    /* for the sweep on a grid, in place of the spans */
    mf_toll_span *spans;      /* by place */
    mf_numbers priced_places; /* those with a span */
    MF_ARRAY(uint16_t) tolls; /* they begin with zeros, for any place and step outside the spans */
    uint32_t widest_stride;
    mf_numbers prices; /* by row */
    int64_t total;     /* of those */
} mf_tariff;

void mf_tariff_init(mf_tariff *tariff, const mf_cliques *cliques, bool is_by_segment);

/* Takes the prices of `rows`. If the tolls would need more than `room` bytes, it returns false. */
bool mf_tariff_set(mf_tariff *tariff, const mf_rows *rows, uint64_t room);

uint64_t mf_tariff_bytes(const mf_tariff *tariff);

/* Where a place's tolls at `time` begin. */
MF_INLINE uint32_t mf_toll_offset(const mf_toll_span *span, uint32_t time)
{
    uint32_t since = time - span->first;
    return (span->offset + since * span->stride) & (0U - (since < span->length));
}

static inline const uint16_t *mf_tolls_at(const mf_tariff *tariff, mf_place place, uint32_t time)
{
    return tariff->tolls.items + mf_toll_offset(&tariff->spans[place], time);
}

#endif
