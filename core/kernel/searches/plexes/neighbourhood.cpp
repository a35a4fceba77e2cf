#include "searches/plexes/neighbourhood.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

namespace maxenum::branch::plexes {

// Looking a node up in an adjacency list costs about as much as scanning so many entries.
constexpr std::size_t kLookupCost = 8;

Neighbourhood::Neighbourhood(const Problem& problem)
    : problem_(problem), slots_(problem.graph.ranking().size()) {}

bool Neighbourhood::read(Rank new_root, std::size_t min_size) {
  root = new_root;
  work = 16;
  if (problem_.graph.later(root).size() + problem_.k < min_size || dominated()) return false;
  peel_near();
  if (near_end + problem_.k < min_size) return false;
  reach_beyond();
  sort_beyond();
  forget();
  return true;
}

// Whether an earlier node is adjacent to the root and to every later node. A large clique comes
// last in the order, and this spares each of its nodes a matrix.
bool Neighbourhood::dominated() const {
  const RankedGraph& graph = problem_.graph;
  const std::size_t from_root = graph.ranking().size() - root;
  return std::ranges::any_of(graph.earlier(root), [&](Rank node) {
    const std::span<const Rank> later = graph.later(node);
    return later.size() >= from_root && later[later.size() - from_root] == root;
  });
}

// In a k-plex of q nodes, two adjacent ones share at least q - 2k neighbours, and two others 2
// more. A node that extends a solution makes q one greater. `spared` is what is added to q - 2k.
std::size_t Neighbourhood::least_links(std::size_t spared) const {
  return std::max(problem_.filters.min_size + spared, 2 * problem_.k) - 2 * problem_.k;
}

std::size_t Neighbourhood::place_of(Rank node) {
  if (slots_[node] == 0) {
    reached_.push_back({node, 0, false});
    slots_[node] = static_cast<std::uint32_t>(reached_.size());
    for (std::size_t i = 0; i < words_; ++i) matrix_.push_back(0);
  }
  return slots_[node] - 1;
}

void Neighbourhood::link(std::size_t place, std::size_t column) {
  insert(&matrix_[place * words_], column);
  ++reached_[place].links;
}

void Neighbourhood::forget() {
  for (const Reached& reached : reached_) slots_[reached.node] = 0;
  reached_.clear();
}

// Drops the later neighbours that share too few of the others with the root.
void Neighbourhood::peel_near() {
  const std::span<const Rank> later = problem_.graph.later(root);
  words_ = words_for(later.size());
  matrix_.clear();
  for (const Rank node : later) place_of(node);
  for (std::size_t column = 0; column < later.size(); ++column) {
    work += problem_.graph.later(later[column]).size();
    for (const Rank neighbour : problem_.graph.later(later[column])) {
      if (slots_[neighbour] == 0) continue;
      link(column, slots_[neighbour] - 1);
      link(slots_[neighbour] - 1, column);
    }
  }
  const std::size_t least = least_links(0);
  queue_.clear();
  for (std::uint32_t column = 0; column < later.size(); ++column)
    if (reached_[column].links < least) queue_.push_back(column);
  for (std::size_t next = 0; next < queue_.size(); ++next)
    for (const unsigned other : Members(&matrix_[queue_[next] * words_], words_))
      if (reached_[other].links-- == least) queue_.push_back(other);
  nodes.clear();
  for (const Reached& reached : reached_)
    if (reached.links >= least) nodes.push_back(reached.node);
  near_end = nodes.size();
  forget();
}

void Neighbourhood::reach_beyond() {
  const RankedGraph& graph = problem_.graph;
  words_ = words_for(near_end);
  matrix_.clear();
  for (const Rank node : nodes) place_of(node);
  for (const Rank node : graph.neighbours(root)) reached_[place_of(node)].adjacent = true;
  work += graph.neighbours(root).size();

  // A node not reached yet needs least_links(2) links, so one of them is not among the longest
  // least_links(2) - 1 lists. Those need no scan, which spares each neighbour of a hub its list.
  queue_.resize(near_end);
  std::iota(queue_.begin(), queue_.end(), 0);
  std::ranges::sort(queue_, {},
                    [&](auto column) { return graph.neighbours(nodes[column]).size(); });
  for (std::size_t done = 0; done < near_end; ++done) {
    const std::size_t column = queue_[done];
    const std::span<const Rank> neighbours = graph.neighbours(nodes[column]);
    work += std::min(neighbours.size(), kLookupCost * reached_.size());
    if (near_end - done >= least_links(2)) {
      for (const Rank node : neighbours) link(place_of(node), column);
    } else if (neighbours.size() < kLookupCost * reached_.size()) {
      for (const Rank node : neighbours)
        if (slots_[node] != 0) link(slots_[node] - 1, column);
    } else {
      for (std::size_t place = 0; place < reached_.size(); ++place)
        if (graph.adjacent(reached_[place].node, nodes[column])) link(place, column);
    }
  }
}

void Neighbourhood::sort_beyond() {
  places_.resize(near_end);
  std::iota(places_.begin(), places_.end(), 0);
  const auto append = [&](bool adjacent, bool later, std::size_t least) {
    for (std::size_t place = near_end; place < reached_.size(); ++place) {
      const Reached& reached = reached_[place];
      if (reached.links >= least && reached.adjacent == adjacent && reached.node != root &&
          (reached.node > root) == later)
        places_.push_back(static_cast<std::uint32_t>(place));
    }
    return places_.size();
  };
  adjacent_end = append(true, false, least_links(1));
  far_begin = append(false, false, least_links(3));
  append(false, true, least_links(2));
  // The order of the far nodes is that of their choices: the required, then the least linked.
  std::sort(places_.begin() + far_begin, places_.end(), [&](auto first, auto second) {
    const auto key = [&](const Reached& reached) {
      const bool optional = problem_.required.empty() || !problem_.required[reached.node];
      return std::tuple(optional, reached.links, reached.node);
    };
    return key(reached_[first]) < key(reached_[second]);
  });
  for (std::size_t row = near_end; row < places_.size(); ++row)
    nodes.push_back(reached_[places_[row]].node);
}

}  // namespace maxenum::branch::plexes
