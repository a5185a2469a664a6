#pragma once

// Short loops over limbs and packs must unroll for their numbers to stay in registers.
#define CONFINV_UNROLL _Pragma("GCC unroll 8")
#define CONFINV_UNROLL_LONG _Pragma("GCC unroll 11")
