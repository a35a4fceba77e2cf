// Edges of which no two share a node. Edges at a hub follow one another, and are passed over at
// once.
#include "base/marks.hpp"
#include "searches/properties/edge_list.hpp"

namespace maxenum::properties {
namespace {

class Matching final : public Property {
 public:
  explicit Matching(const EdgeList& edges)
      : edges_(edges),
        matched_(edges.nodes()),
        covered_(edges.nodes()),
        members_(edges.nodes()),
        run_ends_(2 * size()) {
    for (Id edge = size(); edge-- > 0;) {
      const auto [u, v] = edges.ends(edge);
      for (const Node end : {u, v}) {
        const bool goes_on = edge + 1 < size() && has_end(edge + 1, end);
        run_ends_[2 * edge + (end == v)] = goes_on ? run_end(edge + 1, end) : edge + 1;
      }
    }
  }

  Id size() const override { return edges_.size(); }
  void clear() override { matched_.clear(); }
  void add(Id edge) override {
    matched_.set(edges_.ends(edge).first);
    matched_.set(edges_.ends(edge).second);
  }
  bool can_add(Id edge) override {
    return !matched_[edges_.ends(edge).first] && !matched_[edges_.ends(edge).second];
  }
  Id next_addable(Id from, Id below) override {
    while (from < below) {
      const auto [u, v] = edges_.ends(from);
      if (!matched_[u] && !matched_[v]) return from;
      from = run_ends_[2 * from + !matched_[u]];
    }
    return kNone;
  }

  Id narrow(Restriction& restriction) override {
    const auto [u, v] = edges_.ends(restriction.w);
    std::erase_if(restriction.alive, [&](Id edge) { return has_end(edge, u) || has_end(edge, v); });
    return kGood;
  }

  Id sift(std::span<const Id> solution, Id from, Ids& elements) override {
    covered_.clear();
    for (const Id member : solution) {
      const auto [u, v] = edges_.ends(member);
      covered_.set(u), covered_.set(v);
      members_[u] = members_[v] = member;
    }
    for (Id w = from, tried = 0; w < size(); ++tried) {
      if (tried == kEdgesPerSift) return w;
      const auto [u, v] = edges_.ends(w);
      Id next = childless_until(w, u);
      if (next == w) next = childless_until(w, v);
      if (next == w) elements.push_back(next++);
      w = next;
    }
    return kNone;
  }

  std::uint64_t work() const override { return 8 * size(); }

 private:
  static constexpr Id kEdgesPerSift = 1 << 12;

  bool has_end(Id edge, Node end) const {
    return edges_.ends(edge).first == end || edges_.ends(edge).second == end;
  }
  Id run_end(Id edge, Node end) const {
    return run_ends_[2 * edge + (edges_.ends(edge).first != end)];
  }
  Id member_at(Node node) const { return covered_[node] ? members_[node] : kNone; }

  // w drives out the member at `end`. The edges from w up to the result give no child if another
  // then takes that member's place in the core's completion, or joins the child before w.
  Id childless_until(Id w, Node end) const {
    const Id member = member_at(end);
    if (member >= w) return w + (member == w);
    for (const Node edge : edges_.incident(end)) {
      if (edge == member) break;
      const Id other = member_at(edges_.other_end(edge, end));
      if (other > w) return other == kNone ? run_end(w, end) : w + 1;
    }
    const Node freed = edges_.other_end(member, end);
    for (const Node edge : edges_.incident(freed)) {
      if (edge > w) break;
      const Node far = edges_.other_end(edge, freed);
      if (member_at(far) > w && !has_end(w, far)) return w + 1;
    }
    return w;
  }

  const EdgeList& edges_;
  Marks matched_, covered_;
  Ids members_;  // By node that the solution in sift() covers.
  // By edge and end: the next edge that lacks that end.
  Ids run_ends_;
};

std::unique_ptr<Search> matchings(const Problem& problem) {
  return edge_search(problem, Kind::hereditary,
                     [](const EdgeList& edges) { return std::make_unique<Matching>(edges); });
}

const auto entry = Registration::reverse("matching", matchings);

}  // namespace
}  // namespace maxenum::properties
