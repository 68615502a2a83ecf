// The sparse sweep. counting/transfer/sparse/numpy_backend.py is its twin, and describes the values.
//
// Each new row is summed from its old rows in a dense array, so nothing is sorted or hashed.
#pragma once
#include <array>
#include <atomic>
#include <mutex>
#include <numeric>
#include <utility>

#include "sheets.hpp"
#include "team.hpp"

namespace pm::sparse {

using i32 = std::int32_t;
using transfer::LIMB_BITS;
using transfer::LIMB_MASK;

#pragma pack(push, 4)
struct Entry {
  u32 column;
  u64 value;
};
#pragma pack(pop)

struct Row {
  const Entry* entries = nullptr;
  size_t size = 0;
};

struct Matrix {
  std::vector<Row> rows;
  std::vector<std::pair<u8*, size_t>> blocks;
  size_t planes = 1;
};

// One vertex. The old word w becomes images[w * edits + e] by the edit e, or nothing if that is -1.
struct Vertex {
  const i32* images;
  size_t edits, words;
  std::vector<std::array<int, 3>> moves;  // the lower edit, the upper edit and the power of q
  const u8 *lower, *upper;                // which new words are kept, or null for all
};

class Advance {
 public:
  Advance(const Vertex& vertex, const Matrix& old, Matrix& next, size_t powers, Arena& arena,
          int threads, Control control)
      : vertex_(vertex), old_(old), next_(next), powers_(powers), arena_(arena), control_(control),
        moves_(vertex.edits), planes_(old.planes + (powers > 1)) {
    for (const auto& [lower, upper, power] : vertex.moves) moves_[upper].push_back({lower, power});
    const size_t work = find_sources();
    next.rows.resize(vertex.words);
    const size_t team = std::clamp<size_t>(work / 20'000, 1, threads);
    elsewhere_ = (team * planes_ * sizeof(u64) + sizeof(Row) + sizeof(size_t)) * vertex.words +
                 sizeof(Row) * old.rows.size() + sizeof(Source) * sources_.size();
    in_team(team, [this](const std::atomic<bool>& failed) { serve(failed); });
  }

 private:
  // Rows that a thread takes at a time, and entries that it moves to the arena at a time.
  static constexpr size_t ROWS = 64, BLOCK = 1 << 14;

  struct Source {
    u32 row, edit;
  };

  template <class Visit>
  void each_source(Visit visit) const {
    for (u32 row = 0; row < old_.rows.size(); row++)
      for (u32 edit = 0; edit < vertex_.edits && old_.rows[row].size; edit++) {
        const i32 to = vertex_.images[row * vertex_.edits + edit];
        if (to >= 0 && (!vertex_.upper || vertex_.upper[to])) visit(to, Source{row, edit});
      }
  }

  // Groups the old rows by the new row that they go to. Returns how many entries are to be read.
  size_t find_sources() {
    size_t work = 0;
    firsts_.assign(vertex_.words + 2, 0);
    each_source([&](i32 to, Source from) { firsts_[to + 2]++, work += old_.rows[from.row].size; });
    std::partial_sum(firsts_.begin(), firsts_.end(), firsts_.begin());
    sources_.resize(firsts_.back());
    each_source([&](i32 to, Source from) { sources_[firsts_[to + 1]++] = from; });
    return work;
  }

  // One thread's sums by word and plane, the places of those that are not 0, and its finished rows.
  struct Bench {
    std::vector<u64> sums;
    std::vector<std::pair<u32, u32>> touched;
    std::vector<Entry> entries;
    std::vector<size_t> rows;
    size_t planes = 1;
  };

  void add(Bench& bench, Source from) const {
    const Row old = old_.rows[from.row];
    for (const Entry* entry = old.entries; entry != old.entries + old.size; entry++) {
      if (entry + 8 < old.entries + old.size)
        PM_PREFETCH(vertex_.images + entry[8].column * vertex_.edits);
      const i32* images = vertex_.images + entry->column * vertex_.edits;
      const u64 value = entry->value & LIMB_MASK;
      for (const auto& [edit, power] : moves_[from.edit]) {
        if (images[edit] < 0) continue;
        const u32 column = images[edit], plane = u32(entry->value >> LIMB_BITS) + power;
        u64& sum = bench.sums[column * planes_ + plane];
        if (!sum) bench.touched.emplace_back(column, plane);
        sum += value;
      }
    }
  }

  void make_row(Bench& bench, size_t row) {
    for (size_t k = firsts_[row]; k < firsts_[row + 1]; k++) add(bench, sources_[k]);
    const size_t before = bench.entries.size();
    const auto emit = [&](u32 column, u64 plane, u64 value) {
      if (!value) return;
      bench.entries.push_back({column, plane << LIMB_BITS | value});
      bench.planes = std::max<size_t>(bench.planes, plane + 1);
    };
    for (const auto& [column, plane] : bench.touched) {
      const u64 sum = std::exchange(bench.sums[column * planes_ + plane], 0);
      if (vertex_.lower && !vertex_.lower[column]) continue;
      emit(column, plane, sum & LIMB_MASK), emit(column, plane + powers_, sum >> LIMB_BITS);
    }
    bench.touched.clear();
    if ((next_.rows[row].size = bench.entries.size() - before)) bench.rows.push_back(row);
  }

  void store(Bench& bench) {
    if (bench.entries.empty()) return;
    const size_t bytes = bench.entries.size() * sizeof(Entry);
    std::unique_lock<std::mutex> lock(mutex_);
    u8* home = next_.blocks.emplace_back(arena_.take(bytes, elsewhere_), bytes).first;
    next_.planes = std::max(next_.planes, bench.planes);
    control_.report(bench.entries.size());
    lock.unlock();
    const Entry* entries = static_cast<Entry*>(std::memcpy(home, bench.entries.data(), bytes));
    for (const size_t row : bench.rows)
      next_.rows[row].entries = entries, entries += next_.rows[row].size;
    bench.entries.clear(), bench.rows.clear();
  }

  void serve(const std::atomic<bool>& failed) {
    Bench bench;
    bench.sums.resize(vertex_.words * planes_);
    for (size_t top; !failed && (top = taken_.fetch_add(ROWS)) < vertex_.words;) {
      control_.check();
      for (size_t row = top; row < std::min(top + ROWS, vertex_.words); row++) {
        make_row(bench, row);
        if (bench.entries.size() >= BLOCK) store(bench);
      }
    }
    store(bench);
  }

  const Vertex& vertex_;
  const Matrix& old_;
  Matrix& next_;
  const size_t powers_;
  Arena& arena_;
  const Control control_;
  // For each upper edit, the lower edits that go with it and their powers of q.
  std::vector<std::vector<std::pair<int, int>>> moves_;
  const size_t planes_;
  // The sources of new row r are those from firsts_[r] to firsts_[r + 1].
  std::vector<size_t> firsts_;
  std::vector<Source> sources_;
  size_t elsewhere_ = 0;
  std::atomic<size_t> taken_{0};
  std::mutex mutex_;
};

}  // namespace pm::sparse
