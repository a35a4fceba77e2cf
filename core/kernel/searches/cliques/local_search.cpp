#include "searches/cliques/local_search.hpp"

#include <algorithm>
#include <limits>

namespace maxenum::branch::cliques {
namespace {

class Swaps {
 public:
  Swaps(const Graph& graph, std::span<const double> weights, const std::vector<bool>& allowed)
      : graph_(graph), weights_(weights), chosen_(graph.size()), states_(graph.size()) {
    for (Node node = 0; node < graph.size(); ++node) {
      if (allowed[node]) nodes_.push_back(node);
      states_[node] = {weights[node], allowed[node] ? 0u : 1u};
    }
  }

  // A random node replaces its neighbours if that loses nothing. When that has long brought no
  // gain, one does so whatever it costs.
  std::vector<bool> run(std::int64_t work) {
    if (nodes_.empty()) return chosen_;
    start();
    std::vector<bool> best;
    double best_weight = -std::numeric_limits<double>::infinity();
    work_ = work;
    for (std::size_t idle = 0; --work_ > 0; ++idle) {
      const Node node = nodes_[random() * nodes_.size() >> 32];
      const bool stuck = idle > kPatience * nodes_.size();
      if ((states_[node].gain < 0 && !stuck) || chosen_[node]) continue;
      if (stuck && weight_ > best_weight) best = chosen_, best_weight = weight_;
      const double before = weight_;
      force(node);
      if (stuck || weight_ > before) idle = 0;
    }
    return weight_ > best_weight || best.empty() ? chosen_ : best;
  }

 private:
  static constexpr std::size_t kPatience = 8;

  struct State {
    double gain;             // Its weight less those of its chosen neighbours.
    std::uint32_t blockers;  // Those neighbours, and one more if it is not allowed.
  };

  std::uint64_t random() { return (seed_ = seed_ * 6364136223846793005u + 1) >> 32; }

  void start() {
    std::vector<std::pair<double, Node>> order;
    for (const Node node : nodes_)
      order.emplace_back(-weights_[node] / static_cast<double>(graph_.degree(node) + 1), node);
    std::ranges::sort(order);
    for (const auto& [key, node] : order)
      if (states_[node].blockers == 0) add(node);
  }

  void add(Node node) {
    chosen_[node] = true;
    weight_ += weights_[node];
    work_ -= graph_.degree(node);
    for (const Node other : graph_.neighbours(node)) {
      states_[other].gain -= weights_[node];
      ++states_[other].blockers;
    }
  }

  void force(Node node) {
    freed_.clear();
    work_ -= graph_.degree(node);
    for (const Node member : graph_.neighbours(node)) {
      if (!chosen_[member]) continue;
      chosen_[member] = false;
      weight_ -= weights_[member];
      work_ -= graph_.degree(member);
      for (const Node other : graph_.neighbours(member)) {
        states_[other].gain += weights_[member];
        if (--states_[other].blockers == 0) freed_.push_back(other);
      }
    }
    add(node);
    for (const Node other : freed_)
      if (states_[other].blockers == 0 && !chosen_[other]) add(other);
  }

  const Graph& graph_;
  std::span<const double> weights_;
  std::vector<Node> nodes_, freed_;
  std::vector<bool> chosen_;
  std::vector<State> states_;
  double weight_ = 0;
  std::int64_t work_ = 0;
  std::uint64_t seed_ = 1;
};

}  // namespace

std::vector<bool> heavy_independent_set(const Graph& graph, std::span<const double> weights,
                                        const std::vector<bool>& allowed, std::int64_t work) {
  return Swaps(graph, weights, allowed).run(work);
}

}  // namespace maxenum::branch::cliques
