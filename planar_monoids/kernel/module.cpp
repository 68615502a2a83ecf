// The private module _kernel. Each binding checks its arrays, releases the GIL and calls a kernel.
#include "bindings.hpp"

NB_MODULE(_kernel, module) {
  nb::set_leak_warnings(false);  // cached tables live until Python ends
  module.def("has_avx2", [] { return PM_HAS_AVX2; });
  bind_algebras(module);
  bind_cayley(module);
  bind_fibres(module);
  bind_orbits(module);
  bind_pairs(module);
  bind_partitions(module);
  bind_transfer(module);
  bind_sparse(module);
}
