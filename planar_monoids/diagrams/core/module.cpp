// The compiled twin of Diagram's most used members. diagram.py defines them, and twin.py joins the two.
#include "blocks.hpp"
#include "products.hpp"

namespace diagrams {
namespace {

Owned degree(PyObject* self, void*) { return integer(fields(self).degree); }
Owned size(PyObject* self, void*) { return integer(fields(self).blocks); }
Owned rank_member(PyObject* self, void*) { return integer(rank_of(self)); }

Owned cokernel(PyObject* self, void*) {
  return kernel((is_rectangle(self) ? rectangle_star : starred)(self, nullptr).get(), nullptr);
}

Owned is_planar_member(PyObject* self, PyObject*) {
  return boolean(with_any_view(self, [](auto a) { return is_planar(a); }));
}

Owned has_shape(PyObject* self, PyObject* shape) {
  if (!PyTuple_Check(shape) || PyTuple_GET_SIZE(shape) != 3) return defer("_has_shape", self, shape);
  const bool planar = PyTuple_GET_ITEM(shape, 0) == Py_True;
  const bool singletons = PyTuple_GET_ITEM(shape, 1) == Py_True;
  const bool large_blocks = PyTuple_GET_ITEM(shape, 2) == Py_True;
  const auto fits = [=](auto a) {
    return has_block_sizes(a, singletons, large_blocks) && (!planar || is_planar(a));
  };
  return boolean(with_any_view(self, fits));
}

void deallocate(PyObject* self) {
  PyTypeObject* type = Py_TYPE(self);
  type->tp_free(self);
  Py_DECREF(type);
}

template <auto function>
PyMethodDef method(const char* name, int flags) {
  const auto untyped = reinterpret_cast<void (*)()>(Exposed<function>::call);
  return {name, reinterpret_cast<PyCFunction>(untyped), flags, nullptr};
}

template <auto function>
PyGetSetDef property(const char* name) {
  return {name, Exposed<function>::call, nullptr, nullptr, nullptr};
}

template <class Function>
PyType_Slot slot(int number, Function function) {
  return {number, reinterpret_cast<void*>(function)};
}

PyMethodDef methods[] = {
    method<compose>("compose", METH_FASTCALL | METH_KEYWORDS),
    method<starred>("star", METH_NOARGS),
    method<daggered>("dagger", METH_NOARGS),
    method<is_planar_member>("is_planar", METH_NOARGS),
    method<is_idempotent>("is_idempotent", METH_NOARGS),
    method<is_projection>("is_projection", METH_NOARGS),
    method<index_and_period>("index_and_period", METH_NOARGS),
    method<has_shape>("_has_shape", METH_O),
    {},
};

// Those that both kinds of diagram have.
#define SHARED_PROPERTIES \
    property<rank_member>("rank"), \
    property<chosen_blocks<any_block>>("blocks"), \
    property<chosen_blocks<is_transversal>>("transversals"), \
    property<chosen_blocks<is_hook>>("hooks"), \
    property<chosen_blocks<is_upper_hook>>("upper_hooks"), \
    property<chosen_blocks<is_lower_hook>>("lower_hooks"), \
    property<singletons>("singletons"), \
    property<transversal_points<0>>("domain"), \
    property<transversal_points<1>>("codomain"), \
    property<kernel>("kernel"), \
    property<cokernel>("cokernel"), \
    property<labels>("_labels")

PyGetSetDef properties[] = {
    property<degree>("degree"),
    SHARED_PROPERTIES,
    property<size>("_size"),
    {},
};

PyMethodDef rectangle_methods[] = {
    method<compose>("compose", METH_FASTCALL | METH_KEYWORDS),
    method<rectangle_star>("star", METH_NOARGS),
    method<rectangle_dagger>("dagger", METH_NOARGS),
    method<is_planar_member>("is_planar", METH_NOARGS),
    method<has_shape>("_has_shape", METH_O),
    {},
};

PyGetSetDef rectangle_properties[] = {
    property<rectangle_shape>("shape"),
    SHARED_PROPERTIES,
    {},
};

// The text that a function gives for a member's name. It is kept for ever, as the type points to it.
const char* docstring(PyObject* describe, const char* name) {
  Owned text = own(PyObject_CallFunction(describe, "s", name));
  const char* bytes = PyUnicode_AsUTF8(text.get());
  if (!bytes) throw Raised();
  static_cast<void>(text.release());
  return bytes;
}

void document(PyMethodDef* m, PyGetSetDef* p, PyObject* describe) {
  for (; m->ml_name; ++m) m->ml_doc = docstring(describe, m->ml_name);
  for (; p->name; ++p) p->doc = docstring(describe, p->name);
}

Owned make_type(PyObject*, PyObject* arguments) {
  PyObject* python_class;
  PyObject* pair_class;
  PyObject* describe;
  if (!PyArg_ParseTuple(arguments, "O!O!O", &PyType_Type, &python_class, &PyType_Type, &pair_class,
                        &describe)) {
    throw Raised();
  }
  definition = Py_NewRef(python_class);
  product_type = reinterpret_cast<PyTypeObject*>(Py_NewRef(pair_class));
  document(methods, properties, describe);
  PyType_Slot slots[] = {
      slot(Py_tp_dealloc, deallocate),
      slot(Py_tp_hash, hash_of),
      slot(Py_tp_richcompare, rich_compare),
      slot(Py_nb_multiply, Exposed<times>::call),
      slot(Py_nb_power, Exposed<raised>::call),
      slot(Py_nb_matrix_multiply, Exposed<beside>::call),
      {Py_tp_methods, methods},
      {Py_tp_getset, properties},
      {},
  };
  PyType_Spec spec = {"planar_monoids.diagrams.diagram.Diagram", sizeof(Diagram), 1,
                      Py_TPFLAGS_DEFAULT | Py_TPFLAGS_BASETYPE, slots};
  Owned type = own(PyType_FromSpec(&spec));
  diagram_type = reinterpret_cast<PyTypeObject*>(Py_NewRef(type.get()));
  return type;
}

Owned make_rectangle_type(PyObject*, PyObject* arguments) {
  PyObject* python_class;
  PyObject* describe;
  if (!PyArg_ParseTuple(arguments, "O!O", &PyType_Type, &python_class, &describe)) throw Raised();
  rectangle_definition = Py_NewRef(python_class);
  document(rectangle_methods, rectangle_properties, describe);
  PyType_Slot slots[] = {
      slot(Py_tp_dealloc, deallocate),
      slot(Py_tp_hash, rectangle_hash),
      slot(Py_tp_richcompare, rectangle_compare),
      slot(Py_nb_multiply, Exposed<times>::call),
      slot(Py_nb_matrix_multiply, Exposed<beside>::call),
      {Py_tp_methods, rectangle_methods},
      {Py_tp_getset, rectangle_properties},
      {},
  };
  PyType_Spec spec = {"planar_monoids.diagrams.rectangular.RectangularDiagram", sizeof(Rectangle), 1,
                      Py_TPFLAGS_DEFAULT, slots};
  Owned type = own(PyType_FromSpec(&spec));
  rectangle_type = reinterpret_cast<PyTypeObject*>(Py_NewRef(type.get()));
  return type;
}

PyMethodDef twisted_method = method<twisted_times>("__mul__", METH_O);

// Gives the method that replaces a class's own __mul__.
Owned serve_twisted(PyObject*, PyObject* python_class) {
  if (!PyType_Check(python_class)) raise(PyExc_TypeError, "expected a class");
  twisted_definition = own(PyObject_GetAttrString(python_class, "__mul__")).release();
  twisted_type = reinterpret_cast<PyTypeObject*>(Py_NewRef(python_class));
  return own(PyDescr_NewMethod(twisted_type, &twisted_method));
}

Owned with_twist_function(PyObject*, PyObject* const* arguments, Py_ssize_t count) {
  if (count != 2) raise(PyExc_TypeError, "expected a twist and a diagram");
  return with_twist(arguments[0], arguments[1]);
}

PyMethodDef functions[] = {
    method<make_type>("make_type", METH_VARARGS),
    method<make_rectangle_type>("make_rectangle_type", METH_VARARGS),
    method<reshaped>("reshaped", METH_VARARGS),
    method<serve_twisted>("serve_twisted", METH_O),
    method<with_twist_function>("with_twist", METH_FASTCALL),
    method<from_labels>("from_labels", METH_O),
    method<from_rows>("from_rows", METH_O),
    method<row_bytes>("row_bytes", METH_O),
    {},
};

PyModuleDef module = {PyModuleDef_HEAD_INIT, "_core", "The compiled core of Diagram.", -1, functions};

Owned initialise() {
  twist_name = own(PyUnicode_InternFromString("twist")).release();
  diagram_name = own(PyUnicode_InternFromString("diagram")).release();
  for (size_t place = 0; place < 2 * WIDE_DEGREE; ++place) {
    const Py_ssize_t value = Py_ssize_t(place) - Py_ssize_t(WIDE_DEGREE);
    small_points[place] = own(PyLong_FromSsize_t(value)).release();
  }
  return own(PyModule_Create(&module));
}

}  // namespace
}  // namespace diagrams

PyMODINIT_FUNC PyInit__core() { return diagrams::Exposed<diagrams::initialise>::call(); }
