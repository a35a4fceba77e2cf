#include "reading/graph_power.hpp"

namespace maxenum::reading {
namespace {

class Balls {
 public:
  explicit Balls(const Graph& graph)
      : graph_(graph), seen_(graph.size(), false), component_size_(graph.size(), 0) {
    for (Node node = 0; node < graph.size(); ++node) {
      if (component_size_[node] != 0) continue;
      const auto component = around(node, kNoNode);
      for (Node member : component) component_size_[member] = static_cast<Node>(component.size());
    }
  }

  // In breadth-first order, from the centre. Valid until the next call.
  std::span<const Node> around(Node centre, std::uint32_t steps) {
    for (Node node : ball_) seen_[node] = false;
    ball_.assign(1, centre);
    seen_[centre] = true;
    for (std::size_t next = 0; steps > 0 && next < ball_.size(); --steps) {
      for (const std::size_t end = ball_.size(); next < end; ++next) {
        if (ball_.size() == component_size_[centre]) return ball_;
        for (Node other : graph_.neighbours(ball_[next])) {
          if (seen_[other]) continue;
          seen_[other] = true;
          ball_.push_back(other);
        }
      }
    }
    return ball_;
  }

  // Those at two steps or more.
  std::span<const Node> far_from(Node centre, std::uint32_t steps) {
    return around(centre, steps).subspan(1 + graph_.degree(centre));
  }

 private:
  const Graph& graph_;
  std::vector<std::uint8_t> seen_;
  std::vector<Node> component_size_;
  std::vector<Node> ball_;
};

}  // namespace

std::optional<std::vector<Node>> added_by_power(const Graph& graph, std::uint32_t steps,
                                                std::uint64_t most) {
  Balls balls(graph);
  std::uint64_t count = 0;
  for (Node node = 0; node < graph.size(); ++node) {
    count += balls.far_from(node, steps).size();
    if (count > 2 * most) return std::nullopt;
  }
  std::vector<Node> ends;
  ends.reserve(count);
  for (Node node = 0; node < graph.size(); ++node) {
    for (Node other : balls.far_from(node, steps)) {
      if (node < other) ends.insert(ends.end(), {node, other});
    }
  }
  return ends;
}

}  // namespace maxenum::reading
