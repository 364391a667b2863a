// Checking a document's asserts, on a thread that nothing waits for.
#pragma once

#include <atomic>
#include <condition_variable>
#include <deque>
#include <mutex>
#include <thread>

#include "cli/lsp/protocol.hpp"
#include "cohdiff.hpp"

namespace cohdiff::cli::lsp {

struct Finding {
  Draft::Span span;
  Verdict verdict;
  std::string text;
};

// It takes one document at a time, so that saving many takes no more memory than saving one.
class Checker {
 public:
  struct Task {
    std::vector<Draft::Assert> asserts;
    std::atomic<bool> is_cancelled = false;
    std::mutex mutex;
    std::vector<Finding> findings;
  };

  explicit Checker(CheckOptions options) : options_(std::move(options)), worker_([this] { work(); }) {}
  Checker(const Checker&) = delete;
  Checker& operator=(const Checker&) = delete;
  ~Checker();  // it finishes the tasks that are not cancelled

  void add(std::shared_ptr<Task> task);

 private:
  void work();
  Finding finding_on(const Draft::Assert& claim) const;

  CheckOptions options_;
  std::mutex mutex_;
  std::condition_variable arrival_;
  std::deque<std::shared_ptr<Task>> tasks_;  // a null one is the last
  std::thread worker_;
};

// The checks that one save asked for, and their progress in the editor. To destroy this is to cancel them.
class Checks {
 public:
  Checks(std::vector<Draft::Assert> asserts, Checker& checker, Outbox& out);
  Checks(const Checks&) = delete;
  Checks& operator=(const Checks&) = delete;
  ~Checks() { stop(); }

  // The editor must agree before it is sent any progress. It then knows these checks by the token.
  void offer_progress(std::string token);
  void show_progress();
  const std::string& token() const { return token_; }

  void cancel();   // what is left is listed as not checked
  bool collect();  // whether there are new findings

  bool is_running() const { return findings_.size() < task_->asserts.size(); }
  const std::vector<Finding>& findings() const { return findings_; }

 private:
  void stop();
  void report(Json value);

  std::shared_ptr<Checker::Task> task_ = std::make_shared<Checker::Task>();
  Outbox& out_;
  std::vector<Finding> findings_;
  std::string token_;
  bool shows_progress_ = false;
};

}  // namespace cohdiff::cli::lsp
