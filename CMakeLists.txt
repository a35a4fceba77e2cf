cmake_minimum_required(VERSION 3.21)
project(maxenum LANGUAGES CXX)

option(MAXENUM_WERROR "Treat compiler warnings as errors" OFF)
option(MAXENUM_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)

find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(nanobind CONFIG REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS core/kernel/*.cpp)
nanobind_add_module(_kernel NOMINSIZE NB_SUPPRESS_WARNINGS ${sources})
target_include_directories(_kernel PRIVATE core/kernel)
target_compile_options(_kernel PRIVATE -Wall -Wextra $<$<BOOL:${MAXENUM_WERROR}>:-Werror>)
# Without it std::popcount is a library call. The instruction is part of x86-64-v2.
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64" AND NOT CMAKE_OSX_ARCHITECTURES MATCHES "arm64")
  target_compile_options(_kernel PRIVATE -mpopcnt)
endif()
# The standard headers are a third of the time to compile. A compiler cache saves more without this.
if(MAXENUM_SANITIZE OR NOT CMAKE_CXX_COMPILER_LAUNCHER)
  target_precompile_headers(_kernel PRIVATE <algorithm> <chrono> <functional> <map> <memory>
                            <numeric> <optional> <span> <stdexcept> <string> <vector>)
endif()
install(TARGETS _kernel LIBRARY DESTINATION maxenum)
install(DIRECTORY docs/ DESTINATION maxenum_app/page/manual)

if(MAXENUM_SANITIZE)
  set(sanitizers -fsanitize=address,undefined -fno-sanitize-recover=all)
  target_compile_options(_kernel PRIVATE ${sanitizers} -Og -g1 -D_GLIBCXX_ASSERTIONS)
  target_link_options(_kernel PRIVATE ${sanitizers})
else()
  # Writing the stub imports the module, which a sanitized build cannot do unaided.
  nanobind_add_stub(_kernel_stub MODULE _kernel OUTPUT _kernel.pyi
                    PYTHON_PATH $<TARGET_FILE_DIR:_kernel> DEPENDS _kernel)
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/_kernel.pyi DESTINATION maxenum)
endif()
