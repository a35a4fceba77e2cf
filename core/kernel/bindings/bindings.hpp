// Each file in this folder adds its own functions to the module.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>

#include <cstdint>
#include <span>
#include <vector>

namespace maxenum::bindings {

namespace nb = nanobind;

template <class Number>
using Array = nb::ndarray<const Number, nb::ndim<1>, nb::c_contig, nb::device::cpu>;
using PairArray = nb::ndarray<const std::uint32_t, nb::shape<-1, 2>, nb::c_contig, nb::device::cpu>;

template <class NdArray>
auto view(const NdArray& array) {
  return std::span(array.data(), array.size());
}

void bind_sink(nb::module_& module);

// A namespace-scope Part is run when the module is imported, after the shared classes are bound.
struct Part {
  using Bind = void (*)(nb::module_&);

  explicit Part(Bind bind) { all().push_back(bind); }

  static std::vector<Bind>& all() {
    static std::vector<Bind> parts;
    return parts;
  }
};

}  // namespace maxenum::bindings
