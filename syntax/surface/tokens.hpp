// A cursor over the tokens of one source. A copy can look ahead on its own.
#pragma once

#include <boost/container/static_vector.hpp>

#include "syntax/stack.hpp"
#include "syntax/surface/lexer.hpp"

namespace cohdiff::detail::surface {

// Without its comments, too.
std::string on_one_line(std::string_view text);

class Tokens {
 public:
  explicit Tokens(std::shared_ptr<const Source> text, std::size_t start = 0)
      : source(std::move(text)), lexer_(source, start), end_of_previous_(start) {}

  const Token& peek(std::size_t ahead = 0);  // at most 3
  bool at(std::string_view spelling, std::size_t ahead = 0) { return peek(ahead).spelling == spelling; }
  bool at(Token::Class wanted, std::size_t ahead = 0) { return peek(ahead).is == wanted; }
  // The words that are no keywords, such as `case`, are names to the lexer.
  bool at_word(std::string_view word, std::size_t ahead = 0) { return peek(ahead).text == word; }

  // No term can go on with `var NAME :` or `import "`, so these words need not be reserved.
  bool at_variable() { return at_word("var") && at(Token::Class::name, 1) && at(":", 2); }
  bool at_import() { return at_word("import") && at(Token::Class::string, 1); }
  bool at_recursive(std::string_view keyword) {
    return at(keyword) && at_word("rec", 1) && at(Token::Class::name, 2);
  }
  bool at_item_boundary() {
    return at(Token::Class::end) || at("def") || at("assert") || at_variable() || at_import();
  }

  Token take();
  Token take_with_power();  // in a probability, anything may have one
  bool accept(std::string_view spelling);
  void expect(std::string_view spelling, std::string_view where);
  void expect_closing(std::size_t opening);
  Token expect_name(std::string_view where);
  void expect_end(std::string_view what);

  // One more level of nesting.
  template <class Parse>
  auto nested(Parse parse) {
    if (++nesting_ > max_nesting)
      throw PastLimit("this is nested deeper than the limit of 10,000", Place{source, offset()});
    auto result = deep(parse);
    --nesting_;
    return result;
  }

  [[noreturn]] void expected(const std::string& what);
  [[noreturn]] void fail(const std::string& message, std::size_t at) const {
    throw Error(message, Place{source, at});
  }

  std::size_t offset() { return peek().offset; }
  std::size_t end_of_previous() const { return end_of_previous_; }
  std::string text_since(std::size_t start) const {
    return on_one_line(source->text().substr(start, end_of_previous_ - start));
  }

  std::shared_ptr<const Source> source;

 private:
  static constexpr unsigned max_nesting = 10'000;

  Lexer lexer_;
  boost::container::static_vector<Token, 4> ahead_;
  std::size_t end_of_previous_;
  unsigned nesting_ = 0;
};

}  // namespace cohdiff::detail::surface
