/* Asks the processor what it can run. The compiler's own test would bring in a writable global. */
#include "distance/cpu.h"

#if MF_WIDE_WAVES
#include <cpuid.h>

/*
 * A target attribute lets the compiler use every feature that the named ones imply, and a virtual
 * machine may hide any of them. So these list them all.
 */
static const mf_cpu_features AVX2_NEEDS = {
    .basic = bit_SSE3 | bit_SSSE3 | bit_SSE4_1 | bit_SSE4_2 | bit_POPCNT | bit_XSAVE | bit_OSXSAVE |
             bit_AVX,
    .extended = bit_AVX2,
    .saved_state = 0x06, /* XMM and YMM */
};

static const mf_cpu_features AVX512_ALSO_NEEDS = {
    .basic = bit_FMA | bit_F16C,
    .extended = bit_AVX512F | bit_AVX512BW | bit_BMI | bit_BMI2,
    .saved_state = 0xE0, /* the masks and ZMM */
};

static bool has_all(mf_cpu_features cpu, mf_cpu_features needs)
{
    return !(needs.basic & ~cpu.basic) && !(needs.extended & ~cpu.extended) &&
           !(needs.saved_state & ~cpu.saved_state);
}

mf_tile_shape mf_tile_shape_for(mf_cpu_features cpu)
{
    if (!has_all(cpu, AVX2_NEEDS)) {
        return MF_TILES_PORTABLE;
    }
    return has_all(cpu, AVX512_ALSO_NEEDS) ? MF_TILES_AVX512 : MF_TILES_AVX2;
}

typedef struct cpu_leaf {
    unsigned a, b, c, d;
} cpu_leaf;

static cpu_leaf ask(unsigned number)
{
    cpu_leaf leaf;
    __cpuid_count(number, 0, leaf.a, leaf.b, leaf.c, leaf.d);
    return leaf;
}

static unsigned saved_state(void)
{
    unsigned low;
    unsigned high;
    __asm__ volatile("xgetbv" : "=a"(low), "=d"(high) : "c"(0));
    return low;
}

mf_tile_shape mf_tile_shape_widest(void)
{
    mf_cpu_features cpu = {.basic = ask(1).c};
    cpu.extended = ask(0).a >= 7 ? ask(7).b : 0;
    cpu.saved_state = cpu.basic & bit_OSXSAVE ? saved_state() : 0; /* XGETBV faults without it. */
    return mf_tile_shape_for(cpu);
}
#else
mf_tile_shape mf_tile_shape_widest(void)
{
    return MF_TILES_PORTABLE;
}
#endif
