#include "syntax/program.hpp"

#include "syntax/parser.hpp"

namespace cohdiff {

void Program::load(std::shared_ptr<const Source> source) {
  auto [definitions, assertions] = detail::Parser(source, *this).whole_file();
  for (Definition& definition : definitions) define(std::move(definition));
  std::ranges::move(assertions, std::back_inserter(assertions_));
  last_source_ = std::move(source);
}

Term Program::parse_term(std::shared_ptr<const Source> source) const {
  return detail::Parser(std::move(source), *this).whole_term();
}

void Program::define(Definition definition) {
  const auto [position, is_new] = positions_.emplace(definition.name, definitions_.size());
  if (is_new) definitions_.emplace_back();
  definitions_[position->second] = std::move(definition);
}

const Definition* Program::find(std::string_view name) const {
  const auto position = positions_.find(name);
  return position == positions_.end() ? nullptr : &definitions_[position->second];
}

const Definition& Program::at(std::string_view name) const {
  if (const Definition* found = find(name)) return *found;
  constexpr std::size_t most_listed = 12;
  std::string message = "there is no definition named '" + std::string(name) + "'";
  for (std::size_t i = 0; i < std::min(definitions_.size(), most_listed); ++i)
    message += (i == 0 ? "; choose one with --def: " : ", ") + definitions_[i].name;
  if (definitions_.size() > most_listed) message += ", ...";
  throw Error(message, last_source_ ? std::optional(Place{last_source_}) : std::nullopt);
}

Program parse_program(std::string_view text, std::string name) {
  return Program(Source::from_bytes(std::move(name), text));
}

Program read_program(const std::filesystem::path& path) { return Program(Source::from_file(path)); }

Term parse_term(std::string_view text) { return Program().parse_term(Source::from_bytes("<term>", text)); }

Type parse_type(std::string_view text) {
  return detail::Parser(Source::from_bytes("<type>", text), Program()).whole_type();
}

bool looks_like_program(const std::shared_ptr<const Source>& source) {
  const detail::Token first = detail::Lexer(source).next();
  return first.is == detail::Token::Class::end || first.spelling == "def" || first.spelling == "assert";
}

}  // namespace cohdiff
