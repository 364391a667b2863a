// The denotation of a closed term, seen through a window.
#pragma once

#include "models/point.hpp"
#include "models/rational.hpp"
#include "semantics/interpretation/rules/shortcuts/shortcut.hpp"
#include "syntax/context.hpp"
#include "syntax/formula.hpp"
#include "syntax/source.hpp"

namespace cohdiff {

enum class Status {
  exact,        // the coefficients of the untruncated denotation, at every point of the window
  enclosed,     // each true coefficient is within the bounds given, which are as close as was asked
  lower_bound,  // the true coefficients are at least these
};
std::string_view to_string(Status status);

// What is known of one coefficient: a number, bounds on it, or a formula.
struct Coefficient {
  Bounds bounds;             // equal for a number. Those of a formula say nothing, unless it is 0
  Formula formula;           // in the symbolic probabilities, if there are any
  bool is_infinite = false;  // proved to be, as a derivative's can be
};

struct Entry {
  Point point;
  Rational coefficient;           // 1 in Rel
  std::optional<Rational> upper;  // unless exact: an upper bound, if one is proved
  Formula formula;                // in place of those two, if the denotation has formulas

  bool operator==(const Entry&) const = default;

  // So that `auto [point, coefficient, upper] = entry` binds three names.
  template <std::size_t Index>
  auto& get() {
    return std::get<Index>(std::tie(point, coefficient, upper));
  }
  template <std::size_t Index>
  const auto& get() const {
    return std::get<Index>(std::tie(point, coefficient, upper));
  }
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
  std::vector<std::string> parameters;  // the symbolic probabilities of the term

  // Then it is exact wherever each coin has a probability strictly between 0 and 1.
  bool has_formulas() const { return model == Model::pcoh && !parameters.empty(); }

  Coefficient coefficient(const Point& point) const;
  Coefficient coefficient(const Entry& entry) const;
  // The bounds of those.
  Bounds at(const Point& point) const;
  Bounds bounds(const Entry& entry) const {
    return {entry.coefficient, status == Status::exact && !entry.formula ? entry.coefficient : entry.upper};
  }
};

// The entries that lie in a window. Throws Error if it is larger than that of the denotation.
Denotation restricted(Denotation denotation, const Window& window);

// A denotation as the writers borrow it. Its entries are asked for one at a time, so they need not all exist
// at once.
struct DenotationView {
  DenotationView(const Denotation& whole)
      : head(whole),
        size(whole.entries.size()),
        entry([&whole](std::size_t i) { return whole.entries[i]; }) {}
  DenotationView(const Denotation& rest, std::size_t count, std::function<Entry(std::size_t)> make)
      : head(rest), size(count), entry(std::move(make)) {}

  Denotation whole() const;

  const Denotation& head;  // for all but the entries
  std::size_t size;
  std::function<Entry(std::size_t)> entry;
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
  // Whether the caller takes formulas. Otherwise a symbolic probability in Pcoh is an Error.
  bool symbolic = false;
  Context context;  // if the term is the λ-closure of an open one
};

// The recursion branches, or its calls do not close within the fuel.
struct NoFormulas : Error {
  using Error::Error;
};

// Throws Error for a window past the limits: sizes up to 1,000 and numerals below 2^53.
Denotation denote(const Term& term, const DenoteOptions& options = {});

// The same, lent to `use`. A million entries held at once take several times the memory of the work that
// found them.
void stream_denotation(const Term& term, const DenoteOptions& options,
                       const std::function<void(const DenotationView&)>& use);

}  // namespace cohdiff

template <>
struct std::tuple_size<cohdiff::Entry> : std::integral_constant<std::size_t, 3> {};
template <std::size_t Index>
struct std::tuple_element<Index, cohdiff::Entry>
    : std::remove_reference<decltype(std::declval<cohdiff::Entry&>().get<Index>())> {};
