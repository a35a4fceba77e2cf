// Cores as a connected hereditary property of edges, for the paper's search.
#include <map>

#include "searches/cores/matcher.hpp"
#include "searches/properties/assemble.hpp"

namespace maxenum::cores {
namespace {

using namespace properties;

class Core final : public Property {
 public:
  Core(const Series& series, const std::vector<Edge>& edges, const Graph& links)
      : edges_(edges),
        links_(links),
        matcher_(series),
        inside_(edges.size()),
        waiting_(edges.size()) {}

  Id size() const override { return edges_.size(); }
  void clear() override { inside_.clear(), members_.clear(); }
  void add(Id edge) override { inside_.set(edge), members_.push_back(edge); }

  bool can_add(Id edge) override {
    if (inside_[edge]) return false;
    outwards(edge, members_);
    return occurs(order_.size());
  }

  // Each prefix of the edges outwards from w is connected. The shortest bad one is the obstacle,
  // and its last edges are the likeliest to be at fault.
  Id narrow(Restriction& restriction) override {
    outwards(restriction.w, restriction.alive);
    if (occurs(order_.size())) return kGood;
    std::size_t good = 1, bad = order_.size();
    while (good + 1 < bad) {
      const std::size_t middle = (good + bad) / 2;
      (occurs(middle) ? good : bad) = middle;
    }
    // The way from w to the last edge stays, and the others go if the set is bad without them.
    order_.resize(bad);
    for (std::size_t at = bad - 1; at-- > 1;) {
      const Ids before = order_;
      Ids rest = before;
      rest.erase(rest.begin() + at);
      if (outwards(restriction.w, rest), order_.size() < rest.size() || occurs(rest.size())) {
        order_ = before;
      } else {
        order_ = rest;
      }
    }
    return restriction.branch_on(std::span(order_).subspan(1));
  }

  bool slow() const override { return true; }
  void watch(reverse::Journal& journal) override { journal_ = &journal; }
  std::uint64_t work() const override { return 1 << 14; }

 private:
  static constexpr std::size_t kMostRemembered = 1 << 19;

  // `order_` becomes the edge, and then those of the set that are connected to it, nearest first.
  void outwards(Id edge, const Ids& set) {
    waiting_.assign(set);
    waiting_.unset(edge);
    order_.assign(1, edge);
    for (std::size_t at = 0; at < order_.size(); ++at) {
      for (Id next : links_.neighbours(order_[at])) {
        if (waiting_[next]) waiting_.unset(next), order_.push_back(next);
      }
    }
  }

  // Of a prefix of `order_`. An interrupted step asks the same again, so answers are remembered.
  bool occurs(std::size_t length) {
    key_.assign(order_.begin(), order_.begin() + length);
    std::ranges::sort(key_);
    if (const auto known = answers_.find(key_); known != answers_.end()) return known->second;
    if (key_ != asked_) {
      asked_ = key_;
      question_.clear();
      for (std::size_t at = length; at-- > 0;) question_.push_back(edges_[order_[at]]);
      matcher_.ask(question_);
    }
    std::optional<bool> answer;
    while (!(answer = matcher_.answer())) {
      if (journal_ && journal_->is_out_of_time()) throw reverse::Interrupted{};
    }
    if ((remembered_ += length + 16) > kMostRemembered) answers_.clear(), remembered_ = 0;
    return answers_[key_] = *answer;
  }

  const std::vector<Edge>& edges_;
  const Graph& links_;
  Matcher matcher_;
  Marks inside_, waiting_;
  Ids members_, order_, key_, asked_;
  std::vector<Edge> question_;
  std::map<Ids, bool> answers_;
  std::size_t remembered_ = 0;
  reverse::Journal* journal_ = nullptr;
};

// The edges as nodes, joined where they share an end.
Graph line_graph(const LabelledGraph& graph, const std::vector<Edge>& edges) {
  std::vector<std::vector<Node>> at_node(graph.nodes());
  std::vector<Node> ends;
  for (Node id = 0; id < edges.size(); ++id) {
    for (Node end : {graph.edge(edges[id]).tail, graph.edge(edges[id]).head}) {
      for (Node other : at_node[end]) ends.insert(ends.end(), {other, id});
      at_node[end].push_back(id);
    }
  }
  return Graph(edges.size(), ends);
}

std::unique_ptr<Search> common_cores(const Problem& problem) {
  const auto series = std::make_shared<const Series>(problem);
  Layout layout(series->graph.edges(), series->usable, problem.filters, Kind::connected);
  const auto edges = std::make_shared<const std::vector<Edge>>(layout.order);
  const auto links = std::make_shared<const Graph>(line_graph(series->graph, *edges));
  const auto make = [=] { return std::make_unique<Core>(*series, *edges, *links); };
  return assemble(std::move(layout), problem.basic(), make, links);
}

const auto entry = Registration::reverse("common_core", common_cores);

}  // namespace
}  // namespace maxenum::cores
