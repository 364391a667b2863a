#include "cli/command.hpp"

#include <fmt/ranges.h>

namespace cohdiff::cli {

void Command::describe(const char* its_name, const char* its_job, const char* its_examples) {
  name = its_name;
  job = its_job;
  examples = its_examples;
}

Flag& Command::toggle(const char* names, bool& target, const char* help) {
  return flags.emplace_back(Flag{names, "", help, [&target](const std::string&) { target = true; }});
}

Flag& Command::text(const char* names, std::optional<std::string>& target, const char* value,
                    const char* help) {
  return flags.emplace_back(
      Flag{names, value, help, [&target](const std::string& given) { target = given; }});
}

Flag& Command::texts(const char* names, std::vector<std::string>& target, const char* value,
                     const char* help) {
  const auto store = [&target](const std::string& given) { target.push_back(given); };
  return flags.emplace_back(Flag{names, value, help, store}).repeated();
}

Flag& Command::natural(const char* names, std::optional<std::uint64_t>& target, const char* help) {
  const auto store = [&target, names](const std::string& given) { target = parse_natural(given, names); };
  return flags.emplace_back(Flag{names, "N", help, store});
}

Flag& Command::file(const char* help) {
  Flag& flag = texts("FILE", options.paths, "", help);
  flag.is_repeated = false;
  return flag;
}

Command& Command::json() {
  toggle("--json", options.json, "Print one JSON document");
  return output();
}

Command& Command::output() {
  text("-o,--output", options.output, "FILE", "Write to this file, whole or not at all");
  return *this;
}

Command& Command::program() {
  file("A program, or - for standard input");
  return term();
}

Command& Command::term() {
  text("-e", options.expression, "TERM", "A term in place of main; it sees the definitions of FILE");
  text("--def", options.def, "NAME", "The definition to use (default: main)");
  texts("--set", options.settings, "P=VALUE", "Give a symbolic probability a value, as in p=1/3");
  return *this;
}

Command& Command::fuel() {
  natural("--fuel", options.fuel, "Bound on work and memory, as in 1e9");
  return *this;
}

Command& Command::window() {
  natural("--max-nat", options.max_nat, "Largest numeral inside the multisets of a point (default: 2)");
  natural("--max-size", options.max_size, "Most multiset elements in a point (default: 4)");
  return *this;
}

Command& Command::precision() {
  text("--precision", options.precision, "WIDTH", "Widest enclosure that will do (default: 1e-12)");
  return *this;
}

Command& Command::shortcuts() {
  static const std::string help = fmt::format("Switch off some of {}", fmt::join(shortcut_names, ", "));
  texts("--without", options.without, "SHORTCUTS", help.c_str());
  natural("--shuffle", options.shuffle,
          "Work in a random order, from this seed (default: 0, the usual order)");
  return *this;
}

Command& Command::model() {
  choice("--model", options.model, {"pcoh", "rel"}, "The model (default: pcoh)");
  return *this;
}

Command& Command::latex() {
  toggle("--latex", options.latex, "Print a LaTeX document").excludes("--json");
  return *this;
}

Command& Command::tables() {
  latex().toggle("--csv", options.csv, "Print CSV").excludes("--json").excludes("--latex");
  return *this;
}

}  // namespace cohdiff::cli
