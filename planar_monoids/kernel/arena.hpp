// Memory that is reused from step to step and from slice to slice, as fresh pages cost as much
// as the sums. Pages that are never reached cost nothing, so those are taken last.
#pragma once
#include <algorithm>
#include <map>
#include <memory>
#include <new>
#include <set>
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
    limit_ = limit;
    for (Slab& slab : slabs_) slab.gaps.clear(), slab.by_size.clear(), slab.top = 0;
  }

  // The limit also covers `elsewhere`, the bytes that the caller holds outside the arena.
  u8* take(size_t bytes, size_t elsewhere = 0) {
    if ((bytes = rounded(bytes, LINE)) > limit_) throw Outgrown();
    for (size_t s = 0;; s++) {
      if (s == slabs_.size()) slabs_.emplace_back(std::max(bytes, expected_ / (s ? 4 : 1)));
      if (u8* start = slabs_[s].take(bytes)) {
        if (held() + elsewhere > limit_)
          for (Slab& slab : slabs_) slab.trim();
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

 private:
  static constexpr size_t LINE = 64, PAGE = 1 << 16;
  static size_t rounded(size_t bytes, size_t unit) { return (bytes + unit - 1) / unit * unit; }

  size_t held() const {
    size_t total = 0;
    for (const Slab& slab : slabs_) total += slab.reached;
    return total;
  }

  // All above `top` is free, and all below `reached` has been written to.
  struct Slab {
    size_t size, top = 0, reached = 0;
    std::unique_ptr<u8[]> memory;
    u8* start;
    std::map<u8*, size_t> gaps;
    std::set<std::pair<size_t, u8*>> by_size;

    // There is room to align it, and for sums to read a little past its end.
    explicit Slab(size_t bytes) : size(rounded(bytes, PAGE)), memory(new u8[size + 2 * PAGE]) {
      start = memory.get() + (PAGE - reinterpret_cast<std::uintptr_t>(memory.get()) % PAGE);
#if defined(MADV_HUGEPAGE)
      if (size >> 24) madvise(start, size, MADV_HUGEPAGE);
#endif
    }

    void add_gap(u8* first, size_t bytes) { gaps[first] = bytes, by_size.insert({bytes, first}); }

    size_t remove_gap(u8* first) {
      const size_t bytes = gaps.extract(first).mapped();
      by_size.erase({bytes, first});
      return bytes;
    }

    // From the least gap that fits, or else from the top.
    u8* take(size_t bytes) {
      if (const auto gap = by_size.lower_bound({bytes, nullptr}); gap != by_size.end()) {
        u8* first = gap->second;
        if (const size_t left = remove_gap(first) - bytes) add_gap(first + bytes, left);
        return first;
      }
      if (bytes > size - top) return nullptr;
      reached = std::max(reached, top += bytes);
      return start + top - bytes;
    }

    void give_back(u8* first, size_t bytes) {
      if (gaps.count(first + bytes)) bytes += remove_gap(first + bytes);
      if (const auto after = gaps.lower_bound(first); after != gaps.begin()) {
        const auto [before, length] = *std::prev(after);
        if (before + length == first) bytes += remove_gap(first = before);
      }
      if (first + bytes == start + top) top -= bytes;
      else add_gap(first, bytes);
    }

    // Returns the pages above the top to the system.
    void trim() {
      const size_t used = rounded(top, PAGE);
      if (used >= reached) return;
#if defined(MADV_DONTNEED)
      madvise(start + used, rounded(reached, PAGE) - used, MADV_DONTNEED);
#endif
      reached = used;
    }
  };

  const size_t expected_;
  size_t limit_ = size_t(-1);
  std::vector<Slab> slabs_;
};

}  // namespace pm
