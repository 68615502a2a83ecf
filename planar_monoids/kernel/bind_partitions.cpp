// Partitions as Python sees them. arrays/partitions_numpy.py is the twin of these functions.
#include "arrays.hpp"
#include "partitions.hpp"

namespace {

using namespace pm;
using partitions::LANES;

template <class T>
nb::tuple multiply(nb::handle top, nb::handle bottom) {
  const size_t n = width_of(top) / 2;
  const Labels<T> a(top, 2 * n, 2 * n), b(bottom, 2 * n, 2 * n);
  const size_t count = broadcast(a.count, b.count);
  const auto products = Dense<T>::empty(count, 2 * n);
  const auto floating = Dense<std::int32_t>::empty(count);
  T* out = products.data();
  std::int32_t* loops = floating.data();
  {
    nb::gil_scoped_release unlocked;
    partitions::Rows<T> rows(n);
    for (size_t k = 0; k < count; k++) loops[k] = rows.multiply(a[k], b[k], out + 2 * n * k);
  }
  return nb::make_tuple(products.array(), floating.array());
}

template <class T>
nb::tuple split(nb::handle diagrams) {
  const size_t n = width_of(diagrams) / 2;
  const Labels<T> x(diagrams, 2 * n, 2 * n);
  const auto upper = Dense<T>::empty(x.count, n + 1), lower = Dense<T>::empty(x.count, n + 1),
             link = Dense<T>::empty(x.count, n);
  T *u = upper.data(), *l = lower.data(), *p = link.data();
  partitions::Rows<T> rows(n);
  for (size_t k = 0; k < x.count; k++) rows.split(x[k], u + (n + 1) * k, l + (n + 1) * k, p + n * k);
  return nb::make_tuple(upper.array(), lower.array(), link.array());
}

template <class T>
nb::object join(nb::handle upper, nb::handle lower, nb::handle link) {
  const size_t n = width_of(link);
  const Labels<T> u(upper, n + 1, n + 1), l(lower, n + 1, n + 1), p(link, n, n);
  const size_t count = broadcast(broadcast(u.count, l.count), p.count);
  const auto diagrams = Dense<T>::empty(count, 2 * n);
  T* out = diagrams.data();
  partitions::Rows<T> rows(n);
  for (size_t k = 0; k < count; k++) rows.join(u[k], l[k], p[k], out + 2 * n * k);
  return diagrams.array();
}

template <class Found>
PM_AVX2 void pair_up_wide(const Labels<u8>& u, const Labels<u8>& l, Found found) {
  partitions::pair_up(u.data, u.count, l.data, l.count, u.width - 1, found);
}

template <class Found>
void pair_up(nb::handle uppers, nb::handle lowers, bool avx2, Found found) {
  const size_t n = width_of(uppers) - 1;
  require(n <= partitions::MAX_NARROW, "expected a degree of at most 127");
  const Labels<u8> u(uppers, n + 1, n + 1), l(lowers, n + 1, n + 1);
  nb::gil_scoped_release unlocked;
  if (avx2) pair_up_wide(u, l, found);
  else partitions::pair_up(u.data, u.count, l.data, l.count, n, found);
}

nb::object pairing(nb::handle uppers, nb::handle lowers, bool avx2) {
  const size_t columns = Buffer(lowers).shape(0);
  const auto matrix = Dense<std::int8_t>::empty(Buffer(uppers).shape(0), columns);
  std::int8_t* out = matrix.data();
  pair_up(uppers, lowers, avx2, [=](size_t row, size_t column, const u8* floating) {
    std::memcpy(out + row * columns + column, floating, std::min(LANES, columns - column));
  });
  return matrix.array();
}

std::vector<u64> tally(nb::handle uppers, nb::handle lowers, bool avx2) {
  // Four tables, so that equal counts in a row do not wait for each other.
  std::vector<u64> tables(4 * 256);
  u64* counts = tables.data();
  pair_up(uppers, lowers, avx2, [=](size_t, size_t, const u8* floating) {
    for (size_t j = 0; j < LANES; j++) counts[4 * floating[j] + j % 4]++;
  });
  std::vector<u64> found(width_of(uppers));
  for (size_t k = 0; k < 4 * found.size(); k++) found[k / 4] += counts[k];
  return found;
}

}  // namespace

void bind_partitions(nb::module_& module) {
  using nb::handle;
  module.def("multiply", [](handle top, handle bottom) {
    return for_labels(top, multiply<u8>, multiply<u32>)(top, bottom);
  });
  module.def("split", [](handle rows) { return for_labels(rows, split<u8>, split<u32>)(rows); });
  module.def("join", [](handle upper, handle lower, handle link) {
    return for_labels(upper, join<u8>, join<u32>)(upper, lower, link);
  });
  module.def("pairing", &pairing).def("tally", &tally);
}
