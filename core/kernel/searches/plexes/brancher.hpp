// The two moves of the k-plex search: take a level's next choice, or pass it over.
// Compiled once for each instruction set: see simd/prelude.hpp.
//
// A level first offers its far nodes, each of which is given a column when it is taken. Once none
// is left it offers near nodes, one pivot after another, until its pool is itself a k-plex.
#pragma once

#include "searches/plexes/rules.hpp"
#include "searches/simd/prelude.hpp"

namespace maxenum::branch::plexes {

template <class Columns>
class Brancher {
 public:
  using Set = typename Columns::Set;
  using State = typename Rules<Columns>::State;

  enum class Offer : std::uint8_t { kNothing, kFarNode, kNearNode, kWholePool };

  // Excluded nodes are those outside the pool that could join the members, and so might extend a
  // solution. While far nodes are on offer, [begin, far) of listed_ are the excluded nodes' rows in
  // the neighbourhood and [far, end) the far nodes'. After that, [begin, end) of excluded_ are the
  // excluded nodes' misses.
  struct Level {
    State state;
    std::uint32_t begin, far, end;
    std::uint32_t next;  // A column, or for kFarNode a row.
    Offer offer;
  };

  Brancher(const Problem& problem, const Neighbourhood& graph) : problem_(problem), graph_(graph) {
    const Filters& filters = problem.filters;
    filtered_ = !filters.contains_all.empty() || !filters.contains_any.empty();
    rules_.k = problem.k;
  }

  std::span<const Rank> columns() const { return columns_; }

  Rank choice(const Level& level) const {
    return level.offer == Offer::kFarNode ? graph_.nodes[level.next] : columns_[level.next];
  }

  // Roughly the memory accesses of one move.
  std::uint64_t work(const Level& level) const {
    return (level.end - level.begin + rules_.columns) * level.state.pool.words.size();
  }

  // Makes the level whose only member is the root.
  void start(Level& level, std::size_t min_size) {
    const unsigned root = root_column();
    const auto rows = static_cast<std::uint32_t>(graph_.nodes.size());
    const std::size_t columns = rules_.columns = graph_.column_count();
    level.state.members = level.state.pool = required_ = wanted_ = Set(columns);
    columns_.resize(columns);
    for (unsigned column = 0; column < root; ++column) {
      name(column, graph_.nodes[column]);
      level.state.pool.insert(column);
    }
    misses_.assign(rows, level.state.pool);
    for (std::size_t row = 0; row < rows; ++row) {
      for (std::size_t i = 0; i < words_for(root); ++i)
        misses_[row].words[i] &= ~graph_.row(row)[i];
      misses_[row].assign(root, row >= graph_.adjacent_end);
    }
    rules_.misses.assign(misses_.begin(), misses_.begin() + root);
    rules_.misses.resize(columns, level.state.members);
    name(root, graph_.root);
    rules_.add_member(level.state, root, Set(columns));

    make_room(listed_, rows);
    std::iota(listed_.begin(), listed_.begin() + rows, 0);
    level.begin = root;
    level.far = static_cast<std::uint32_t>(graph_.far_begin);
    level.end = rows;
    settle_far(level, min_size);
  }

  // `min_size` may exceed the request's. It then ends levels early, and changes no choice.
  void take(const Level& level, Level& below, std::size_t min_size) {
    below.offer = Offer::kNothing;
    below.begin = level.end;
    if (level.offer == Offer::kFarNode) return take_far(level, below, min_size);
    below.state = level.state;
    rules_.join(below.state, level.next);
    if (viable(below, 0, min_size)) settle_near(below, level.begin, level.end - level.begin);
  }

  void pass(Level& level, std::size_t min_size) {
    const Offer offer = std::exchange(level.offer, Offer::kNothing);
    if (offer == Offer::kFarNode) {
      // While more far nodes are left than a solution can hold, one fewer changes no bound.
      if (++level.far + rules_.k < level.end && !filtered_) return offer_far(level);
      settle_far(level, min_size);
    } else if (offer == Offer::kNearNode) {
      level.state.pool.erase(level.next);
      level.state.missed_pool.subtract(rules_.misses[level.next]);
      if (!viable(level, 0, min_size)) return;
      make_room(excluded_, level.end + 1);
      excluded_[level.end] = rules_.misses[level.next];
      settle_near(level, level.begin, level.end + 1 - level.begin);
    }
  }

 private:
  template <class Item>
  static void make_room(std::vector<Item>& items, std::size_t count) {
    if (items.size() < count + kSlackRows) items.resize(2 * count + kSlackRows);
  }

  unsigned root_column() const { return static_cast<unsigned>(graph_.near_end); }

  void name(unsigned column, Rank node) {
    columns_[column] = node;
    if (!problem_.required.empty()) required_.assign(column, problem_.required[node]);
    if (!problem_.wanted.empty()) wanted_.assign(column, problem_.wanted[node]);
  }

  // Reduces the pool, which `spare` far nodes may yet add to. False if no solution is left.
  bool viable(Level& level, std::size_t spare, std::size_t min_size) const {
    if (!rules_.reduce(level.state, problem_.filters.min_size - spare)) return false;
    if (filtered_ && !satisfiable(level, spare)) return false;
    if (min_size == problem_.filters.min_size) return true;
    State trial = level.state;
    return rules_.reduce(trial, min_size - spare);
  }

