#include "searches/properties/assemble.hpp"

#include <numeric>

#include "base/marks.hpp"
#include "walks/reverse/rules.hpp"
#include "walks/reverse/walk.hpp"

namespace maxenum::properties {
namespace {

class ListedNumbering final : public reverse::Numbering {
 public:
  explicit ListedNumbering(Layout layout)
      : order_(std::move(layout.order)), rank_(layout.elements, kNoNode), listed_(layout.listed) {
    for (Node id = 0; id < order_.size(); ++id) rank_[order_[id]] = id;
  }

  Element element(Id id) const override { return order_[id]; }
  Id id(Element element) const override {
    return element < rank_.size() && rank_[element] != kNoNode ? rank_[element] : kNone;
  }
  Elements order() const override { return {order_.begin(), order_.end()}; }
  bool is_listed(const Ids& set) const override { return !listed_ || listed_(set, order_); }

 private:
  std::vector<Node> order_;
  std::vector<Node> rank_;
  Listed listed_;
};

// A property and connectedness as one membership test, for Algorithm 1.
class Connected final : public Property {
 public:
  Connected(std::unique_ptr<Property> inner, const Graph& links)
      : inner_(std::move(inner)), links_(links), reached_(links.size()) {}

  Id size() const override { return inner_->size(); }
  void clear() override {
    inner_->clear();
    reached_.clear();
    empty_ = true;
  }
  void add(Id node) override {
    inner_->add(node);
    for (Node other : links_.neighbours(node)) reached_.set(other);
    empty_ = false;
  }
  bool can_add(Id node) override { return (empty_ || reached_[node]) && inner_->can_add(node); }
  void revived(Id added, Ids& nodes) override {
    nodes.insert(nodes.end(), links_.neighbours(added).begin(), links_.neighbours(added).end());
  }
  Id narrow(Restriction& restriction) override { return inner_->narrow(restriction); }
  bool slow() const override { return inner_->slow(); }
  void watch(reverse::Journal& journal) override { inner_->watch(journal); }
  std::uint64_t work() const override { return inner_->work(); }

 private:
  std::unique_ptr<Property> inner_;
  const Graph& links_;
  Marks reached_;
  bool empty_ = true;
};

bool are_good(const PropertyFactory& make, Id first_elements) {
  const auto property = make();
  for (Id id = 0; id < first_elements; property->add(id++)) {
    if (!property->can_add(id)) return false;
  }
  return true;
}

}  // namespace

Layout::Layout(std::size_t elements, std::span<const Node> rest, const Filters& filters, Kind kind)
    : elements(elements), kind(kind) {
  const bool all = !filters.contains_all.empty();
  Elements named = all ? filters.contains_all : filters.contains_any;
  // Unless the property is hereditary, one element is required and the sink sees to the others.
  if (all && kind != Kind::hereditary) named.resize(1);
  std::ranges::sort(named);
  const auto is_named = [&](Node element) { return std::ranges::binary_search(named, element); };

  order.assign(rest.begin(), rest.end());
  const Id present = std::ranges::stable_partition(order, is_named).begin() - order.begin();
  if (all) {
    roots = {.sources = present == named.size() ? Id{1} : Id{0}, .fixed = present};
  } else if (!named.empty()) {
    roots.sources = present;
  }
}

std::unique_ptr<Search> assemble(Layout layout, bool basic, PropertyFactory property,
                                 SharedGraph links) {
  reverse::Roots roots = layout.roots;
  if (roots.fixed > 1 && !are_good(property, roots.fixed)) roots.sources = 0;
  reverse::RuleFactory rule;
  if (layout.kind == Kind::connected && basic) {
    rule = basic_rule([=] { return std::make_unique<Connected>(property(), *links); }, roots);
  } else if (basic) {
    rule = basic_rule(property, roots);
  } else if (layout.kind == Kind::connected) {
    rule = connected_rule(property, links, roots);
  } else if (layout.kind == Kind::hereditary) {
    rule = hereditary_rule(property, roots);
  } else {
    throw std::invalid_argument("Algorithm 2 needs a commutable property");
  }
  return make_search(std::make_shared<ListedNumbering>(std::move(layout)), std::move(rule));
}

std::vector<Node> hubs_first(const Graph& graph) {
  std::vector<Node> order(graph.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater{}, [&](Node node) { return graph.degree(node); });
  return order;
}

std::unique_ptr<Search> node_search(const Problem& problem, Kind kind,
                                    std::function<std::unique_ptr<Property>(const Graph&)> make,
                                    NodeOrder order, Listed listed) {
  const Graph whole(problem.nodes, problem.ends);
  const auto nodes = order                     ? order(whole)
                     : kind == Kind::connected ? hubs_first(whole)
                                               : core_order(whole);
  Layout layout(problem.nodes, nodes, problem.filters, kind);
  layout.listed = std::move(listed);
  const auto graph = std::make_shared<const Graph>(whole.induced(layout.order));
  return assemble(std::move(layout), problem.basic(), [=] { return make(*graph); }, graph);
}

}  // namespace maxenum::properties
