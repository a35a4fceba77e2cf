// What follows from the definition of a k-plex: each member misses at most k, itself included.
// Compiled once for each instruction set: see simd/prelude.hpp.
#pragma once

#include "searches/plexes/columns.hpp"
#include "searches/simd/prelude.hpp"

namespace maxenum::branch::plexes {

template <class Columns>
struct Rules {
  using Set = typename Columns::Set;
  using Tally = typename Columns::Tally;

  // A k-plex and what it may grow into.
  struct State {
    Tally missed_members;  // By column: how many members it misses.
    Tally missed_pool;     // The same for the pool.
    Set members;
    Set pool;  // The members, and the candidates: columns that could each join them.

    Set candidates() const { return pool - members; }
  };

  std::size_t k = 0;
  std::size_t columns = 0;
  // By column: the columns that it is not adjacent to.
  std::vector<Set> misses;

  // Gives a new member a column, drops the candidates that it blocks, and tallies afresh.
  void add_member(State& state, unsigned added, const Set& missed) {
    misses[added] = missed & state.pool;
    misses[added].insert(added);
    state.members.insert(added);
    state.pool.insert(added);
    for (const unsigned member : state.members)
      misses[member].assign(added, misses[added].has(member));
    state.missed_members.reset(columns);
    for (const unsigned member : state.members) state.missed_members.add(misses[member]);
    state.pool -= blocked(state, state.members);
    state.missed_pool.reset(columns);
    for (const unsigned column : state.pool) {
      misses[column].assign(added, misses[added].has(column));
      state.missed_pool.add(misses[column]);
    }
  }

  void join(State& state, unsigned column) const {
    state.members.insert(column);
    state.missed_members.add(misses[column]);
    drop(state, blocked(state, state.members & misses[column]));
  }

  void drop(State& state, const Set& dropped) const {
    state.pool -= dropped;
    for (const unsigned column : dropped) state.missed_pool.subtract(misses[column]);
  }

  // Passes the nodes that could join the members, and then some k-plex of `min_size` in the pool.
  Sieve<Columns> sieve(const State& state, std::size_t min_size) const {
    return {state.members, state.missed_members.above(k - 1, state.members), state.pool, k,
            state.pool.count() - min_size + k};
  }

  // Passes nodes that extend every k-plex in the pool: all of them, if the pool is a k-plex.
  Sieve<Columns> extension_sieve(const State& state) const {
    return {state.pool, state.missed_pool.above(k - 1, state.pool), state.pool, k, k};
  }

  // Drops the candidates with too few neighbours. False if no k-plex of that size is left.
  bool reduce(State& state, std::size_t min_size) const {
    while (true) {
      const std::size_t size = state.pool.count();
      if (size < min_size) return false;
      Set weak = state.missed_pool.above(size - min_size + k, state.pool);
      if (!weak) weak = weak_after_losses(state, size - min_size);
      if (!weak) return true;
      if (weak.meets(state.members)) return false;
      drop(state, weak);
    }
  }

  // The candidate to branch on, when the `crowded` columns miss too much of the pool.
  unsigned pivot(const State& state, const Set& crowded) const {
    const Set crowded_members = crowded & state.members;
    if (!crowded_members) return state.missed_pool.worst(crowded);
    return state.missed_pool.worst(misses[state.missed_pool.worst(crowded_members)] &
                                   state.candidates());
  }

 private:
  // The candidates that miss k members, or that one of `changed` cannot afford to miss.
  Set blocked(const State& state, const Set& changed) const {
    const Set candidates = state.candidates();
    Set found = state.missed_members.above(k - 1, candidates);
    const Set full = state.missed_members.above(k - 1, changed);
    for (const unsigned member : full) found |= misses[member];
    return found & candidates;
  }

  // A member admits only so many of the candidates that it misses, so a k-plex loses the others.
  // Returns the columns that have too few neighbours even if all those admitted are neighbours.
  // `surplus` is how much larger the pool is than it must be.
  Set weak_after_losses(const State& state, std::size_t surplus) const {
    const Set crowded = state.missed_pool.above(k, state.members);
    if (!crowded) return crowded;
    Set rest = state.candidates();
    Set weak = Set(columns);
    Tally missed_rest = state.missed_pool;
    for (const unsigned member : crowded) {
      const Set rationed = rest & misses[member];
      const std::size_t admitted = k - state.members.shared(misses[member]);
      if (rationed.count() <= admitted) continue;
      if (rationed.count() - admitted > surplus) return state.pool;
      surplus -= rationed.count() - admitted;
      rest -= rationed;
      for (const unsigned column : rationed) missed_rest.subtract(misses[column]);
      weak |= missed_rest.above(surplus + k, state.pool);
    }
    return weak;
  }
};

}  // namespace maxenum::branch::plexes
