// This header is installed, so it keeps its path. The threads are in support/parallel.hpp.
#pragma once

#include <cstddef>
#include <functional>

namespace cohdiff {

// Told how many of how many items are done, on the thread that asked for the work.
using Progress = std::function<void(std::size_t, std::size_t)>;

}  // namespace cohdiff
