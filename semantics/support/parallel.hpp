#pragma once

#include "semantics/parallel.hpp"

namespace cohdiff::detail {

// Calls `work` on each index below `count`. With no number of threads, it uses all available cores.
// An exception or an interrupt stops all the threads, and is thrown here.
void parallel_for(std::size_t count, unsigned threads, const std::function<void(std::size_t)>& work,
                  const Progress& progress);

}  // namespace cohdiff::detail
