// Every search, under the names of its property and of its order.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "base/graph.hpp"
#include "base/search.hpp"

namespace maxenum {

// What a request gives a search. The spans last until the search is made.
struct Problem {
  std::size_t nodes = 0;
  std::span<const Node> ends;  // two for each edge, or for each arc
  Filters filters;
  std::string order;
  std::map<std::string, std::uint64_t> numbers;
  std::map<std::string, std::span<const std::uint32_t>> arrays;

  // The property's own arguments. Both throw std::invalid_argument for one that was not given.
  std::uint64_t number(const std::string& name) const;
  std::span<const std::uint32_t> array(const std::string& name) const;

  // Whether a reverse search takes the paper's Algorithm 1 in place of Algorithm 2.
  bool basic() const { return order == "reverse_basic/1"; }
};

// A Registration at namespace scope adds a search.
struct Registration {
  using Make = std::unique_ptr<Search> (*)(const Problem&);

  Registration(const char* property, const char* order, Make make);
  // For both of the paper's algorithms: `reverse/1` and `reverse_basic/1`.
  static Registration reverse(const char* property, Make make);
};

std::vector<std::string> registered_orders(const std::string& property);

// Throws std::invalid_argument if the property has no such order.
std::unique_ptr<Search> make_search(const std::string& property, const Problem& problem);

}  // namespace maxenum
