#include "walks/reverse/local_graph.hpp"

#include <utility>

namespace maxenum::reverse {

LocalGraph::LocalGraph(const Graph& links)
    : links_(links), inside_(links.size()), seen_(links.size()), index_(links.size()) {}

void LocalGraph::focus(const Tuple& tuple) {
  if (serial_ == tuple.serial) return;
  serial_ = tuple.serial;
  w_ = kNone;
  members_ = tuple.P;
  inside_.assign(members_);
  for (Node index = 0; index < members_.size(); ++index) index_[members_[index]] = index;
  starts_.assign(1, 0);
  targets_.clear();
  frontier_.clear();
  seen_.clear();
  for (Id member : members_) {
    for (Node other : links_.neighbours(member)) {
      if (inside_[other]) {
        targets_.push_back(index_[other]);
      } else if (seen_.insert(other)) {
        frontier_.push_back(other);
      }
    }
    starts_.push_back(targets_.size());
  }
  std::ranges::sort(frontier_);
}

void LocalGraph::reach(Id w, const Ids& members) {
  if (std::exchange(w_, w) != w) {
    beside_w_.clear();
    for (Node other : links_.neighbours(w)) {
      if (inside_[other]) beside_w_.push_back(index_[other]);
    }
  }
  distance_.assign(members_.size(), kDropped);
  least_.resize(members_.size());
  for (Id member : members) {
    if (member != w) distance_[index_[member]] = kUnreached;
  }
  const Node before_w = std::ranges::lower_bound(members_, w) - members_.begin();
  queue_.clear();
  for (Node index : beside_w_) {
    if (distance_[index] != kUnreached) continue;
    distance_[index] = 1;
    least_[index] = before_w;
    queue_.push_back(index);
  }
  sources_.clear();
  for (std::size_t head = 0; head < queue_.size(); ++head) {
    const Node index = queue_[head];
    if (index < least_[index]) sources_.push_back(members_[index]);
    const Node least = std::min(index, least_[index]), next = distance_[index] + 1;
    for (Node other : neighbours(index)) {
      if (distance_[other] == kUnreached) {
        distance_[other] = next;
        least_[other] = least;
        queue_.push_back(other);
      } else if (distance_[other] == next) {
        least_[other] = std::min(least_[other], least);
      }
    }
  }
  std::ranges::sort(sources_);
}

bool LocalGraph::has_reached(const std::vector<Decision>& path) const {
  return std::ranges::all_of(
      path, [&](Decision step) { return !step.kept || distance_[step.index] < kUnreached; });
}

void LocalGraph::reached(Ids& set) const {
  keep_if(members_, set, [&](Id member) { return distance_[index_[member]] < kUnreached; });
  set.insert(std::ranges::lower_bound(set, w_), w_);
}

std::size_t LocalGraph::prefix(Id source, const std::vector<Decision>& path, Ids& prefix) {
  const Node first = index_[source], layer_of_w = distance_[first];
  seen_.clear();
  seen_.set(first);
  layers_.assign(1, first);
  std::size_t head = 0;
  for (Node layer = 1; layer <= layer_of_w; ++layer) {
    for (const std::size_t end = layers_.size(); head < end; ++head) {
      for (Node other : neighbours(layers_[head])) {
        if (distance_[other] >= kUnreached || (layer == layer_of_w && members_[other] > w_))
          continue;
        if (other < first) return 0;
        if (seen_.insert(other)) layers_.push_back(other);
      }
    }
  }
  if (std::ranges::any_of(path, [&](Decision step) { return step.kept && !seen_[step.index]; })) {
    return 0;
  }
  prefix.clear();
  for (Node index : layers_) prefix.push_back(members_[index]);
  prefix.push_back(w_);
  return layer_of_w;
}

void LocalGraph::largest_core(Id source, Ids& core) {
  seen_.clear();
  core.assign(1, source);
  for (std::size_t head = 0; head < core.size(); ++head) {
    for (Node other : neighbours(index_[core[head]])) {
      if (other > index_[source] && seen_.insert(other)) core.push_back(members_[other]);
    }
  }
}

}  // namespace maxenum::reverse
