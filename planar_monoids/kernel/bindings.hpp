// What the bindings share. They read plain buffers, so that a count need not load numpy.
#pragma once
#include <nanobind/nanobind.h>
#include <nanobind/stl/vector.h>

#include "common.hpp"

namespace nb = nanobind;

// The memory of an array, for as long as this lives. It must end while the GIL is held.
class Buffer {
 public:
  explicit Buffer(nb::handle source, int flags = PyBUF_RECORDS_RO) {
    if (PyObject_GetBuffer(source.ptr(), &view_, flags)) throw nb::python_error();
  }
  Buffer(nb::handle source, int axes, size_t itemsize, int flags = PyBUF_RECORDS_RO)
      : Buffer(source, flags) {
    pm::require(view_.ndim == axes && is_contiguous() && (!itemsize || itemsize == item_bytes()),
                "expected a contiguous array with the right axes and size of entry");
  }
  Buffer(const Buffer&) = delete;
  ~Buffer() { PyBuffer_Release(&view_); }

  bool is_contiguous() const { return PyBuffer_IsContiguous(&view_, 'C'); }
  size_t shape(int axis) const {
    pm::require(axis < view_.ndim, "expected an array with more axes");
    return size_t(view_.shape[axis]);
  }
  size_t item_bytes() const { return size_t(view_.itemsize); }
  size_t size() const { return size_t(view_.len / view_.itemsize); }
  char format() const { return view_.format ? *view_.format : 'B'; }
  nb::object array() const { return nb::borrow(view_.obj); }

  template <class T>
  T* as() const {
    return static_cast<T*>(view_.buf);
  }

 private:
  Py_buffer view_;
};

inline pm::Control read_control(nb::handle control) {
  const Buffer words(control, 1, 8, PyBUF_RECORDS);
  pm::require(words.size() >= 2, "expected a stop flag and a counter");
  return {words.as<pm::u64>()};
}

void bind_algebras(nb::module_& module);
void bind_cayley(nb::module_& module);
void bind_fibres(nb::module_& module);
void bind_orbits(nb::module_& module);
void bind_pairs(nb::module_& module);
void bind_partitions(nb::module_& module);
void bind_sparse(nb::module_& module);
void bind_transfer(nb::module_& module);
