#include "sink.hpp"

#include <algorithm>
#include <utility>

namespace maxenum {

Sink::Sink(Options options)
    : options_(std::move(options)),
      needs_elements_(options_.output == Output::lines || options_.output == Output::elements ||
                      !options_.contains_all.empty() || !options_.contains_any.empty()),
      room_(options_.max_solutions) {}

void Sink::take_sorted() {
  if (!std::ranges::is_sorted(sorted_)) std::ranges::sort(sorted_);
  const auto required = [&](Element element) {
    return std::ranges::binary_search(options_.contains_any, element);
  };
  if (!std::ranges::includes(sorted_, options_.contains_all)) return;
  if (!options_.contains_any.empty() && std::ranges::none_of(sorted_, required)) return;

  tally(sorted_.size());
  if (options_.output == Output::lines) {
    char separator = '[';
    for (Element element : sorted_) {
      lines_ += std::exchange(separator, ',');
      options_.spelling->append(element, lines_);
    }
    lines_ += "]\n";
  } else if (options_.output == Output::elements) {
    elements_.push_back(sorted_.size());
    elements_.insert(elements_.end(), sorted_.begin(), sorted_.end());
  }
  if (lines_.size() + elements_.size() * sizeof(Element) >= options_.max_bytes) room_ = 0;
}

}  // namespace maxenum
