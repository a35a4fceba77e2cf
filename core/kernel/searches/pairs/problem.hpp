// A system, with what a request adds to it.
#pragma once

#include <algorithm>
#include <optional>

#include "base/search.hpp"
#include "searches/pairs/system.hpp"

namespace maxenum::pairs {

// The paper's Z: the elements that a good set may start from, and of which it must hold one.
struct Sources {
  // Sorted. Left out, every element is a source.
  std::optional<Elements> only;

  bool holds(Element element) const { return !only || std::ranges::binary_search(*only, element); }

  Element next(const System& system, Element from) const {
    if (!only) return system.next_element(from);
    const auto found = std::ranges::lower_bound(*only, from);
    return found == only->end() ? kNoElement : *found;
  }
};

struct Problem {
  // For contains_all, one of its elements is the only source, and whatever conflicts with any of
  // them is left out. The sink then drops the solutions that the others did not connect to.
  Problem(std::shared_ptr<const System> rules, const Filters& filters, bool must_connect)
      : system(std::move(rules)), connected(must_connect), seeds(filters.contains_all) {
    const auto missing = [&](Element element) { return !system->holds(element); };
    if (!seeds.empty()) {
      sources.only = {seeds.front()};
      if (std::ranges::any_of(seeds, missing) || !seeds_agree()) {
        sources.only->clear();
        seeds.clear();
      }
    } else if (!filters.contains_any.empty()) {
      sources.only = filters.contains_any;
      std::erase_if(*sources.only, missing);
      std::ranges::sort(*sources.only);
    }
  }

  std::unique_ptr<Members> members() const { return system->members(seeds); }

  std::shared_ptr<const System> system;
  bool connected;
  Elements seeds;
  Sources sources;

 private:
  bool seeds_agree() const {
    const auto set = system->members({});
    return std::ranges::all_of(
        seeds, [&](Element seed) { return set->fits(seed) && (set->push(seed), true); });
  }
};

// The paper's Algorithm 2, or with `basic` its Algorithm 1.
std::unique_ptr<Search> reverse_search(Problem problem, bool basic);

}  // namespace maxenum::pairs
