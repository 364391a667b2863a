#include "cli/lsp/inbox.hpp"

namespace cohdiff::cli::lsp {
namespace {

bool is_edit(const Message& message) { return is_notice(message, "textDocument/didChange"); }

std::optional<std::string> cancelled_by(const Message& message) {
  if (!is_notice(message, "$/cancelRequest")) return std::nullopt;
  return member(message.params, {"id"}).dump();
}

}  // namespace

void Inbox::take_in(std::istream& in) {
  for (bool is_last = false; !is_last;) {
    Message message = read_message(in).value_or(Message{Message::Is::notification, nullptr, "exit"});
    is_last = is_notice(message, "exit");
    const std::lock_guard lock(mutex_);
    edits_ += is_edit(message);
    if (const auto id = cancelled_by(message)) cancelled_.insert(*id);
    messages_.push_back(std::move(message));
    arrival_.notify_one();
  }
}

std::optional<Message> Inbox::next(std::chrono::milliseconds patience) {
  std::unique_lock lock(mutex_);
  if (!arrival_.wait_for(lock, patience, [&] { return !messages_.empty(); })) return std::nullopt;
  Message message = std::move(messages_.front());
  messages_.pop_front();
  edits_ -= is_edit(message);
  if (const auto id = cancelled_by(message)) cancelled_.erase(cancelled_.find(*id));
  return message;
}

bool Inbox::holds_an_edit() const {
  const std::lock_guard lock(mutex_);
  return edits_ > 0;
}

bool Inbox::holds_cancellation_of(const Json& id) const {
  const std::lock_guard lock(mutex_);
  return !cancelled_.empty() && cancelled_.contains(id.dump());
}

}  // namespace cohdiff::cli::lsp
