// numpy arrays of integers, checked before a kernel indexes by them.
#pragma once
#include <algorithm>
#include <cstring>
#include <type_traits>

#include "bindings.hpp"

template <class T>
class Dense : public Buffer {
 public:
  // A given array, which is copied if it is not contiguous or has narrower entries.
  Dense(nb::handle given, int axes) : Buffer(converted(given), axes, sizeof(T)) {}

  // A new array.
  static Dense empty(size_t size) { return Dense(made(nb::make_tuple(size)), 1); }
  static Dense empty(size_t rows, size_t width) { return Dense(made(nb::make_tuple(rows, width)), 2); }

  T* data() const { return as<T>(); }

 private:
  static constexpr char TYPE[] = {std::is_signed_v<T> ? 'i' : 'u', '0' + sizeof(T), 0};

  static nb::object made(nb::handle shape) {
    static const nb::handle make = nb::object(nb::module_::import_("numpy").attr("empty")).release();
    return make(shape, TYPE + 0);
  }

  static nb::object converted(nb::handle given) {
    const Buffer found(given);
    const bool fits = found.item_bytes() == sizeof(T) &&
                      std::strchr(std::is_signed_v<T> ? "bhilq" : "BHILQ", found.format());
    return fits && found.is_contiguous() ? nb::borrow(given)
                                         : given.attr("astype")(TYPE + 0, "C", "safe");
  }
};

// Rows of `width` labels, each below `limit`. A single row stands for any number of them.
template <class T>
struct Labels {
  const Dense<T> array;
  const T* const data = array.data();
  const size_t count = array.shape(0), width = array.shape(1);

  Labels(nb::handle given, size_t expected, size_t limit) : array(given, 2) {
    pm::require(width == expected, "expected rows of one degree");
    T most = 0;
    for (size_t k = 0; k < count * width; k++) most = std::max(most, data[k]);
    pm::require(most < std::max<size_t>(limit, 1), "expected labels that the degree allows");
  }

  const T* operator[](size_t row) const { return data + (count == 1 ? 0 : row * width); }
};

inline size_t width_of(nb::handle rows) { return Buffer(rows).shape(1); }

// Of a function for labels of one byte and that for four, the one for the labels of an array.
template <class Function>
Function for_labels(nb::handle rows, Function narrow, Function wide) {
  return Buffer(rows).item_bytes() == 1 ? narrow : wide;
}

inline size_t broadcast(size_t a, size_t b) {
  pm::require(a == b || a == 1 || b == 1, "expected equally many rows, or one");
  return a == 1 ? b : a;
}
