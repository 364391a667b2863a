#include "models/point.hpp"

#include <optional>

#include "tests/fuzz/target.hpp"

using namespace cohdiff;

void try_input(std::string_view input) {
  std::optional<Point> point;
  try {
    point = parse_point(input);
  } catch (const PointSyntaxError& error) {
    return require(error.offset <= input.size(), "an error points outside the text");
  }
  require(parse_point(to_string(*point)) == *point, "a point reads back as another");
}
