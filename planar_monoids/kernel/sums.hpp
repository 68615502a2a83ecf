// The rows of a new sheet, as sums of old sheets with rows and columns relabelled.
//
// A tile of a few rows is summed in the cache, in integers that are just wide enough for a bound
// from the old rows. The loops are plain ones, which a compiler vectorises for any processor.
#pragma once
#include <utility>

#include "links.hpp"
#include "sheets.hpp"

namespace pm::transfer {

// What one move adds to a new sheet.
struct Term {
  const Sheet* old;
  size_t power;
  const std::vector<Link>* rows;
  // The columns are in `pieces`; or if the old sheet lies the other way round, in `columns`.
  const Pieces* pieces;
  const std::vector<Link>* columns;
  // The most old words that go to one new row and to one new column, and the last letter that
  // those columns have, if there is just one.
  u64 per_row, per_column;
  int letter;
};

// A transposed term is added in blocks of BAND columns, in tiles of TURNED rows.
constexpr size_t BAND = 16, TURNED = 64;

inline size_t rows_in_cache(size_t columns) { return 1 + 4096 / columns; }

template <class Sum>
struct Masks {
  Sum values[2 * Pieces::SHORT] = {};
  constexpr Masks() {
    for (u32 i = 0; i < Pieces::SHORT; i++) values[i] = Sum(-1);
  }
};

template <u32 SIZE, class Sum, class Old>
PM_INLINE void add_piece(Sum* __restrict sum, const Old* __restrict old) {
  PM_KEEP_LOOP
  for (u32 i = 0; i < SIZE; i++) sum[i] = Sum(sum[i] + old[i]);
}

template <class Sum, class Old>
PM_INLINE void add_masked(Sum* __restrict sum, const Old* __restrict old, const Sum* __restrict mask) {
  PM_KEEP_LOOP
  for (u32 i = 0; i < Pieces::SHORT; i++) sum[i] = Sum(sum[i] + (Sum(old[i]) & mask[i]));
}

// It also fetches the same pieces of a `later` row. Short pieces read and write past their ends.
template <class Old, class Sum>
PM_INLINE void add_entries(Sum* sum, const Row& row, const Row& later, const Pieces& pieces) {
  if constexpr (sizeof(Old) <= sizeof(Sum)) {
    static constexpr Masks<Sum> MASKS;
    const Old* old = reinterpret_cast<const Old*>(row.data);
    const u8* ahead = later.largest ? later.data : row.data;
    const int width = width_for(later.largest);
    for (const LinkRun run : pieces.longs)
      for (size_t i = 0; i < run.size; i += Pieces::LONG) {
        for (size_t line = 0; line < sizeof(Old) * Pieces::LONG; line += 64)
          PM_PREFETCH_FAR(ahead + ((run.from + i) << width) + line);
        add_piece<Pieces::LONG>(sum + run.to + i, old + run.from + i);
      }
    for (const LinkRun run : pieces.shorts) {
      PM_PREFETCH_FAR(ahead + (size_t(run.from) << width));
      add_masked(sum + run.to, old + run.from, MASKS.values + Pieces::SHORT - run.size);
    }
    for (const Link one : pieces.singles) sum[one.to] = Sum(sum[one.to] + old[one.from]);
  }
}

template <class Sum>
PM_INLINE void add_row(Sum* sum, const Row& row, const Row& later, const Pieces& pieces) {
  if (!row.largest) return;
  switch (width_for(row.largest)) {
    case 0: return add_entries<u8>(sum, row, later, pieces);
    case 1: return add_entries<u16>(sum, row, later, pieces);
    case 2: return add_entries<u32>(sum, row, later, pieces);
    default: return add_entries<u64>(sum, row, later, pieces);
  }
}

// A perfect shuffle turns the bits of an index by one place, so four of them transpose a block.
template <class Sum>
PM_INLINE void shuffle(Sum* __restrict to, const Sum* __restrict from) {
  constexpr size_t HALF = BAND * TURNED / 2;
  for (size_t i = 0; i < HALF; i++) to[2 * i] = from[i], to[2 * i + 1] = from[HALF + i];
}

// The work space of one thread.
class Summer {
 public:
  Staging staging;

