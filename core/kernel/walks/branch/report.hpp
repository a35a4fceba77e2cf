// Hands a tree's solutions to the sink, and says which sizes are worth finding.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "base/bitset.hpp"
#include "base/search.hpp"
#include "base/sink.hpp"
#include "walks/branch/ranking.hpp"

namespace maxenum::branch {

class Report {
 public:
  Report(const Ranking& ranking, const Filters& filters)
      : ranking_(ranking), min_size_(filters.min_size) {}

  // The nodes that every solution from here holds, and that have no column.
  std::vector<Rank> members;

  std::size_t min_size(const Sink* sink) const {
    return sink ? std::max<std::size_t>(sink->min_size(), min_size_) : min_size_;
  }

  static std::size_t max_size(const Sink* sink) {
    return sink ? sink->max_size() : Sink::kUnlimited;
  }

  // The solution is `members` and the nodes of the chosen columns, `size` in all.
  void emit(Sink& sink, std::size_t size, const Rank* columns, Members chosen) {
    if (!sink.needs_elements()) return sink.tally(size);
    nodes_.resize(size);
    std::uint32_t* next = nodes_.data();
    for (const Rank member : members) *next++ = ranking_.node(member);
    for (const unsigned column : chosen) *next++ = ranking_.node(columns[column]);
    sink.emit(std::span<const std::uint32_t>(nodes_));
  }

  void credit(Sink& sink, Rank node, const Memberships::Entry& entry) const {
    sink.credit(ranking_.node(node), entry);
  }

 private:
  const Ranking& ranking_;
  std::size_t min_size_;
  std::vector<std::uint32_t> nodes_;
};

}  // namespace maxenum::branch
