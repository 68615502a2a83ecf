// Generators acting on half diagrams: the orbit, its strong components, and their groups.
#pragma once
#include "partitions.hpp"
#include "row_set.hpp"

namespace pm::orbits {

using i32 = std::int32_t;
using partitions::NONE;

// The generators, each as the unions that its upper row makes and the source of each lower point.
template <class T>
class Action {
 public:
  Action(const T* generators, size_t count, size_t degree)
      : n(degree), letters(count), sources_(count * n), starts_(1), root_(3 * n), name_(3 * n) {
    std::vector<u32> first(2 * n);
    for (size_t letter = 0; letter < count; letter++) {
      const T* g = generators + letter * 2 * n;
      std::fill(first.begin(), first.end(), NONE);
      for (size_t i = 0; i < n; i++) {
        if (first[g[i]] == NONE) first[g[i]] = u32(i);
        else unions_.emplace_back(first[g[i]], u32(i));
      }
      starts_.push_back(unions_.size());
      // A lower block that meets no upper point takes the place n + its first point.
      for (size_t i = 0; i < n; i++) {
        if (first[g[n + i]] == NONE) first[g[n + i]] = u32(n + i);
        sources_[letter * n + i] = first[g[n + i]];
      }
    }
    block_.resize(2 * n);
    std::iota(block_.begin(), block_.end(), 0u);
  }

  const size_t n, letters;

  void act(const T* half, size_t letter, T* __restrict out) {
    const size_t n = this->n;
    const u32 rank = half[n], *const source = sources_.data() + letter * n;
    u32 *const root = root_.data(), *const name = name_.data(), *const block = block_.data();
    for (u32 i = 0; i < n; i++) root[i] = i, block[i] = half[i];
    if (starts_[letter] < starts_[letter + 1]) {
      for (size_t k = starts_[letter]; k < starts_[letter + 1]; k++) {
        u32 x = block[unions_[k].first], y = block[unions_[k].second];
        while (root[x] != x) x = root[x] = root[root[x]];
        while (root[y] != y) y = root[y] = root[root[y]];
        root[std::max(x, y)] = std::min(x, y);
      }
      for (size_t i = 0; i < n; i++) root[i] = root[root[i]];
      for (size_t i = 0; i < n; i++) block[i] = root[block[i]];
    }
    std::fill_n(name, 2 * n, NONE);
    u32 marks = 0, others = u32(n);
    for (size_t i = 0; i < n; i++) {
      const u32 b = block[source[i]], old = name[b];
      const u32 fresh = old == NONE, marked = b < rank;
      const u32 next = others ^ ((marks ^ others) & -marked);
      out[i] = T(name[b] = old ^ ((old ^ next) & -fresh));
      marks += fresh & marked, others += fresh & ~marked;
    }
    const T limit = T(n), shift = T(n - marks);
    for (size_t i = 0; i < n; i++) out[i] = T(out[i] - (out[i] >= limit ? shift : 0));
    out[n] = T(marks);
  }

  // After an `act` that kept the rank, the new number of a marked block.
  u32 image(u32 mark) const { return name_[mark]; }

  // After an `act` on a half, how many of its blocks' components reached no point of the image.
  u32 floating(const T* half) const {
    const u32 blocks = n ? 1 + *std::max_element(half, half + n) : 0;
    u32 count = 0;
    for (u32 b = 0; b < blocks; b++) count += (root_[b] == b) & (name_[b] == NONE);
    return count;
  }

