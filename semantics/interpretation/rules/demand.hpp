// What the rest of a computation can still make use of. Evaluation may leave out anything else,
// which keeps the cost near the number of non-zero entries and ends many recursions exactly.
#pragma once

#include <tuple>

#include "semantics/interpretation/rules/series.hpp"

namespace cohdiff::detail::interpretation {

// The bits that the word must have. Only the outermost 61 are tracked; forgetting one is always safe.
struct WordPattern {
  static constexpr unsigned width = 62;

  std::uint64_t known = 0;
  std::uint64_t ones = 0;

  std::optional<bool> at(unsigned d) const {
    return d < width && (known >> d & 1) ? std::optional<bool>(ones >> d & 1) : std::nullopt;
  }
  WordPattern first(unsigned d) const {
    return d < width ? WordPattern{known % (1ULL << d), ones % (1ULL << d)} : *this;
  }
  WordPattern after(unsigned d) const {
    return d < width ? WordPattern{known >> d, ones >> d} : WordPattern{};
  }
  WordPattern without(unsigned d) const { return first(d).followed(d, after(d + 1)); }
  WordPattern with(unsigned d, std::optional<bool> bit) const {
    const WordPattern single{bit.has_value(), bit.value_or(false)};
    return first(d).followed(d, single.followed(1, after(d)));
  }

  bool operator==(const WordPattern&) const = default;

 private:
  WordPattern followed(unsigned d, WordPattern rest) const {
    return d < width ? WordPattern{known | rest.known << d, ones | rest.ones << d}.first(width - 1) : *this;
  }
};

// What is enough to keep of a large numeral: that it is so large, its remainder, and perhaps its marks.
struct Blur {
  static constexpr std::uint32_t nowhere = UINT32_MAX;

  std::uint32_t from = nowhere;
  Site site = the_counter;
  std::uint8_t period = 1;
  bool marks_units = false;

  // The least number from the threshold up that has the same remainder.
  std::uint64_t representative(std::uint64_t number) const {
    return from + (number + period - from % period) % period;
  }

  explicit operator bool() const { return from != nowhere; }
  bool operator==(const Blur&) const = default;
};

struct Demand {
  static constexpr std::uint64_t uncapped = UINT64_MAX;

  std::uint32_t room;            // what is left of the window's size
  std::uint64_t cap = uncapped;  // numerals from here up are alike, and must be returned as this one
  std::uint64_t spent = 0;       // a bit for each token, among the first 64, that would give zero
  WordPattern word;
  Blur blur;

  static std::uint64_t bit(Variable token) { return token < 64 ? std::uint64_t{1} << token : 0; }

  static std::uint64_t tokens(const PowerProduct& monomial) {
    std::uint64_t bits = 0;
    for (const Variable variable : monomial.variables) bits |= bit(variable);
    return bits;
  }

  Demand capped(std::uint64_t new_cap, Blur new_blur = {}) const {
    return {room, new_cap, spent, word, new_blur};
  }
  Demand of_word(WordPattern pattern) const { return {room, cap, spent, pattern, blur}; }
  Demand after(const Addend& first) const {
    return {room - first.monomial.size, cap, spent | tokens(first.monomial), word.after(first.word.size()),
            blur};
  }
  // On a numeral to which so much will be added.
  Demand before_adding(std::uint64_t amount) const {
    Demand rest = *this;
    if (cap != uncapped) rest.cap -= std::min(cap, amount);
    if (blur) rest.blur.from -= std::min<std::uint64_t>(blur.from, amount);
    return rest;
  }

  bool operator==(const Demand&) const = default;
  friend std::size_t hash_value(const Demand& d) {
    return folded(folded(folded(d.room, d.cap), d.spent + d.blur.from), d.word.known * 2 + d.word.ones);
  }
};

}  // namespace cohdiff::detail::interpretation
