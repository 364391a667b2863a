// One run of the interpreter on an observation, and what can be read off it so far.
#pragma once

#include "semantics/interpretation/interpreter.hpp"
#include "semantics/interpretation/observation.hpp"

namespace cohdiff::detail {

// The fuel of one observation, of which each piece of work gets a part.
struct Purse {
  std::uint64_t limit;
  std::uint64_t used = 0;
  std::uint64_t operations = 0;

  std::uint64_t left() const { return limit - std::min(used, limit); }
};

class Attempt : public std::enable_shared_from_this<Attempt> {
 public:
  // Without `solves_loops`, all recursion stays in the equations.
  Attempt(const Observation& observation, const DenoteOptions& options, Purse& purse, bool solves_loops,
          LivePoints* live = nullptr);

  // Works for about `budget`. Past `limit` it throws OutOfFuel, and is then of no more use.
  void explore(std::uint64_t budget, std::uint64_t limit);
  bool is_closed() const { return interpreter_.table.is_closed(); }
  std::size_t leaves() { return interpreter_.table.root_leaves().size(); }
  bool arguments_vary() const { return interpreter_.arguments_vary; }
  bool cut_is_bounded() const { return type_.order() <= 1 && !observation_.base; }
  Denotation blank() const;

  // What is proved so far. Throws OutOfFuel.
  Listing result();

  struct Written {
    Equations equations;
    std::vector<Point> points;
    std::vector<solver::Unknown> wanted;  // for each point, and last for the cut weight
  };
  // Gives the work the equations so far.
  void with_equations(const std::function<void(Written&, Semiring&, Fuel&)>& work);

 private:
  void paying(std::uint64_t limit, const std::function<void()>& work);
  Series root_series();
  Listing settled();
  Listing solved(const Written& written);
  Listing solved_symbolically(const Written& written);
  Rational gain() const;

  Observation observation_;
  Type type_;
  const DenoteOptions& options_;
  Purse& purse_;
  Fuel fuel_;
  Interpreter interpreter_;
  bool has_started_ = false;
};

// Solves recursion on coefficients: it interprets again and again, until no more points become live.
class CoefficientSearch {
 public:
  CoefficientSearch(const Observation& observation, const DenoteOptions& options, Purse& purse,
                    bool solves_loops)
      : observation_(observation), options_(options), purse_(purse), solves_loops_(solves_loops) {}

  // An attempt that has closed, if this much more fuel gives one.
  std::shared_ptr<Attempt> closed_within(std::uint64_t budget);

 private:
  const Observation& observation_;
  const DenoteOptions& options_;
  Purse& purse_;
  bool solves_loops_;
  LivePoints live_;
};

void require_valid(const DenoteOptions& options);

}  // namespace cohdiff::detail
