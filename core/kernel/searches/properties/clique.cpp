// Cliques, with a sieve that rules out most elements w many at a time.
#include <bit>

#include "searches/properties/adjacency.hpp"
#include "searches/properties/assemble.hpp"

namespace maxenum::properties {
namespace {

class Clique final : public Property {
 public:
  explicit Clique(const Adjacency& adjacent) : adjacent_(adjacent), open_(adjacent.words) {}

  Id size() const override { return adjacent_.lists.size(); }
  void clear() override {
    members_.clear();
    rows_.clear();
  }
  void add(Id node) override {
    const Graph& lists = adjacent_.lists;
    if (members_.empty() || lists.degree(node) < lists.degree(sparsest_)) sparsest_ = node;
    members_.push_back(node);
    if (node >= adjacent_.base) rows_.push_back(adjacent_.row(node));
  }
  bool can_add(Id node) override {
    return std::ranges::all_of(members_, [&](Id member) { return adjacent_(member, node); });
  }

  Id next_addable(Id from, Id below) override {
    if (members_.empty()) return from < below ? from : kNone;
    const Id base = adjacent_.base;
    const Id listed_below = rows_.size() == members_.size() ? std::min(base, below) : below;
    if (from < listed_below) {
      const auto list = adjacent_.lists.neighbours(sparsest_);
      for (auto at = std::ranges::lower_bound(list, from); at != list.end(); ++at) {
        if (*at >= listed_below) break;
        if (can_add(*at)) return *at;
      }
      from = listed_below;
    }
    if (from >= below) return kNone;
    const Id bit = first_common_bit(from - base, below - base);
    return bit == kNone ? kNone : base + bit;
  }

  Id narrow(Restriction& restriction) override {
    std::erase_if(restriction.alive, [&](Id member) { return !adjacent_(member, restriction.w); });
    return kGood;
  }

  Id sift(std::span<const Id> solution, Id from, Ids& nodes) override {
    if (solution.front() >= adjacent_.base && solution.size() <= 64) {
      sift_in_matrix(solution, from, nodes);
      return kNone;
    }
    // A core is not empty, so w is a later neighbour of some member.
    for (Id member : solution) {
      const auto list = adjacent_.lists.neighbours(member);
      nodes.insert(nodes.end(), std::ranges::lower_bound(list, std::max(from, member)), list.end());
    }
    std::ranges::sort(nodes);
    nodes.erase(std::ranges::unique(nodes).begin(), nodes.end());
    std::erase_if(nodes, [&](Id w) { return load_core(solution, w) && joiner(w) != kNone; });
    return kNone;
  }

  std::uint64_t work() const override { return 256 + 64 * members_.size(); }

 private:
  static constexpr std::size_t kBlock = 8;

  static Word bits_from(Id bit) { return ~Word{0} << bit % 64; }

  Word common(std::size_t word) const {
    Word bits = ~Word{0};
    for (const Word* row : rows_) bits &= row[word];
    return bits;
  }

  bool block_is_empty(std::size_t word) const {
    Word block[kBlock];
    std::copy_n(rows_.front() + word, kBlock, block);
    for (const Word* row : std::span(rows_).subspan(1)) {
      for (std::size_t i = 0; i < kBlock; ++i) block[i] &= row[word + i];
    }
    Word any = 0;
    for (Word bits : block) any |= bits;
    return any == 0;
  }

  Id first_common_bit(Id from, Id below) const {
    const std::size_t end = (below + 63) / 64;
    std::size_t word = from / 64;
    Word bits = common(word) & bits_from(from);
    while (bits == 0) {
      ++word;
      while (word % kBlock == 0 && word + kBlock <= end && block_is_empty(word)) word += kBlock;
      if (word >= end) return kNone;
      bits = common(word);
    }
    const Id bit = 64 * word + std::countr_zero(bits);
    return bit < below ? bit : kNone;
  }

  // A common neighbour of the rows below `below`, sought from the dense end.
  Id last_common_bit(Id below) const {
    if (below == 0) return kNone;
    std::size_t word = (below - 1) / 64;
    Word bits = common(word) & ~Word{0} >> (63 - (below - 1) % 64);
    while (bits == 0) {
      while (word % kBlock == 0 && word > 0 && block_is_empty(word - kBlock)) word -= kBlock;
      if (word == 0) return kNone;
      bits = common(--word);
    }
    return 64 * word + 63 - std::countl_zero(bits);
  }

  // Loads the rows of w's core, and tells whether they are all in the matrix.
  bool load_core(std::span<const Id> solution, Id w) {
    clear();
    for (Id member : solution) {
      if (member >= w) break;
      if (!adjacent_(member, w)) continue;
      if (member < adjacent_.base) return false;
      rows_.push_back(adjacent_.row(member));
    }
    return !rows_.empty();
  }

