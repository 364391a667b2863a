#include "semantics/checker/crash_notice.hpp"

#include <unistd.h>

#include <atomic>
#include <csignal>
#include <utility>
#include <vector>

namespace cohdiff {
namespace {

thread_local const std::string* current_notice = nullptr;
std::atomic<bool> crashes_are_announced = false;

// The handler needs a stack of its own if the thread's has overflowed.
class HandlerStack {
 public:
  HandlerStack() {
    const stack_t stack{.ss_sp = bytes_.data(), .ss_flags = 0, .ss_size = bytes_.size()};
    sigaltstack(&stack, &earlier_);
  }
  HandlerStack(const HandlerStack&) = delete;
  HandlerStack& operator=(const HandlerStack&) = delete;
  ~HandlerStack() { sigaltstack(&earlier_, nullptr); }

 private:
  std::vector<char> bytes_ = std::vector<char>(1 << 16);
  stack_t earlier_{};
};

void write_notice(int signal) {
  if (current_notice) [[maybe_unused]]
    const auto written = write(STDERR_FILENO, current_notice->data(), current_notice->size());
  std::raise(signal);
}

}  // namespace

void announce_crashes() {
  struct sigaction action {};
  action.sa_handler = write_notice;
  action.sa_flags = SA_ONSTACK | SA_RESETHAND;
  for (const int signal : {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGABRT})
    sigaction(signal, &action, nullptr);
  crashes_are_announced = true;
}

detail::CrashNotice::CrashNotice(std::string text)
    : text_(std::move(text)), outer_(std::exchange(current_notice, &text_)) {
  if (!crashes_are_announced) return;
  thread_local const HandlerStack stack;
}

detail::CrashNotice::~CrashNotice() { current_notice = outer_; }

}  // namespace cohdiff
