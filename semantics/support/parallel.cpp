#include "semantics/support/parallel.hpp"

#include <sched.h>

#include <atomic>
#include <chrono>
#include <future>
#include <thread>
#include <vector>

#include "syntax/fuel.hpp"

namespace cohdiff::detail {
namespace {

unsigned available_cores() {
#ifdef __linux__
  if (cpu_set_t cores; sched_getaffinity(0, sizeof cores, &cores) == 0) return CPU_COUNT(&cores);
#endif
  return std::max(1U, std::thread::hardware_concurrency());
}

}  // namespace

unsigned threads_for(unsigned asked) {
  return asked > 0 ? std::min(asked, 2 * available_cores()) : available_cores();
}

void parallel_for(std::size_t count, unsigned threads, const std::function<void(std::size_t)>& work,
                  const Progress& progress) {
  std::atomic<std::size_t> next = 0;
  std::atomic<std::size_t> done = 0;
  std::atomic<bool> stop = false;
  const auto worker = [&] {
    const InterruptScope scope([&] { return stop.load(); });
    try {
      for (std::size_t index = next++; index < count && !stop; index = next++, ++done) work(index);
    } catch (...) {
      if (!stop.exchange(true)) throw;  // later ones are only its echoes
    }
  };

  std::vector<std::future<void>> workers;
  try {
    while (workers.size() < std::min<std::size_t>(count, threads_for(threads)))
      workers.push_back(std::async(std::launch::async, worker));
    for (auto& result : workers) {
      while (result.wait_for(std::chrono::milliseconds(40)) != std::future_status::ready) {
        InterruptScope::poll();
        if (progress) progress(done, count);
      }
      result.get();
    }
  } catch (...) {
    stop = true;
    throw;
  }
}

}  // namespace cohdiff::detail
