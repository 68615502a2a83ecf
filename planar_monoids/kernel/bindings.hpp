// What the bindings share. They take buffers where they can, so that a count need not load numpy.
#pragma once
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include "common.hpp"

namespace py = pybind11;

inline py::buffer_info contiguous(const py::buffer& buffer, int axes, bool writable = false) {
  py::buffer_info info = buffer.request(writable);
  pm::require(info.ndim == axes && PyBuffer_IsContiguous(info.view(), 'C'),
              "expected a contiguous array with the right number of axes");
  return info;
}

inline pm::Control read_control(const py::buffer& buffer) {
  const py::buffer_info info = contiguous(buffer, 1, true);
  pm::require(info.size >= 2 && info.itemsize == 8, "expected a stop flag and a counter");
  return {static_cast<pm::u64*>(info.ptr)};
}

void bind_fibres(py::module_& module);
void bind_orbits(py::module_& module);
void bind_pairs(py::module_& module);
void bind_partitions(py::module_& module);
void bind_transfer(py::module_& module);
