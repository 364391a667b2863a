// The denotation of a closed term, seen through a window.
#pragma once

#include "models/point.hpp"
#include "models/rational.hpp"
#include "semantics/interpretation/rules/shortcuts/shortcut.hpp"
#include "syntax/context.hpp"

namespace cohdiff {

enum class Status {
  exact,        // the coefficients of the untruncated denotation, at every point of the window
  enclosed,     // each true coefficient is within the bounds given, which are as close as was asked
  lower_bound,  // the true coefficients are at least these
};
std::string_view to_string(Status status);

struct Entry {
  Point point;
  Rational coefficient;           // 1 in Rel
  std::optional<Rational> upper;  // unless exact: an upper bound, if one is proved

  bool operator==(const Entry&) const = default;
};

struct Denotation {
  Model model = Model::pcoh;
  Type type = Type::nat();
  Window window;
  Status status = Status::exact;
  std::vector<Entry> entries;        // the non-zero points, in order
  std::optional<Rational> unlisted;  // unless exact: a bound on any point not listed, if one is proved
  std::string note;                  // why it is a lower bound, and what to try
  bool holds_all_sizes = false;      // proved: no non-zero point is outside the window for its size alone
  std::uint64_t fuel_used = 0;
  Context context;               // names the first multisets of each point, if the term is a λ-closure
  std::string stopped_by;        // if it is a lower bound: the flag whose limit was met
  std::vector<Point> infinite;   // the entries whose coefficient is proved infinite, as a derivative's can be
  std::uint64_t operations = 0;  // the additions and multiplications of coefficients that it took

  Bounds at(const Point& point) const;
  Bounds bounds(const Entry& entry) const {
    return {entry.coefficient, status == Status::exact ? entry.coefficient : entry.upper};
  }
};

Shortcut shortcut_named(std::string_view name);  // or it throws Error

struct DenoteOptions {
  Model model = Model::pcoh;
  Window window;
  std::uint64_t fuel = 40'000'000;
  Rational precision{1, 1'000'000'000'000};  // the widest enclosure that will do
  // These change how far the fuel goes, and never a coefficient.
  std::vector<Shortcut> without;
  std::uint64_t shuffle = 0;  // unless 0, the seed of a random order of work
};

// Throws Error for a window past the limits: sizes up to 1,000 and numerals below 2^53.
Denotation denote(const Term& term, const DenoteOptions& options = {});

}  // namespace cohdiff
