#pragma once

#include "syntax/fuel.hpp"

namespace cohdiff::detail {

// All available cores if none are asked for. Threads far beyond the cores would only take memory.
unsigned threads_for(unsigned asked);

// Calls `work` on each index below `count`, on `threads_for(threads)`.
// An exception or an interrupt stops all the threads, and is thrown here.
void parallel_for(std::size_t count, unsigned threads, const std::function<void(std::size_t)>& work,
                  const Progress& progress);

}  // namespace cohdiff::detail
