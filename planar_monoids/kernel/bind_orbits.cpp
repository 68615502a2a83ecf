// Orbits as Python sees them. semigroups/numpy_backend.py is the twin of these functions.
#include "arrays.hpp"
#include "orbits.hpp"

namespace {

using namespace pm;
using orbits::i32;
using Edges = Dense<std::int64_t>;

// A RowSet that knows the type of its entries.
struct TypedRowSet {
  const size_t width, item_bytes;
  RowSet set{width * item_bytes};

  TypedRowSet(size_t width, nb::handle type) : width(width), item_bytes(nb::cast<size_t>(type.attr("itemsize"))) {
    require(item_bytes == 1 || item_bytes == 4, "expected entries of one byte or four");
  }

  template <class T>
  nb::object look_up(nb::handle given, bool adds) {
    const Dense<T> rows(given, 2);
    require(rows.shape(1) == width, "expected the table's rows");
    const size_t count = rows.shape(0);
    const auto numbers = Dense<i32>::empty(count);
    const u8* data = rows.template as<u8>();
    i32* out = numbers.data();
    for (size_t k = 0; k < count; k++) out[k] = i32(set.hash(data + k * set.bytes()));
    for (size_t k = 0; k < count; k++, data += set.bytes()) {
      if (k + 8 < count) set.prefetch(u32(out[k + 8]));
      out[k] = adds ? set.add(data, u32(out[k])) : set.find(data, u32(out[k]));
    }
    return numbers.array();
  }

  template <bool ADDS>
  nb::object numbers(nb::handle given) {
    return item_bytes == 1 ? look_up<u8>(given, ADDS) : look_up<u32>(given, ADDS);
  }

  nb::object rows(size_t start, size_t stop) const {
    require(start <= stop && stop <= set.size(), "expected rows of the table");
    const Buffer found(item_bytes == 1 ? Dense<u8>::empty(stop - start, width).array()
                                       : Dense<u32>::empty(stop - start, width).array());
    std::copy_n(set.row(start), (stop - start) * set.bytes(), found.as<u8>());
    return found.array();
  }
};

template <class T>
Labels<T> letters_for(const TypedRowSet& halves, nb::handle generators) {
  require(halves.width && halves.item_bytes == sizeof(T), "expected a table of halves");
  return {generators, 2 * (halves.width - 1), 2 * (halves.width - 1)};
}

template <class T>
nb::object expand(TypedRowSet& halves, size_t start, size_t stop, nb::handle generators, size_t floor) {
  require(start <= stop && stop <= halves.set.size(), "expected rows of the table");
  const auto letters = letters_for<T>(halves, generators);
  orbits::Action<T> action{letters.data, letters.count, halves.width - 1};
  const auto graph = Dense<i32>::empty(stop - start, letters.count);
  orbits::expand(halves.set, start, stop, action, floor, graph.data());
  return graph.array();
}

void check_targets(const Dense<i32>& targets, size_t size) {
  const i32 *first = targets.data(), *last = first + targets.size();
  require(targets.shape(0) == size && std::all_of(first, last, [=](i32 v) { return v < i32(size); }),
          "expected a graph on its own rows");
}

nb::object components(nb::handle given, nb::handle control) {
  const Dense<i32> graph(given, 2);
  check_targets(graph, graph.shape(0));
  const auto least = Dense<i32>::empty(graph.shape(0));
  const Control shared = read_control(control);
  {
    nb::gil_scoped_release unlocked;
    orbits::components(graph.data(), graph.shape(0), graph.shape(1), least.data(), shared);
  }
  return least.array();
}

template <class T>
nb::tuple carry(const TypedRowSet& halves, nb::handle generators, nb::handle edges, nb::handle roots,
                nb::handle control) {
  const auto letters = letters_for<T>(halves, generators);
  orbits::Action<T> action{letters.data, letters.count, halves.width - 1};
  const Dense<i32> graph(edges, 2), least(roots, 1);
  const size_t size = halves.set.size();
  require(graph.shape(1) == letters.count, "expected an edge for each generator");
  check_targets(graph, size), check_targets(least, size);
  const auto frames = Dense<T>::empty(size, action.n);
  const auto tree = Edges::empty(size);
  std::vector<T> loops;
  std::vector<std::int64_t> witnesses;
  const Control shared = read_control(control);
  {
    nb::gil_scoped_release unlocked;
    orbits::carry(halves.set, action, graph.data(), least.data(), frames.data(), tree.data(), loops,
                  witnesses, shared);
  }
  const auto perms = Dense<T>::empty(witnesses.size(), action.n);
  const auto places = Edges::empty(witnesses.size());
  std::copy(loops.begin(), loops.end(), perms.data());
  std::copy(witnesses.begin(), witnesses.end(), places.data());
  return nb::make_tuple(frames.array(), tree.array(), perms.array(), places.array());
}

template <class T>
nb::tuple act(nb::handle given, nb::handle diagram) {
  const size_t n = width_of(diagram) / 2;
  const Labels<T> letter(diagram, 2 * n, 2 * n), halves(given, n + 1, n + 1);
  require(letter.count == 1, "expected one diagram");
  for (size_t k = 0; k < halves.count; k++)
    require(std::all_of(halves[k], halves[k] + n, [n](T label) { return label < n; }),
            "expected half diagrams");
  const auto images = Dense<T>::empty(halves.count, n + 1);
  const auto floating = Dense<i32>::empty(halves.count);
  orbits::Action<T> action(letter.data, 1, n);
  for (size_t k = 0; k < halves.count; k++) {
    action.act(halves[k], 0, images.data() + k * (n + 1));
    floating.data()[k] = i32(action.floating(halves[k]));
  }
  return nb::make_tuple(images.array(), floating.array());
}

}  // namespace

void bind_orbits(nb::module_& module) {
  using nb::handle;
  nb::class_<TypedRowSet>(module, "RowSet")
      .def(nb::init<size_t, handle>())
      .def("__len__", [](const TypedRowSet& table) { return table.set.size(); })
      .def("add", &TypedRowSet::numbers<true>)
      .def("find", &TypedRowSet::numbers<false>)
      .def("rows", &TypedRowSet::rows);
  module.def("act", [](handle halves, handle diagram) {
    return for_labels(diagram, act<u8>, act<u32>)(halves, diagram);
  });
  module.def("components", &components);
  module.def("expand", [](TypedRowSet& halves, size_t start, size_t stop, handle letters, size_t floor) {
    return for_labels(letters, expand<u8>, expand<u32>)(halves, start, stop, letters, floor);
  });
  module.def("carry", [](TypedRowSet& halves, handle letters, handle graph, handle least, handle control) {
    return for_labels(letters, carry<u8>, carry<u32>)(halves, letters, graph, least, control);
  });
}
