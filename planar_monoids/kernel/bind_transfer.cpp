// The transfer matrix as Python sees it. counting/transfer/numpy_backend.py has the same class.
#include <nanobind/stl/array.h>
#include <nanobind/stl/map.h>
#include <nanobind/stl/tuple.h>

#include "bindings.hpp"
#include "transfer.hpp"

namespace {

using namespace pm;
using namespace pm::transfer;
using Word = std::vector<int>;
// The arguments of Sweep: its length, whether it has singletons, and its rank or -1.
using Shape = std::tuple<int, bool, int>;

std::vector<Move> read_moves(const std::vector<std::array<int, 7>>& table, bool singletons) {
  std::vector<Move> moves;
  for (const auto& m : table) {
    for (int k = 0; k < 6; k++) require(-1 <= m[k] && m[k] <= 1 + singletons, "expected a letter");
    moves.push_back({{m[0], m[1], m[2]}, {m[3], m[4], m[5]}, size_t(m[6] != 0)});
    require(moves.back().lower.climb() == moves.back().upper.climb(),
            "expected a move to keep the two heights equal");
  }
  return moves;
}

class Sweeper {
 public:
  Sweeper(Shape shape, const std::array<std::vector<std::array<int, 7>>, 2>& moves, int depth,
          Arena& arena, bool keeps_old, bool avx2)
      : length_(std::get<0>(shape)), rank_(std::get<2>(shape)), depth_(depth), arena_(arena),
        keeps_old_(keeps_old), avx2_(avx2 && PM_HAS_AVX2),
        paths_(std::get<1>(shape), (length_ - std::max(rank_, 0) + 1) / 2 + 1),
        moves_{read_moves(moves[0], std::get<1>(shape)), read_moves(moves[1], std::get<1>(shape))} {
    require(1 <= depth && depth <= 15, "expected heads of 1 to 15 letters");
  }
  Sweeper(const Sweeper&) = delete;

  // Starts after vertex t. Each sheet has the axes power, limb, upper word and lower word.
  void start(int t, nb::handle lower, nb::handle upper, nb::iterable sheets) {
    Stage& step = steps_[t_ = t] = sides(t, lower, upper);
    for (const nb::handle item : sheets) {
      const Key key = nb::cast<Key>(item[0]);
      const Buffer given(nb::object(item[1]), 4, 0);
      Sheet& sheet = step.sheets[key].sheet;
      sheet.powers = given.shape(0), sheet.limbs = given.shape(1);
      sheet.rows = step.upper->at({key[2], key[1]}).size;
      sheet.columns = step.lower->at({key[2], key[0]}).size;
      require(given.shape(2) == sheet.rows && given.shape(3) == sheet.columns &&
                  given.size() && given.item_bytes() <= 8,
              "expected a row for each upper word and a column for each lower word");
      store(sheet, given);
    }
  }

  void advance(nb::handle lower, nb::handle upper, int threads,
               nb::handle control) {
    require(steps_.count(t_) && t_ < length_, "expected a sweep that has a vertex to go");
    Stage next = sides(t_ + 1, lower, upper);
    const Workplace place{paths_, arena_, read_control(control), threads, avx2_, keeps_old_};
    nb::gil_scoped_release unlocked;
    Advance(place, moves_[(t_ + 1) % 2], t_ + 1, steps_[t_], next);
    if (!keeps_old_) steps_.clear();
    steps_[++t_] = std::move(next);
  }

  // The limbs of a state's count after vertex t, for each power of q.
  std::vector<std::vector<u64>> entry(int t, const Word& lower, const Word& upper) {
    Stage& step = steps_.at(t);
    const auto column = place(*step.lower, lower), row = place(*step.upper, upper);
    const Key key{int(lower.size()), int(upper.size()), column.first};
    const Stage::Entry* found = row.first == key[2] && key[2] >= 0 ? step.find(key) : nullptr;
    if (!found) return {};
    const Sheet& sheet = found->sheet;
    return sheet.flipped != step.mirrors(key) ? limbs(sheet, column.second, row.second)
                                              : limbs(sheet, row.second, column.second);
  }

  // The same for the states whose words are all UPs, by rank.
  std::map<int, std::vector<std::vector<u64>>> idempotents() {
    std::map<int, std::vector<std::vector<u64>>> found;
    for (const auto& [key, entry] : steps_.at(t_).sheets)
      if (key[0] == key[2] && key[1] == key[2] && entry.sheet.table)
        found[key[2]] = limbs(entry.sheet, 0, 0);
    return found;
  }

