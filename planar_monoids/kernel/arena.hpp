// Memory that is reused from step to step and from slice to slice, as fresh pages cost as much
// as the sums. Pages that are never reached cost nothing, so the lowest gap that fits is taken.
#pragma once
#include <algorithm>
#include <map>
#include <memory>
#include <new>
#include <vector>

#include "common.hpp"

#if defined(__unix__) || defined(__APPLE__)
#include <sys/mman.h>
#endif

namespace pm {

// A slice needs more memory than it may have. Python sees a MemoryError.
struct Outgrown : std::bad_alloc {};

class Arena {
 public:
  explicit Arena(size_t expected) : expected_(expected) {}
  Arena(const Arena&) = delete;

  // Frees everything, and sets the most bytes that may be held from now on.
  void reset(size_t limit) {
    limit_ = limit, peak_ = 0;
    for (Slab& slab : slabs_) slab.gaps = {{slab.start, slab.size}};
  }

  // The limit also covers `elsewhere`, the bytes that the caller holds outside the arena.
  u8* take(size_t bytes, size_t elsewhere = 0) {
    if ((bytes = rounded(bytes, LINE)) > limit_) throw Outgrown();
    for (size_t s = 0;; s++) {
      if (s == slabs_.size()) slabs_.emplace_back(std::max(bytes, expected_ / (s ? 4 : 1)));
      if (u8* start = slabs_[s].take(bytes)) {
        if (held() + elsewhere > limit_)
          for (Slab& slab : slabs_) slab.trim();
        peak_ = std::max(peak_, held() + elsewhere);
        if (held() + elsewhere > limit_) throw Outgrown();
        return start;
      }
    }
  }

  void give_back(u8* start, size_t bytes) {
    for (Slab& slab : slabs_)
      if (slab.start <= start && start < slab.start + slab.size)
        slab.give_back(start, rounded(bytes, LINE));
  }

  size_t peak() const { return peak_; }

 private:
  static constexpr size_t LINE = 64, PAGE = 1 << 16;
  static size_t rounded(size_t bytes, size_t unit) { return (bytes + unit - 1) / unit * unit; }

  size_t held() const {
    size_t total = 0;
    for (const Slab& slab : slabs_) total += slab.reached;
    return total;
  }

  struct Slab {
    size_t size, reached = 0;
    std::unique_ptr<u8[]> memory;
    u8* start;
    std::map<u8*, size_t> gaps;

    explicit Slab(size_t bytes) : size(rounded(bytes, PAGE)), memory(new u8[size + PAGE]) {
      start = memory.get() + (PAGE - reinterpret_cast<std::uintptr_t>(memory.get()) % PAGE);
      gaps[start] = size;
#if defined(MADV_HUGEPAGE)
      if (size >> 24) madvise(start, size, MADV_HUGEPAGE);
#endif
    }

    u8* take(size_t bytes) {
      for (auto gap = gaps.begin(); gap != gaps.end(); ++gap) {
        const auto [first, room] = *gap;
        if (room < bytes) continue;
        gaps.erase(gap);
        if (room > bytes) gaps[first + bytes] = room - bytes;
        reached = std::max(reached, size_t(first + bytes - start));
        return first;
      }
      return nullptr;
    }

    void give_back(u8* first, size_t bytes) {
      auto after = gaps.lower_bound(first);
      if (after != gaps.end() && after->first == first + bytes)
        bytes += after->second, after = gaps.erase(after);
      const auto before = after == gaps.begin() ? gaps.end() : std::prev(after);
      if (before != gaps.end() && before->first + before->second == first) before->second += bytes;
      else gaps[first] = bytes;
    }

    // Returns the pages above the last that is in use to the system.
    void trim() {
      if (gaps.empty() || gaps.rbegin()->first + gaps.rbegin()->second != start + size) return;
      const size_t used = rounded(size_t(gaps.rbegin()->first - start), PAGE);
      if (used >= reached) return;
#if defined(MADV_DONTNEED)
      madvise(start + used, rounded(reached, PAGE) - used, MADV_DONTNEED);
#endif
      reached = used;
    }
  };

  const size_t expected_;
  size_t limit_ = size_t(-1), peak_ = 0;
  std::vector<Slab> slabs_;
};

}  // namespace pm
