/* Asks the processor what it can run. The compiler's own test would bring in a writable global. */
#include "distance/wave.h"

#if MF_WIDE_WAVES
#include <cpuid.h>

/* The registers that the system must save for a thread, as bits of XCR0. */
enum { AVX_STATE = 0x06, AVX512_STATE = 0xE6 };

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
    if (ask(0).a < 7 || !(ask(1).c & bit_OSXSAVE)) {
        return MF_TILES_PORTABLE;
    }
    unsigned state = saved_state();
    unsigned features = ask(7).b;
    if (!(features & bit_AVX2) || (state & AVX_STATE) != AVX_STATE) {
        return MF_TILES_PORTABLE;
    }
    unsigned needed = bit_AVX512F | bit_AVX512BW | bit_BMI | bit_BMI2;
    bool avx512 = (features & needed) == needed && (state & AVX512_STATE) == AVX512_STATE;
    return avx512 ? MF_TILES_AVX512 : MF_TILES_AVX2;
}
#else
mf_tile_shape mf_tile_shape_widest(void)
{
    return MF_TILES_PORTABLE;
}
#endif
