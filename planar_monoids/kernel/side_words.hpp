// The words of one side of a transfer state, ranked without being stored.
//
// Words of one length and height are grouped in bundles by their head: the leading UPs and the
// next few letters. Within a bundle they are ordered by their last letter, then the one before.
// So pruning and slicing drop whole bundles, and an edit at the inner end moves long runs.
#pragma once
#include <algorithm>
#include <map>
#include <vector>

#include "common.hpp"

namespace pm::transfer {

enum Letter : int { NONE = -1, UP = 0, DOWN = 1, FLAT = 2 };

constexpr int rise(int letter) { return letter == UP ? 1 : letter == DOWN ? -1 : 0; }

struct Edit {
  int pop, rewrite, push;
  int growth() const { return (push != NONE) - (pop != NONE); }
  int climb() const { return rise(push) - rise(pop) + (rewrite == NONE ? 0 : rise(rewrite) - 1); }
};

// How many words of up to `most` letters go from one height to another, never below 0.
class Paths {
 public:
  static constexpr u64 CAP = u64(1) << 60;
  const int letters, most;

  Paths(bool singletons, int most) : letters(singletons ? 3 : 2), most(most) {
    require(0 <= most && most <= 128, "expected at most 128 free letters");
    table_.resize(size_t(most + 1) * (most + 1) * (2 * most + 1));
    for (int from = 0; from <= most; from++) {
      table_[slot(0, from, from)] = 1;
      for (int n = 1; n <= most; n++)
        for (int to = std::max(0, from - n); to <= from + n; to++) {
          u64 total = 0;
          for (int letter = 0; letter < letters; letter++)
            total += (*this)(n - 1, from, to - rise(letter));
          table_[slot(n, from, to)] = std::min(total, CAP);
        }
    }
  }

  u64 operator()(int n, int from, int to) const {
    return to < 0 || to > from + n || to < from - n ? 0 : table_[slot(n, from, to)];
  }

 private:
  size_t slot(int n, int from, int to) const {
    return (size_t(std::min(from, most)) * (most + 1) + n) * (2 * most + 1) + (to - from + most);
  }
  std::vector<u64> table_;
};

// `lead` UPs and then up to `depth` letters. Each is its value + 1 in two bits of `code`, the
// first highest.
struct Head {
  int lead, depth;
  u32 code;
  int length = lead, height = lead;

  Head(int lead, int depth, u32 code = 0) : lead(lead), depth(depth), code(code) {
    while (length < lead + depth && (*this)[length] != NONE) height += rise((*this)[length++]);
  }

  int operator[](int i) const {
    return i < lead ? UP : int(code >> 2 * (lead + depth - 1 - i) & 3) - 1;
  }

  bool operator<(const Head& other) const {
    return lead != other.lead ? lead < other.lead : code < other.code;
  }

  Head pushed(int letter) const {
    if (length == lead + depth) return *this;
    if (length == lead && letter == UP) return {lead + 1, depth};
    return {lead, depth, code | u32(letter + 1) << 2 * (lead + depth - 1 - length)};
  }

  Head popped() const {
    if (length == lead) return {lead - 1, depth};
    return {lead, depth, code & ~(u32(3) << 2 * (lead + depth - length))};
  }

  // The place of the UP that last rose to `level`.
  int opener(int level) const {
    int i = length, h = height;
    while (i > lead && h >= level) h -= rise((*this)[--i]);
    return h < level ? i : level - 1;
  }

  Head rewritten(int place, int letter) const {
    Head head(std::min(lead, place), depth);
    for (int i = head.length; i < std::min(length, head.lead + depth); i++)
      head = head.pushed(i == place ? letter : (*this)[i]);
    return head;
  }
};

struct Bundle {
  Head head;
  u32 first;
};

// The words of one length and height in a cone.
struct SideWords {
  int length, height;
  std::vector<Bundle> bundles;
  size_t size = 0;

  void add(const Head& head, const Paths& paths) {
    const int rest = length - head.length;
    require(0 <= rest && rest <= paths.most && head.height >= 0, "expected a head that fits");
    require(bundles.empty() || bundles.back().head < head, "expected heads in order");
    if (const u64 count = paths(rest, head.height, height)) {
      require(!((size + count) >> 31), "expected fewer than 2^31 words on a side of a sheet");
      bundles.push_back({head, u32(size)});
      size += size_t(count);
    }
  }

