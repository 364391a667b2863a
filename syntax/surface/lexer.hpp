#pragma once

#include <cstdint>

#include "syntax/source.hpp"

namespace cohdiff::detail::surface {

constexpr unsigned max_source_depth = 1000;

struct Token {
  enum class Class { end, name, numeral, decimal, string, keyword, sign };

  Class is = Class::end;
  std::string_view spelling;  // of a keyword or a sign: the ASCII one, without bit, length or depth
  std::string_view text;      // as written, without its power
  std::size_t offset = 0;
  std::uint64_t number = 0;       // a numeral, at most UINT64_MAX, or the digits in proj1, inj0 and flip2
  std::optional<unsigned> power;  // after ^, or in superscript
  unsigned power_length = 0;

  std::size_t end() const { return offset + text.size() + power_length; }
};

bool takes_depth(const Token& token);

class Lexer {
 public:
  explicit Lexer(std::shared_ptr<const Source> source, std::size_t start = 0)
      : source_(std::move(source)), text_(source_->text()), at_(start) {}

  Token next();  // after an Error, it goes on behind what it could not read

 private:
  void skip_blanks();
  bool accept(std::string_view text);
  std::string_view take_while(bool (*wanted)(char32_t));
  void read_numeral(Token& token);
  void read_string(Token& token);
  void read_word(Token& token);
  bool read_sign(Token& token);
  void read_power(Token& token);
  unsigned bounded_depth(std::string_view digits, std::size_t offset) const;
  [[noreturn]] void fail(const std::string& message, std::size_t offset) const;

  std::shared_ptr<const Source> source_;
  std::string_view text_;
  std::size_t at_;
};

}  // namespace cohdiff::detail::surface
