// Algorithm 2 for a connected hereditary property. A layer is a distance from the source.
//
// r(S) is the part, connected to w, of the leaf that the property's decisions reach when exactly
// the members of the core are kept. So a candidate has r(D) = R when its core holds all the kept.
#include "walks/reverse/decisions.hpp"
#include "walks/reverse/layered_set.hpp"
#include "walks/reverse/local_graph.hpp"
#include "walks/reverse/rules.hpp"

namespace maxenum::reverse {
namespace {

class ConnectedRule final : public ChildRule {
 public:
  ConnectedRule(std::unique_ptr<Property> property, std::shared_ptr<const Graph> links, Roots roots,
                Journal& journal)
      : links_(std::move(links)),
        set_(std::move(property), *links_, journal),
        local_(*links_),
        roots_(roots),
        judged_(links_->size()),
        hopeless_(links_->size()) {}

  Id next_source(Id after) override {
    return after + 1 < std::min<Id>(roots_.sources, links_->size()) ? after + 1 : kNone;
  }

  bool root(Id source, Ids& root) override {
    set_.load({&source, 1});
    if (!set_.complete([&](Id node, std::size_t) { return node > source; })) return false;
    set_.sorted(root);
    return true;
  }

  void open(Tuple&, Id) override {}

  Id next_element(Tuple& tuple) override {
    reached_for_ = 0;
    local_.focus(tuple);
    const auto next =
        std::ranges::upper_bound(local_.frontier(), tuple.w == kNone ? tuple.P.front() : tuple.w);
    return next == local_.frontier().end() ? kNone : *next;
  }

  Outcome next_restricted(Tuple& tuple) override {
    if (!tuple.R.empty() || std::ranges::binary_search(tuple.P, tuple.w)) return leave(tuple);
    const Id verdict = narrowing_.narrow(set_.property(), tuple, kNone);
    if (verdict == kDeadEnd) return leave(tuple);
    if (verdict != kGood) {
      decide(tuple, verdict, Narrowing::kFirst);
      return Outcome::paused;
    }
    if (!reach(tuple, narrowing_.restriction().alive) || local_.sources().empty())
      return leave(tuple);
    local_.reached(tuple.R);
    reached_for_ = tuple.serial;
    return Outcome::found;
  }

  Outcome next_child(Tuple& tuple, Ids& child) override {
    if (reached_for_ != tuple.serial) {
      if (narrowing_.seek(set_.property(), tuple, kNone)) return Outcome::paused;
      if (!reach(tuple, tuple.R)) return Outcome::none;
      reached_for_ = tuple.serial;
    }
    Id from = tuple.tried_source + 1;
    if (!tuple.S.empty()) from = std::max(from, tuple.S.front() + 1);
    const Ids& sources = local_.sources();
    const auto source = std::ranges::lower_bound(sources, from);
    if (source == sources.end() || *source >= roots_.sources) return Outcome::none;
    if (find_child(tuple, *source, child)) return Outcome::found;
    if (source + 1 == sources.end()) return Outcome::none;
    tuple.tried_source = *source;
    return Outcome::paused;
  }

  void parent(const Ids& solution, Tuple& tuple) override {
    set_.find_prefix(solution, prefix_);
    tuple.w = prefix_.back();
    tuple.P.clear();
    if (prefix_.size() > 1) {
      set_.load(std::span(prefix_).first(prefix_.size() - 1));
      set_.complete([](Id, std::size_t) { return true; });
      set_.sorted(tuple.P);
    }
    tuple.R = prefix_;
    std::ranges::sort(tuple.R);
    if (tuple.P.empty()) return;
    // The tuple has no serial yet, and the caches must not take it for an earlier one.
    tuple.serial = --unnumbered_;
    while (narrowing_.seek(set_.property(), tuple, kNone)) continue;
    reach(tuple, narrowing_.restriction().alive);
    local_.reached(tuple.R);
  }

