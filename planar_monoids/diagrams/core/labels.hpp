// The mathematics of one diagram, on plain arrays. It shares no code with the batch kernel.
//
// A diagram of degree n is 2n labels, which number its blocks from 0 as they first appear along
// 1..n, -1..-n. So the blocks with an upper point have the first labels.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <numeric>
#include <utility>

namespace diagrams {

using Number = uint32_t;
constexpr Number NONE = UINT32_MAX;

// Working space that is not initialised. It is on the stack unless the degree is high.
class Scratch {
 public:
  explicit Scratch(size_t size) : heap_(size > SMALL ? new Number[size] : nullptr) {
    data_ = heap_ ? heap_.get() : stack_;
  }
  Scratch(size_t size, Number value) : Scratch(size) { std::fill_n(data_, size, value); }
  Number& operator[](size_t i) { return data_[i]; }

 private:
  static constexpr size_t SMALL = 1024;
  Number stack_[SMALL];
  std::unique_ptr<Number[]> heap_;
  Number* data_;
};

template <class Label>
struct View {
  const Label* labels;
  size_t degree;
  Number blocks;
  // The number of lower points. Where it differs, `degree` is that of the upper points.
  size_t below = degree;

  size_t points() const { return degree + below; }
  const Label* upper() const { return labels; }
  const Label* lower() const { return labels + degree; }
};

// Writes labels in turn, and numbers the names that it is given as they first appear.
template <class Label>
class Writer {
 public:
  Writer(Label* out, size_t names) : out_(out), label_of_(names, NONE) {}

  void write(size_t name) {
    // Which names are new is hard to predict, so there is no branch on it.
    const Number known = label_of_[name];
    const Number label = std::min(known, blocks_);
    blocks_ += known == NONE;
    label_of_[name] = label;
    *out_++ = Label(label);
  }
  Number blocks() const { return blocks_; }

