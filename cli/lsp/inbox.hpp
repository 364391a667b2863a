// The messages that wait for their turn. A thread takes them in as they come, so the editor never blocks on a
// write, and work under way can see that it is no longer wanted.
#pragma once

#include <chrono>
#include <condition_variable>
#include <deque>
#include <mutex>
#include <set>
#include <thread>

#include "cli/lsp/protocol.hpp"

namespace cohdiff::cli::lsp {

class Inbox {
 public:
  // The last message is `exit`, which the end of the input stands for too. The destructor waits for it.
  explicit Inbox(std::istream& in) : reader_([this, &in] { take_in(in); }) {}
  Inbox(const Inbox&) = delete;
  Inbox& operator=(const Inbox&) = delete;
  ~Inbox() { reader_.join(); }

  std::optional<Message> next(std::chrono::milliseconds patience);

  bool holds_an_edit() const;
  bool holds_cancellation_of(const Json& id) const;

 private:
  void take_in(std::istream& in);

  mutable std::mutex mutex_;
  std::condition_variable arrival_;
  std::deque<Message> messages_;
  std::size_t edits_ = 0;
  std::multiset<std::string> cancelled_;
  std::thread reader_;
};

inline bool is_notice(const Message& message, std::string_view method) {
  return message.is == Message::Is::notification && message.method == method;
}

}  // namespace cohdiff::cli::lsp
