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
      : numbers_(sink.elements()), objects_(std::move(objects)) {
    for (std::size_t at = 0; at < numbers_.size(); at += numbers_[at] + 1) starts_.push_back(at);
  }

  std::size_t size() const { return starts_.size(); }

  nb::list at(std::size_t index) const {
    if (index >= size()) throw nb::index_error();
    const Element* next = &numbers_[starts_[index]];
    const auto length = static_cast<Py_ssize_t>(*next++);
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
  nb::object objects_;
  std::vector<std::size_t> starts_;
};

}  // namespace maxenum::bindings
