// The blocks of a diagram as Python's tuples and sets, and diagrams to and from their labels.
#pragma once

#include <cstring>

#include "rectangles.hpp"

namespace diagrams {

// The integers for the points of low degrees, which are made once.
inline PyObject* small_points[2 * WIDE_DEGREE];

inline Owned point(Py_ssize_t value) {
  const size_t place = size_t(value) + WIDE_DEGREE;
  return place < 2 * WIDE_DEGREE ? share(small_points[place]) : own(PyLong_FromSsize_t(value));
}

// The point at a place among the labels.
inline Owned point_at(size_t place, size_t degree) {
  return point(place < degree ? Py_ssize_t(place + 1) : Py_ssize_t(degree) - Py_ssize_t(place + 1));
}

// A tuple that will hold integers, or tuples of them, and so can be in no cycle of references.
inline Owned plain_tuple(size_t size) {
  Owned made = own(PyTuple_New(Py_ssize_t(size)));
  if (size) PyObject_GC_UnTrack(made.get());
  return made;
}

// How many points each block has in each row.
struct Sizes {
  template <class Label>
  explicit Sizes(View<Label> a) : upper(a.blocks, 0), lower(a.blocks, 0) {
    for (size_t i = 0; i < a.degree; ++i) ++upper[a.upper()[i]];
    for (size_t i = 0; i < a.below; ++i) ++lower[a.lower()[i]];
  }
  Scratch upper;
  Scratch lower;
};

// A choice among blocks, by their numbers of upper and of lower points.
using Choice = bool (*)(Number, Number);
inline bool any_block(Number, Number) { return true; }
inline bool is_transversal(Number upper, Number lower) { return upper && lower; }
inline bool is_upper_hook(Number upper, Number lower) { return upper == 2 && !lower; }
inline bool is_lower_hook(Number upper, Number lower) { return lower == 2 && !upper; }
inline bool is_hook(Number upper, Number lower) { return upper + lower == 2 && upper != 1; }

// The points at some places, grouped. Group k has `size[k]` of them, and is left out if that is 0.
template <class Label>
Owned grouped(View<Label> a, size_t places, Scratch& size) {
  Scratch position(a.blocks);
  Number count = 0;
  for (Number k = 0; k < a.blocks; ++k) {
    position[k] = count;
    count += size[k] != 0;
  }
  Owned groups = plain_tuple(count);
  for (Number k = 0; k < a.blocks; ++k) {
    if (size[k]) PyTuple_SET_ITEM(groups.get(), position[k], plain_tuple(size[k]).release());
  }
  for (size_t place = places; place--;) {
    const Number k = a.labels[place];
    if (size[k]) {
      PyObject* group = PyTuple_GET_ITEM(groups.get(), position[k]);
      PyTuple_SET_ITEM(group, --size[k], point_at(place, a.degree).release());
    }
  }
  return groups;
}

template <Choice is_chosen>
Owned chosen_blocks(PyObject* self, void*) {
  return with_any_view(self, [](auto a) {
    Sizes sizes(a);
    for (Number k = 0; k < a.blocks; ++k) {
      const Number size = sizes.upper[k] + sizes.lower[k];
      sizes.upper[k] = is_chosen(sizes.upper[k], sizes.lower[k]) ? size : 0;
    }
    return grouped(a, a.points(), sizes.upper);
  });
}

inline Owned kernel(PyObject* self, void*) {
  return with_any_view(self, [](auto a) {
    Sizes sizes(a);
    return grouped(a, a.degree, sizes.upper);
  });
}

inline Owned singletons(PyObject* self, void*) {
  return with_any_view(self, [](auto a) {
    Sizes sizes(a);
    const auto is_alone = [&](Number k) { return sizes.upper[k] + sizes.lower[k] == 1; };
    Owned points = plain_tuple(size_t(std::count_if(a.labels, a.labels + a.points(), is_alone)));
    Py_ssize_t count = 0;
    for (size_t place = 0; place < a.points(); ++place) {
      if (is_alone(a.labels[place])) {
        PyTuple_SET_ITEM(points.get(), count++, point_at(place, a.degree).release());
      }
    }
    return points;
  });
}

// The points of a row that lie in transversals. Row 0 is the upper one.
template <size_t row>
Owned transversal_points(PyObject* self, void*) {
  return with_any_view(self, [](auto a) {
    Sizes sizes(a);
    Owned points = own(PyFrozenSet_New(nullptr));
    for (size_t i = 0; i < (row ? a.below : a.degree); ++i) {
      const Number k = a.labels[row * a.degree + i];
      const bool is_member = is_transversal(sizes.upper[k], sizes.lower[k]);
      if (is_member && PySet_Add(points.get(), point(Py_ssize_t(i + 1)).get())) throw Raised();
    }
    return points;
  });
}

inline Owned labels(PyObject* self, void*) {
  return with_any_view(self, [](auto a) {
    Owned tuple = plain_tuple(a.points());
    for (size_t i = 0; i < a.points(); ++i) {
      PyTuple_SET_ITEM(tuple.get(), i, point(Py_ssize_t(a.labels[i])).release());
    }
    return tuple;
  });
}

// Labels may be anything hashable. Most are small integers, which need no dict.
inline Owned from_labels(PyObject*, PyObject* given) {
  const Owned tuple = own(PySequence_Tuple(given));
  const size_t count = size_t(PyTuple_GET_SIZE(tuple.get()));
  if (count % 2) raise(PyExc_ValueError, "expected an even number of labels, found an odd one");
  if (count / 2 > MAX_DEGREE) throw std::bad_alloc();
  Scratch names(count);
  size_t done = 0;
  for (; done < count; ++done) {
    PyObject* label = PyTuple_GET_ITEM(tuple.get(), done);
    int overflow = !PyLong_CheckExact(label);
    const long value = overflow ? 0 : PyLong_AsLongAndOverflow(label, &overflow);
    const size_t name = size_t(value) + count;
    if (overflow || name > 2 * count) break;
    names[done] = Number(name);
  }
  if (done < count) {
    const Owned first_places = own(PyDict_New());
    for (size_t i = 0; i < count; ++i) {
      PyObject* label = PyTuple_GET_ITEM(tuple.get(), i);
      PyObject* first = PyDict_SetDefault(first_places.get(), label, integer(i).get());
      if (!first) throw Raised();
      names[i] = Number(PyLong_AsSize_t(first));
    }
  }
  return make(count / 2, [&](auto* out) {
    Writer writer(out, 2 * count + 1);
    for (size_t i = 0; i < count; ++i) writer.write(names[i]);
    return writer.blocks();
  });
}

// From one row of an array. It is checked, since a wrong label would index past some array.
inline Owned from_row(const char* row, size_t degree) {
  return make(degree, [=](auto* out) {
    std::memcpy(out, row, row_size(degree));
    Number blocks = 0;
    bool is_ordered = true;
    for (size_t i = 0; i < 2 * degree; ++i) {
      is_ordered &= out[i] <= blocks;
      blocks = std::max(blocks, Number(out[i] + 1));
    }
    if (!is_ordered) raise(PyExc_ValueError, "expected labels in order of first appearance");
    return blocks;
  });
}

inline Owned from_rows(PyObject*, PyObject* array) {
  const Owned view = own(PyMemoryView_GetContiguous(array, PyBUF_READ, 'C'));
  const Py_buffer& buffer = *PyMemoryView_GET_BUFFER(view.get());
  const size_t degree = buffer.ndim == 2 ? size_t(buffer.shape[1]) / 2 : 0;
  if (buffer.ndim != 2 || size_t(buffer.shape[1] * buffer.itemsize) != row_size(degree)) {
    raise(PyExc_TypeError, "expected rows of 2n labels, of one byte below degree 128 and else four");
  }
  Owned list = own(PyList_New(buffer.shape[0]));
  const char* row = static_cast<const char*>(buffer.buf);
  for (Py_ssize_t i = 0; i < buffer.shape[0]; ++i, row += row_size(degree)) {
    PyList_SET_ITEM(list.get(), i, from_row(row, degree).release());
  }
  return list;
}

inline Owned row_bytes(PyObject*, PyObject* diagrams) {
  const Owned tuple = own(PySequence_Tuple(diagrams));
  PyObject** const begin = PySequence_Fast_ITEMS(tuple.get());
  PyObject** const end = begin + PyTuple_GET_SIZE(tuple.get());
  size_t size = 0;
  for (PyObject** a = begin; a != end; ++a) {
    if (!is_diagram(*a)) raise(PyExc_TypeError, "expected plain diagrams, found something else");
    size += row_size(fields(*a).degree);
    if (size > size_t(PY_SSIZE_T_MAX)) throw std::bad_alloc();
  }
  Owned bytes = own(PyByteArray_FromStringAndSize(nullptr, Py_ssize_t(size)));
  char* out = PyByteArray_AS_STRING(bytes.get());
  for (PyObject** a = begin; a != end; ++a) {
    out = std::copy_n(label_bytes(*a), row_size(fields(*a).degree), out);
  }
  return bytes;
}

}  // namespace diagrams
