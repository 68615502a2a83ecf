// One sheet of the transfer matrix, and how its rows are stored.
//
// Counts are exact. Each row has entries as narrow as its largest allows: 1, 2, 4 or 8 bytes, or
// none if all are 0. Past 2^48 a count takes several limbs of 48 bits, so that no sum overflows.
#pragma once
#include <algorithm>
#include <cstring>
#include <memory>
#include <vector>

#include "arena.hpp"

namespace pm::transfer {

constexpr int LIMB_BITS = 48;
constexpr u64 LIMB_MASK = (u64(1) << LIMB_BITS) - 1;

// The bytes that a number needs are 2 to this power.
PM_INLINE int width_for(u64 largest) {
  return (largest > 0xFF) + (largest > 0xFFFF) + (largest > 0xFFFFFFFF);
}

struct Row {
  const u8* data;
  u64 largest;

  u64 operator[](size_t column) const {
    if (!largest) return 0;
    switch (width_for(largest)) {
      case 0: return data[column];
      case 1: return reinterpret_cast<const u16*>(data)[column];
      case 2: return reinterpret_cast<const u32*>(data)[column];
      default: return reinterpret_cast<const u64*>(data)[column];
    }
  }
};

// Axes: power of q, limb, row, column. The columns are the lower words unless it is `flipped`.
struct Sheet {
  bool flipped = false;
  size_t rows = 0, columns = 0, limbs = 1, powers = 1;
  Row* table = nullptr;
  u64 largest = 0;  // in the top limb
  std::vector<std::pair<u8*, size_t>> blocks;

  size_t used_limbs() const { return largest || limbs == 1 ? limbs : limbs - 1; }
  u64 bound() const { return used_limbs() == limbs ? largest : LIMB_MASK; }
  Row* plane(size_t power, size_t limb) const { return table + (power * limbs + limb) * rows; }

  u8* take(Arena& arena, size_t bytes, size_t elsewhere) {
    return blocks.emplace_back(arena.take(bytes, elsewhere), bytes).first;
  }

  void open(Arena& arena, size_t elsewhere) {
    table = reinterpret_cast<Row*>(take(arena, powers * limbs * rows * sizeof(Row), elsewhere));
  }

  void close(Arena& arena) {
    for (const auto& [start, bytes] : blocks) arena.give_back(start, bytes);
    blocks.clear(), table = nullptr;
  }
};

// Bytes of one thread's own, which stay in its cache. Growing them loses what they hold.
class Scratch {
 public:
  template <class T>
  T* at_least(size_t entries) {
    if (entries * sizeof(T) > size_) {
      memory_.reset();
      memory_.reset(new u8[(size_ = entries * sizeof(T)) + LINE]);
    }
    return reinterpret_cast<T*>(memory_.get() + -reinterpret_cast<std::uintptr_t>(memory_.get()) % LINE);
  }

 private:
  static constexpr size_t LINE = 64;
  std::unique_ptr<u8[]> memory_;
  size_t size_ = 0;
};

// Finished rows wait here until their size is known, and then move to the arena in one copy.
class Staging {
 public:
  void begin(const Sheet& sheet, size_t rows) {
    start_ = scratch_.at_least<u8>(sheet.powers * sheet.limbs * rows * sheet.columns * sizeof(u64));
    bytes_ = 0, rows_.clear();
  }

  // Keeps one limb of some sums as a row.
  template <class Sum>
  PM_INLINE void put(Row& row, const Sum* __restrict sums, size_t columns) {
    Sum largest = 0;
    for (size_t i = 0; i < columns; i++) largest = std::max(largest, limb_of(sums[i]));
    row = {nullptr, largest};
    if (!largest) return;
    switch (width_for(largest)) {
      case 0: return narrow<u8>(row, sums, columns);
      case 1: return narrow<u16>(row, sums, columns);
      case 2: return narrow<u32>(row, sums, columns);
      default: return narrow<u64>(row, sums, columns);
    }
  }

  size_t bytes() const { return bytes_; }

  void move_to(u8* home) {
    std::memcpy(home, start_, bytes_);
    for (Row* row : rows_) row->data = home + (row->data - start_);
  }

 private:
  template <class Sum>
  static PM_INLINE Sum limb_of(Sum sum) {
    return Sum(sum & LIMB_MASK);
  }

  template <class Entry, class Sum>
  PM_INLINE void narrow(Row& row, const Sum* __restrict sums, size_t columns) {
    if constexpr (sizeof(Entry) <= sizeof(Sum)) {
      Entry* __restrict entries = reinterpret_cast<Entry*>(start_ + bytes_);
      for (size_t i = 0; i < columns; i++) entries[i] = Entry(limb_of(sums[i]));
      row.data = start_ + bytes_, rows_.push_back(&row);
      bytes_ += (columns * sizeof(Entry) + 7) / 8 * 8;
    }
  }

  Scratch scratch_;
  u8* start_ = nullptr;
  size_t bytes_ = 0;
  std::vector<Row*> rows_;
};

}  // namespace pm::transfer
