// The tree of choices of the branching search for common subgraphs, and a path down it.
//
// At each level the pairs that could be added form a few domains, as in McSplit. A level takes a
// left node, tries each of its partners, then passes over that node for good and takes another. A
// leaf, which has no domain at all, is a maximal mapping.
//
// A node that was passed over must end up with no partner, or the mapping is not maximal. So the
// level next takes the node most likely to cost it one, and gives up as soon as none can. Without
// that, every way to map the far side of a molecule is tried beneath a choice that is already lost.
#pragma once

#include "searches/pairs/branch/bit_graphs.hpp"

namespace maxenum::pairs {

template <class Set>
class MappingTree {
 public:
  struct Level {
    std::uint32_t begin = 0, end = 0;  // its domains
    Domain<Set> untouched;             // the nodes with no edge to the mapping, if that matters
    Set passed;
    Node node = kNoNode;
    Set partners;  // of `node`, not yet tried
    Node partner = kNoNode;
  };

  // The nodes of `first` are taken before all others at the root.
  MappingTree(const BitGraphs<Set>& graphs, bool connected, Set first)
      : graphs_(graphs), connected_(connected), first_(first), domains_(graphs.kinds) {
    levels_.resize(graphs.left.adjacent.size() + 1);
    levels_[0].end = static_cast<std::uint32_t>(domains_.size());
    if (!connected) return;
    for (const auto& kind : graphs.kinds) {
      levels_[0].untouched.left |= kind.left;
      levels_[0].untouched.right |= kind.right;
    }
  }

  std::uint32_t depth() const { return depth_; }
  const Level& level(std::uint32_t depth) const { return levels_[depth]; }
  Level& top() { return levels_[depth_]; }
  bool at_leaf() const { return levels_[depth_].begin == levels_[depth_].end; }
  void climb() { --depth_; }

  std::span<const Domain<Set>> domains(const Level& level) const {
    return {domains_.data() + level.begin, domains_.data() + level.end};
  }

  // Moves a level to its next choice. Returns false if it has no more.
  bool next_choice(Level& level) const {
    if (!level.partners) {
      if (level.node != kNoNode) level.passed.insert(level.node);
      level.node = pick(level);
      if (level.node == kNoNode) return false;
      level.partners = domain_of(level, level.node).right;
    }
    level.partner = level.partners.pop();
    return true;
  }

  // Follows the choice that the deepest level stands at.
  void descend() {
    const Level& above = levels_[depth_];
    const Domain<Set> chosen{Set::only(above.node), Set::only(above.partner)};
    const Domain<Set> beside{graphs_.left.adjacent[above.node],
                             graphs_.right.adjacent[above.partner]};
    // Domains share no node, which bounds their number.
    if (domains_.size() <= above.end + levels_.size())
      domains_.resize(2 * (above.end + levels_.size()));
    std::uint32_t end = above.end;
    const auto keep = [&](const Set& left, const Set& right) {
      domains_[end] = {left, right};
      end += bool(left) & bool(right);
    };

    const Domain<Set> fresh{above.untouched.left & beside.left,
                            above.untouched.right & beside.right};
    for (const auto& domain : open_domains(above)) {
      const Set left = domain.left - chosen.left, right = domain.right - chosen.right;
      keep(left - beside.left, right - beside.right);
      if (bool(left & beside.left) & bool(right & beside.right)) {
        graphs_.each_group_pair(
            above.node, above.partner,
            [&](const Set& lefts, const Set& rights) { keep(left & lefts, right & rights); });
      }
    }
    if (bool(fresh.left) & bool(fresh.right)) {
      graphs_.each_group_pair(above.node, above.partner, [&](const Set& lefts, const Set& rights) {
        keep(fresh.left & lefts, fresh.right & rights);
      });
    }
    const Domain<Set> untouched{above.untouched.left - beside.left - chosen.left,
                                above.untouched.right - beside.right - chosen.right};
    levels_[++depth_] = {above.end, end, untouched, above.passed, kNoNode, {}, kNoNode};
  }