  bool is_solution(const Ids& set) override {
    return set.front() < roots_.sources && set_.load_if_good(set) &&
           set_.complete([](Id, std::size_t) { return false; });
  }

  bool is_position(Tuple& tuple) override {
    if (std::ranges::binary_search(tuple.P, tuple.w)) return tuple.R.empty() && tuple.path.empty();
    if (!narrowing_.is_path(set_.property(), tuple, kNone)) return false;
    if (tuple.R.empty()) return true;
    const std::size_t length = tuple.path.size();
    while (narrowing_.seek(set_.property(), tuple, kNone)) continue;
    const bool leaf = narrowing_.narrow(set_.property(), tuple, kNone) == kGood &&
                      reach(tuple, narrowing_.restriction().alive);
    tuple.path.resize(length);
    if (leaf) local_.reached(prefix_);
    return leaf && prefix_ == tuple.R;
  }

  std::uint64_t step_work() const override { return set_.property().work(); }

 private:
  static Outcome leave(Tuple& tuple) { return backtrack(tuple, Narrowing::kFirst); }

  // Finds the members connected to w, and tells whether the kept ones are among them.
  bool reach(const Tuple& tuple, const Ids& members) {
    reached_for_ = 0;
    local_.focus(tuple);
    local_.reach(tuple.w, members);
    return local_.has_reached(tuple.path);
  }

  bool completes_to_solution(std::span<const Id> core) {
    set_.load(core);
    return set_.complete([&](Id node, std::size_t) { return local_.is_member(node); });
  }

  // Among cores with one source, a larger one only keeps more outsiders out. So if the largest
  // cannot be completed to P, none can. A journal needs the same questions in every run of a step,
  // and so forbids remembering this.
  bool is_hopeless(const Tuple& tuple, Id source) {
    if (set_.property().slow()) return false;
    if (std::exchange(judged_for_, tuple.serial) != tuple.serial) judged_.clear();
    if (judged_.insert(source)) {
      local_.largest_core(source, prefix_);
      hopeless_[source] = !completes_to_solution(prefix_);
    }
    return hopeless_[source];
  }

  bool find_child(const Tuple& tuple, Id source, Ids& child) {
    if (is_hopeless(tuple, source)) return false;
    const std::size_t layer_of_w = local_.prefix(source, tuple.path, prefix_);
    if (layer_of_w == 0) return false;
    const auto after_w = [&](Id node, std::size_t layer) {
      return node > source && std::pair(layer, node) > std::pair(layer_of_w, tuple.w);
    };
    // A test that passes reads all the neighbours of a hub, so there the likelier to fail is first.
    const bool at_hub = links_->degree(source) > 1024 && !set_.property().slow();
    const auto core = std::span(prefix_).first(prefix_.size() - 1);
    if (at_hub && !completes_to_solution(core)) return false;
    set_.load(prefix_);
    if (!set_.complete(after_w, layer_of_w)) return false;
    if (!at_hub && !completes_to_solution(core)) return false;
    set_.load(prefix_);
    if (!set_.complete(after_w)) return false;
    set_.sorted(child);
    return true;
  }

  std::shared_ptr<const Graph> links_;
  LayeredSet set_;
  LocalGraph local_;
  Roots roots_;
  Narrowing narrowing_;
  // The serial of the tuple whose R is what `local_` has reached.
  std::uint64_t reached_for_ = 0;
  std::uint64_t unnumbered_ = 0;
  Ids prefix_;
  std::uint64_t judged_for_ = 0;
  Marks judged_;
  std::vector<bool> hopeless_;
};

}  // namespace

RuleFactory connected_rule(PropertyFactory property, std::shared_ptr<const Graph> links,
                           Roots roots) {
  return [=](Journal& journal) {
    return std::make_unique<ConnectedRule>(property(), links, roots, journal);
  };
}

}  // namespace maxenum::reverse
