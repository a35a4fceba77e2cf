// From a property's two functions to its branching search.
#pragma once

#include "base/registry.hpp"
#include "searches/hereditary/tree.hpp"

namespace maxenum::hereditary {

template <class Sets, class Property>
class HereditarySearch final : public branch::RuleSearch {
 public:
  template <class... Arguments>
  HereditarySearch(Request request, const Graph& links, const Arguments&... arguments)
      : request_(std::move(request)), links_(links), property_(links_, arguments...) {}

  std::unique_ptr<branch::Rule> rule() const override {
    return std::make_unique<HereditaryTree<Sets, Property>>(request_, links_, property_);
  }

 private:
  const Request request_;
  const Rows<typename Sets::Set> links_;
  const Property property_;  // Each walk has a copy.
};

// `links` is in the request's numbering. The property is made from its rows and the arguments.
template <template <class> class Property, class... Arguments>
std::unique_ptr<Search> search(Request request, const Graph& links, const Arguments&... arguments) {
  const auto make = [&]<class Sets>(Sets) -> std::unique_ptr<Search> {
    using Made = HereditarySearch<Sets, Property<Sets>>;
    return std::make_unique<Made>(std::move(request), links, arguments...);
  };
  const std::size_t size = request.order.size();
  return size <= 64 ? make(Masks<1>{}) : size <= 256 ? make(Masks<4>{}) : make(Sparse{});
}

using NodeOrder = std::vector<Node> (*)(const Graph&);

// A search over the nodes of the problem's graph.
template <template <class> class Property, class... Arguments>
std::unique_ptr<Search> node_search(const Problem& problem, bool connected, NodeOrder order,
                                    const Arguments&... arguments) {
  const Graph whole(problem.nodes, problem.ends);
  Request request(problem.nodes, order(whole), problem.filters, connected);
  const Graph links = whole.induced(request.order);
  return search<Property>(std::move(request), links, arguments...);
}

}  // namespace maxenum::hereditary