  // A node that can join the loaded core and w, and comes before w.
  Id joiner(Id w) {
    rows_.push_back(adjacent_.row(w));
    const Id bit = last_common_bit(w - adjacent_.base);
    rows_.pop_back();
    return bit;
  }

  // A node that spoils one w spoils all those whose cores lie in its neighbourhood, so they are
  // struck out together. The solution has at most 64 members, all in the matrix.
  void sift_in_matrix(std::span<const Id> solution, Id from, Ids& nodes) {
    const Id base = adjacent_.base;
    const std::size_t first = (from - base) / 64, end = adjacent_.words;
    if (first >= end) return;
    const auto members_near = [&](Id bit, std::size_t count) {
      Word mask = 0;
      for (std::size_t i = 0; i < count; ++i)
        mask |= (member_rows_[i][bit / 64] >> bit % 64 & 1) << i;
      return mask;
    };
    const auto near_any = [&](Word members, std::size_t word) {
      Word bits = 0;
      for (; members != 0; members &= members - 1)
        bits |= member_rows_[std::countr_zero(members)][word];
      return bits;
    };
    const std::size_t size = solution.size();
    const Word all = ~Word{0} >> (64 - size);
    for (std::size_t i = 0; i < size; ++i) member_rows_[i] = adjacent_.row(solution[i]);
    for (std::size_t word = first; word < end; ++word) open_[word] = near_any(all, word);
    open_[first] &= bits_from(from - base);
    sound_cores_.clear();
    clear();

    std::size_t before_w = 0;
    for (std::size_t word = first; word < end; ++word) {
      while (open_[word] != 0) {
        const Id bit = 64 * word + std::countr_zero(open_[word]), w = base + bit;
        open_[word] &= open_[word] - 1;
        while (before_w < size && solution[before_w] < w) ++before_w;
        const Word core = members_near(bit, before_w);
        if (core == 0 || (before_w < size && solution[before_w] == w)) continue;
        rows_.clear();
        for (Word rest = core; rest != 0; rest &= rest - 1)
          rows_.push_back(member_rows_[std::countr_zero(rest)]);

        // First a node before all of P that would join the core, then one that would join with w.
        Id spoiler = kNone;
        if (std::ranges::none_of(sound_cores_, [&](Word sound) { return (sound & ~core) == 0; })) {
          spoiler = last_common_bit(solution.front() - base);
          if (spoiler == kNone) sound_cores_.push_back(core);
        }
        const bool needs_w = spoiler == kNone;
        if (needs_w) spoiler = joiner(w);
        if (spoiler == kNone) {
          nodes.push_back(w);
          continue;
        }
        const Word missed = all & ~members_near(spoiler, size);
        const Word* const row = adjacent_.row(base + spoiler);
        for (std::size_t rest = word; rest < end; ++rest) {
          if (open_[rest] != 0) open_[rest] &= near_any(missed, rest) | (needs_w ? ~row[rest] : 0);
        }
      }
    }
  }

  const Adjacency& adjacent_;
  Ids members_;
  std::vector<const Word*> rows_;
  Id sparsest_ = 0;
  const Word* member_rows_[64] = {};
  std::vector<Word> open_, sound_cores_;
};

// A clique lies in the closed neighbourhood of each of its nodes.
void keep_to_neighbourhoods(const Graph& graph, const Filters& filters, std::vector<Node>& order) {
  const bool all = !filters.contains_all.empty();
  const Elements& named = all ? filters.contains_all : filters.contains_any;
  if (named.empty()) return;
  std::vector<Node> near(graph.size());
  for (Element node : named) {
    ++near.at(node);
    for (Node other : graph.neighbours(node)) ++near[other];
  }
  std::erase_if(order, [&](Node node) { return near[node] < (all ? named.size() : 1); });
}

std::unique_ptr<Search> cliques(const Problem& problem) {
  const Graph whole(problem.nodes, problem.ends);
  auto order = core_order(whole, problem.filters.min_size - 1);
  keep_to_neighbourhoods(whole, problem.filters, order);
  Layout layout(problem.nodes, order, problem.filters, Kind::hereditary);
  const auto adjacency = std::make_shared<const Adjacency>(whole.induced(layout.order));
  return assemble(std::move(layout), problem.basic(),
                  [=] { return std::make_unique<Clique>(*adjacency); });
}

const auto cliques_entry = Registration::reverse("clique", cliques);

}  // namespace
}  // namespace maxenum::properties