  const Bundle* find(const Head& head) const {
    const auto at = std::lower_bound(bundles.begin(), bundles.end(), head,
                                     [](const Bundle& b, const Head& h) { return b.head < h; });
    return at == bundles.end() || head < at->head ? nullptr : &*at;
  }
};

// One side after one vertex, by height and length.
using Side = std::map<std::pair<int, int>, SideWords>;

// The consecutive words of a bundle, from rank `first` on, that share a suffix. What comes before
// that suffix has n letters and ends at height h.
struct Cursor {
  const Paths* paths;
  const Head* head;
  int n, h;
  u32 first;

  Cursor(const Paths& paths, const SideWords& words, const Bundle& bundle)
      : paths(&paths), head(&bundle.head), n(words.length), h(words.height), first(bundle.first) {}

  u64 count(int height) const { return (*paths)(n - head->length, head->height, height); }
  u32 size() const { return n < head->length ? 1 : u32(count(h)); }

  // Lengthens the suffix by a letter. Returns whether any word is left.
  bool back(int letter) {
    if (--n < head->length) return h -= rise(letter), n >= 0 && (*head)[n] == letter;
    for (int earlier = 0; earlier < letter; earlier++) first += u32(count(h - rise(earlier)));
    return count(h -= rise(letter)) > 0;
  }
};

// The old words from, from + 1, ... become the new words to, to + 1, ...
struct LinkRun {
  u32 to, from, size;
};

// Finds where an edit sends some old words, as runs.
class Linker {
 public:
  std::vector<LinkRun> runs;

  Linker(const Paths& paths, const SideWords& old_words, const SideWords& new_words, Edit edit)
      : letters_(paths.letters), rewrite_(edit.rewrite) {
    for (const Bundle& bundle : old_words.bundles) {
      Cursor from(paths, old_words, bundle);
      if (edit.pop != NONE && !from.back(edit.pop)) continue;
      const Head head = from.n < bundle.head.length ? bundle.head.popped() : bundle.head;
      level_ = from.h, end_ = head.length, above_ = head.height - level_;

      if (const Bundle* same = new_words.find(edit.push == NONE ? head : head.pushed(edit.push))) {
        Cursor to(paths, new_words, *same);
        if (rewrite_ != NONE) seek(from, to);
        else if (edit.push == NONE || to.back(edit.push)) append(to.first, from.first, from.size());
      }
      if (rewrite_ == NONE || above_ < 0 || level_ == 0) continue;
      const int place = head.opener(level_);
      if (const Bundle* other = new_words.find(head.rewritten(place, rewrite_))) {
        // The new head may be shorter. The letters that it loses add a constant to the ranks.
        Cursor to(paths, new_words, *other), inner = to;
        inner.n = end_, inner.h = head.height + rise(rewrite_) - 1;
        while (inner.n > other->head.length) inner.back(head[inner.n - 1]);
        to.first = inner.first;
        stay(from, to);
      }
    }
  }

 private:
  // Whether a word can go below the level between the head and the cursor.
  bool can_dip(const Cursor& at) const {
    return above_ < 0 || above_ + (at.h - level_) + 2 <= at.n - end_;
  }

  // Walks back to the UP that last rose to the level, if that is past the head, and rewrites it.
  void seek(const Cursor& from, const Cursor& to) {
    if (from.n <= end_ || !can_dip(from)) return;
    for (int letter = 0; letter < letters_; letter++) {
      Cursor a = from, b = to;
      const bool found = letter == UP && from.h == level_;
      if (!a.back(letter) || !b.back(found ? rewrite_ : letter)) continue;
      if (found) append(b.first, a.first, a.size());
      else seek(a, b);
    }
  }

  // Links the words that stay at the level or above, so that the rewritten UP is in the head.
  void stay(const Cursor& from, const Cursor& to) {
    if (from.n == end_ || (to.head->length == end_ && !can_dip(from)))
      return append(to.first, from.first, from.size());
    for (int letter = 0; letter < letters_; letter++) {
      Cursor a = from, b = to;
      if (a.back(letter) && a.h >= level_ && b.back(letter)) stay(a, b);
    }
  }

  void append(u32 to, u32 from, u32 size) {
    LinkRun* last = runs.empty() ? nullptr : &runs.back();
    if (last && last->to + last->size == to && last->from + last->size == from) last->size += size;
    else runs.push_back({to, from, size});
  }

  const int letters_, rewrite_;
  int level_ = 0, end_ = 0, above_ = 0;
};

}  // namespace pm::transfer
