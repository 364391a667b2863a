// One coefficient of the interpreter.
#pragma once

#include <boost/smart_ptr/intrusive_ptr.hpp>
#include <boost/smart_ptr/intrusive_ref_counter.hpp>

#include "models/rational.hpp"
#include "syntax/symbolic/rational_function.hpp"

namespace cohdiff::detail::interpretation {

// Never zero: a fraction, or a function of the parameters. `Semiring` makes them.
class Weight {
 public:
  Weight() = default;  // one

  bool is_one() const { return !large_ && top_ == bottom_; }
  const RationalFunction* function() const {
    return large_ && !large_->function.is_zero() ? &large_->function : nullptr;
  }
  Rational factor() const;  // unless it has a function
  std::size_t words() const { return large_ ? large_->words() - Large::overhead : 0; }

  friend bool operator==(const Weight& left, const Weight& right);
  friend std::size_t hash_value(const Weight& weight);

 private:
  friend class Semiring;

  struct Large : boost::intrusive_ref_counter<Large, boost::thread_unsafe_counter> {
    static constexpr std::size_t overhead = 16;

    Large(Rational value, RationalFunction formula, std::size_t& words_held);
    Large(const Large&) = delete;
    Large& operator=(const Large&) = delete;
    ~Large() { held -= words(); }
    std::size_t words() const;

    Rational number;
    RationalFunction function;  // zero if it is the number
    std::size_t& held;
  };

  boost::intrusive_ptr<const Large> large_;  // if machine words will not do
  std::uint64_t top_ = 1;
  std::uint32_t bottom_ = 1;
};

}  // namespace cohdiff::detail::interpretation