 private:
  void store(Sheet& sheet, const Buffer& given) {
    sheet.open(arena_, 0);
    std::vector<u64> entries(sheet.columns);
    Staging staging;
    for (size_t r = 0; r < sheet.powers * sheet.limbs * sheet.rows; r++) {
      const size_t bytes = given.item_bytes();
      const Row wide{given.as<u8>() + r * sheet.columns * bytes, u64(-1) >> (64 - 8 * bytes)};
      for (size_t column = 0; column < sheet.columns; column++) entries[column] = wide[column];
      staging.begin(sheet, 1);
      staging.put(sheet.table[r], entries.data(), sheet.columns);
      if (staging.bytes()) staging.move_to(sheet.take(arena_, staging.bytes(), 0));
      if (r / sheet.rows % sheet.limbs == sheet.limbs - 1)
        sheet.largest = std::max(sheet.largest, sheet.table[r].largest);
    }
  }

  static std::vector<std::vector<u64>> limbs(const Sheet& sheet, size_t row, size_t column) {
    std::vector<std::vector<u64>> found(sheet.powers);
    for (size_t power = 0; power < sheet.powers; power++)
      for (size_t limb = 0; limb < sheet.limbs; limb++)
        found[power].push_back(sheet.plane(power, limb)[row][column]);
    return found;
  }

  // A word's height and rank, or a height of -1 if the side lacks it.
  std::pair<int, size_t> place(const Side& side, const Word& word) const {
    Head head(0, depth_);
    int height = 0;
    for (int letter : word) {
      require(0 <= letter && letter < paths_.letters, "expected a letter");
      head = head.pushed(letter), height += rise(letter);
    }
    const auto words = side.find({height, int(word.size())});
    const Bundle* bundle = words == side.end() ? nullptr : words->second.find(head);
    if (!bundle) return {-1, 0};
    Cursor at(paths_, words->second, *bundle);
    while (at.n > head.length)
      if (!at.back(word[at.n - 1])) return {-1, 0};
    return {height, at.first};
  }

  void add(Side& side, int length, int height, const Head& head) const {
    SideWords& words = side.try_emplace({height, length}, SideWords{length, height, {}}).first->second;
    words.add(head, paths_);
    if (!words.size) side.erase({height, length});
  }

  // Every word that pruning spares.
  Side whole_side(int t) const {
    require(depth_ == 1, "expected heads of one letter without a cone");
    Side side;
    const int left = length_ - t, stride = paths_.letters == 3 ? 1 : 2;
    const int least = rank_ < 0 ? 0 : std::max(0, rank_ - left);
    const int most = rank_ < 0 ? t : std::min(t, rank_ + left);
    for (int length = least + (t - least) % stride; length <= most; length += stride) {
      const int forced = std::max(0, length - (rank_ < 0 ? left : (left + length - rank_) / 2));
      for (int h = std::max(t % stride, 2 * forced - length); h < length; h += stride)
        for (int lead = forced; lead < length; lead++)
          for (int letter = lead ? DOWN : FLAT; letter < paths_.letters; letter++)
            if (paths_(length - lead - 1, lead + rise(letter), h))
              add(side, length, h, Head(lead, 1).pushed(letter));
      add(side, length, length, Head(length, 1));
    }
    return side;
  }

  std::shared_ptr<const Side> read_side(int t, nb::handle bundles) const {
    if (bundles.is_none()) return std::make_shared<const Side>(whole_side(t));
    const Buffer given(bundles, 2, 4);
    require(given.shape(1) == 4, "expected 4 numbers for each bundle");
    Side side;
    const auto* row = given.as<const std::int32_t>();
    for (size_t i = 0; i < given.shape(0); i++, row += 4)
      add(side, row[0], row[1], Head(row[2], depth_, u32(row[3])));
    return std::make_shared<const Side>(std::move(side));
  }

  Stage sides(int t, nb::handle lower, nb::handle upper) const {
    const auto below = read_side(t, lower);
    return {below, lower.is(upper) ? below : read_side(t, upper), {}};
  }

  const int length_, rank_, depth_;
  Arena& arena_;
  const bool keeps_old_, avx2_;
  const Paths paths_;
  const std::vector<Move> moves_[2];
  std::map<int, Stage> steps_;
  int t_ = 0;
};

}  // namespace

void bind_transfer(nb::module_& module) {
  nb::class_<Arena>(module, "Arena").def(nb::init<size_t>()).def("reset", &Arena::reset);
  nb::class_<Sweeper>(module, "Sweeper")
      .def(nb::init<Shape, const std::array<std::vector<std::array<int, 7>>, 2>&, int, Arena&, bool,
                    bool>(),
           nb::keep_alive<1, 5>())
      .def("start", &Sweeper::start, nb::arg(), nb::arg().none(), nb::arg().none(), nb::arg())
      .def("advance", &Sweeper::advance, nb::arg().none(), nb::arg().none(), nb::arg(), nb::arg())
      .def("entry", &Sweeper::entry)
      .def("idempotents", &Sweeper::idempotents);
}
