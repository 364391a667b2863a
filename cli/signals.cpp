#include "cli/signals.hpp"

#include <atomic>
#include <csignal>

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
  std::signal(SIGINT, clean_up_and_end);
  for (const int signal : {SIGTERM, SIGHUP, SIGPIPE})
    if (std::signal(signal, clean_up_and_end) == SIG_IGN && signal == SIGHUP)
      std::signal(signal, SIG_IGN);  // nohup
  std::signal(SIGXFSZ, SIG_IGN);     // a write that fails is reported like any other
}

void survive_interrupts() {
  std::signal(SIGINT, [](int) { interrupt_pending = true; });
}

bool take_interrupt() { return interrupt_pending.exchange(false); }

}  // namespace cohdiff::cli
