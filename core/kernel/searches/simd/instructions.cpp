#include "searches/simd/instructions.hpp"

#include <atomic>
#include <stdexcept>
#include <string>

namespace maxenum::branch {
namespace {

std::atomic<const Instructions*>& chosen() {
  static std::atomic<const Instructions*> instructions = supported_instructions().front();
  return instructions;
}

}  // namespace

std::vector<const Instructions*> supported_instructions() {
  std::vector<const Instructions*> supported;
#if defined(__x86_64__)
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
      __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("popcnt")) {
    if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512bw") &&
        __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl") &&
        __builtin_cpu_supports("avx512vpopcntdq"))
      supported.push_back(&kAvx512);
    supported.push_back(&kAvx2);
  }
#endif
  supported.push_back(&kPortable);
  return supported;
}

const Instructions& instructions() { return *chosen(); }

void use_instructions(std::string_view name) {
  for (const Instructions* supported : supported_instructions())
    if (supported->name == name) return chosen().store(supported);
  throw std::invalid_argument("this processor does not run " + std::string(name));
}

}  // namespace maxenum::branch
