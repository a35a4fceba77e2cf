// The k-plex tree for a root with any number of columns. It uses no vector instructions.
#include "searches/plexes/plex_forest.hpp"

namespace maxenum::branch::plexes {
namespace {

struct ManyColumns {
  using Set = Bitset<kAnyWords>;

  struct Tally {
    std::vector<std::uint32_t> numbers;

    void reset(std::size_t columns) { numbers.assign(columns, 0); }

    void add(const Set& set) {
      for (const unsigned column : set) ++numbers[column];
    }

    void subtract(const Set& set) {
      for (const unsigned column : set) --numbers[column];
    }

    unsigned operator[](unsigned column) const { return numbers[column]; }

    Set above(std::size_t limit, Set among) const {
      for (const unsigned column : among) among.assign(column, numbers[column] > limit);
      return among;
    }

    unsigned worst(const Set& among) const {
      unsigned worst = among.first();
      for (const unsigned column : among)
        if (numbers[column] > numbers[worst]) worst = column;
      return worst;
    }
  };
};

}  // namespace

std::unique_ptr<ReusableTree> many_column_tree(const Problem& problem, const Neighbourhood& graph,
                                               Report& report) {
  return std::make_unique<PlexTree<ManyColumns>>(problem, graph, report);
}

}  // namespace maxenum::branch::plexes
