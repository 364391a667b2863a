#pragma once

namespace cohdiff::cli {

// Ctrl-C, and the other requests to end, remove any half-written file and end the process at once.
void exit_on_signals();

// From now on Ctrl-C only stops the command under way.
void survive_interrupts();
// Whether there has been a Ctrl-C since the last call.
bool take_interrupt();

}  // namespace cohdiff::cli
