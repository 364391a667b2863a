// A fault in the code on trial may kill the process. The term that did it should not be lost.
#pragma once

#include <string>

namespace cohdiff {

// From now on a fatal signal first writes the notice of its thread to standard error. A library must not take
// over signals, so this is for an executable to call.
void announce_crashes();

namespace detail {

// The notice of this thread, for as long as it lasts.
class CrashNotice {
 public:
  explicit CrashNotice(std::string text);
  CrashNotice(const CrashNotice&) = delete;
  CrashNotice& operator=(const CrashNotice&) = delete;
  ~CrashNotice();

 private:
  std::string text_;
  const std::string* outer_;
};

}  // namespace detail
}  // namespace cohdiff
