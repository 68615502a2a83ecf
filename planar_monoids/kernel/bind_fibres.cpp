// The listing of fibres as Python sees it. arrays/fibres_numpy.py is its twin.
#include "arrays.hpp"
#include "fibres.hpp"

namespace {

using namespace pm;
using Partners = Dense<fibres::i8>;

std::vector<fibres::Word> read_words(const Partners& words) {
  std::vector<fibres::Word> found;
  for (size_t i = 0; i < words.shape(0); i++)
    found.emplace_back(words.data() + i * words.shape(1), int(words.shape(1)));
  return found;
}

// Starts at member `skip` of the fibre of `pair`. Returns an array, how many of its rows are
// written, and where to go on from.
nb::tuple list_fibres(nb::handle upper, nb::handle lower, int degree, bool twisted, int opened,
                      size_t capacity, size_t pair, u64 skip) {
  const int length = int(width_of(upper));
  require(width_of(lower) == size_t(length), "expected two lists of words of one length");
  require(0 <= degree && degree < fibres::MAX_LENGTH && (length == degree || length == degree + 1),
          "expected a degree below 64, and words of that length or one longer");
  require(opened <= fibres::MAX_HOOKS, "expected at most 32 cycles to open");
  const auto uppers = read_words({upper, 2}), lowers = read_words({lower, 2});
  const auto rows = Partners::empty(capacity, 2 * degree);
  fibres::Lister lister(degree, length, twisted, opened, rows.data(), capacity);
  {
    nb::gil_scoped_release unlocked;
    for (; pair < uppers.size() * lowers.size(); pair++, skip = 0) {
      const size_t before = lister.written;
      if (!lister.list(uppers[pair / lowers.size()], lowers[pair % lowers.size()], skip)) {
        skip += lister.written - before;
        break;
      }
    }
  }
  return nb::make_tuple(rows.array(), lister.written, pair, skip);
}

}  // namespace

void bind_fibres(nb::module_& module) { module.def("list_fibres", &list_fibres); }
