#include "cli/lsp/checks.hpp"

#include <fmt/format.h>

#include <sstream>

#include "cli/verdicts.hpp"

namespace cohdiff::cli::lsp {
namespace {

Finding not_checked(const Draft::Assert& claim, std::string_view why) {
  return {claim.span, Verdict::inconclusive, fmt::format("not checked: {}", why)};
}

}  // namespace

Checker::~Checker() {
  add(nullptr);
  worker_.join();
}

void Checker::add(std::shared_ptr<Task> task) {
  const std::lock_guard lock(mutex_);
  std::erase_if(tasks_, [](const auto& waiting) { return waiting->is_cancelled.load(); });
  tasks_.push_back(std::move(task));
  arrival_.notify_one();
}

void Checker::work() {
  for (;;) {
    std::unique_lock lock(mutex_);
    arrival_.wait(lock, [&] { return !tasks_.empty(); });
    const std::shared_ptr<Task> task = std::move(tasks_.front());
    tasks_.pop_front();
    lock.unlock();
    if (!task) return;
    const InterruptScope scope([&] { return task->is_cancelled.load(); });
    for (std::size_t i = 0; i < task->asserts.size() && !task->is_cancelled; ++i) {
      Finding finding = finding_on(task->asserts[i]);
      const std::lock_guard guard(task->mutex);
      task->findings.push_back(std::move(finding));
    }
  }
}

Finding Checker::finding_on(const Draft::Assert& claim) const try {
  if (!claim.assertion) return not_checked(claim, "it has an error, or depends on one");
  const CheckResult result = check(*claim.assertion, options_);
  std::ostringstream lines;
  Terminal plain(lines, false);
  write_verdict(plain, "", result);
  std::string text = lines.str();
  text.pop_back();
  return {claim.span, result.verdict, text};
} catch (const std::exception& error) {
  return not_checked(claim, error.what());
}

Checks::Checks(std::vector<Draft::Assert> asserts, Checker& checker, Outbox& out) : out_(out) {
  task_->asserts = std::move(asserts);
  checker.add(task_);
}

void Checks::offer_progress(std::string token) {
  token_ = std::move(token);
  if (is_running()) out_.ask(token_, "window/workDoneProgress/create", {{"token", token_}});
}

void Checks::show_progress() {
  if (!is_running() || std::exchange(shows_progress_, true)) return;
  report({{"kind", "begin"}, {"title", "Checking asserts"}, {"cancellable", true}});
}

void Checks::cancel() {
  collect();
  stop();
  while (is_running()) findings_.push_back(not_checked(task_->asserts[findings_.size()], "cancelled"));
}

bool Checks::collect() {
  const std::size_t known = findings_.size();
  {
    const std::lock_guard lock(task_->mutex);
    for (std::size_t i = known; i < task_->findings.size(); ++i)
      findings_.push_back(std::move(task_->findings[i]));
  }
  if (findings_.size() == known) return false;
  if (!is_running())
    stop();
  else if (shows_progress_)
    report(
        {{"kind", "report"}, {"message", fmt::format("{} of {}", findings_.size(), task_->asserts.size())}});
  return true;
}

void Checks::stop() {
  task_->is_cancelled = true;
  if (std::exchange(shows_progress_, false)) report({{"kind", "end"}});
}

void Checks::report(Json value) {
  out_.notify("$/progress", {{"token", token_}, {"value", std::move(value)}});
}

}  // namespace cohdiff::cli::lsp
