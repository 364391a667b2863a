#include <chrono>
#include <thread>

#include "python/bindings/bindings.hpp"

namespace cohdiff::python {
namespace {

// Taking the GIL may mean waiting for another thread, so it is done seldom.
constexpr std::chrono::milliseconds time_between_signal_checks{50};

// At exit, Python ends a daemon thread here by unwinding its stack. That would free Python objects without
// the GIL, so the thread sleeps instead until the process is gone.
void take_back_gil(PyThreadState* state) {
  try {
    PyEval_RestoreThread(state);
  } catch (...) {
    while (true) std::this_thread::sleep_for(std::chrono::hours(1));
  }
}

}  // namespace

void run_released(const std::function<void()>& work) {
  using Clock = std::chrono::steady_clock;
  PyThreadState* const state = PyThreadState_Get();
  auto last_check = Clock::now();
  bool handler_raised = false;
  const InterruptScope scope([&] {
    if (!handler_raised && Clock::now() - last_check > time_between_signal_checks) {
      take_back_gil(state);
      handler_raised = PyErr_CheckSignals() != 0;
      PyEval_SaveThread();
      last_check = Clock::now();
    }
    return handler_raised;
  });

  std::exception_ptr failure;
  PyEval_SaveThread();
  try {
    work();
  } catch (...) {
    failure = std::current_exception();
  }
  take_back_gil(state);
  if (handler_raised) throw nb::python_error();
  if (failure) std::rethrow_exception(failure);
}

}  // namespace cohdiff::python
