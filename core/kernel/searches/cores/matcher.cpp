#include "searches/cores/matcher.hpp"

#include <bit>
#include <numeric>

namespace maxenum::cores {
namespace {

constexpr std::size_t kMostHints = 1 << 20;
constexpr std::uint64_t kPieceWork = 1 << 18;

}  // namespace

Matcher::Matcher(const Series& series)
    : series_(series),
      inside_(series.graph.edges()),
      reached_(series.graph.nodes()),
      step_of_(series.graph.nodes()),
      is_image_(series.all.nodes()),
      hints_(std::bit_ceil(std::min(series.members() * series.graph.nodes(), kMostHints)), kNoNode),
      order_(series.members()) {
  std::iota(order_.begin(), order_.end(), 0);
}

void Matcher::ask(std::span<const Edge> edges) {
  start_member();
  const LabelledGraph& graph = series_.graph;
  inside_.assign(edges);
  reached_.clear();
  steps_.clear();
  links_.clear();
  const auto reach = [&](Node node) {
    if (!reached_.insert(node)) return;
    step_of_[node] = steps_.size();
    steps_.push_back({node, 0, 0});
  };
  const Arc& last = graph.edge(edges.back());
  const bool tail_is_old = std::ranges::any_of(graph.arcs(last.tail), [&](const Arc& arc) {
    return arc.edge != last.edge && inside_[arc.edge];
  });
  reach(tail_is_old ? last.tail : last.head);
  reach(tail_is_old ? last.head : last.tail);
  for (std::uint32_t at = 0; at < steps_.size(); ++at) {
    steps_[at].begin = links_.size();
    for (const Arc& arc : graph.arcs(steps_[at].node)) {
      if (!inside_[arc.edge]) continue;
      ++steps_[at].degree;
      reach(arc.head);
      if (step_of_[arc.head] < at) links_.push_back({step_of_[arc.head], arc.label});
    }
    steps_[at].end = links_.size();
    work += 4 + graph.arcs(steps_[at].node).size();
  }
  asked_ = found_ = 0;
}

std::optional<bool> Matcher::answer() {
  const std::uint64_t until = work + kPieceWork;
  while (found_ < series_.needed) {
    if (found_ + order_.size() - asked_ < series_.needed) return false;
    if (work >= until) return std::nullopt;
    const std::uint32_t member = order_[asked_];
    Step& step = steps_[depth_];
    if (advance(step, member)) {
      is_image_[step.image] = true;
      if (++depth_ < steps_.size()) {
        steps_[depth_].tried = 0;
        continue;
      }
      for (const Step& one : steps_) hint(member, one.node) = one.image;
      ++found_;
    } else if (depth_ > 0) {
      is_image_[steps_[--depth_].image] = false;
      continue;
    } else {
      std::rotate(order_.begin(), order_.begin() + asked_, order_.begin() + asked_ + 1);
    }
    ++asked_;
    start_member();
  }
  return true;
}

void Matcher::start_member() {
  while (depth_ > 0) is_image_[steps_[--depth_].image] = false;
  if (!steps_.empty()) steps_[0].tried = 0;
}

Node& Matcher::hint(std::uint32_t member, Node node) {
  return hints_[(std::size_t{member} * series_.graph.nodes() + node) & (hints_.size() - 1)];
}

// Gives the step its next image, if there is one.
bool Matcher::advance(Step& step, std::uint32_t member) {
  const Node first = series_.starts[member], end = series_.starts[member + 1];
  const Node old = hint(member, step.node);
  work += 8;
  if (step.tried == 0) {
    ++step.tried;
    if (first <= old && old < end && fits(step, old, step.begin)) return step.image = old, true;
  }
  if (step.begin == step.end) {
    while (step.tried <= end - first) {
      step.image = first + step.tried++ - 1;
      ++work;
      if (step.image != old && fits(step, step.image, step.end)) return true;
    }
    return false;
  }
  const Link& link = links_[step.begin];
  const auto arcs = series_.all.arcs(steps_[link.step].image);
  while (step.tried <= arcs.size()) {
    const Arc& arc = arcs[step.tried++ - 1];
    ++work;
    if (arc.label == link.label && arc.head != old && fits(step, arc.head, step.begin + 1))
      return step.image = arc.head, true;
  }
  return false;
}

bool Matcher::fits(const Step& step, Node image, std::uint32_t first_link) const {
  const LabelledGraph& all = series_.all;
  if (is_image_[image] || all.label(image) != series_.graph.label(step.node)) return false;
  for (std::uint32_t at = first_link; at < step.end; ++at) {
    if (all.between(steps_[links_[at].step].image, image) != links_[at].label) return false;
  }
  return all.arcs(image).size() >= step.degree;
}

}  // namespace maxenum::cores
