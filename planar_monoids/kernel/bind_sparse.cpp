// The sparse sweep as Python sees it. counting/transfer/sparse/numpy_backend.py has the same class.
#include <nanobind/stl/array.h>

#include "arrays.hpp"
#include "sparse.hpp"

namespace {

using namespace pm;
using namespace pm::sparse;

class SparseSweeper {
 public:
  SparseSweeper(size_t powers, Arena& arena, u64 start) : powers_(powers), arena_(arena), first_{0, start} {
    require(1 <= powers && powers <= 256 && start && start <= LIMB_MASK, "expected a start of one limb");
    matrix_.rows.push_back({&first_, 1});
  }
  SparseSweeper(const SparseSweeper&) = delete;

  void advance(nb::handle table, const std::vector<std::array<int, 3>>& moves, size_t words,
               nb::handle lower, nb::handle upper, int threads, nb::handle control) {
    const Dense<i32> images(table, 2);
    const auto is_word = [=](i32 word) { return word < i32(words); };
    require(images.shape(0) == matrix_.rows.size() && threads > 0 &&
                std::all_of(images.data(), images.data() + images.size(), is_word),
            "expected an image of each old word among the new ones");
    for (const auto& [below, above, power] : moves)
      require(size_t(below) < images.shape(1) && size_t(above) < images.shape(1) &&
                  size_t(power) <= (powers_ > 1),
              "expected moves of the given edits");
    const Vertex vertex{images.data(), images.shape(1), words, moves, marks(lower, words),
                        marks(upper, words)};
    const Control shared = read_control(control);
    nb::gil_scoped_release unlocked;
    Matrix next;
    Advance(vertex, matrix_, next, powers_, arena_, threads, shared);
    for (const auto& [start, bytes] : matrix_.blocks) arena_.give_back(start, bytes);
    matrix_ = std::move(next);
  }

  nb::tuple idempotents(nb::handle given) const {
    const Dense<i32> ranks(given, 1);
    require(ranks.size() == matrix_.rows.size(), "expected a rank for each word");
    std::vector<Entry> found;
    for (size_t row = 0; row < ranks.size(); row++)
      for (size_t k = 0; ranks.data()[row] >= 0 && k < matrix_.rows[row].size; k++)
        if (const Entry entry = matrix_.rows[row].entries[k]; ranks.data()[entry.column] >= 0)
          found.push_back(entry);
    const auto of_entries = Dense<i32>::empty(found.size());
    const auto values = Dense<u64>::empty(found.size());
    for (size_t k = 0; k < found.size(); k++)
      of_entries.data()[k] = ranks.data()[found[k].column], values.data()[k] = found[k].value;
    return nb::make_tuple(of_entries.array(), values.array());
  }

 private:
  // The caller's array outlives the call.
  static const u8* marks(nb::handle given, size_t words) {
    if (given.is_none()) return nullptr;
    const Buffer buffer(given, 1, 1);
    require(buffer.size() == words, "expected a mark for each new word");
    return buffer.as<u8>();
  }

  const size_t powers_;
  Arena& arena_;
  const Entry first_;
  Matrix matrix_;
};

}  // namespace

void bind_sparse(nb::module_& module) {
  const nb::arg given;
  nb::class_<SparseSweeper>(module, "SparseSweeper")
      .def(nb::init<size_t, Arena&, u64>(), nb::keep_alive<1, 3>())
      .def("advance", &SparseSweeper::advance, given, given, given, nb::arg().none(),
           nb::arg().none(), given, given)
      .def("idempotents", &SparseSweeper::idempotents);
}
