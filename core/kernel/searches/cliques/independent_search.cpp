// Independent sets: the cliques of the complement, which is kept whole as one bit matrix.
#include <algorithm>
#include <functional>
#include <numeric>

#include "base/registry.hpp"
#include "searches/cliques/neighbourhood.hpp"
#include "searches/simd/instructions.hpp"
#include "walks/branch/branch.hpp"

namespace maxenum::branch::cliques {
namespace {

// The nodes that conflict with no required one, those with the most conflicts first.
Ranking rank_compatible(const Graph& graph, const Filters& filters) {
  std::vector<bool> conflicting(graph.size());
  for (const Element required : filters.contains_all)
    for (const std::uint32_t neighbour : graph.neighbours(required)) conflicting[neighbour] = true;
  std::vector<std::uint32_t> order;
  if (std::ranges::none_of(filters.contains_all, [&](auto node) { return conflicting[node]; }))
    for (std::uint32_t node = 0; node < graph.size(); ++node)
      if (!conflicting[node]) order.push_back(node);
  std::ranges::stable_sort(order, std::greater(),
                           [&](std::uint32_t node) { return graph.neighbours(node).size(); });
  return Ranking(std::move(order), graph.size());
}

// A row for each rank, and last the phantom's.
struct Complement {
  Complement(const Graph& graph, const Ranking& ranking, const Filters& filters)
      : ranks(ranking.size()),
        words(words_for(ranks.size()) | 1),
        matrix((ranks.size() + 1) * words),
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

class IndependentSearch final : public ForestSearch {
 public:
  IndependentSearch(const Graph& graph, const Filters& filters)
      : filters_(filters),
        ranking_(rank_compatible(graph, filters)),
        complement_(graph, ranking_, filters) {}

  const Ranking& ranking() const override { return ranking_; }

  std::unique_ptr<Forest> forest() const override {
    return instructions().clique_forest(std::make_unique<ComplementReader>(complement_), ranking_,
                                        filters_);
  }

 private:
  Filters filters_;
  Ranking ranking_;
  Complement complement_;
};

}  // namespace

std::unique_ptr<Search> complement_search(const Graph& graph, const Filters& filters) {
  return std::make_unique<IndependentSearch>(graph, filters);
}

static const Registration entry("independent_set", "branch/1", [](const maxenum::Problem& problem) {
  return complement_search(Graph(problem.nodes, problem.ends), problem.filters);
});

}  // namespace maxenum::branch::cliques
