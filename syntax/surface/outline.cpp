#include "syntax/surface/outline.hpp"

#include <algorithm>

#include "syntax/surface/tokens.hpp"

namespace cohdiff::detail::surface {

Outline::Outline(const std::shared_ptr<const Source>& source) {
  constexpr unsigned max_unreadable = 10'000;  // after so many, the rest is taken to be no program
  Tokens in(source);
  for (unsigned unreadable = 0; unreadable < max_unreadable;) {
    try {
      if (in.at(Token::Class::end)) return;
      const bool begins_item = in.at_item_boundary();
      const bool declares = in.at("def") || in.at_variable();
      const Token first = in.take_with_power();
      if (begins_item) headings_.push_back({first.offset});
      if (headings_.empty()) continue;
      Heading& heading = headings_.back();
      heading.end = first.end();
      if (!declares) continue;
      heading.is_recursive = first.spelling == "def" && in.at_word("rec") && in.at(Token::Class::name, 1);
      if (heading.is_recursive) in.take_with_power();
      if (!in.at(Token::Class::name)) continue;
      heading.name = in.take_with_power();
      heading.end = heading.name->end();
      declarations_[heading.name->text] = heading.begin;
    } catch (const Error&) {  // the parser will meet it, and say what it is
      ++unreadable;
    }
  }
}

std::span<const Outline::Heading> Outline::from(std::size_t offset) const {
  return {std::ranges::lower_bound(headings_, offset, {}, &Heading::begin), headings_.end()};
}

std::optional<std::size_t> Outline::declaration_of(std::string_view name) const {
  const auto found = declarations_.find(name);
  return found == declarations_.end() ? std::nullopt : std::optional(found->second);
}

}  // namespace cohdiff::detail::surface