 private:
  Label* out_;
  Scratch label_of_;
  Number blocks_ = 0;
};

struct Counts {
  Number blocks;
  Number floating;
};

// The product, by union-find on the blocks of both factors.
template <class Top, class Bottom, class Label>
Counts multiply(View<Top> top, View<Bottom> bottom, Label* out) {
  const Number shift = top.blocks;
  const Number all = top.blocks + bottom.blocks;
  Scratch parent(all);
  std::iota(&parent[0], &parent[0] + all, Number(0));
  const auto root = [&parent](Number x) {
    while (parent[x] != x) {
      parent[x] = parent[parent[x]];
      x = parent[x];
    }
    return x;
  };
  // Each point of the middle row joins a block above to a block below.
  Number components = all;
  for (size_t i = 0; i < top.below; ++i) {
    const Number above = root(top.lower()[i]);
    const Number below = root(shift + bottom.upper()[i]);
    parent[std::max(above, below)] = std::min(above, below);
    components -= above != below;
  }
  // A parent comes before its children, so one pass takes every block to its root.
  for (Number x = 0; x < all; ++x) parent[x] = parent[parent[x]];
  Writer<Label> writer(out, all);
  for (size_t i = 0; i < top.degree; ++i) writer.write(parent[top.upper()[i]]);
  for (size_t i = 0; i < bottom.below; ++i) writer.write(parent[shift + bottom.lower()[i]]);
  return {writer.blocks(), components - writer.blocks()};
}

template <class From, class Label>
void star(View<From> a, Label* out) {
  Writer<Label> writer(out, a.blocks);
  for (size_t i = 0; i < a.below; ++i) writer.write(a.lower()[i]);
  for (size_t i = 0; i < a.degree; ++i) writer.write(a.upper()[i]);
}

template <class From, class Label>
void dagger(View<From> a, Label* out) {
  Writer<Label> writer(out, a.blocks);
  for (size_t i = a.degree; i--;) writer.write(a.upper()[i]);
  for (size_t i = a.below; i--;) writer.write(a.lower()[i]);
}

template <class Left, class Right, class Label>
void side_by_side(View<Left> left, View<Right> right, Label* out) {
  Writer<Label> writer(out, size_t(left.blocks) + right.blocks);
  for (size_t i = 0; i < left.degree; ++i) writer.write(left.upper()[i]);
  for (size_t i = 0; i < right.degree; ++i) writer.write(left.blocks + right.upper()[i]);
  for (size_t i = 0; i < left.below; ++i) writer.write(left.lower()[i]);
  for (size_t i = 0; i < right.below; ++i) writer.write(left.blocks + right.lower()[i]);
}

// The number of blocks that have an upper point.
template <class Label>
Number upper_blocks(View<Label> a) {
  Number count = 0;
  for (size_t i = 0; i < a.degree; ++i) count = std::max(count, Number(a.upper()[i] + 1));
  return count;
}

template <class Label>
Number rank(View<Label> a) {
  const Number upper = upper_blocks(a);
  Scratch is_below(a.blocks, 0);
  for (size_t i = 0; i < a.below; ++i) is_below[a.lower()[i]] = 1;
  return std::accumulate(&is_below[0], &is_below[0] + upper, Number(0));
}

// Going round the boundary, a block may be met again only if all that began since have ended.
template <class Label>
bool is_planar(View<Label> a) {
  Scratch points_left(a.blocks, 0);
  for (size_t i = 0; i < a.points(); ++i) ++points_left[a.labels[i]];
  Scratch has_begun(a.blocks, 0);
  Scratch unfinished(a.blocks);
  size_t depth = 0;
  for (size_t i = 0; i < a.points(); ++i) {
    const Number label = i < a.degree ? a.upper()[i] : a.lower()[a.points() - 1 - i];
    if (!has_begun[label]) {
      has_begun[label] = 1;
      unfinished[depth++] = label;
    }
    if (unfinished[depth - 1] != label) return false;
    depth -= --points_left[label] == 0;
  }
  return true;
}

template <class Label>
bool has_block_sizes(View<Label> a, bool singletons, bool large_blocks) {
  Scratch size(a.blocks, 0);
  for (size_t i = 0; i < a.points(); ++i) ++size[a.labels[i]];
  bool fits = true;
  for (Number k = 0; k < a.blocks; ++k) {
    fits &= (singletons | (size[k] > 1)) & (large_blocks | (size[k] < 3));
  }
  return fits;
}

// The order of the permutation of the transversals that takes one diagram to an H-related one.
// It fits 64 bits in every degree below 300.
template <class Label>
uint64_t order_between(View<Label> from, View<Label> to) {
  const Number upper = upper_blocks(from);
  Scratch image(upper, NONE);
  for (size_t i = 0; i < from.degree; ++i) {
    if (from.lower()[i] < upper) image[from.lower()[i]] = to.lower()[i];
  }
  uint64_t order = 1;
  for (Number start = 0; start < upper; ++start) {
    uint64_t length = 0;
    for (Number x = start; x < upper && image[x] != NONE; ++length) {
      x = std::exchange(image[x], NONE);
    }
    if (length > 1) order = std::lcm(order, length);
  }
  return order;
}

// What CPython gives for the tuple of the labels, so that a set has one order with or without this.
template <class Label>
size_t tuple_hash(View<Label> a) {
  constexpr bool wide = sizeof(size_t) == 8;
  constexpr size_t first = size_t(wide ? 11400714785074694791ULL : 2654435761ULL);
  constexpr size_t second = size_t(wide ? 14029467366897019727ULL : 2246822519ULL);
  constexpr size_t fifth = size_t(wide ? 2870177450012600261ULL : 374761393ULL);
  constexpr unsigned turn = wide ? 31 : 13;
  size_t hash = fifth;
  for (size_t i = 0; i < a.points(); ++i) {
    hash += a.labels[i] * second;
    hash = (hash << turn | hash >> (8 * sizeof(size_t) - turn)) * first;
  }
  hash += a.points() ^ fifth ^ 3527539UL;
  return hash == SIZE_MAX ? 1546275796 : hash;
}

}  // namespace diagrams
