/* Which shape of tile a processor can run, apart from asking it, so that any can be tested. */
#ifndef MF_DISTANCE_CPU_H
#define MF_DISTANCE_CPU_H

#include "distance/wave.h"

#if MF_WIDE_WAVES
typedef struct mf_cpu_features {
    uint32_t basic;       /* ECX of CPUID leaf 1 */
    uint32_t extended;    /* EBX of CPUID leaf 7 */
    uint32_t saved_state; /* XCR0: the registers that the system saves for a thread */
} mf_cpu_features;

mf_tile_shape mf_tile_shape_for(mf_cpu_features cpu);
#endif

#endif