  // Stages the rows from `top` to `bottom`, `tile` at a time. Returns the largest in the top limb.
  u64 make(const Sheet& sheet, const std::vector<Term>& terms, size_t top, size_t bottom,
           size_t tile, bool avx2) {
    staging.begin(sheet, bottom - top);
    sums_ = scratch_.at_least<u64>(tile * sheet.columns + Pieces::SHORT);
    parts_.clear();
    for (const Term& term : terms) {
      const Link *all = term.rows->data(), *last = all + term.rows->size();
      const Link* first = std::lower_bound(all, last, top, [](Link a, size_t b) { return a.to < b; });
      parts_.push_back({&term, first, first, last, nullptr, nullptr});
    }
    u64 largest = 0;
    for (size_t start = top; start < bottom; start += tile) {
      const size_t stop = std::min(start + tile, bottom);
      for (Part& part : parts_)
        for (part.begin = part.end; part.end != part.last && part.end->to < stop;) part.end++;
      for (size_t power = 0; power < sheet.powers; power++) {
        make_limbs(sheet, power, start, stop, avx2);
        const Row* rows = sheet.plane(power, sheet.limbs - 1);
        for (size_t r = start; r < stop; r++) largest = std::max(largest, rows[r].largest);
      }
    }
    return largest;
  }

 private:
  // A term's links into the present tile, and the old rows of the present power and limb.
  struct Part {
    const Term* term;
    const Link *begin, *end, *last;
    const Link* next;  // among the rows; or if it is transposed, the columns
    const Row* old;
  };

  struct Tile {
    Row* rows;
    size_t top, height, columns;
    bool carries_in;
  };

  void make_limbs(const Sheet& sheet, size_t power, size_t top, size_t bottom, bool avx2) {
    Tile tile{nullptr, top, bottom - top, sheet.columns, false};
    for (size_t limb = 0; limb < sheet.limbs; limb++) {
      const u64 bound = choose_planes(power, limb) + (tile.carries_in ? LIMB_MASK : 0);
      tile.rows = sheet.plane(power, limb) + top;
      if (!bound) std::fill_n(tile.rows, tile.height, Row{nullptr, 0});
      else if (width_for(bound) == 0) sum_as<u8>(tile, avx2);
      else if (width_for(bound) == 1) sum_as<u16>(tile, avx2);
      else if (width_for(bound) == 2) sum_as<u32>(tile, avx2);
      else sum_as<u64>(tile, avx2);
      if ((tile.carries_in = bound > LIMB_MASK && limb + 1 < sheet.limbs))
        for (size_t i = 0; i < tile.height * tile.columns; i++) sums_[i] >>= LIMB_BITS;
    }
  }

  // Points each part at its old rows, and returns a bound on the sums.
  u64 choose_planes(size_t power, size_t limb) {
    u64 any = 0, by_letter[3] = {};
    straight_.clear(), turned_.clear();
    for (Part& part : parts_) {
      const Term& term = *part.term;
      const Sheet& old = *term.old;
      const bool adds = part.begin != part.end && term.power <= power &&
                        power - term.power < old.powers && limb < old.used_limbs();
      if (!adds) continue;
      part.old = old.plane(power - term.power, limb);
      part.next = term.pieces ? part.begin : term.columns->data();
      (term.pieces ? straight_ : turned_).push_back(&part);
      u64 most = 0, in_row = 0;
      if (!term.pieces) most = term.per_row * (limb + 1 < old.used_limbs() ? LIMB_MASK : old.bound());
      for (const Link* link = part.begin; term.pieces && link != part.end; link++) {
        if (link != part.begin && link->to != link[-1].to) in_row = 0;
        most = std::max(most, in_row += part.old[link->from].largest);
      }
      (term.letter == NONE ? any : by_letter[term.letter]) += most * term.per_column;
    }
    return any + std::max({by_letter[0], by_letter[1], by_letter[2]});
  }

