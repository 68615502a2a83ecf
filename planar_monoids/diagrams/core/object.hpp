// A diagram as a Python object, with its labels inline.
#pragma once

#define PY_SSIZE_T_CLEAN
#include <Python.h>

#include <initializer_list>
#include <memory>
#include <new>

#include "labels.hpp"

namespace diagrams {

// Below this degree a label takes one byte, and from it on four. The rows of arrays do the same.
constexpr size_t WIDE_DEGREE = 128;
constexpr size_t MAX_DEGREE = 500000000;

// Its labels follow it. It refers to no other object, so the garbage collector need not know it.
struct Diagram {
  PyVarObject head;
  Py_hash_t hash;  // 0 until it is asked for
  Number degree;
  Number blocks;
};

inline PyTypeObject* diagram_type = nullptr;
inline PyTypeObject* rectangle_type = nullptr;
// The Python classes that those types are the twins of.
inline PyObject* definition = nullptr;
inline PyObject* rectangle_definition = nullptr;

// Thrown when a Python exception has been set.
struct Raised {};

struct Release {
  void operator()(PyObject* object) const { Py_DECREF(object); }
};
using Owned = std::unique_ptr<PyObject, Release>;

// Takes over a new reference, which is null if the call that made it failed.
inline Owned own(PyObject* object) {
  if (!object) throw Raised();
  return Owned(object);
}

inline Owned share(PyObject* object) { return Owned(Py_NewRef(object)); }
inline Owned boolean(bool value) { return share(value ? Py_True : Py_False); }
inline Owned integer(uint64_t value) { return own(PyLong_FromUnsignedLongLong(value)); }

[[noreturn]] inline void raise(PyObject* kind, const char* message) {
  PyErr_SetString(kind, message);
  throw Raised();
}

// A function that returns Owned and may throw, as one that CPython can call.
template <auto function>
struct Exposed;

template <class... Arguments, Owned (*function)(Arguments...)>
struct Exposed<function> {
  static PyObject* call(Arguments... arguments) noexcept {
    try {
      return function(arguments...).release();
    } catch (const Raised&) {
      return nullptr;
    } catch (const std::bad_alloc&) {
      return PyErr_NoMemory();
    }
  }
};

inline bool is_diagram(PyObject* object) { return Py_TYPE(object) == diagram_type; }
inline bool is_rectangle(PyObject* object) { return Py_TYPE(object) == rectangle_type; }

// A method of the Python class that a diagram of either kind is a twin of.
inline Owned defined(const char* method, PyObject* self) {
  PyObject* python_class = is_rectangle(self) ? rectangle_definition : definition;
  return own(PyObject_GetAttr(python_class, own(PyUnicode_InternFromString(method)).get()));
}

// Whatever is unusual, such as an argument that must be refused, is left to the Python method.
inline Owned defer(const char* method, PyObject* self, PyObject* argument = nullptr) {
  return own(PyObject_CallFunctionObjArgs(defined(method, self).get(), self, argument, nullptr));
}

inline Diagram& fields(PyObject* a) { return *reinterpret_cast<Diagram*>(a); }
inline char* label_bytes(PyObject* a) { return reinterpret_cast<char*>(a) + sizeof(Diagram); }
inline size_t row_size(size_t degree) { return 2 * degree * (degree < WIDE_DEGREE ? 1 : 4); }

// Calls a generic function on the view of a diagram's labels.
template <class Function>
auto with_view(PyObject* a, Function function) {
  const Diagram& own_fields = fields(a);
  const void* labels = label_bytes(a);
  if (own_fields.degree < WIDE_DEGREE) {
    return function(
        View<uint8_t>{static_cast<const uint8_t*>(labels), own_fields.degree, own_fields.blocks});
  }
  return function(
      View<uint32_t>{static_cast<const uint32_t*>(labels), own_fields.degree, own_fields.blocks});
}

// The view of a diagram that has the same degree as one whose labels are of this type.
template <class Label>
View<Label> view_like(const Label*, PyObject* a) {
  return {reinterpret_cast<const Label*>(label_bytes(a)), fields(a).degree, fields(a).blocks};
}

// A new diagram. `fill` writes the labels to the array that it is given, and counts the blocks.
template <class Fill>
Owned make(size_t degree, Fill fill) {
  if (degree > MAX_DEGREE) throw std::bad_alloc();
  const size_t size = row_size(degree);
  void* memory = PyObject_Malloc(sizeof(Diagram) + size);
  if (!memory) throw std::bad_alloc();
  Owned made(reinterpret_cast<PyObject*>(
      PyObject_InitVar(static_cast<PyVarObject*>(memory), diagram_type, Py_ssize_t(size))));
  Diagram& made_fields = fields(made.get());
  made_fields.hash = 0;
  made_fields.degree = Number(degree);
  void* labels = label_bytes(made.get());
  made_fields.blocks = degree < WIDE_DEGREE ? fill(static_cast<uint8_t*>(labels))
                                            : fill(static_cast<uint32_t*>(labels));
  return made;
}

}  // namespace diagrams