  // The most pairs that could still be added below the deepest level.
  unsigned room() const {
    const Level& level = levels_[depth_];
    unsigned room = 0;
    Domain<Set> starts;
    for (const auto& domain : domains(level)) {
      const Set left = domain.left - level.passed;
      if (!left) continue;
      room += std::min(left.count(), domain.right.count());
      starts.left |= left;
      starts.right |= domain.right;
    }
    if (!connected_ || depth_ == 0) return room;
    const Set left =
        reach(graphs_.left.adjacent.data(), starts.left, level.untouched.left - level.passed);
    const Set right = reach(graphs_.right.adjacent.data(), starts.right, level.untouched.right);
    for (const auto& kind : graphs_.kinds) {
      room += std::min((left & kind.left).count(), (right & kind.right).count());
    }
    return room;
  }

  // Whether the pair is on the path, or might still be added below it.
  bool may_hold(Node left, Node right) const {
    const Level& level = levels_[depth_];
    if (level.passed.has(left)) return false;
    const auto holds = [&](const Domain<Set>& domain) {
      return domain.left.has(left) && domain.right.has(right);
    };
    const auto chose = [&](const Level& above) {
      return above.node == left && above.partner == right;
    };
    return holds(level.untouched) || std::ranges::any_of(domains(level), holds) ||
           std::any_of(levels_.begin(), levels_.begin() + depth_, chose);
  }

 private:
  // A connected mapping may start anywhere, but from then on it grows only along edges.
  bool is_start(const Level& level) const { return connected_ && level.begin == 0; }
  std::span<const Domain<Set>> open_domains(const Level& level) const {
    return is_start(level) ? std::span<const Domain<Set>>() : domains(level);
  }

  const Domain<Set>& domain_of(const Level& level, Node left) const {
    return *std::ranges::find_if(domains(level), [&](auto& one) { return one.left.has(left); });
  }

  // The left node to branch on, or kNoNode if no maximal mapping is left at this level.
  Node pick(const Level& level) const {
    Domain<Set> live;
    Set waiting;
    for (const auto& domain : domains(level)) {
      const Set left = domain.left - level.passed;
      live.left |= left;
      if (left) live.right |= domain.right;
      waiting |= domain.left & level.passed;
    }
    if (!live.left) return kNoNode;
    if (level.begin == 0 && (live.left & first_)) return (live.left & first_).first();
    if (is_start(level)) return live.left.first();
    // The last domain is the newest, and finishing one neighbourhood at a time fails soonest.
    if (!waiting) return domains(level).back().left.first();

    Node best = kNoNode;
    unsigned best_distance = Set::kSize;
    const auto consider = [&](const Set& nodes, unsigned distance) {
      if (distance < best_distance) best = nodes.first(), best_distance = distance;
    };
    for (const auto& domain : domains(level)) {
      // A pair is spoiled by a choice that takes its right node, or a neighbour of either node.
      bool sheltered = false;
      for (Set passed = domain.left & level.passed; passed && !sheltered;) {
        const auto [nodes, distance] =
            graphs_.left.nearest(passed.pop(), live.left, level.untouched.left - level.passed);
        if (nodes) consider(nodes, distance);
        sheltered = !nodes;
      }
      if (!sheltered) continue;
      Set takers = domain.left - level.passed;
      if (takers) consider(takers, 0);
      for (Set partners = domain.right; partners;) {
        const auto [nodes, distance] =
            graphs_.right.nearest(partners.pop(), live.right, level.untouched.right);
        if (nodes) {
          consider(lefts_for(level, nodes.first()), distance);
        } else if (takers) {
          takers.pop();
        } else {
          return kNoNode;
        }
      }
    }
    return best;
  }

  Set lefts_for(const Level& level, Node right) const {
    const auto found =
        std::ranges::find_if(domains(level), [&](auto& one) { return one.right.has(right); });
    return found->left - level.passed;
  }

  const BitGraphs<Set>& graphs_;
  const bool connected_;
  const Set first_;
  std::vector<Domain<Set>> domains_;
  std::vector<Level> levels_;
  std::uint32_t depth_ = 0;
};

}  // namespace maxenum::pairs