  template <class Sum>
  void sum_as(const Tile& tile, bool avx2) {
    avx2 ? sum_with_avx2<Sum>(tile) : sum<Sum>(tile);
  }

  template <class Sum>
  PM_AVX2 void sum_with_avx2(const Tile& tile) {
    sum<Sum>(tile);
  }

  // The straight terms go a few rows at a time, so that those stay in the first cache.
  template <class Sum>
  PM_INLINE void sum(const Tile& tile) {
    Sum* sums = reinterpret_cast<Sum*>(sums_);
    if (!tile.carries_in) std::memset(sums, 0, tile.height * tile.columns * sizeof(Sum));
    if (!turned_.empty()) add_transposed(sums, tile);
    const size_t step = rows_in_cache(tile.columns);
    for (size_t start = 0; start < tile.height; start += step) {
      const size_t stop = std::min(start + step, tile.height);
      for (Part* part : straight_) {
        const size_t ahead = 1 + 1024 / part->term->old->columns;
        const Link* link = part->next;
        for (; link != part->end && link->to < tile.top + stop; link++) {
          const Link* later = link + std::min<size_t>(ahead, part->last - link - 1);
          add_row(sums + (link->to - tile.top) * tile.columns, part->old[link->from],
                  part->old[later->from], *part->term->pieces);
        }
        part->next = link;
      }
      for (size_t r = start; r < stop; r++)
        staging.put(tile.rows[r], sums + r * tile.columns, tile.columns);
    }
  }

  // Each new column is an old row. A band of them is summed in a block, which is then transposed.
  template <class Sum>
  PM_INLINE void add_transposed(Sum* sums, const Tile& tile) {
    row_pieces_.resize(std::max(row_pieces_.size(), turned_.size()));
    for (size_t k = 0; k < turned_.size(); k++) cut_rows(*turned_[k], u32(tile.top), row_pieces_[k]);
    alignas(64) Sum block[BAND * TURNED + Pieces::SHORT], other[BAND * TURNED];
    for (size_t first = 0; first < tile.columns; first += BAND) {
      bool is_empty = true;
      for (size_t k = 0; k < turned_.size(); k++) {
        Part& part = *turned_[k];
        const Link *link = part.next, *last = part.term->columns->data() + part.term->columns->size();
        for (; link != last && link->to < first + BAND; link++) {
          if (std::exchange(is_empty, false)) std::memset(block, 0, sizeof block);
          const Link* later = link + std::min<size_t>(BAND, last - link - 1);
          add_row(block + (link->to - first) * TURNED, part.old[link->from], part.old[later->from],
                  row_pieces_[k]);
        }
        part.next = link;
      }
      if (is_empty) continue;
      for (int turn = 0; turn < 2; turn++) shuffle(other, block), shuffle(block, other);
      for (size_t r = 0; r < tile.height; r++)
        add_piece<BAND>(sums + r * tile.columns + first, block + r * BAND);
    }
  }

  static void cut_rows(const Part& part, u32 top, Pieces& pieces) {
    pieces.clear();
    for (const Link* link = part.begin; link != part.end;) {
      LinkRun run{link->to - top, link->from, 1};
      while (++link != part.end && link->to - top == run.to + run.size &&
             link->from == run.from + run.size)
        run.size++;
      pieces.add(run);
    }
  }

  Scratch scratch_;
  u64* sums_ = nullptr;
  std::vector<Part> parts_;
  // The parts that add to the present power and limb, and the rows of each turned one.
  std::vector<Part*> straight_, turned_;
  std::vector<Pieces> row_pieces_;
};

}  // namespace pm::transfer
