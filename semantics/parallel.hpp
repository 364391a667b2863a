#pragma once

#include <cstddef>
#include <functional>

namespace cohdiff {

// Told how many of how many items are done, on the thread that asked for the work.
using Progress = std::function<void(std::size_t, std::size_t)>;

namespace detail {

// Calls `work` on each index below `count`. With no number of threads, it uses all available cores.
// An exception or an interrupt stops all the threads, and is thrown here.
void parallel_for(std::size_t count, unsigned threads, const std::function<void(std::size_t)>& work,
                  const Progress& progress);

}  // namespace detail
}  // namespace cohdiff
