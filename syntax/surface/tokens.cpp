#include "syntax/surface/tokens.hpp"

#include <fmt/format.h>

#include "syntax/surface/hints.hpp"

namespace cohdiff::detail::surface {

const Token& Tokens::peek(std::size_t ahead) {
  while (ahead_.size() <= ahead) ahead_.push_back(lexer_.next());
  return ahead_[ahead];
}

Token Tokens::take_with_power() {
  const Token token = peek();
  ahead_.erase(ahead_.begin());
  end_of_previous_ = token.end();
  return token;
}

Token Tokens::take() {
  const Token token = take_with_power();
  if (token.power && !takes_depth(token))
    fail(fmt::format("'{}' takes no depth", token.text), token.offset + token.text.size());
  return token;
}

bool Tokens::accept(std::string_view spelling) {
  if (!at(spelling)) return false;
  take();
  return true;
}

void Tokens::expect(std::string_view spelling, std::string_view where) {
  if (!accept(spelling)) expected(fmt::format("'{}' {}", spelling, where));
}

void Tokens::expect_closing(std::size_t opening) {
  if (at(")")) return;
  const Place place{source, opening};
  expected(fmt::format("')' to close the '(' at {}:{}", place.line(), place.column()));
}

Token Tokens::expect_name(std::string_view where) {
  if (!at(Token::Class::name)) expected(fmt::format("a name {}", where));
  return take();
}

void Tokens::expect_end(std::string_view what) {
  if (!at(Token::Class::end)) expected(fmt::format("the end of the {}", what));
}

void Tokens::expected(const std::string& what) {
  const Token& next = peek();
  const std::string found = next.is == Token::Class::end       ? "the end of the input"
                            : next.is == Token::Class::keyword ? fmt::format("the keyword '{}'", next.text)
                                                               : fmt::format("'{}'", next.text.substr(0, 80));
  fail(with_hint(fmt::format("expected {}, found {}", what, found), hint_for_token(next)), next.offset);
}

std::string on_one_line(std::string_view text) {
  std::string line;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text.substr(i).starts_with("--")) i = std::min(text.find('\n', i), text.size() - 1);
    const bool blank = text[i] == ' ' || text[i] == '\t' || text[i] == '\n';
    if (!blank || !line.ends_with(' ')) line += blank ? ' ' : text[i];
  }
  return line;
}

}  // namespace cohdiff::detail::surface
