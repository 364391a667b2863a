// Output for people: colour, tables, numbers and a sign of life during long work.
#pragma once

#include <chrono>
#include <functional>
#include <ostream>
#include <string>
#include <vector>

#include "cohdiff.hpp"

namespace cohdiff::cli {

enum class Style { bold = 1, faint = 2, red = 31, green = 32, yellow = 33, cyan = 36 };

// Whether a file descriptor is a terminal, and NO_COLOR is not set.
bool wants_colour(int descriptor);

class Terminal {
 public:
  Terminal(std::ostream& stream, bool colour) : stream_(stream), colour_(colour) {}
  Terminal(const Terminal&) = delete;
  Terminal& operator=(const Terminal&) = delete;
  ~Terminal() { end_progress(); }

  std::ostream& stream();
  void line(std::string_view text) { stream() << text << '\n'; }
  std::string styled(Style style, std::string_view text) const;
  // The first row is the heading. The last column is not padded, so it may be long.
  void table(const std::vector<std::vector<std::string>>& rows);
  // Each row is made twice: first to be measured, when it may leave out its last cell.
  using RowMaker = std::function<std::vector<std::string>(std::size_t row, bool with_last)>;
  void table(const std::vector<std::string>& heading, std::size_t count, const RowMaker& row);

  // Shown on standard error if that is a terminal, once the work has taken a moment.
  void progress(std::size_t done = 0, std::size_t total = 0);
  void end_progress();

 private:
  using Clock = std::chrono::steady_clock;

  std::ostream& stream_;
  bool colour_;
  Clock::time_point start_ = Clock::now();
  Clock::time_point last_activity_ = start_;
  std::string count_;
  bool showing_progress_ = false;
  bool wrote_ = false;
};

std::string padded(std::string_view text, std::size_t width);
std::string bar(const Rational& share_of_largest);

}  // namespace cohdiff::cli
