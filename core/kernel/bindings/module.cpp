#include "bindings/bindings.hpp"

NB_MODULE(_kernel, module) {
  for (auto bind : maxenum::bindings::Part::all()) bind(module);
}
