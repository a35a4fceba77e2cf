// The sets that hold none of a family, as the complements of its minimal hitting sets.
//
// This is Murakami and Uno's MMCS. A level takes a set that is not yet hit, and its choices are the
// elements that hit it. Every chosen element must keep a set that it alone hits. It watches one
// such set, and looks for another only when that is hit again.
#include <numeric>

#include "base/lists.hpp"
#include "base/registry.hpp"
#include "base/scores.hpp"
#include "searches/hereditary/sparse_set.hpp"
#include "walks/branch/rule.hpp"

namespace maxenum::hitting_sets {
namespace {

using hereditary::SparseSet;

struct Family {
  explicit Family(const Problem& problem)
      : filters(problem.filters), holders(problem.number("elements")) {
    const Lists given(problem.array("starts"), problem.array("entries"), holders.size());
    std::vector<Node> order(given.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, [&](Node one, Node other) {
      return given[one].size() != given[other].size()
                 ? given[one].size() < given[other].size()
                 : std::ranges::lexicographical_compare(given[one], given[other]);
    });
    const auto same = [&](Node one, Node other) {
      return std::ranges::equal(given[one], given[other]);
    };
    order.erase(std::ranges::unique(order, same).begin(), order.end());
    sets.resize(order.size());
    for (Node set = 0; set < order.size(); ++set) {
      for (const Node element : given[order[set]]) {
        sets[set].insert(element);
        holders[element].insert(set);
      }
    }
  }

  Filters filters;
  std::vector<SparseSet> sets, holders;
};

class HittingRule final : public branch::Rule {
 public:
  explicit HittingRule(const Family& family)
      : family_(family),
        size_(static_cast<Node>(family.holders.size())),
        free_(Bitset<kAnyWords>::below(size_, size_)),
        sets_(words_for(family.sets.size())),
        watchers_(family.sets.size()),
        packed_(size_),
        levels_(1) {
    Level& root = levels_[0];
    root.unhit = family.sets.size();
    for (Node set = 0; set < root.unhit; ++set) sets_[set / 64].unhit |= bit(set);
    for (const Element element : family.filters.contains_all) free_.erase(element);
    for (Node element = 0; family.filters.scores && element < size_; ++element)
      root.score += std::max(family.filters.scores->ceiling(element), 0.0);
    for (const Element element : family.filters.excludes) {
      free_.erase(element);
      if (!hit(element, root)) return;
    }
    open(root, nullptr);
    // With nothing to hit, the one solution is offered under the name of an element.
    if (root.unhit == 0 && size_ > 0) choices_.push_back(0), root.end = 1;
  }

  std::optional<Element> next(Sink* sink) override {
    Level& level = levels_[depth_];
    if (level.next == level.end || (sink && level.unhit > 0 && room(*sink) < 1))
      return std::nullopt;
    free_.erase(choices_[level.next]);
    return choices_[level.next++];
  }

  bool descend(Sink* sink) override {
    if (levels_.size() == depth_ + 1) levels_.emplace_back();
    Level &level = levels_[depth_], &below = levels_[depth_ + 1];
    if (level.unhit == 0) return emit(sink), false;
    below = level;
    if (hit(choices_[level.next - 1], below)) {
      if (below.unhit == 0) {
        emit(sink);
      } else if (open(below, sink)) {
        return ++depth_, true;
      }
    }
    unhit();
    return false;
  }

  void climb() override {
    const Level& level = levels_[depth_--];
    for (std::size_t i = level.first; i < level.next; ++i) free_.insert(choices_[i]);
    choices_.resize(level.first);
    unhit();
  }

 private:
  static constexpr unsigned kMostCompared = 24;

  // 64 sets: those that nothing hits, those that one element hits, and those that it watches.
  struct Block {
    Word unhit = 0, once = 0, watched = 0;
  };
  struct Level {
    std::size_t first = 0, next = 0, end = 0;  // In `choices_`.
    std::size_t unhit = 0, first_block = 0;
    double score = 0;  // A bound on that of the elements that are left.
  };

  // How many more elements the hitting set may take.
  std::int64_t room(const Sink& sink) const {
    return std::int64_t{size_} - hitters_.size() -
           std::min<std::uint64_t>(sink.min_size(), size_ + 1);
  }

