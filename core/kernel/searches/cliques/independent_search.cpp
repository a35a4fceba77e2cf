// Independent sets: the cliques of the complement, which is kept whole as one bit matrix.
#include <algorithm>
#include <functional>
#include <numeric>

#include "base/registry.hpp"
#include "searches/cliques/compatibility.hpp"
#include "searches/cliques/greedy.hpp"

namespace maxenum::branch::cliques {
namespace {

// The nodes that conflict with no required one.
std::vector<Node> eligible(const Graph& graph, const Filters& filters) {
  std::vector<bool> conflicting(graph.size());
  for (const Element required : filters.contains_all)
    for (const std::uint32_t neighbour : graph.neighbours(required)) conflicting[neighbour] = true;
  std::vector<std::uint32_t> order;
  if (std::ranges::none_of(filters.contains_all, [&](auto node) { return conflicting[node]; }))
    for (std::uint32_t node = 0; node < graph.size(); ++node)
      if (!conflicting[node]) order.push_back(node);
  return order;
}

std::vector<Node> by_falling_degree(const Graph& graph, std::vector<Node> nodes) {
  std::ranges::stable_sort(nodes, std::greater(), [&](Node node) { return graph.degree(node); });
  return nodes;
}

// The smallest-last order of the complement: each node has the most neighbours among those left.
std::vector<Node> peel_hubs(const Graph& graph, const std::vector<Node>& nodes) {
  std::vector<Node> degrees(graph.size()), order;
  for (const Node node : nodes)
    for (const Node other : graph.neighbours(node)) ++degrees[other];
  std::vector<std::vector<Node>> buckets(nodes.size());
  for (const Node node : nodes) buckets[degrees[node]].push_back(node);
  for (; !buckets.empty(); buckets.pop_back()) {
    for (const Node node : buckets.back()) {
      if (degrees[node] + 1 < buckets.size()) {
        buckets[degrees[node]].push_back(node);
      } else {
        order.push_back(node);
        for (const Node other : graph.neighbours(node)) --degrees[other];
      }
    }
  }
  return order;
}

// A row for each rank, and last the phantom's.
struct Complement {
  Complement(const Graph& graph, const Ranking& ranking, const Filters& filters)
      : ranks(ranking.size()),
        words(words_for(ranks.size()) | 1),
        matrix((ranks.size() + 1) * words + kSlackWords),
        has_phantom(!filters.contains_any.empty()) {
    std::iota(ranks.begin(), ranks.end(), 0);
    const auto write = [&](std::size_t index, const auto& conflicts) {
      Word* row = matrix.data() + index * words;
      std::fill_n(row, ranks.size() / 64, ~Word{0});
      if (ranks.size() % 64 != 0) row[ranks.size() / 64] = bit(ranks.size()) - 1;
      for (const Element node : conflicts)
        if (ranking.rank(node) != Ranking::kAbsent) erase(row, ranking.rank(node));
    };
    for (const Rank rank : ranks) {
      write(rank, graph.neighbours(ranking.node(rank)));
      erase(&matrix[rank * words], rank);
    }
    write(ranks.size(), filters.contains_any);
  }

  std::vector<Rank> ranks;
  std::size_t words;  // Odd, so that the words of a column do not share a cache set.
  std::vector<Word> matrix;
  bool has_phantom;
};

class ComplementReader final : public NeighbourhoodReader {
 public:
  explicit ComplementReader(const Complement& complement) : complement_(complement) {}

  bool read(Rank root, std::size_t, Neighbourhood& found) override {
    found.columns = complement_.ranks;
    found.height = found.columns.size() + 1;
    found.words = complement_.words;
    found.matrix = complement_.matrix.data();
    found.candidates.assign(found.words, 0);
    found.rows.clear();
    for (const Rank neighbour : Members(found.row(root), found.words)) {
      found.rows.push_back(neighbour);
      if (neighbour > root) insert(found.candidates.data(), neighbour);
    }
    const auto phantom = static_cast<std::uint32_t>(found.columns.size());
    if (complement_.has_phantom && has(found.row(phantom), root)) found.rows.push_back(phantom);
    work = (found.rows.size() + 1) * found.words;
    return true;
  }

 private:
  const Complement& complement_;
};

class NotAdjacent final : public Compatibility {
 public:
  NotAdjacent(Graph graph, std::vector<Node> order, const Filters& filters)
      : graph_(std::move(graph)),
        ranking_(std::move(order), graph_.size()),
        complement_(graph_, ranking_, filters) {}

  const Ranking& ranking() const override { return ranking_; }
  std::span<const Rank> later(Rank node, std::vector<Rank>& scratch) const override {
    scratch.clear();
    const Rank skipped = node / 64;
    const Word* row = &complement_.matrix[node * complement_.words];
    for (const Rank other : Members(row + skipped, complement_.words - skipped))
      if (64 * skipped + other > node) scratch.push_back(64 * skipped + other);
    return scratch;
  }
  std::size_t most_columns() const override { return ranking_.size(); }
  std::unique_ptr<NeighbourhoodReader> reader() const override {
    return std::make_unique<ComplementReader>(complement_);
  }
  bool has_edges() const override { return false; }
  std::vector<Node> greedy(const Filters& filters) const override {
    return greedy_independent_set(graph_, filters);
  }

 private:
  Graph graph_;
  Ranking ranking_;
  Complement complement_;
};

std::unique_ptr<Search> search(const Problem& problem) {
  const bool colours = problem.order == "branch/2";
  Graph graph(problem.nodes, problem.ends);
  std::vector<Node> nodes = eligible(graph, problem.filters);
  nodes = colours ? peel_hubs(graph, nodes) : by_falling_degree(graph, std::move(nodes));
  return (colours ? colour_search : pivot_search)(
      std::make_unique<NotAdjacent>(std::move(graph), std::move(nodes), problem.filters),
      problem.filters);
}

const Registration pivot_entry("independent_set", "branch/1", search);
const Registration colour_entry("independent_set", "branch/2", search);

}  // namespace
}  // namespace maxenum::branch::cliques
