#include "base/registry.hpp"

#include <stdexcept>

namespace maxenum {
namespace {

using Orders = std::map<std::string, Registration::Make>;

std::map<std::string, Orders>& registry() {
  static std::map<std::string, Orders> properties;
  return properties;
}

template <class Value>
const Value& entry(const std::map<std::string, Value>& entries, const std::string& name) {
  const auto found = entries.find(name);
  if (found == entries.end()) throw std::invalid_argument("the kernel finds no " + name);
  return found->second;
}

}  // namespace

std::uint64_t Problem::number(const std::string& name) const { return entry(numbers, name); }

std::span<const std::uint32_t> Problem::array(const std::string& name) const {
  return entry(arrays, name);
}

Registration::Registration(const char* property, const char* order, Make make) {
  registry()[property][order] = make;
}

Registration Registration::reverse(const char* property, Make make) {
  Registration(property, "reverse_basic/1", make);
  return {property, "reverse/1", make};
}

std::vector<std::string> registered_orders(const std::string& property) {
  std::vector<std::string> names;
  for (const auto& [name, make] : entry(registry(), property)) names.push_back(name);
  return names;
}

std::unique_ptr<Search> make_search(const std::string& property, const Problem& problem) {
  return entry(entry(registry(), property), problem.order)(problem);
}

}  // namespace maxenum
