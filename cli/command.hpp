// How a command declares itself: its help, its flags and its work.
#pragma once

#include <algorithm>
#include <deque>
#include <functional>
#include <memory>

#include "cli/invocation.hpp"

namespace cohdiff::cli {

struct Flag {
  std::string names;  // as in "-o,--output"; without a dash, a positional argument
  std::string value;  // what the help calls its value; empty for a switch or a choice
  std::string help;
  std::function<void(const std::string&)> store;
  std::vector<std::string> choices;
  std::vector<std::string> excluded;
  std::vector<std::string> needed;
  bool is_required = false;
  bool is_repeated = false;

  bool is_positional() const { return !names.starts_with('-'); }
  bool is_switch() const { return !is_positional() && value.empty() && choices.empty(); }

  // These name flags of the same command.
  Flag& excludes(const char* other) { return excluded.emplace_back(other), *this; }
  Flag& needs(const char* other) { return needed.emplace_back(other), *this; }
  Flag& required() { return is_required = true, *this; }
  Flag& repeated() { return is_repeated = true, *this; }
};

class Command {
 public:
  explicit Command(void (*declare)(Command&)) { declare(*this); }
  Command(const Command&) = delete;
  Command& operator=(const Command&) = delete;

  void describe(const char* its_name, const char* its_job, const char* its_examples);

  // Sets the work, and returns where the command's own flags are to be stored.
  template <class Own>
  Own& performs(ExitStatus (*work)(const Invocation&, const Own&)) {
    const auto own = std::make_shared<Own>();
    perform = [work, own](const Invocation& call) { return work(call, *own); };
    return *own;
  }

  Flag& toggle(const char* names, bool& target, const char* help);
  Flag& text(const char* names, std::optional<std::string>& target, const char* value, const char* help);
  Flag& texts(const char* names, std::vector<std::string>& target, const char* value, const char* help);
  Flag& natural(const char* names, std::optional<std::uint64_t>& target, const char* help);
  // The choices are in the order of the enumeration.
  template <class Enum>
  Flag& choice(const char* names, Enum& target, const std::vector<std::string>& choices, const char* help) {
    const auto store = [&target, choices](const std::string& given) {
      target = static_cast<Enum>(std::ranges::find(choices, given) - choices.begin());
    };
    return flags.emplace_back(Flag{names, "", help, store, choices});
  }
  Flag& file(const char* help);

  // The shared flags, which go to `options`.
  Command& json();  // with -o
  Command& output();
  Command& program();  // FILE, and those of `term`
  Command& term();     // -e, --def and --set
  Command& fuel();
  Command& window();
  Command& precision();
  Command& model();
  Command& shortcuts();  // --without and --shuffle
  Command& latex();
  Command& tables();  // --latex and --csv

  std::string name;
  std::string job;
  std::string examples;
  std::vector<std::string> aliases;
  std::deque<Flag> flags;
  Options options;
  std::function<ExitStatus(const Invocation&)> perform;
};

}  // namespace cohdiff::cli
