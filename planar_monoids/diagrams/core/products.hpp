// Products, reflections and comparisons of diagrams, plain and twisted.
#pragma once

#include <cstring>

#include "object.hpp"
#include "rectangles.hpp"

namespace diagrams {

// The named tuple that `compose` returns.
inline PyTypeObject* product_type = nullptr;

inline bool can_multiply(PyObject* top, PyObject* bottom) {
  return is_diagram(top) && is_diagram(bottom) && fields(top).degree == fields(bottom).degree;
}

inline Owned product(PyObject* top, PyObject* bottom, Number* floating = nullptr) {
  return make(fields(top).degree, [=](auto* out) {
    const Counts counts = multiply(view_like(out, top), view_like(out, bottom), out);
    if (floating) *floating = counts.floating;
    return counts.blocks;
  });
}

inline Owned times(PyObject* left, PyObject* right) {
  if (can_multiply(left, right)) return product(left, right);
  if (shapes_fit(left, right)) return shaped_product(left, right);
  return has_rows(left) ? defer("__mul__", left, right) : defer("__rmul__", right, left);
}

inline Owned compose(PyObject* self, PyObject* const* arguments, Py_ssize_t count,
                     PyObject* keywords) {
  if (count != 1 || keywords || !shapes_fit(self, arguments[0])) {
    const Owned bound = own(PyMethod_New(defined("compose", self).get(), self));
    return own(PyObject_Vectorcall(bound.get(), arguments, size_t(count), keywords));
  }
  Number floating = 0;
  Owned diagram = (can_multiply(self, arguments[0]) ? product : shaped_product)(self, arguments[0], &floating);
  Owned number = integer(floating);
  const Owned pair = own(PyTuple_Pack(2, diagram.get(), number.get()));
  const Owned packed = own(PyTuple_Pack(1, pair.get()));
  return own(PyTuple_Type.tp_new(product_type, packed.get(), nullptr));
}

// By repeated squaring, from the highest bit of the exponent down.
inline Owned raised(PyObject* base, PyObject* exponent, PyObject* modulus) {
  if (!is_diagram(base) || modulus != Py_None) return share(Py_NotImplemented);
  int overflow = 0;
  const long power = PyLong_CheckExact(exponent) ? PyLong_AsLongAndOverflow(exponent, &overflow) : 0;
  if (power < 1) return defer("__pow__", base, exponent);
  int bit = 0;
  while (power >> bit > 1) ++bit;
  Owned result = share(base);
  while (bit--) {
    result = product(result.get(), result.get());
    if (power >> bit & 1) result = product(result.get(), base);
    if (fields(base).degree >= WIDE_DEGREE && PyErr_CheckSignals()) throw Raised();
  }
  return result;
}

inline Owned beside(PyObject* left, PyObject* right) {
  if (!is_diagram(left) || !is_diagram(right)) return shaped_beside(left, right);
  return make(size_t(fields(left).degree) + fields(right).degree, [=](auto* out) {
    with_view(left, [=](auto a) { with_view(right, [=](auto b) { side_by_side(a, b, out); }); });
    return fields(left).blocks + fields(right).blocks;
  });
}

inline Owned starred(PyObject* self, PyObject*) {
  return make(fields(self).degree, [=](auto* out) {
    star(view_like(out, self), out);
    return fields(self).blocks;
  });
}

inline Owned daggered(PyObject* self, PyObject*) {
  return make(fields(self).degree, [=](auto* out) {
    dagger(view_like(out, self), out);
    return fields(self).blocks;
  });
}

inline bool are_equal(PyObject* a, PyObject* b) {
  const size_t degree = fields(a).degree;
  return degree == fields(b).degree &&
         std::memcmp(label_bytes(a), label_bytes(b), row_size(degree)) == 0;
}

// Negative, zero or positive, by degree and then by labels.
inline int compared(PyObject* a, PyObject* b) {
  if (fields(a).degree != fields(b).degree) return fields(a).degree < fields(b).degree ? -1 : 1;
  return with_view(a, [=](auto first) {
    const auto end = first.labels + 2 * first.degree;
    const auto [x, y] = std::mismatch(first.labels, end, view_like(first.labels, b).labels);
    return x == end ? 0 : *x < *y ? -1 : 1;
  });
}

inline PyObject* rich_compare(PyObject* self, PyObject* other, int operation) {
  if (!is_diagram(other)) Py_RETURN_NOTIMPLEMENTED;
  const bool is_equality = operation == Py_EQ || operation == Py_NE;
  const int sign = is_equality ? int(!are_equal(self, other)) : compared(self, other);
  Py_RETURN_RICHCOMPARE(sign, 0, operation);
}

inline Py_hash_t hash_of(PyObject* self) {
  Py_hash_t& hash = fields(self).hash;
  if (!hash) hash = Py_hash_t(with_view(self, [](auto a) { return tuple_hash(a); }));
  return hash;
}

inline Number rank_of(PyObject* a) {
  return with_any_view(a, [](auto view) { return rank(view); });
}

inline Owned is_idempotent(PyObject* self, PyObject*) {
  return boolean(are_equal(product(self, self).get(), self));
}

inline Owned is_projection(PyObject* self, PyObject*) {
  if (!are_equal(starred(self, nullptr).get(), self)) return boolean(false);
  return is_idempotent(self, nullptr);
}

// The powers lose rank until they reach a group. In a high degree there may be very many before it.
inline Owned index_and_period(PyObject* self, PyObject*) {
  if (fields(self).degree >= WIDE_DEGREE) return defer("index_and_period", self);
  Owned power = share(self);
  Number power_rank = rank_of(self);
  for (unsigned long long index = 1;; ++index) {
    Owned next = product(power.get(), self);
    const Number next_rank = rank_of(next.get());
    if (next_rank == power_rank) {
      const uint64_t period = with_view(
          power.get(), [&](auto from) { return order_between(from, view_like(from.labels, next.get())); });
      return own(PyTuple_Pack(2, integer(index).get(), integer(period).get()));
    }
    power = std::move(next);
    power_rank = next_rank;
  }
}

// TwistedDiagram stays a Python class, and borrows these two functions.
inline PyTypeObject* twisted_type = nullptr;
inline PyObject* twisted_definition = nullptr;  // its own __mul__
inline PyObject* twist_name = nullptr;
inline PyObject* diagram_name = nullptr;

inline Owned with_twist(PyObject* twist, PyObject* diagram) {
  Owned made = own(twisted_type->tp_alloc(twisted_type, 0));
  if (PyObject_GenericSetAttr(made.get(), twist_name, twist) ||
      PyObject_GenericSetAttr(made.get(), diagram_name, diagram)) {
    throw Raised();
  }
  return made;
}

inline Owned twisted_times(PyObject* self, PyObject* other) {
  if (Py_TYPE(other) == twisted_type) {
    const Owned top = own(PyObject_GetAttr(self, diagram_name));
    const Owned bottom = own(PyObject_GetAttr(other, diagram_name));
    if (can_multiply(top.get(), bottom.get())) {
      Number floating = 0;
      const Owned diagram = product(top.get(), bottom.get(), &floating);
      Owned twist = integer(floating);
      for (PyObject* factor : {self, other}) {
        twist = own(PyNumber_Add(twist.get(), own(PyObject_GetAttr(factor, twist_name)).get()));
      }
      return with_twist(twist.get(), diagram.get());
    }
  }
  return own(PyObject_CallFunctionObjArgs(twisted_definition, self, other, nullptr));
}

}  // namespace diagrams
