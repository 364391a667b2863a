#include "cli/signals.hpp"

#include <algorithm>
#include <array>
#include <atomic>

#include "cli/output_file.hpp"

namespace cohdiff::cli {
namespace {

std::atomic<bool> interrupt_pending = false;

void clean_up_and_end(int signal) {
  OutputFile::remove_all_drafts();
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

}  // namespace

void exit_on_signals() {
  constexpr std::array harmless{SIGCHLD, SIGCONT, SIGTSTP, SIGTTIN, SIGTTOU, SIGURG, SIGWINCH};
  for (int signal = 1; signal < NSIG; ++signal) {
    struct sigaction now {};
    // What nohup, a profiler or a sanitizer has arranged stays.
    if (sigaction(signal, nullptr, &now) == 0 && now.sa_handler == SIG_DFL &&
        std::ranges::count(harmless, signal) == 0)
      std::signal(signal, clean_up_and_end);
  }
  std::signal(SIGINT, clean_up_and_end);
  std::signal(SIGXFSZ, SIG_IGN);  // a write that fails is reported like any other
}

void survive_interrupts() {
  std::signal(SIGINT, [](int) { interrupt_pending = true; });
}

bool take_interrupt() { return interrupt_pending.exchange(false); }

SignalsHeld::SignalsHeld() {
  sigset_t all;
  sigfillset(&all);
  pthread_sigmask(SIG_BLOCK, &all, &before_);
}

SignalsHeld::~SignalsHeld() { pthread_sigmask(SIG_SETMASK, &before_, nullptr); }

}  // namespace cohdiff::cli
