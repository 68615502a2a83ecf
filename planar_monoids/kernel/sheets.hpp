// One sheet of the transfer matrix, as a sum of old sheets with rows and columns relabelled.
//
// Counts are exact. A sheet's entries are as narrow as a bound from its terms allows: 1, 2, 4 or
// 8 bytes. Past 2^48 they take several limbs of 48 bits, each in 8 bytes, so that no sum overflows.
#pragma once
#include <atomic>
#include <cstring>
#include <mutex>

#include "side_words.hpp"

namespace pm::transfer {

constexpr int LIMB_BITS = 48;
constexpr u64 LIMB_MASK = (u64(1) << LIMB_BITS) - 1;

struct Link {
  u32 to, from;
};

// Where one edit sends the words of one length and height. Each form is made when first needed.
class Links {
 public:
  static constexpr u32 LONG = 32, SHORT = 8;

  // Runs cut into pieces of fixed sizes, so that short ones cost no mispredicted branch.
  struct Pieces {
    std::vector<Run> longs;
    std::vector<Link> shorts, singles;
  };

  // `held` counts the bytes that all the links of a step take.
  explicit Links(std::atomic<size_t>& held) : held_(held) {}

  const std::vector<Run>& find(const Paths& paths, const Words& from, const Words& to, Edit edit) {
    std::call_once(found_, [&] { count(runs = Linker(paths, from, to, edit).runs); });
    return runs;
  }

  const std::vector<Link>& as_rows() {
    std::call_once(expanded_, [&] {
      for (Run run : runs)
        for (u32 i = 0; i < run.size; i++) rows_.push_back({run.to + i, run.from + i});
      const auto before = [](Link a, Link b) { return a.to < b.to; };
      if (!std::is_sorted(rows_.begin(), rows_.end(), before))
        std::stable_sort(rows_.begin(), rows_.end(), before);
      count(rows_);
    });
    return rows_;
  }

  const Pieces& as_columns() {
    std::call_once(cut_, [&] {
      for (Run run : runs) {
        u32 i = run.size / LONG * LONG;
        if (i) pieces_.longs.push_back({run.to, run.from, i});
        for (; i + SHORT <= run.size; i += SHORT) pieces_.shorts.push_back({run.to + i, run.from + i});
        for (; i < run.size; i++) pieces_.singles.push_back({run.to + i, run.from + i});
      }
      count(pieces_.longs), count(pieces_.shorts), count(pieces_.singles);
    });
    return pieces_;
  }

  std::vector<Run> runs;

 private:
  template <class T>
  void count(const std::vector<T>& made) {
    held_ += made.size() * sizeof(T);
  }

  std::atomic<size_t>& held_;
  std::once_flag found_, expanded_, cut_;
  std::vector<Link> rows_;
  Pieces pieces_;
};

// Axes: power of q, limb, row, column. The columns are the lower words unless it is `flipped`.
struct Sheet {
  bool flipped = false;
  size_t rows = 0, columns = 0, width = 1, limbs = 1, powers = 1;
  u8* data = nullptr;
  u64 largest = 0;  // in the top limb

  size_t bytes() const { return powers * limbs * rows * columns * width; }
  size_t used_limbs() const { return largest || limbs == 1 ? limbs : limbs - 1; }
  u64 bound() const { return used_limbs() == limbs ? largest : LIMB_MASK; }

  template <class T>
  T* plane(size_t power, size_t limb) const {
    return reinterpret_cast<T*>(data) + (power * limbs + limb) * rows * columns;
  }

