// Cliques of any graph: each root's matrix is built from the adjacency lists when its turn comes.
#include <algorithm>
#include <numeric>

#include "base/registry.hpp"
#include "searches/cliques/compatibility.hpp"
#include "searches/cliques/greedy.hpp"
#include "walks/branch/ranked_graph.hpp"

namespace maxenum::branch::cliques {
namespace {

class ListReader final : public NeighbourhoodReader {
 public:
  ListReader(const RankedGraph& graph, const std::vector<bool>& wanted)
      : graph_(graph), wanted_(wanted), bits_(graph.ranking().size()) {}

  bool read(Rank root, std::size_t min_size, Neighbourhood& found) override {
    const std::span<const Rank> later = graph_.later(root);
    work = 16;
    graph_.prefetch_after(root);
    if (later.size() + 1 < min_size) return false;
    if (later.empty() && !graph_.earlier(root).empty()) return false;

    found.columns = columns_ = later;
    found.words = words_ = std::max<std::size_t>(words_for(later.size()), 1);
    found.candidates.assign(words_, ~Word{0});
    if (later.empty() || later.size() % 64 != 0) found.candidates.back() = bit(later.size()) - 1;

    for (std::size_t column = 0; column < later.size(); ++column)
      bits_[later[column]] = bit(column);
    row_count_ = later.size();
    const bool open = read_phantom(root, found) && read_earlier(root, found);
    if (open) read_later(later);
    for (const Rank node : later) bits_[node] = 0;
    if (!open) return false;

    found.matrix = matrix_.data();
    found.height = row_count_;
    found.rows.resize(row_count_);
    std::iota(found.rows.begin(), found.rows.end(), 0);
    return true;
  }

 private:
  Word* row(std::size_t index) {
    if (matrix_.size() < (index + 1) * words_ + kSlackWords)
      matrix_.resize(2 * (index + 1) * words_ + kSlackWords);
    return &matrix_[index * words_];
  }

  // Writes the columns that a neighbour of the root is adjacent to, from `first` on. The root is
  // in its list and comes before every column, so it ends the scan.
  void read_row(Rank node, std::size_t first, Word* row) {
    const Rank* const last = &graph_.neighbours(node).back();
    const Rank* next = last;
    for (std::size_t word = words_; word-- > 0;) {
      Word found = 0;
      for (const Rank least = columns_[std::max(64 * word, first)]; *next >= least; --next)
        found |= bits_[*next];
      row[word] = found;
    }
    work += last - next + words_;
  }

  // Keeps the row just written. False if it extends every clique of this root.
  bool accept_row(const Neighbourhood& found) {
    const Word* written = &matrix_[row_count_ * words_];
    Word present = 0, absent = 0;
    for (std::size_t i = 0; i < words_; ++i) {
      present |= written[i];
      absent |= found.candidates[i] & ~written[i];
    }
    row_count_ += present != 0;
    return absent != 0;
  }

  bool read_phantom(Rank root, const Neighbourhood& found) {
    if (wanted_.empty() || wanted_[root]) return true;
    Word* phantom = row(row_count_);
    std::fill_n(phantom, words_, 0);
    for (std::size_t column = 0; column < found.columns.size(); ++column)
      if (!wanted_[found.columns[column]]) insert(phantom, column);
    return accept_row(found);
  }

  // The nearest come first, since they are the likeliest to dismiss the root.
  bool read_earlier(Rank root, const Neighbourhood& found) {
    const std::span<const Rank> earlier = graph_.earlier(root);
    for (auto node = earlier.rbegin(); node != earlier.rend(); ++node) {
      read_row(*node, 0, row(row_count_));
      if (!accept_row(found)) return false;
    }
    return true;
  }

  // Each edge is listed at its earlier end alone, so the other half is its mirror image.
  void read_later(std::span<const Rank> later) {
    for (std::size_t column = later.size(); column-- > 0;) {
      Word* written = row(column);
      read_row(later[column], column, written);
      for (const unsigned other : Members(written, words_))
        insert(&matrix_[other * words_], column);
    }
  }

  const RankedGraph& graph_;
  const std::vector<bool>& wanted_;
  std::span<const Rank> columns_;
  std::vector<Word> bits_;  // By rank: the node's bit within its word of a row, or 0.
  std::vector<Word> matrix_;
  std::size_t words_ = 0;
  std::size_t row_count_ = 0;
};

// The nodes that a wanted clique can hold. Whatever extends such a clique is among them too.
std::vector<bool> eligible(const Graph& graph, const Filters& filters) {
  if (filters.contains_all.empty()) return within(graph, filters.contains_any, 1);
  std::vector<bool> nodes(graph.size(), true);
  // Among the common neighbours of a clique, every maximal clique holds all of that clique.
  std::vector<std::uint32_t> links(graph.size());
  for (const Element required : filters.contains_all) {
    ++links[required];
    for (const std::uint32_t neighbour : graph.neighbours(required)) ++links[neighbour];
  }
  for (std::size_t node = 0; node < nodes.size(); ++node)
    if (links[node] < filters.contains_all.size()) nodes[node] = false;
  if (!std::ranges::all_of(filters.contains_all, [&](Element node) { return bool(nodes[node]); }))
    nodes.assign(nodes.size(), false);
  return nodes;
}

class Adjacent final : public Compatibility {
 public:
  Adjacent(const Graph& graph, const Filters& filters, Peeling peeling)
      : graph_(graph, eligible(graph, filters), filters.min_size - 1, peeling),
        wanted_(graph_.ranking().mark(filters.contains_any)) {}

  const Ranking& ranking() const override { return graph_.ranking(); }
  std::span<const Rank> later(Rank node, std::vector<Rank>&) const override {
    return graph_.later(node);
  }
  std::size_t most_columns() const override {
    std::size_t most = 0;
    for (Rank node = 0; node < ranking().size(); ++node)
      most = std::max(most, graph_.later(node).size());
    return most;
  }
  std::unique_ptr<NeighbourhoodReader> reader() const override {
    return std::make_unique<ListReader>(graph_, wanted_);
  }
  bool has_edges() const override { return true; }
  std::vector<Node> greedy(const Filters& filters) const override {
    return greedy_clique(graph_, filters);
  }

 private:
  RankedGraph graph_;
  std::vector<bool> wanted_;
};

std::unique_ptr<Search> search(const Problem& problem) {
  const bool colours = problem.order == "branch/2";
  auto graph = std::make_unique<Adjacent>(Graph(problem.nodes, problem.ends), problem.filters,
                                          colours ? Peeling::by_degree : Peeling::by_core);
  return (colours ? colour_search : pivot_search)(std::move(graph), problem.filters);
}

const Registration pivot_entry("clique", "branch/1", search);
const Registration colour_entry("clique", "branch/2", search);

}  // namespace
}  // namespace maxenum::branch::cliques
