#pragma once

#include <csignal>

namespace cohdiff::cli {

// Ctrl-C, and every other signal that ends the process, removes any half-written file first.
void exit_on_signals();

// From now on Ctrl-C only stops the command under way.
void survive_interrupts();
// Whether there has been a Ctrl-C since the last call.
bool take_interrupt();

// While one exists, signals wait.
class SignalsHeld {
 public:
  SignalsHeld();
  SignalsHeld(const SignalsHeld&) = delete;
  SignalsHeld& operator=(const SignalsHeld&) = delete;
  ~SignalsHeld();

 private:
  sigset_t before_{};
};

}  // namespace cohdiff::cli
