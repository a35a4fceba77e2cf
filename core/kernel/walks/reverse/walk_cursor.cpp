// Between a walk and its cursor, and the checks on a cursor that comes from outside.
//
// `inner` is empty, or: whether the walk is climbing, the last source tried plus one, the length of
// the path, its decisions as 2 * index + kept, and the journal.
#include <algorithm>
#include <string>

#include "walks/reverse/walk.hpp"

namespace maxenum::reverse {
namespace {

constexpr std::size_t kInnerHead = 3;
// An audit of a large graph may take as long as the search did to get there.
constexpr double kAuditSeconds = 2;

void require(bool condition, const char* otherwise) {
  if (!condition) throw BadCursor(otherwise);
}

class ReverseSearch final : public Search {
 public:
  ReverseSearch(std::shared_ptr<const Numbering> numbering, RuleFactory rule)
      : numbering_(std::move(numbering)), rule_(std::move(rule)) {}

  std::unique_ptr<Walk> walk(const Cursor& cursor) const override {
    return std::make_unique<ReverseWalk>(*numbering_, rule_, cursor);
  }

  void audit(const Cursor& cursor) const override {
    Budget budget(kAuditSeconds);
    ReverseWalk(*numbering_, rule_, cursor).audit(budget);
  }

  Elements order() const override { return numbering_->order(); }

 private:
  std::shared_ptr<const Numbering> numbering_;
  RuleFactory rule_;
};

}  // namespace

std::unique_ptr<Search> make_search(std::shared_ptr<const Numbering> numbering, RuleFactory rule) {
  return std::make_unique<ReverseSearch>(std::move(numbering), std::move(rule));
}

ReverseWalk::ReverseWalk(const Numbering& numbering, const RuleFactory& rule, const Cursor& cursor)
    : numbering_(numbering), rule_(rule(journal_)), depth_(cursor.depth) {
  Tuple& tuple = at(depth_);
  tuple.P = read(cursor.P, "P");
  require(tuple.P.empty() == (depth_ == 0), "depth is 0 exactly when P is empty");
  if (cursor.w) tuple.w = read(*cursor.w, "w");
  if (cursor.R) {
    tuple.R = read(*cursor.R, "R");
    require(std::ranges::binary_search(tuple.R, tuple.w), "R does not hold w");
    for (Id id : tuple.R) {
      require(id == tuple.w || std::ranges::binary_search(tuple.P, id), "R is not within P and w");
    }
  }
  if (cursor.S) {
    tuple.S = read(*cursor.S, "S");
    require(cursor.R && !tuple.S.empty(), "S is empty, or set without R");
  }
  if (cursor.end) {
    end_ = End{cursor.end->depth, read(cursor.end->w, "end")};
    require(
        end_->depth < depth_ || (end_->depth == depth_ && (tuple.w == kNone || tuple.w < end_->w)),
        "the tuple lies past the end of its range");
  }
  read_inner(cursor.inner);
  open(tuple, kNone);
}

void ReverseWalk::read_inner(std::span<const std::uint64_t> inner) {
  if (inner.empty()) return;
  constexpr const char* kWrong = "inner is not a position in this search";
  Tuple& tuple = at(depth_);
  require(inner.size() >= kInnerHead && inner[0] <= 1 && inner[2] <= inner.size() - kInnerHead,
          kWrong);
  climbing_ = inner[0] == 1;
  require(!climbing_ || (tuple.w == kNone && depth_ > (end_ ? end_->depth : 0)), kWrong);
  tuple.tried_source = inner[1] - 1;
  require(inner[1] == 0 || std::ranges::binary_search(tuple.R, tuple.tried_source), kWrong);
  std::vector<bool> decided(tuple.P.size());
  for (std::uint64_t number : inner.subspan(kInnerHead, inner[2])) {
    const std::uint64_t index = number / 2;
    require(tuple.w != kNone && index < decided.size() && !decided[index], kWrong);
    decided[index] = true;
    tuple.path.push_back({static_cast<std::uint32_t>(index), number % 2 == 1});
  }
  journal_.load(inner.subspan(kInnerHead + inner[2]));
}

Cursor ReverseWalk::cursor() const {
  const Tuple& tuple = at(depth_);
  Cursor cursor;
  cursor.P = write(tuple.P);
  if (tuple.w != kNone) cursor.w = numbering_.element(tuple.w);
  if (!tuple.R.empty()) cursor.R = write(tuple.R);
  if (!tuple.S.empty()) cursor.S = write(tuple.S);
  cursor.depth = depth_;
  if (end_) cursor.end = RangeEnd{end_->depth, numbering_.element(end_->w)};

  cursor.inner = {climbing_, tuple.tried_source + 1, tuple.path.size()};
  for (auto [index, kept] : tuple.path) cursor.inner.push_back(2 * std::uint64_t{index} + kept);
  journal_.save(cursor.inner);
  if (cursor.inner == std::vector<std::uint64_t>(kInnerHead, 0)) cursor.inner.clear();
  return cursor;
}

void ReverseWalk::audit(Budget& budget) {
  const Cursor claimed = cursor();
  const std::uint64_t answered = journal_.answered();
  Tuple& tuple = at(depth_);
  journal_.clear();
  journal_.rewind(budget);
  try {
    if (!tuple.P.empty()) {
      require(rule_->is_solution(tuple.P), "P is not a maximal solution");
      require(tuple.w == kNone || rule_->is_position(tuple),
              "R, or the position on the way to it, does not follow from P and w");
    } else if (tuple.w != kNone) {
      require(rule_->next_source(tuple.w - 1) == tuple.w, "w is not the source of a root");
    }
    Tuple parent;
    if (!tuple.S.empty()) {
      require(rule_->is_solution(tuple.S), "S is not a maximal solution");
      rule_->parent(tuple.S, parent);
      require(parent.P == tuple.P && parent.w == tuple.w && parent.R == tuple.R,
              "S is not a child of P, w and R");
    }
    Ids ancestor = tuple.P;
    for (std::uint64_t depth = depth_; depth > 0; --depth) {
      if (budget.spent(rule_->step_work())) return;
      journal_.clear();
      find_parent(ancestor, depth, parent);
      require(!end_ || end_->depth != depth - 1 || parent.w < end_->w,
              "the tuple lies past the end of its range");
      ancestor.swap(parent.P);
    }
  } catch (const Interrupted&) {
    return;
  }
  if (answered == 0) return;
  // Asking the journal's questions afresh must give the same answers.
  Budget questions(kAuditSeconds, answered);
  Sink nowhere({});
  journal_.clear();
  journal_.rewind(questions);
  open(tuple, kNone);
  try {
    step(nowhere);
  } catch (const Interrupted&) {
    if (journal_.answered() < answered || cursor().inner == claimed.inner) return;
  }
  throw BadCursor("inner is not a position in this search");
}

Id ReverseWalk::read(Element element, const char* part) const {
  const Id id = numbering_.id(element);
  if (id == kNone) throw BadCursor(std::string(part) + " names an element outside this search");
  return id;
}

Ids ReverseWalk::read(const Elements& elements, const char* part) const {
  Ids set;
  for (Element element : elements) set.push_back(read(element, part));
  std::ranges::sort(set);
  if (std::ranges::adjacent_find(set) != set.end()) {
    throw BadCursor(std::string(part) + " names an element twice");
  }
  return set;
}

Elements ReverseWalk::write(const Ids& set) const {
  Elements elements;
  for (Id id : set) elements.push_back(numbering_.element(id));
  std::ranges::sort(elements);
  return elements;
}

}  // namespace maxenum::reverse
