// For fix on coefficients: at each argument position, at every order, the points that an actual argument has
// had.
#pragma once

#include <deque>
#include <map>
#include <set>

#include "models/point.hpp"
#include "syntax/term.hpp"

namespace cohdiff::detail {

class LivePoints {
 public:
  using Position = std::uint32_t;

  Position of_fix(const Term& fix) {
    const auto [root, is_new] = roots_.try_emplace(fix.identity(), positions_.size());
    if (is_new) positions_.emplace_back();
    return root->second;
  }

  Position argument(Position function, std::size_t index) {
    while (positions_[function].arguments.size() <= index) {
      positions_[function].arguments.push_back(positions_.size());
      positions_.emplace_back();
    }
    return positions_[function].arguments[index];
  }

  // These stay as they are during one interpretation.
  const std::vector<Point>& points(Position position) const { return positions_[position].live; }
  void note(Position position, const Point& point) {
    has_grown_ |= positions_[position].noted.insert(point).second;
  }
  bool has_grown() const { return has_grown_; }

  // What was noted becomes live.
  void commit() {
    for (Points& position : positions_) position.live.assign(position.noted.begin(), position.noted.end());
    has_grown_ = false;
  }

 private:
  struct Points {
    std::vector<Point> live;
    std::set<Point> noted;
    std::vector<Position> arguments;
  };

  std::map<const Term::Node*, Position> roots_;
  std::deque<Points> positions_;
  bool has_grown_ = false;
};

}  // namespace cohdiff::detail
