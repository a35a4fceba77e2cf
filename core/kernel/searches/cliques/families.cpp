#include "searches/cliques/families.hpp"

namespace maxenum::branch::cliques {

const std::array<Family, 256> kSubsets = [] {
  std::array<Family, 256> subsets{};
  for (unsigned set = 0; set < 256; ++set)
    for (unsigned subset = 0; subset < 256; ++subset)
      if ((subset & ~set) == 0) subsets[set].words[subset / 64] |= bit(subset);
  return subsets;
}();

}  // namespace maxenum::branch::cliques
