#include "models/point.hpp"

#include "tests/support/catch.hpp"

using namespace cohdiff;

TEST_CASE("a point prints as it is read") {
  const std::string text =
      GENERATE("7", "10:3", "[] -> 0", "[0, 1] -> [[2] -> 0] -> 10:3", "18446744073709551615");
  CHECK(to_string(parse_point(text)) == text);
}

TEST_CASE("a point has arguments, a word and a numeral") {
  const Point point = parse_point(" [1,0]→[ [2]->0 ]\t-> 10 : 3 ");
  CHECK(to_string(point) == "[0, 1] -> [[2] -> 0] -> 10:3");
  CHECK(point.args().size() == 2);
  CHECK(point.word() == "10");
  CHECK(point.value() == 3);
  CHECK(point.size() == 4);
}

TEST_CASE("points are ordered by size, arguments, word and numeral") {
  CHECK(parse_point("[9] -> 9") < parse_point("[0, 0] -> 0"));
  CHECK(parse_point("[0] -> 1:9") < parse_point("[1] -> 0:0"));
  CHECK(parse_point("0:9") < parse_point("1:0"));
  CHECK(parse_point("2") < parse_point("10"));
  CHECK(parse_point("[0, 1] -> 2") == parse_point("[1, 0] -> 2"));
  CHECK(parse_point("[0, 0] -> 2") != parse_point("[0] -> 2"));
}

TEST_CASE("currying adds a first argument and result_of removes it") {
  const Point result = parse_point("[5] -> 1:2");
  const Point point = curried({parse_point("1"), parse_point("0")}, result);
  CHECK(to_string(point) == "[0, 1] -> [5] -> 1:2");
  CHECK(result_of(point) == result);
}

TEST_CASE("a malformed point is refused, with the reason") {
  CHECK_THROWS_WITH(parse_point(""), mentions("expected a numeral or a multiset"));
  CHECK_THROWS_WITH(parse_point("[0] 1"), mentions("expected '->'"));
  CHECK_THROWS_WITH(parse_point("[0 1] -> 1"), mentions("expected ',' or ']'"));
  CHECK_THROWS_WITH(parse_point("12:3"), mentions("bits 0 and 1"));
  CHECK_THROWS_WITH(parse_point("1 2"), mentions("the end of the point"));
  CHECK_THROWS_WITH(parse_point("18446744073709551616"), mentions("too large"));
  CHECK_THROWS_WITH(parse_point(std::string(100'000, '[')), mentions("limit of 1,000"));
}

TEST_CASE("a point's syntax error says where it is") {
  try {
    parse_point("[0] -> x");
    FAIL("the point was accepted");
  } catch (const PointSyntaxError& error) {
    CHECK(error.offset == 7);
  }
}

TEST_CASE("a window bounds the size and the inner numerals, but not the final one") {
  const Window window{1, 3};
  CHECK(window.contains(parse_point("[[1] -> 0] -> [1] -> 120")));
  CHECK_FALSE(window.contains(parse_point("[[1] -> 0] -> [1, 1] -> 0")));
  CHECK_FALSE(window.contains(parse_point("[[2] -> 0] -> 0")));
  CHECK_FALSE(window.contains(parse_point("[[0] -> 2] -> 0")));
}
