// What the kernels share: the control of a task, and the choice of instructions at run time.
#pragma once
#include <cstddef>
#include <cstdint>
#include <stdexcept>

#if defined(__GNUC__)
#define PM_INLINE inline __attribute__((always_inline))
#define PM_PREFETCH(address) __builtin_prefetch(address)
#define PM_PREFETCH_FAR(address) __builtin_prefetch(address, 0, 2)  // to the second cache
#else
#define PM_INLINE inline
#define PM_PREFETCH(address) static_cast<void>(address)
#define PM_PREFETCH_FAR PM_PREFETCH
#endif

// GCC vectorises a short loop only if it has not unrolled it first.
#if defined(__GNUC__) && !defined(__clang__)
#define PM_KEEP_LOOP _Pragma("GCC unroll 1")
#else
#define PM_KEEP_LOOP
#endif

// A hot routine is written once as PM_INLINE, and inlined into a plain and a PM_AVX2 caller.
#if defined(__GNUC__) && defined(__x86_64__)
#define PM_AVX2 __attribute__((target("avx2")))
#define PM_HAS_AVX2 (__builtin_cpu_supports("avx2") != 0)
#else
#define PM_AVX2
#define PM_HAS_AVX2 false
#endif

namespace pm {

using std::size_t;
using u8 = std::uint8_t;
using u16 = std::uint16_t;
using u32 = std::uint32_t;
using u64 = std::uint64_t;

inline void require(bool condition, const char* expectation) {
  if (!condition) throw std::invalid_argument(expectation);
}

inline int lowest_bit(u64 bits) {
#if defined(__GNUC__)
  return __builtin_ctzll(bits);
#else
  int place = 0;
  while (!(bits >> place & 1)) place++;
  return place;
#endif
}

// Two words shared with another thread: it sets the first to stop the work, and reads the second.
struct Control {
  volatile u64* words;
  void check() const {
    if (words[0]) throw std::runtime_error("stopped");
  }
  void report(u64 steps) const { words[1] = words[1] + steps; }
};

}  // namespace pm
