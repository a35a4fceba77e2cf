// A sink's solutions as a Python sequence of lists.
#pragma once

#include <utility>
#include <vector>

#include "base/sink.hpp"
#include "bindings/bindings.hpp"

namespace maxenum::bindings {

// Each list is made when it is asked for. Thousands made at once would set off Python's garbage
// collector, which then takes longer than the search.
class SolutionLists {
 public:
  // `objects` is a list with each element's object, or a function giving it.
  SolutionLists(const Sink& sink, nb::object objects)
      : numbers_(sink.elements()), starts_(sink.starts()), objects_(std::move(objects)) {}

  std::size_t size() const { return starts_.size() - 1; }

  nb::list at(std::size_t index) const {
    if (index >= size()) throw nb::index_error();
    const Element* next = numbers_.data() + starts_[index];
    const auto length = static_cast<Py_ssize_t>(starts_[index + 1] - starts_[index]);
    const bool listed = nb::isinstance<nb::list>(objects_);
    auto solution = nb::steal<nb::list>(PyList_New(length));
    if (!solution.is_valid()) throw nb::python_error();
    for (Py_ssize_t i = 0; i < length; ++i, ++next) {
      nb::object item =
          listed ? nb::borrow(PyList_GetItem(objects_.ptr(), *next)) : objects_(*next);
      if (!item.is_valid()) throw nb::python_error();
      PyList_SET_ITEM(solution.ptr(), i, item.release().ptr());
    }
    return solution;
  }

 private:
  const Elements& numbers_;
  const std::vector<std::uint64_t>& starts_;
  nb::object objects_;
};

}  // namespace maxenum::bindings
