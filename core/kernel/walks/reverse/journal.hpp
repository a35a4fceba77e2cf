// Lets a step stop between two slow membership tests, and go on later from the cursor alone.
//
// A step asks a fixed sequence of questions, and only about as many as a solution has elements are
// answered yes. So the count of questions and the numbers of those are enough to run the step again
// up to the same point without the cost of answering.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/budget.hpp"

namespace maxenum::reverse {

struct Interrupted {};

class Journal {
 public:
  // Starts the step, or starts it again after an interruption.
  void rewind(Budget& budget) {
    budget_ = &budget;
    asked_ = 0;
    next_yes_ = 0;
    progressed_ = false;
  }

  // The step is complete.
  void clear() {
    asked_ = answered_ = 0;
    next_yes_ = 0;
    yes_.clear();
  }

  // Throws Interrupted once the budget is spent, but never before it has learnt something.
  template <class Test>
  bool ask(Test test) {
    if (asked_ < answered_) {
      const bool answer = next_yes_ < yes_.size() && yes_[next_yes_] == asked_;
      next_yes_ += answer;
      if (++asked_ == answered_) budget_->restart();
      return answer;
    }
    if (progressed_ && budget_->spent(kTestWork)) throw Interrupted{};
    progressed_ = true;
    const bool answer = test();
    if (answer) yes_.push_back(asked_);
    answered_ = ++asked_;
    return answer;
  }

  // For a test that is long by itself, and remembers how far it has come.
  bool is_out_of_time() { return budget_ && budget_->spent(Budget::kUnlimited / 2); }

  std::uint64_t answered() const { return answered_; }

  void save(std::vector<std::uint64_t>& numbers) const {
    if (answered_ == 0) return;
    numbers.push_back(answered_);
    numbers.insert(numbers.end(), yes_.begin(), yes_.end());
  }

  void load(std::span<const std::uint64_t> numbers) {
    if (numbers.empty()) return;
    answered_ = numbers[0];
    yes_.assign(numbers.begin() + 1, numbers.end());
  }

 private:
  static constexpr std::uint64_t kTestWork = 4096;

  Budget* budget_ = nullptr;
  std::uint64_t asked_ = 0;
  std::uint64_t answered_ = 0;
  std::vector<std::uint64_t> yes_;
  std::size_t next_yes_ = 0;
  bool progressed_ = false;
};

}  // namespace maxenum::reverse