  bool satisfiable(const Level& level, std::size_t spare) const {
    std::size_t required = level.state.pool.shared(required_);
    bool wanted = problem_.wanted.empty() || level.state.pool.meets(wanted_);
    for (std::size_t i = level.far; spare > 0 && i < level.end; ++i) {
      const Rank node = graph_.nodes[listed_[i]];
      required += !problem_.required.empty() && problem_.required[node];
      wanted = wanted || problem_.wanted[node];
    }
    return wanted && required == problem_.filters.contains_all.size();
  }

  // How many more far nodes the root can afford to miss.
  std::size_t root_slack(const State& state) const {
    return rules_.k - state.missed_members[root_column()];
  }

  void take_far(const Level& level, Level& below, std::size_t min_size) {
    State& state = below.state;
    const unsigned column = root_column() + level.state.members.count();
    const Rank node = graph_.nodes[level.next];
    name(column, node);
    state.members = level.state.members;
    state.pool = level.state.pool;
    rules_.add_member(state, column, misses_[level.next]);
    const std::size_t slack = root_slack(state);
    const std::size_t least = problem_.filters.min_size - slack;
    if (!rules_.reduce(state, least)) return;

    // Adjacency to the new member costs a look-up, so it is left until a row has passed without.
    const Sieve<Columns> sieve = rules_.sieve(state, least);
    make_room(listed_, 2 * level.end - level.begin);
    below.end = below.begin;
    const auto inherit = [&](std::size_t from, std::size_t to) {
      for (std::size_t i = from; i < to; ++i) {
        const std::uint32_t row = listed_[i];
        if (slack == 0 && row >= graph_.adjacent_end) break;
        misses_[row].erase(column);
        if (!sieve.passes(misses_[row])) continue;
        misses_[row].assign(column, !problem_.graph.adjacent(graph_.nodes[row], node));
        listed_[below.end] = row;
        below.end += sieve.passes(misses_[row]);
      }
    };
    inherit(level.begin, level.far);
    below.far = below.end;
    inherit(level.far + 1, level.end);
    settle_far(below, min_size);
  }

  void offer_far(Level& level) const {
    level.offer = Offer::kFarNode;
    level.next = listed_[level.far];
  }

  void settle_far(Level& level, std::size_t min_size) {
    level.offer = Offer::kNothing;
    while (true) {
      const auto spare = std::min<std::size_t>(root_slack(level.state), level.end - level.far);
      if (!viable(level, spare, min_size)) return;
      if (spare == 0) break;
      const Sieve<Columns> sieve = rules_.sieve(level.state, problem_.filters.min_size - spare);
      const std::uint32_t end = std::exchange(level.end, level.far);
      for (std::size_t i = level.far; i < end; ++i) {
        listed_[level.end] = listed_[i];
        level.end += sieve.passes(misses_[listed_[i]]);
      }
      if (level.end - level.far >= spare) return offer_far(level);
    }
    // The levels above all offer far nodes, so none of them uses excluded_.
    const std::uint32_t count = level.far - level.begin;
    make_room(excluded_, count);
    for (std::size_t i = 0; i < count; ++i) excluded_[i] = misses_[listed_[level.begin + i]];
    level.begin = 0;
    settle_near(level, 0, count);
  }

  // Takes the level's excluded nodes from among those at `from`, and finds its next choice.
  void settle_near(Level& level, std::uint32_t from, std::uint32_t count) {
    const State& state = level.state;
    if (rules_.extension_sieve(state).passes_any(excluded_.data() + from, count)) return;
    const Set crowded = state.missed_pool.above(rules_.k, state.pool);
    if (!crowded) {
      level.offer = Offer::kWholePool;
      level.next = state.candidates().first();
      return;
    }
    make_room(excluded_, level.begin + count);
    const Sieve<Columns> sieve = rules_.sieve(state, problem_.filters.min_size);
    level.end = level.begin + sieve.sift(&excluded_[from], count, &excluded_[level.begin]);
    level.offer = Offer::kNearNode;
    level.next = filtered_ ? filtered_pivot(state, crowded) : rules_.pivot(state, crowded);
  }

  unsigned filtered_pivot(const State& state, const Set& crowded) const {
    if (const Set due = state.candidates() & required_) return due.first();
    if (!problem_.wanted.empty() && !state.members.meets(wanted_))
      return (state.pool & wanted_).first();
    return rules_.pivot(state, crowded);
  }

  const Problem& problem_;
  const Neighbourhood& graph_;
  bool filtered_ = false;
  Rules<Columns> rules_;
  // The near nodes, the root, and the far members. The last keep their columns while their level
  // is open; the bits of those beyond are stale, and no pool holds them.
  std::vector<Rank> columns_;
  Set required_{}, wanted_{};
  std::vector<Set> misses_;  // By row of the neighbourhood.
  std::vector<std::uint32_t> listed_;
  std::vector<Set> excluded_;
};

}  // namespace maxenum::branch::plexes