  u64 at(size_t power, size_t limb, size_t place) const {
    return width == 1   ? plane<u8>(power, limb)[place]
           : width == 2 ? plane<u16>(power, limb)[place]
           : width == 4 ? plane<u32>(power, limb)[place]
                        : plane<u64>(power, limb)[place];
  }
};

// What one move adds to a new sheet. If `pieces` is null, the old sheet lies the other way round.
struct Term {
  const Sheet* old;
  size_t power;
  const std::vector<Link>* rows;
  const std::vector<Run>* runs;
  const Links::Pieces* pieces;
};

template <u32 SIZE, class New, class Old>
PM_INLINE void add_piece(New* __restrict sum, const Old* __restrict old) {
  PM_KEEP_LOOP
  for (u32 i = 0; i < SIZE; i++) sum[i] = New(sum[i] + old[i]);
}

// Adds COUNT rows at a time, which share the reading of the pieces and overlap their cache misses.
template <int COUNT, class New, class Old>
PM_INLINE void add_rows(New* plane, size_t columns, const Old* old_plane, size_t old_columns,
                        const Link* row, const Links::Pieces& pieces) {
  New* sum[COUNT];
  const Old* old[COUNT];
  for (int r = 0; r < COUNT; r++)
    sum[r] = plane + row[r].to * columns, old[r] = old_plane + row[r].from * old_columns;
  const Run* const end = pieces.longs.data() + pieces.longs.size();
  for (const Run* next = pieces.longs.data(); next != end;) {
    const Run run = *next++;
    if (next != end)
      for (int r = 0; r < COUNT; r++) {
        PM_PREFETCH(old[r] + next->from);
        PM_PREFETCH(old[r] + next->from + Links::LONG - 1);
      }
    for (u32 i = 0; i < run.size; i += Links::LONG)
      for (int r = 0; r < COUNT; r++)
        add_piece<Links::LONG>(sum[r] + run.to + i, old[r] + run.from + i);
  }
  for (const Link piece : pieces.shorts)
    for (int r = 0; r < COUNT; r++)
      add_piece<Links::SHORT>(sum[r] + piece.to, old[r] + piece.from);
  for (const Link one : pieces.singles)
    for (int r = 0; r < COUNT; r++) sum[r][one.to] = New(sum[r][one.to] + old[r][one.from]);
}

// Each new column is an old row. Several are taken at once, to write a stretch of each new row.
template <class New, class Old>
PM_INLINE void add_transposed(New* plane, size_t columns, const Old* old_plane, size_t old_columns,
                              const Link* begin, const Link* end, const std::vector<Run>& runs) {
  constexpr u32 BAND = 8;
  for (const Run run : runs)
    for (u32 i = 0; i < run.size;) {
      const Old* old = old_plane + (run.from + i) * old_columns;
      New* sum = plane + run.to + i;
      if (i + BAND > run.size) {
        for (const Link* r = begin; r != end; r++)
          sum[r->to * columns] = New(sum[r->to * columns] + old[r->from]);
        i++;
        continue;
      }
      if ((i += BAND) + BAND <= run.size)
        for (const Link* r = begin; r < end; r += std::min<size_t>(64 / sizeof(Old), end - r))
          for (u32 k = BAND; k < 2 * BAND; k++) PM_PREFETCH(old + k * old_columns + r->from);
      for (const Link* r = begin; r != end; r++) {
        Old band[BAND];
        for (u32 k = 0; k < BAND; k++) band[k] = old[k * old_columns + r->from];
        add_piece<BAND>(sum + r->to * columns, band);
      }
    }
}

template <class New, class Old>
PM_INLINE void add_term(const Sheet& sheet, const Term& term, const Link* begin, const Link* end) {
  const Sheet& old = *term.old;
  for (size_t power = 0; power < old.powers; power++)
    for (size_t limb = 0; limb < old.used_limbs(); limb++) {
      New* to = sheet.plane<New>(power + term.power, limb);
      const Old* from = old.plane<Old>(power, limb);
      if (!term.pieces) {
        add_transposed(to, sheet.columns, from, old.columns, begin, end, *term.runs);
        continue;
      }
      const Link* row = begin;
      for (; end - row >= 4; row += 4)
        add_rows<4>(to, sheet.columns, from, old.columns, row, *term.pieces);
      for (; row != end; row++) add_rows<1>(to, sheet.columns, from, old.columns, row, *term.pieces);
    }
}

// Makes the rows from `top` to `bottom`, and returns the largest entry in their top limb.
template <class New>
PM_INLINE u64 fill_as(const Sheet& sheet, const std::vector<Term>& terms, size_t top, size_t bottom) {
  const size_t start = top * sheet.columns, size = (bottom - top) * sheet.columns;
  for (size_t plane = 0; plane < sheet.powers * sheet.limbs; plane++)
    std::memset(sheet.plane<New>(0, plane) + start, 0, size * sizeof(New));
  for (const Term& term : terms) {
    const auto before = [](Link link, size_t row) { return link.to < row; };
    const Link *const all = term.rows->data(), *const last = all + term.rows->size();
    const Link* begin = std::lower_bound(all, last, top, before);
    const Link* end = std::lower_bound(begin, last, bottom, before);
    if (begin == end) continue;
    switch (term.old->width) {
      case 1: add_term<New, u8>(sheet, term, begin, end); break;
      case 2: add_term<New, u16>(sheet, term, begin, end); break;
      case 4: add_term<New, u32>(sheet, term, begin, end); break;
      default: add_term<New, u64>(sheet, term, begin, end);
    }
  }
  New largest = 0;
  for (size_t power = 0; power < sheet.powers; power++) {
    for (size_t limb = 1; limb < sheet.limbs; limb++) {
      u64 *low = sheet.plane<u64>(power, limb - 1) + start;
      u64 *high = sheet.plane<u64>(power, limb) + start;
      for (size_t i = 0; i < size; i++) high[i] += low[i] >> LIMB_BITS, low[i] &= LIMB_MASK;
    }
    const New* entries = sheet.plane<New>(power, sheet.limbs - 1) + start;
    for (size_t i = 0; i < size; i++) largest = std::max(largest, entries[i]);
  }
  return largest;
}

PM_INLINE u64 fill(const Sheet& sheet, const std::vector<Term>& terms, size_t top, size_t bottom) {
  switch (sheet.width) {
    case 1: return fill_as<u8>(sheet, terms, top, bottom);
    case 2: return fill_as<u16>(sheet, terms, top, bottom);
    case 4: return fill_as<u32>(sheet, terms, top, bottom);
    default: return fill_as<u64>(sheet, terms, top, bottom);
  }
}

PM_AVX2 inline u64 fill_avx2(const Sheet& sheet, const std::vector<Term>& terms, size_t top,
                             size_t bottom) {
  return fill(sheet, terms, top, bottom);
}

}  // namespace pm::transfer