 private:
  std::vector<std::pair<u32, u32>> unions_;
  std::vector<u32> sources_;
  std::vector<size_t> starts_;
  std::vector<u32> root_, name_, block_;
};

// Adds the images of the halves from `start` to `stop`. One of rank below `floor` gives -1.
template <class T>
void expand(RowSet& halves, size_t start, size_t stop, Action<T>& action, size_t floor, i32* graph) {
  constexpr size_t AHEAD = 32;
  const size_t n = action.n, edges = (stop - start) * action.letters;
  std::vector<T> images(AHEAD * (n + 1));
  u32 hashes[AHEAD];
  for (size_t first = 0, point = start, letter = 0; first < edges; first += AHEAD) {
    const size_t count = std::min(AHEAD, edges - first);
    for (size_t k = 0; k < count; k++) {
      T* image = images.data() + k * (n + 1);
      action.act(reinterpret_cast<const T*>(halves.row(point)), letter, image);
      halves.prefetch(hashes[k] = halves.hash(image));
      if (++letter == action.letters) letter = 0, point++;
    }
    for (size_t k = 0; k < count; k++) {
      const T* image = images.data() + k * (n + 1);
      graph[first + k] = image[n] < floor ? -1 : halves.add(image, hashes[k]);
    }
  }
}

// Tarjan's algorithm. Each vertex gets the least vertex of its strong component.
inline void components(const i32* graph, size_t size, size_t letters, i32* least, Control control) {
  struct Call {
    u32 vertex, low;
    size_t letter;
  };
  std::vector<u32> depth(size, 0), open;  // its place on `open`, from 1; NONE once it is finished
  std::vector<Call> calls;
  auto enter = [&](u32 v) {
    open.push_back(v);
    calls.push_back({v, depth[v] = u32(open.size()), 0});
    control.check(), control.report(1);
  };
  for (u32 start = 0; start < size; start++) {
    if (!depth[start]) enter(start);
    while (!calls.empty()) {
      Call& call = calls.back();
      if (call.letter < letters) {
        const i32 next = graph[call.vertex * letters + call.letter++];
        if (next < 0) continue;
        if (depth[next]) call.low = std::min(call.low, depth[next]);
        else enter(u32(next));
        continue;
      }
      const Call done = call;
      calls.pop_back();
      if (done.low < depth[done.vertex]) {
        calls.back().low = std::min(calls.back().low, done.low);
        continue;
      }
      const auto first = open.begin() + (done.low - 1);
      const u32 name = *std::min_element(first, open.end());
      for (auto v = first; v != open.end(); v++) least[*v] = i32(name), depth[*v] = NONE;
      open.erase(first, open.end());
    }
  }
}

// Carries the order of each root's marks round its component, breadth first. `tree` gets the edge
// by which each half was reached. Other edges permute the marks: each permutation that is new to
// its component goes into `loops`, and its edge into `witnesses`.
template <class T>
void carry(const RowSet& halves, Action<T>& action, const i32* graph, const i32* least, T* frames,
           std::int64_t* tree, std::vector<T>& loops, std::vector<std::int64_t>& witnesses,
           Control control) {
  const size_t n = action.n;
  std::vector<T> image(n + 1), loop(n), place(n);
  std::vector<u32> queue;
  std::fill_n(tree, halves.size(), -1);
  for (size_t p = 0; p < halves.size(); p++) std::iota(frames + p * n, frames + (p + 1) * n, T(0));
  for (size_t root = 0; root < halves.size(); root++) {
    if (size_t(least[root]) != root) continue;
    const size_t rank = reinterpret_cast<const T*>(halves.row(root))[n];
    RowSet seen(rank * sizeof(T));
    std::iota(loop.begin(), loop.end(), T(0));
    queue.assign(1, u32(root));
    for (size_t at = 0; at < queue.size(); at++) {
      const size_t p = queue[at];
      control.check(), control.report(1);
      for (size_t letter = 0; letter < action.letters; letter++) {
        const size_t edge = p * action.letters + letter, q = size_t(graph[edge]);
        if (graph[edge] < 0 || size_t(least[q]) != root) continue;
        const bool fresh = q != root && tree[q] < 0;
        if (fresh) tree[q] = std::int64_t(edge), queue.push_back(u32(q));
        if (rank < 2) continue;
        action.act(reinterpret_cast<const T*>(halves.row(p)), letter, image.data());
        const T* const from = frames + p * n;
        T* const to = frames + q * n;
        bool same = true;
        for (size_t k = 0; k < rank; k++) {
          image[k] = T(action.image(from[k]));
          same &= image[k] == to[k];
        }
        if (fresh) std::copy_n(image.begin(), rank, to);
        if (fresh || same) continue;
        for (size_t k = 0; k < rank; k++) place[to[k]] = T(k);
        for (size_t k = 0; k < rank; k++) loop[k] = place[image[k]];
        const size_t before = seen.size();
        if (size_t(seen.add(loop.data(), seen.hash(loop.data()))) < before) continue;
        loops.insert(loops.end(), loop.begin(), loop.end());
        witnesses.push_back(std::int64_t(edge));
      }
    }
  }
}

}  // namespace pm::orbits
