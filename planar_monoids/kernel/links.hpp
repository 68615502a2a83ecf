// Where one edit sends the words of one length and height, in the forms that the sums read.
#pragma once
#include <atomic>
#include <mutex>

#include "side_words.hpp"

namespace pm::transfer {

struct Link {
  u32 to, from;
};

// Runs cut to fixed sizes, so that short ones cost no mispredicted branch. The size of a long piece
// is a multiple of LONG. A short one is added as SHORT entries, of which the rest are masked.
struct Pieces {
  static constexpr u32 LONG = 32, SHORT = 16, SINGLES = 2;
  std::vector<LinkRun> longs, shorts;
  std::vector<Link> singles;

  void add(LinkRun run) {
    u32 i = run.size / LONG * LONG;
    if (i) longs.push_back({run.to, run.from, i});
    for (; i + SINGLES < run.size; i += SHORT)
      shorts.push_back({run.to + i, run.from + i, std::min(SHORT, run.size - i)});
    for (; i < run.size; i++) singles.push_back({run.to + i, run.from + i});
  }

  void clear() { longs.clear(), shorts.clear(), singles.clear(); }
};

// Each form is made when first needed. `held` counts the bytes that all the links of a step take.
class Links {
 public:
  explicit Links(std::atomic<size_t>& held) : held_(held) {}

  const std::vector<LinkRun>& find(const Paths& paths, const SideWords& from, const SideWords& to, Edit edit) {
    std::call_once(found_, [&] { count(runs_ = Linker(paths, from, to, edit).runs); });
    return runs_;
  }

  // In order of the new words.
  const std::vector<Link>& one_by_one() {
    std::call_once(expanded_, [&] {
      for (LinkRun run : runs_)
        for (u32 i = 0; i < run.size; i++) links_.push_back({run.to + i, run.from + i});
      const auto before = [](Link a, Link b) { return a.to < b.to; };
      if (!std::is_sorted(links_.begin(), links_.end(), before))
        std::stable_sort(links_.begin(), links_.end(), before);
      count(links_);
    });
    return links_;
  }

  const Pieces& in_pieces() {
    std::call_once(cut_, [&] {
      for (LinkRun run : runs_) pieces_.add(run);
      spread(pieces_.shorts);
      count(pieces_.longs), count(pieces_.shorts), count(pieces_.singles);
    });
    return pieces_;
  }

 private:
  // Neighbouring short pieces overlap, and one would wait for the store of the one before it.
  static void spread(std::vector<LinkRun>& pieces) {
    constexpr size_t WAYS = 8;
    const std::vector<LinkRun> in_order = pieces;
    const size_t apart = pieces.size() / WAYS;
    for (size_t i = 0; i < apart * WAYS; i++) pieces[i] = in_order[i % WAYS * apart + i / WAYS];
  }

  template <class T>
  void count(const std::vector<T>& made) {
    held_ += made.size() * sizeof(T);
  }

  std::atomic<size_t>& held_;
  std::once_flag found_, expanded_, cut_;
  std::vector<LinkRun> runs_;
  std::vector<Link> links_;
  Pieces pieces_;
};

}  // namespace pm::transfer
