// A connected set, grown by Algorithm 2's `choose`: the least (layer, element) from its source.
#pragma once

#include "base/graph.hpp"
#include "base/marks.hpp"
#include "walks/reverse/property.hpp"

namespace maxenum::reverse {

class LayeredSet {
 public:
  LayeredSet(std::unique_ptr<Property> property, const Graph& links, Journal& journal)
      : property_(std::move(property)),
        journal_(property_->slow() ? &journal : nullptr),
        links_(links),
        inside_(links.size()),
        refused_(links.size()),
        seen_(links.size()) {
    property_->watch(journal);
  }

  Property& property() const { return *property_; }

  // Each prefix of `members` is good, and the first is the least.
  void load(std::span<const Id> members) {
    property_->clear();
    inside_.clear();
    refused_.clear();
    members_.clear();
    source_ = members.front();
    for (Id member : members) add(member);
  }

  bool load_if_good(const Ids& set) {
    canonical_order(set);
    load({order_.data(), 1});
    for (Id member : std::span(order_).subspan(1)) {
      if (!can_add(member)) return false;
      add(member);
    }
    return members_.size() == set.size();
  }

  // Completes the set up to `last_layer`, but gives up at the first (element, layer) that is not
  // `allowed`. An element below the source becomes the source, and the layers start again.
  template <class Allowed>
  bool complete(Allowed allowed, std::size_t last_layer = kNone) {
    start_layers(source_);
    for (std::size_t depth = 1; depth <= last_layer && !layer_.empty(); ++depth) {
      for (Id node : next_layer()) {
        if (!seen_.insert(node)) continue;
        if (!inside_[node]) {
          if (!can_add(node)) continue;
          if (!allowed(node, depth)) return false;
          add(node);
        }
        if (node < source_) {
          start_layers(source_ = node);
          depth = 0;
          break;
        }
        layer_.push_back(node);
      }
    }
    return true;
  }

  // core(S) followed by pi(S), in canonical order: pi(S) is the last element that `choose` would
  // not have picked. For a root, the source alone.
  void find_prefix(const Ids& solution, Ids& prefix) {
    canonical_order(solution);
    load({order_.data(), 1});
    std::size_t core_size = 0;
    // The outsiders in (layer, element) order. Each holds up `choose` until the set refuses it.
    for (auto [outsider, members_before] : outsiders_) {
      while (members_.size() < members_before) add(order_[members_.size()]);
      while (members_.size() < order_.size() && can_add(outsider)) {
        core_size = members_.size();
        add(order_[core_size]);
      }
    }
    prefix.assign(order_.begin(), order_.begin() + core_size + 1);
  }

  void sorted(Ids& set) const {
    set = members_;
    std::ranges::sort(set);
  }

 private:
  void add(Id node) {
    property_->add(node);
    inside_.set(node);
    members_.push_back(node);
  }

  // A neighbour that is refused once is refused by every larger set.
  bool can_add(Id node) {
    if (refused_[node]) return false;
    const auto test = [&] { return property_->can_add(node); };
    if (journal_ ? journal_->ask(test) : test()) return true;
    refused_.set(node);
    return false;
  }

  void start_layers(Id source) {
    seen_.clear();
    seen_.set(source);
    layer_.assign(1, source);
  }

  // Empties `layer_`, and returns its neighbours in order. Some that were seen may be among them.
  // One node's list is not copied, so that giving up early at a hub costs little.
  std::span<const Node> next_layer() {
    std::span<const Node> found = links_.neighbours(layer_.front());
    if (layer_.size() > 1) {
      candidates_.clear();
      for (Id node : layer_) {
        for (Node other : links_.neighbours(node)) {
          if (seen_.insert(other)) candidates_.push_back(other);
        }
      }
      for (Node node : candidates_) seen_.unset(node);
      std::ranges::sort(candidates_);
      found = candidates_;
    }
    layer_.clear();
    return found;
  }

  // Sets `order_` to the part of the set that is connected to its source, and `outsiders_`.
  void canonical_order(const Ids& set) {
    inside_.assign(set);
    order_.assign(1, set.front());
    outsiders_.clear();
    for (start_layers(set.front()); !layer_.empty();) {
      for (Id node : next_layer()) {
        if (!seen_.insert(node)) continue;
        if (inside_[node]) {
          order_.push_back(node);
          layer_.push_back(node);
        } else {
          outsiders_.emplace_back(node, order_.size());
        }
      }
    }
  }

  std::unique_ptr<Property> property_;
  Journal* journal_;
  const Graph& links_;
  Marks inside_, refused_, seen_;
  Ids members_;
  Id source_ = 0;
  Ids layer_;
  std::vector<Node> candidates_;
  Ids order_;
  std::vector<std::pair<Id, std::size_t>> outsiders_;
};

}  // namespace maxenum::reverse
