// The only file that knows CLI11.
#include "cli/command_line.hpp"

#include <CLI/CLI.hpp>

#include "cli/commands/all.hpp"

namespace cohdiff::cli {
namespace {

// CLI11 would also list the flags that each one excludes, in an order that changes from run to run.
struct HelpFormatter : CLI::Formatter {
  std::string make_option_opts(const CLI::Option* option) const override {
    std::string text = Formatter::make_option_opts(option);
    if (text.starts_with(" :{")) text.erase(1, 1);  // a choice has no type name to go before the colon
    return text.substr(0, std::min(text.find(" Needs:"), text.find(" Excludes:")));
  }
};

// CLI11 takes a word in square brackets for a list. No word has a null byte, so one at its end hides that.
std::string shielded(const std::string& word) { return word.ends_with(']') ? word + '\0' : word; }
std::string unshielded(const std::string& word) { return word.substr(0, word.find('\0')); }

CLI::Option* add_flag(CLI::App& app, const Flag& flag) {
  if (flag.is_switch())
    return app.add_flag_callback(
        flag.names, [&flag] { flag.store(""); }, flag.help);
  const auto store = [&flag](const CLI::results_t& words) {
    for (const std::string& word : words) flag.store(unshielded(word));
    return true;
  };
  CLI::Option* option = app.add_option(flag.names, store, flag.help)->required(flag.is_required);
  if (!flag.choices.empty()) option->check(CLI::IsMember(flag.choices));
  if (flag.is_repeated) option->take_all();
  if (flag.is_repeated && flag.is_positional()) option->expected(1, -1)->allow_extra_args();
  return option->type_name(flag.value);
}

void add_command(CLI::App& root, const Command& command) {
  CLI::App& app = *root.add_subcommand(command.name, command.job);
  app.footer("Examples:\n" + command.examples);
  for (const std::string& alias : command.aliases) app.alias(alias);
  std::vector<CLI::Option*> options;
  for (const Flag& flag : command.flags) options.push_back(add_flag(app, flag));
  for (std::size_t i = 0; i < options.size(); ++i) {
    for (const std::string& other : command.flags[i].excluded) options[i]->excludes(app.get_option(other));
    for (const std::string& other : command.flags[i].needed) options[i]->needs(app.get_option(other));
  }
}

}  // namespace

bool asks_for_json(const std::vector<std::string>& words) {
  bool is_wanted = false;
  for (const std::string& word : words) {
    if (word != "--json" && !word.starts_with("--json=")) continue;
    // No value means yes, and most likely so does one that cannot be read.
    const std::string value = word.substr(std::min(word.size(), std::size("--json")));
    if (value.empty() || !CLI::detail::lexical_cast(value, is_wanted)) is_wanted = true;
  }
  return is_wanted;
}

std::variant<std::unique_ptr<Command>, std::string> parse_command_line(std::vector<std::string> words) {
  auto commands = all_commands();
  if (!words.empty() && !words[0].starts_with('-')) {
    std::erase_if(commands, [&](const auto& command) {
      return command->name != words[0] && std::ranges::count(command->aliases, words[0]) == 0;
    });
    if (commands.empty()) throw Error("there is no command '" + words[0] + "'; cohdiff --help lists them");
  }
  CLI::App app("A workbench for coherent differential PCF.", "cohdiff");
  app.set_version_flag("--version", "cohdiff " COHDIFF_VERSION);
  app.formatter(std::make_shared<HelpFormatter>());
  app.require_subcommand(0, 1);
  for (const auto& command : commands) add_command(app, *command);
  app.footer(
      "Examples:\n"
      "  cohdiff check examples\n"
      "  cohdiff run -e 'lin (\\x:nat. succ x) 4'\n"
      "  cohdiff denote -e 'D (\\x:nat. ifz x then x else 1)' --max-nat 1\n"
      "  cohdiff denote --help\n\n"
      "Exit status: 0 done, 1 a check failed, 2 bad input, 3 out of fuel or inconclusive under --strict.");
  if (words.empty()) throw Error("give a command\n\n" + app.help());
  std::ranges::reverse(words);
  std::ranges::transform(words, words.begin(), shielded);
  try {
    app.parse(words);
  } catch (const CLI::CallForHelp&) {
    return app.help();
  } catch (const CLI::CallForVersion& version) {
    return std::string(version.what()) + "\n";
  } catch (const CLI::ParseError& error) {
    throw Error(std::string(error.what()) + "; see --help");
  }
  for (auto& command : commands)
    if (app.got_subcommand(command->name)) return std::move(command);
  throw Error("give a command; cohdiff --help lists them");
}

}  // namespace cohdiff::cli
