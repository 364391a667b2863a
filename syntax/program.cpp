#include "syntax/program.hpp"

#include "syntax/surface/reader.hpp"

namespace cohdiff {

using detail::surface::Meaning;
using detail::surface::Names;

const Names& Program::names() const {
  static const Names none;
  return names_ ? *names_ : none;
}

Names& Program::edit() {
  if (names_.use_count() != 1) names_ = std::make_shared<Names>(names());
  return *names_;
}

void Program::set_parameters(const ParameterValues& values) {
  for (const auto& [name, value] : values) edit().parameter_values[name] = value;
}

void Program::load(std::shared_ptr<const Source> source) {
  const detail::surface::Reading reading = read_items(source, names());
  Names& mine = edit();
  mine.add(reading);
  mine.last_source = std::move(source);
}

Term Program::parse_term(const std::shared_ptr<const Source>& source) const {
  Definition read = parse_definition(source);
  if (!read.summands.empty()) throw Error("expected a term, found a multiset of terms", read.place);
  if (!read.context.empty())
    throw Error("expected a closed term, and this has the free variable " + read.context[0].name, read.place);
  return std::move(read.term);
}

Definition Program::parse_definition(const std::shared_ptr<const Source>& source) const {
  return read_term(source, names());
}

Assertion Program::parse_equation(const std::shared_ptr<const Source>& left,
                                  const std::shared_ptr<const Source>& right) const {
  return read_equation(left, right, names());
}

void Program::define(Definition definition) {
  const std::string name = definition.name;
  edit().bind(name, Meaning::of(std::move(definition)), false);
}

void Program::add(Assertion assertion) { edit().assertions.push_back(std::move(assertion)); }

const std::vector<Definition>& Program::definitions() const { return names().definitions(); }
const std::vector<Assertion>& Program::assertions() const { return names().assertions; }
const std::vector<std::string>& Program::imported_files() const { return names().imported_files; }
const std::vector<Warning>& Program::warnings() const { return names().warnings; }
bool Program::declares_parameter(std::string_view name) const { return names().parameters.contains(name); }
bool Program::declares(std::string_view name) const { return names().meaning(name) != nullptr; }
const Definition* Program::find(std::string_view name) const { return names().definition(name); }

std::vector<std::string_view> Program::names_in_scope() const {
  std::vector<std::string_view> all = names().all();
  std::ranges::copy(detail::surface::prelude().all(), std::back_inserter(all));
  return all;
}

const Definition& Program::at(std::string_view name) const {
  if (const Definition* found = find(name)) return *found;
  const std::string quoted = "'" + std::string(name) + "'";
  if (const auto other = names().meaning(name))
    throw Error(other->probability
                    ? quoted + " is a probability, not a term: coin(" + std::string(name) + ") tosses it"
                    : quoted + " is a free variable, not a definition",
                other->definition.place);
  constexpr std::size_t most_listed = 12;
  std::string message = "there is no definition named " + quoted;
  for (std::size_t i = 0; i < std::min(definitions().size(), most_listed); ++i)
    message += (i == 0 ? "; choose one with --def: " : ", ") + definitions()[i].name;
  if (definitions().size() > most_listed) message += ", ...";
  const auto& source = names().last_source;
  throw Error(message, source ? std::optional(Place{source}) : std::nullopt);
}

Program parse_program(std::string_view text, std::string name) {
  return Program(Source::from_bytes(std::move(name), text));
}

Program read_program(const std::filesystem::path& path) { return Program(Source::from_file(path)); }

Term parse_term(std::string_view text) { return Program().parse_term(Source::from_bytes("<term>", text)); }

Type parse_type(std::string_view text) {
  detail::surface::Tokens tokens(Source::from_bytes("<type>", text));
  const Type type = read_type(tokens);
  tokens.expect_end("type");
  return type;
}

bool is_name(std::string_view text) try {
  detail::surface::Tokens tokens(Source::from_bytes("<name>", text));
  return tokens.at(detail::surface::Token::Class::name) && tokens.peek().text == text;
} catch (const Error&) {
  return false;
}

bool looks_like_program(const std::shared_ptr<const Source>& source) {
  return detail::surface::Tokens(source).at_item_boundary();
}

}  // namespace cohdiff
