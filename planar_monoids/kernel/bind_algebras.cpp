// Sums of products of polynomials. algebras/arithmetic/digits.py has the twin of this function.
#include "arrays.hpp"

namespace {

using namespace pm;

// Row slots[i][j] of the totals gains the convolution of row i of `left` with row j of `right`.
// The caller makes sure that the true sums fit. They are taken unsigned, so that even if they did
// not, nothing would be undefined.
void convolve(nb::handle slots_given, nb::handle left_given, nb::handle right_given,
              nb::handle totals_given) {
  const Dense<std::int32_t> slots(slots_given, 2);
  const Dense<std::int64_t> left(left_given, 2), right(right_given, 2);
  const Buffer totals(totals_given, 2, 8, PyBUF_RECORDS);
  const size_t rows = left.shape(0), columns = right.shape(0), count = totals.shape(0);
  const size_t left_width = left.shape(1), right_width = right.shape(1), width = totals.shape(1);
  require(slots.shape(0) == rows && slots.shape(1) == columns, "expected a slot for each pair");
  require(left_width && width + 1 == left_width + right_width, "expected room for a product");
  for (size_t k = 0; k < rows * columns; k++)
    require(size_t(slots.data()[k]) < count, "expected slots among the totals");

  nb::gil_scoped_release unlocked;
  // The right factors that one left factor sends to a slot are added up before it multiplies them.
  std::vector<std::int32_t> place_of_slot(count, -1), used;
  std::vector<u64> sums;
  for (size_t i = 0; i < rows; i++) {
    for (size_t j = 0; j < columns; j++) {
      const std::int32_t slot = slots.data()[i * columns + j];
      if (place_of_slot[slot] < 0) {
        place_of_slot[slot] = std::int32_t(used.size());
        used.push_back(slot);
        sums.resize(sums.size() + right_width);
      }
      u64* sum = sums.data() + place_of_slot[slot] * right_width;
      const u64* factor = right.as<u64>() + j * right_width;
      for (size_t k = 0; k < right_width; k++) sum[k] += factor[k];
    }
    for (size_t power = 0; power < left_width; power++) {
      const u64 coefficient = left.as<u64>()[i * left_width + power];
      for (size_t place = 0; coefficient && place < used.size(); place++) {
        u64* total = totals.as<u64>() + used[place] * width + power;
        const u64* sum = sums.data() + place * right_width;
        for (size_t k = 0; k < right_width; k++) total[k] += coefficient * sum[k];
      }
    }
    for (const std::int32_t slot : used) place_of_slot[slot] = -1;
    used.clear();
    sums.clear();
  }
}

}  // namespace

void bind_algebras(nb::module_& module) { module.def("convolve", &convolve); }
