// Bounds on the cliques among some columns. A clique has at most one node of an independent set.
#pragma once

#include <algorithm>
#include <limits>
#include <vector>

#include "searches/cliques/neighbourhood.hpp"

namespace maxenum::branch::cliques {

// A column, with bounds on the cliques among it and the columns that were coloured before it.
struct Coloured {
  std::uint32_t column;
  std::uint32_t size;
  double score;
};

template <std::size_t kWords>
class Colouring {
 public:
  using Set = Bitset<kWords>;

  explicit Colouring(const Neighbourhood& graph) : graph_(graph) {}

  // Both write every column to `out`, and return whether the columns are a clique.
  bool by_size(Set uncoloured, Coloured* out) {
    const Coloured* const first = out;
    for (colours_ = 0; uncoloured;) {
      if (classes_.size() == colours_) classes_.resize(2 * colours_ + 8);
      Set& members = classes_[colours_++] = uncoloured;
      each_independent(uncoloured, [&, colour = colours_](unsigned word, unsigned column) {
        uncoloured.words[word] ^= bit(column);
        *out++ = {column, colour, 0};
      });
      members -= uncoloured;
    }
    return first + colours_ == out;
  }

  // Each independent set takes its least weight off all its members, so a heavy column is shared
  // among several sets. It is written when nothing of its weight is left.
  bool by_weight(Set uncoloured, const double* weights, Coloured* out) {
    left_.resize(graph_.columns.size());
    members_.resize(graph_.columns.size());
    for (const unsigned column : uncoloured) left_[column] = std::max(weights[column], 0.0);
    const Coloured* const first = out;
    bool clique = true;
    double total = 0;
    for (std::uint32_t sets = 1; uncoloured; ++sets) {
      std::uint32_t* end = members_.data();
      double least = std::numeric_limits<double>::infinity();
      each_independent(uncoloured, [&](unsigned, unsigned column) {
        *end++ = column;
        least = std::min(least, left_[column]);
      });
      total += least;
      clique &= end == members_.data() + 1;
      for (const std::uint32_t column : std::span(members_.data(), end)) {
        if ((left_[column] -= least) > 0) continue;
        uncoloured.erase(column);
        *out = {column, std::min<std::uint32_t>(sets, out - first + 1), total};
        ++out;
      }
    }
    return clique;
  }

  // After by_size(): how many columns, from the first, hold no clique of more than `size` nodes.
  // Beyond those of the first colours, these are columns that cannot have a neighbour in each of
  // some classes at once. No class serves two further colours (Li and Quan's MaxSAT bound).
  std::size_t short_prefix(std::span<const Coloured> order, std::uint32_t size) {
    std::size_t count = std::ranges::upper_bound(order, size, {}, &Coloured::size) - order.begin();
    if (size < 2 || size > kMostClasses) return count;
    Classes open = Classes::below(size), used;
    for (std::uint32_t colour = size + 1; count < order.size(); ++count) {
      if (order[count].size != colour) open -= used, ++colour;
      if (!fails(order[count].column, open, used)) break;
    }
    return count;
  }

 private:
  static constexpr unsigned kMostClasses = kWords == 1 ? 64 : kWords == 2 ? 128 : 256;
  using Classes = Bitset<kMostClasses / 64>;

  // A maximal independent set, from the last column down.
  [[gnu::always_inline]] void each_independent(Set free, auto visit) const {
    const Word* const matrix = graph_.matrix;
    const std::size_t stride = graph_.words;
    const std::size_t words = free.words.size();
#pragma GCC unroll 8
    for (std::size_t turn = 1; turn <= words; ++turn) {
      const std::size_t word = words - turn;
      while (free.words[word] != 0) {
        const unsigned column = 64 * word + highest(free.words[word]);
        visit(word, column);
        const Word* row = matrix + column * stride;
        free.words[word] ^= bit(column);
        for (std::size_t i = 0; i <= word; ++i) free.words[i] &= ~row[i];
      }
    }
  }

  // Unit propagation: a class with one neighbour left must give it. True if a class runs empty;
  // the classes that led there are then added to `used`.
  bool fails(unsigned column, Classes open, Classes& used) {
    Set alive(64 * graph_.words);
    std::copy_n(graph_.row(column), alive.words.size(), alive.words.begin());
    units_.clear();
    for (bool changed = true; std::exchange(changed, false);) {
      for (const unsigned colour : Classes(open)) {
        const unsigned left = classes_[colour].shared(alive);
        if (left > 1) continue;
        if (left == 0) return blame(colour, column, used), true;
        units_.push_back({colour, (classes_[colour] & alive).first()});
        alive &= graph_.row(units_.back().column);
        open.erase(colour);
        changed = true;
      }
    }
    return false;
  }

  void blame(unsigned colour, unsigned column, Classes& used) const {
    Set lost = classes_[colour];
    used.insert(colour);
    for (auto unit = units_.rbegin(); lost &= graph_.row(column), unit != units_.rend(); ++unit) {
      if (lost.within(graph_.row(unit->column))) continue;
      used.insert(unit->colour);
      lost |= classes_[unit->colour];
    }
  }

  struct Unit {
    unsigned colour, column;
  };

  const Neighbourhood& graph_;
  std::vector<Set> classes_;
  std::uint32_t colours_ = 0;
  std::vector<Unit> units_;
  std::vector<double> left_;
  std::vector<std::uint32_t> members_;
};

}  // namespace maxenum::branch::cliques
