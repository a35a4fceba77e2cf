// Whether a connected set of edges occurs in enough members of a series.
//
// It is a search for subgraph isomorphisms, which may take long, and so runs in pieces. Each node
// first tries the image that it last had in that member, since a set seldom differs much from the
// one before. Members that lacked a set are asked first. Neither changes an answer.
#pragma once

#include <optional>

#include "base/marks.hpp"
#include "searches/cores/series.hpp"

namespace maxenum::cores {

class Matcher {
 public:
  explicit Matcher(const Series& series);

  // The search starts at the last edge, which should be the likeliest to fail.
  void ask(std::span<const Edge> edges);

  // Nothing if a piece of work was not enough; the next call then goes on.
  std::optional<bool> answer();

  // Roughly the memory accesses so far. A caller may reset it.
  std::uint64_t work = 0;

 private:
  // A node of the set, and its edges to earlier ones, links_[begin, end). The first leads to it.
  struct Step {
    Node node;
    std::uint32_t begin, end;
    std::uint32_t degree = 0;
    std::uint32_t tried = 0;  // 0 is the hint, and then come the candidates in order
    Node image = kNoNode;
  };
  struct Link {
    std::uint32_t step;
    Label label;
  };

  bool advance(Step& step, std::uint32_t member);
  bool fits(const Step& step, Node image, std::uint32_t first_link) const;
  Node& hint(std::uint32_t member, Node node);
  void start_member();

  const Series& series_;
  std::vector<Step> steps_;
  std::vector<Link> links_;
  Marks inside_, reached_;
  std::vector<std::uint32_t> step_of_;
  std::vector<char> is_image_;
  std::vector<Node> hints_;
  std::vector<std::uint32_t> order_;  // of the members
  std::size_t asked_ = 0, found_ = 0, depth_ = 0;
};

}  // namespace maxenum::cores
