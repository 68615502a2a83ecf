// The pair algorithms as Python sees them. counting/pairs/numpy_backend.py has the same functions.
#include <memory>

#include "bindings.hpp"
#include "pair_words.hpp"
#include "pairs.hpp"

namespace {

using namespace pm;

nb::dict word_lists(int length, bool dots, bool odd, nb::handle control) {
  const Control read = read_control(control);
  std::unique_ptr<pairs::WordLists> words;
  {
    nb::gil_scoped_release unlocked;
    words = std::make_unique<pairs::WordLists>(length, dots, odd, read);
  }
  nb::dict found;
  for (auto& [name, keys] : words->lists) {
    found[name.c_str()] = nb::bytes(keys.data(), sizeof(u64) * keys.size());
    keys = {};
  }
  return found;
}

std::vector<u64> sum_pairs(nb::handle upper, nb::handle lower, int length, bool odd, bool twisted,
                           bool by_rank, nb::handle control, bool avx2) {
  const Buffer top(upper, 1, 8), bottom(lower, 1, 8);
  require(length >= 0, "expected the length of a word");
  std::vector<u64> sums(by_rank ? length / 2 + 1 : 1);
  const pairs::Job job{bottom.as<u64>(), bottom.size(), length, odd, twisted, by_rank, {},
                       read_control(control), sums.data()};
  nb::gil_scoped_release unlocked;
  pairs::sum_pairs(top.as<u64>(), top.size(), job, avx2 && PM_HAS_AVX2);
  return sums;
}

}  // namespace

void bind_pairs(nb::module_& module) {
  module.def("word_lists", &word_lists);
  module.def("sum_pairs", &sum_pairs);
}
