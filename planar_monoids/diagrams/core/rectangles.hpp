// Diagrams whose rows differ, and their products with any others. rectangular.py defines them.
#pragma once

#include "object.hpp"

namespace diagrams {

// Its labels follow it, and always take four bytes each.
struct Rectangle {
  PyVarObject head;
  Py_hash_t hash;  // 0 until it is asked for
  Number above;
  Number below;
  Number blocks;
};

inline Rectangle& rectangle(PyObject* a) { return *reinterpret_cast<Rectangle*>(a); }
inline Number* rectangle_labels(PyObject* a) { return reinterpret_cast<Number*>(&rectangle(a) + 1); }

inline View<Number> rectangle_view(PyObject* a) {
  return {rectangle_labels(a), rectangle(a).above, rectangle(a).blocks, rectangle(a).below};
}

inline bool has_rows(PyObject* a) { return is_rectangle(a) || is_diagram(a); }
inline size_t points_above(PyObject* a) { return is_diagram(a) ? fields(a).degree : rectangle(a).above; }
inline size_t points_below(PyObject* a) { return is_diagram(a) ? fields(a).degree : rectangle(a).below; }

// As with_view, for a diagram of either kind, and for two.
template <class Function>
auto with_any_view(PyObject* a, Function function) {
  return is_rectangle(a) ? function(rectangle_view(a)) : with_view(a, function);
}

template <class Function>
auto with_views(PyObject* first, PyObject* second, Function function) {
  return with_any_view(first, [=](auto a) {
    return with_any_view(second, [=](auto b) { return function(a, b); });
  });
}

// As make, for any shape. If the rows are equal, the result is an ordinary diagram.
template <class Fill>
Owned make_shaped(size_t above, size_t below, Fill fill) {
  if (above == below) return make(above, fill);
  if (std::max(above, below) > MAX_DEGREE) throw std::bad_alloc();
  const size_t size = (above + below) * sizeof(Number);
  void* memory = PyObject_Malloc(sizeof(Rectangle) + size);
  if (!memory) throw std::bad_alloc();
  Owned made(reinterpret_cast<PyObject*>(
      PyObject_InitVar(static_cast<PyVarObject*>(memory), rectangle_type, Py_ssize_t(size))));
  Rectangle& made_fields = rectangle(made.get());
  made_fields.hash = 0;
  made_fields.above = Number(above);
  made_fields.below = Number(below);
  made_fields.blocks = fill(rectangle_labels(made.get()));
  return made;
}

inline bool shapes_fit(PyObject* top, PyObject* bottom) {
  return has_rows(top) && has_rows(bottom) && points_below(top) == points_above(bottom);
}

inline Owned shaped_product(PyObject* top, PyObject* bottom, Number* floating = nullptr) {
  return make_shaped(points_above(top), points_below(bottom), [=](auto* out) {
    const Counts counts = with_views(top, bottom, [=](auto a, auto b) { return multiply(a, b, out); });
    if (floating) *floating = counts.floating;
    return counts.blocks;
  });
}

inline Owned shaped_beside(PyObject* left, PyObject* right) {
  if (!has_rows(left) || !has_rows(right)) return share(Py_NotImplemented);
  const size_t above = points_above(left) + points_above(right);
  return make_shaped(above, points_below(left) + points_below(right), [=](auto* out) {
    return with_views(left, right, [=](auto a, auto b) {
      side_by_side(a, b, out);
      return Number(a.blocks + b.blocks);
    });
  });
}

inline Owned rectangle_star(PyObject* self, PyObject*) {
  const View<Number> a = rectangle_view(self);
  return make_shaped(a.below, a.degree, [=](auto* out) {
    star(a, out);
    return a.blocks;
  });
}

inline Owned rectangle_dagger(PyObject* self, PyObject*) {
  const View<Number> a = rectangle_view(self);
  return make_shaped(a.degree, a.below, [=](auto* out) {
    dagger(a, out);
    return a.blocks;
  });
}

inline Owned rectangle_shape(PyObject* self, void*) {
  return own(Py_BuildValue("(II)", rectangle(self).above, rectangle(self).below));
}

inline Py_hash_t rectangle_hash(PyObject* self) {
  Py_hash_t& hash = rectangle(self).hash;
  if (!hash) hash = Py_hash_t(tuple_hash(rectangle_view(self)));
  return hash;
}

// By shape, and then by labels.
inline PyObject* rectangle_compare(PyObject* self, PyObject* other, int operation) {
  if (!has_rows(other)) Py_RETURN_NOTIMPLEMENTED;
  const int sign = with_views(self, other, [](auto a, auto b) {
    if (a.degree != b.degree) return a.degree < b.degree ? -1 : 1;
    if (a.below != b.below) return a.below < b.below ? -1 : 1;
    const auto [x, y] = std::mismatch(a.labels, a.labels + a.points(), b.labels);
    return x == a.labels + a.points() ? 0 : *x < *y ? -1 : 1;
  });
  Py_RETURN_RICHCOMPARE(sign, 0, operation);
}

// The diagram of a shape whose labels are the first of an ordinary diagram's. The rest repeat those.
inline Owned reshaped(PyObject*, PyObject* arguments) {
  PyObject* source;
  Py_ssize_t above;
  Py_ssize_t below;
  if (!PyArg_ParseTuple(arguments, "O!nn", diagram_type, &source, &above, &below)) throw Raised();
  if (above < 0 || below < 0 || size_t(above) + size_t(below) > 2 * size_t(fields(source).degree)) {
    raise(PyExc_ValueError, "expected a label for each point");
  }
  return make_shaped(size_t(above), size_t(below), [=](auto* out) {
    return with_view(source, [=](auto a) {
      std::copy_n(a.labels, above + below, out);
      return a.blocks;
    });
  });
}

}  // namespace diagrams