  // Returns whether every element of the hitting set is still needed. unhit() undoes it either way.
  bool hit(Node element, Level& level) {
    const auto& chunks = family_.holders[element].chunks;
    const std::size_t first = trail_size_;
    trail_size_ += 2 * chunks.size();
    if (trail_.size() < trail_size_) trail_.resize(2 * trail_size_);
    Word* saved = trail_.data() + first;
    std::size_t newly_hit = 0;
    displaced_.clear();
    for (const auto [index, bits] : chunks) {
      Block& block = sets_[index];
      const Word fresh = block.unhit & bits;
      *saved++ = block.unhit, *saved++ = block.once;
      block.unhit -= fresh;
      block.once = (block.once & ~bits) | fresh;
      newly_hit += count(fresh);
      for (Word lost = block.watched & bits; lost != 0; lost &= lost - 1)
        displaced_.push_back(watchers_[64 * index + lowest(lost)]);
    }
    work += 4 * chunks.size();
    level.unhit -= newly_hit;
    if (const auto& scores = family_.filters.scores)
      level.score -= std::max(scores->ceiling(element), 0.0);
    displaced_.push_back(static_cast<Node>(hitters_.size()));
    hitters_.push_back(element);
    watches_.push_back(kNoNode);
    return std::ranges::all_of(displaced_, [&](Node place) { return watch(place); });
  }

  // A set that is watched stays its element's alone when later elements leave.
  bool watch(Node place) {
    const auto& chunks = family_.holders[hitters_[place]].chunks;
    for (auto chunk = chunks.rbegin(); chunk != chunks.rend(); ++chunk) {
      const Word own = sets_[chunk->index].once & chunk->bits;
      if (own == 0) continue;
      stop_watching(place);
      const Node set = watches_[place] = 64 * chunk->index + lowest(own);
      sets_[set / 64].watched |= bit(set);
      watchers_[set] = place;
      return true;
    }
    return false;
  }

  void stop_watching(std::size_t place) {
    if (const Node set = watches_[place]; set != kNoNode) sets_[set / 64].watched &= ~bit(set);
  }

  void unhit() {
    const auto& chunks = family_.holders[hitters_.back()].chunks;
    const Word* saved = trail_.data() + (trail_size_ -= 2 * chunks.size());
    for (const auto& chunk : chunks)
      sets_[chunk.index].unhit = *saved++, sets_[chunk.index].once = *saved++;
    stop_watching(hitters_.size() - 1);
    hitters_.pop_back();
    watches_.pop_back();
  }

  // Calls `visit` with the first sets that are not hit, until it returns false.
  template <class Visit>
  void first_unhit(Level& level, std::size_t most, Visit visit) const {
    std::size_t left = std::min(level.unhit, most);
    while (left > 0 && sets_[level.first_block].unhit == 0) ++level.first_block;
    for (std::size_t index = level.first_block; left > 0; ++index) {
      for (Word rest = sets_[index].unhit; rest != 0 && left > 0; rest &= rest - 1, --left) {
        if (!visit(family_.sets[64 * index + lowest(rest)])) return;
      }
    }
  }

  // Sets that share no free element each need one of their own.
  bool needs_more_than(std::int64_t most, Level& level) {
    if (static_cast<std::int64_t>(level.unhit) <= most || most >= kMostCompared * 8) return false;
    packed_.clear();
    first_unhit(level, kMostCompared * 8, [&](const SparseSet& set) {
      for (const auto [index, bits] : set.chunks)
        if (bits & packed_.words[index]) return true;
      for (const auto [index, bits] : set.chunks) packed_.words[index] |= bits & free_.words[index];
      return --most >= 0;
    });
    return most < 0;
  }

  bool open(Level& level, const Sink* sink) {
    if (sink && !sink->wants_score(level.score)) return false;
    if (sink && sink->min_size() > 1 && needs_more_than(room(*sink), level)) return false;
    const SparseSet* best = nullptr;
    unsigned fewest = ~0u;
    first_unhit(level, kMostCompared, [&](const SparseSet& set) {
      unsigned options = 0;
      for (const auto [index, bits] : set.chunks) options += count(bits & free_.words[index]);
      if (options < fewest) best = &set, fewest = options;
      return fewest > 1;
    });
    if (!best || fewest == 0) return false;
    level.first = level.next = choices_.size();
    for (const auto [index, bits] : best->chunks) {
      for (Word rest = bits & free_.words[index]; rest != 0; rest &= rest - 1)
        choices_.push_back(64 * index + lowest(rest));
    }
    level.end = choices_.size();
    return true;
  }

  void emit(Sink* sink) {
    if (sink) sink->emit_complement<Node>(hitters_);
  }

  const Family& family_;
  const Node size_;
  Bitset<kAnyWords> free_;  // The elements that may still be chosen.
  std::vector<Block> sets_;
  std::vector<Node> watchers_;  // By watched set: the place of its element in `hitters_`.
  Bitset<kAnyWords> packed_;
  std::vector<Level> levels_;
  std::size_t depth_ = 0, trail_size_ = 0;
  std::vector<Node> hitters_, watches_, choices_, displaced_;
  std::vector<Word> trail_;
};

std::unique_ptr<Search> search(const Problem& problem) {
  return std::make_unique<branch::SearchOf<HittingRule, Family>>(problem);
}

const Registration entry("set_free", "branch/1", search);

}  // namespace
}  // namespace maxenum::hitting_sets
