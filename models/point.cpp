#include "models/point.hpp"

#include <algorithm>
#include <boost/range/adaptor/reversed.hpp>
#include <charconv>

#include "models/ordering.hpp"

namespace cohdiff {
namespace {

void append_point(std::string& text, const Point& point) {
  for (const Multiset& multiset : point.args()) {
    text += '[';
    for (const Point& element : multiset) {
      if (&element != multiset.data()) text += ", ";
      append_point(text, element);
    }
    text += "] -> ";
  }
  if (!point.word().empty()) text.append(point.word()).append(":");
  text += std::to_string(point.value());
}

class PointReader {
 public:
  explicit PointReader(std::string_view text) : text_(text) {}

  Point whole() {
    Point result = point(0);
    skip_spaces();
    if (at_ < text_.size()) fail("expected the end of the point");
    return result;
  }

 private:
  static constexpr int max_nesting = 1000;

  Point point(int nesting) {
    if (nesting > max_nesting) fail("the point is nested deeper than the limit of 1,000");
    std::vector<Multiset> args;
    while (accept("[")) {
      args.push_back(elements(nesting + 1));
      if (!accept("->") && !accept("→")) fail("expected '->' after a multiset");
    }
    std::string_view numeral = digits();
    Word word;
    if (accept(":")) {
      word = numeral;
      if (word.find_first_not_of("01") != Word::npos) fail("a word is made of the bits 0 and 1");
      numeral = digits();
    }
    std::uint64_t value = 0;
    if (std::from_chars(numeral.data(), numeral.data() + numeral.size(), value).ec != std::errc())
      fail("the numeral is too large");
    return {std::move(args), word, value};
  }

  Multiset elements(int nesting) {
    Multiset multiset;
    if (accept("]")) return multiset;
    do multiset.push_back(point(nesting));
    while (accept(","));
    if (!accept("]")) fail("expected ',' or ']'");
    return multiset;
  }

  std::string_view digits() {
    skip_spaces();
    const std::size_t start = at_;
    while (next() >= '0' && next() <= '9') ++at_;
    if (at_ == start) fail("expected a numeral or a multiset, as in '[0, 1] -> 10:3'");
    return text_.substr(start, at_ - start);
  }

  bool accept(std::string_view sign) {
    skip_spaces();
    if (next() != sign[0] || !text_.substr(at_).starts_with(sign)) return false;
    at_ += sign.size();
    return true;
  }

  void skip_spaces() {
    while (next() == ' ' || next() == '\t' || next() == '\r' || next() == '\n') ++at_;
  }

  char next() const { return at_ < text_.size() ? text_[at_] : '\0'; }
  [[noreturn]] void fail(const std::string& message) const { throw PointSyntaxError(message, at_); }

  std::string_view text_;
  std::size_t at_ = 0;
};

bool inner_numerals_at_most(const Point& point, std::uint64_t bound) {
  for (const Multiset& multiset : point.args())
    for (const Point& element : multiset)
      if (element.value() > bound || !inner_numerals_at_most(element, bound)) return false;
  return true;
}

}  // namespace

std::string_view to_string(Model model) { return model == Model::pcoh ? "pcoh" : "rel"; }

bool next_word(Word& word) {
  for (char& bit : boost::adaptors::reverse(word)) {
    bit = bit == '0' ? '1' : '0';
    if (bit == '1') return true;
  }
  return false;
}

Point::Point(std::vector<Multiset> args, Word word, std::uint64_t value) {
  std::size_t size = 0;
  for (Multiset& multiset : args) {
    std::sort(multiset.begin(), multiset.end());
    for (const Point& element : multiset) size += 1 + element.size();
  }
  parts_ = std::make_shared<const Parts>(Parts{std::move(args), std::move(word), value, size});
}

std::strong_ordering Point::operator<=>(const Point& other) const {
  if (parts_ == other.parts_) return std::strong_ordering::equal;
  if (size() != other.size()) return size() <=> other.size();
  if (const auto order = detail::compared(args(), other.args()); std::is_neq(order)) return order;
  if (const auto order = word() <=> other.word(); std::is_neq(order)) return order;
  return value() <=> other.value();
}

Point curried(Multiset argument, const Point& result) {
  std::vector<Multiset> args{std::move(argument)};
  args.insert(args.end(), result.args().begin(), result.args().end());
  return {std::move(args), result.word(), result.value()};
}

Point result_of(const Point& point) {
  return {{point.args().begin() + 1, point.args().end()}, point.word(), point.value()};
}

std::string to_string(const Point& point) {
  std::string text;
  append_point(text, point);
  return text;
}

Point parse_point(std::string_view text) { return PointReader(text).whole(); }

bool Window::contains(const Point& point) const {
  return point.size() <= max_size && inner_numerals_at_most(point, max_nat);
}

}  // namespace cohdiff
