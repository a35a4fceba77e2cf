// The k-th power of a graph, which joins the nodes that are at most k steps apart.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "base/graph.hpp"

namespace maxenum::reading {

// The ends of the edges that the power adds, or nothing if there would be more than `most`.
// They are counted before any is stored.
std::optional<std::vector<Node>> added_by_power(const Graph& graph, std::uint32_t steps,
                                                std::uint64_t most);

}  // namespace maxenum::reading
