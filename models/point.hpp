// The points of a type A1 -> ... -> Ak -> D^d nat, and the windows through which they are looked at.
#pragma once

#include <compare>
#include <cstdint>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace cohdiff {

enum class Model { pcoh, rel };
std::string_view to_string(Model model);

using Word = std::string;  // of '0' and '1'; the first bit belongs to the outermost D

// Counts up in binary. False once the word has wrapped round to zeros.
bool next_word(Word& word);

class Point;
using Multiset = std::vector<Point>;  // sorted, once inside a Point

// k multisets of points, a word of d bits and a numeral. Immutable, and cheap to copy.
class Point {
 public:
  Point(std::vector<Multiset> args, Word word, std::uint64_t value);

  const std::vector<Multiset>& args() const { return parts_->args; }
  const Word& word() const { return parts_->word; }
  std::uint64_t value() const { return parts_->value; }
  std::size_t size() const { return parts_->size; }  // multiset elements, at all levels

  // By size, then arguments, word and numeral: the order in which denotations are listed.
  std::strong_ordering operator<=>(const Point& other) const;
  bool operator==(const Point& other) const { return (*this <=> other) == std::strong_ordering::equal; }

 private:
  struct Parts {
    std::vector<Multiset> args;
    Word word;
    std::uint64_t value;
    std::size_t size;
  };
  std::shared_ptr<const Parts> parts_;
};

// The point (m, b) of A -> B, and its second half.
Point curried(Multiset argument, const Point& result);
Point result_of(const Point& point);

// As in `[0, 1] -> [[2] -> 0] -> 10:3`.
std::string to_string(const Point& point);

struct PointSyntaxError : std::runtime_error {
  PointSyntaxError(const std::string& message, std::size_t at) : std::runtime_error(message), offset(at) {}
  std::size_t offset;
};
Point parse_point(std::string_view text);

struct Window {
  std::uint64_t max_nat = 2;  // bounds the numerals inside multisets, not the final one
  std::size_t max_size = 4;

  bool contains(const Point& point) const;
  bool operator==(const Window&) const = default;
};

}  // namespace cohdiff
