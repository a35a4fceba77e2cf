// How long one call may run.
#pragma once

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <limits>

namespace maxenum {

class Budget {
 public:
  static constexpr std::uint64_t kUnlimited = std::numeric_limits<std::uint64_t>::max();

  // `steps` counts calls of spent(), so that a test can stop a search at every place it can stop.
  explicit Budget(double seconds, std::uint64_t steps = kUnlimited)
      : length_(std::chrono::duration_cast<Clock::duration>(
            std::chrono::duration<double>(std::min(seconds, 1e9)))),
        deadline_(Clock::now() + length_),
        steps_(std::max<std::uint64_t>(steps, 1)) {}

  // Call this after each step, where the cursor is whole, so that every call makes progress.
  // `work` is roughly the step's number of memory accesses; it only paces the reading of the clock.
  bool spent(std::uint64_t work = 64) {
    if (steps_ <= 1) return over_ = true;
    --steps_;
    unclocked_ += work;
    if (unclocked_ >= kWorkPerReading) {
      unclocked_ = 0;
      over_ = Clock::now() >= deadline_;
    }
    return over_;
  }

  // Gives the whole time again, once it has gone on rebuilding what an earlier call had done.
  void restart() { deadline_ = Clock::now() + length_; }

 private:
  using Clock = std::chrono::steady_clock;
  static constexpr std::uint64_t kWorkPerReading = 16384;

  Clock::duration length_;
  Clock::time_point deadline_;
  std::uint64_t steps_;
  std::uint64_t unclocked_ = 0;
  bool over_ = false;
};

}  // namespace maxenum
