#pragma once

/* Compiles a function twice and picks the wider version at run time, where the processor has it. */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__)
#define HL_VECTORISED __attribute__ ((target_clones ("avx2", "default")))
#else
#define HL_VECTORISED
#endif
