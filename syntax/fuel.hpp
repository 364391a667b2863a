// Bounded work. Running out of fuel is an outcome of its own, never an answer.
#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <memory>
#include <stdexcept>

namespace cohdiff {

struct OutOfFuel : std::runtime_error {
  OutOfFuel() : std::runtime_error("out of fuel") {}

 protected:
  explicit OutOfFuel(const char* message) : std::runtime_error(message) {}
};

// Work met a fixed limit, which the message names. It ends as if fuel had run out, but more would not help.
struct OutOfRoom : OutOfFuel {
  explicit OutOfRoom(const char* message) : OutOfFuel(message) {}
};

struct Interrupted : std::runtime_error {
  Interrupted() : std::runtime_error("interrupted") {}
};

// While one exists, long work on its thread asks `requested` now and then, and throws Interrupted on a yes.
class InterruptScope {
 public:
  explicit InterruptScope(std::function<bool()> requested);
  InterruptScope(const InterruptScope&) = delete;
  InterruptScope& operator=(const InterruptScope&) = delete;
  ~InterruptScope();

  static void poll();

 private:
  std::function<bool()> requested_;
  InterruptScope* outer_;
};

// Told how many of how many items are done, on the thread that asked for the work.
using Progress = std::function<void(std::size_t, std::size_t)>;

// For one job on a term: rewriting it, differentiating it or printing it.
constexpr std::uint64_t default_term_fuel = 20'000'000;

// One unit is a small, constant amount of time and memory: a transition, a term node, a word of a number.
class Fuel {
 public:
  static constexpr std::uint64_t unlimited = UINT64_MAX / 2;

  explicit Fuel(std::uint64_t limit = unlimited) : limit_(limit < unlimited ? limit : unlimited) {}

  void spend(std::uint64_t units = 1) {
    used_ += units;
    if (used_ > next_review_) review();
  }

  // Gives the work at most so many of the units that are left. False if they were too few.
  template <class Work>
  bool suffices_for(std::uint64_t units, Work work) {
    const std::unique_ptr<Fuel, Restore> restore(this, Restore{limit_});
    set_limit(std::min(limit_, used_ + std::min(units, left())));
    try {
      return work(), true;
    } catch (const OutOfFuel&) {
      return false;
    }
  }

  void set_limit(std::uint64_t limit) {
    limit_ = std::min(limit, unlimited);
    next_review_ = std::min(next_review_, limit_);
  }

  std::uint64_t limit() const { return limit_; }
  std::uint64_t used() const { return used_; }
  std::uint64_t left() const { return used_ < limit_ ? limit_ - used_ : 0; }

 private:
  struct Restore {
    std::uint64_t limit;
    void operator()(Fuel* fuel) const { fuel->set_limit(limit); }
  };

  void review();

  std::uint64_t limit_;
  std::uint64_t used_ = 0;
  std::uint64_t next_review_ = 0;
};

}  // namespace cohdiff
