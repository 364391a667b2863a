#include "cli/repl/repl.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <iostream>

#include "cli/execute.hpp"
#include "cli/input_file.hpp"
#include "cli/output_file.hpp"
#include "cli/repl/answers.hpp"
#include "cli/repl/completion.hpp"
#include "cli/repl/entry.hpp"
#include "cli/repl/words.hpp"
#include "cli/signals.hpp"

namespace cohdiff::cli {
namespace {

constexpr std::string_view repl_introduction = R"(Enter one of these. Tab completes, and Ctrl-C stops.
  def twice f x = f (f x)       a definition, over several lines if need be
  twice succ 3                  a term, for its type and value
  var x : nat                   a free variable; var p : prob is a symbolic probability
  assert twice id x = x         an equation, which is checked at once
  denote D twice --max-nat 0    a command, on a term or a file; no quotes are needed
)";

class Repl {
 public:
  explicit Repl(bool is_interactive) : is_interactive_(is_interactive) {
    std::erase_if(commands_, [](const CommandSyntax& command) {
      return command.name == "repl" || command.name == "lsp";
    });
    for (const OwnCommand& own : own_commands_) commands_.push_back(own.syntax);
  }

  void load_files(Terminal& out, const std::vector<std::string>& paths) {
    for (const std::string& path : paths) answer_load(out, path, session_);
  }

  // A script's status is that of its first entry to go wrong.
  ExitStatus converse() {
    const auto complete = [&](std::string_view line) {
      return complete_line(line, commands_, session_.program());
    };
    const auto reader = is_interactive_ ? line_editor(complete) : plain_reader();
    ExitStatus first_problem = done;
    while (!has_ended_) {
      const ExitStatus status = reporting_errors([&] { return take_turn(*reader); }, false);
      if (first_problem == done) first_problem = status;
      if (!std::cout.flush()) throw Error("cannot write to standard output");
    }
    return is_interactive_ ? done : first_problem;
  }

 private:
  using Operands = std::vector<std::string>;

  struct OwnCommand {
    CommandSyntax syntax;
    std::string_view operands;
    std::size_t least;
    std::size_t most;
    std::function<void(Terminal&, const Operands&)> perform;
  };

  ExitStatus take_turn(LineReader& reader) {
    const std::optional<std::string> line =
        next_line_ ? std::exchange(next_line_, {}) : reader.read("cohdiff> ");
    has_ended_ = !line;
    if (!line) return done;

    const auto first_line = Source::from_bytes("<input>", *line);
    std::string_view text = first_line->text();
    text.remove_prefix(std::min(text.find_first_not_of(" \t\n"), text.size()));
    if (text.empty() || text.starts_with("--")) return done;
    const bool has_colon = text.starts_with(':');  // the habit of other prompts
    if (has_colon) text.remove_prefix(1);
    const std::string_view name = text.substr(0, text.find_first_of(" \t\n"));
    if (has_colon || (find_command(name) && !session_.program().declares(name)))
      return perform_command(name, text.substr(name.size()));

    const auto [source, next_line] = read_entry(*line, reader, session_);
    next_line_ = next_line;
    Terminal out(std::cout, wants_colour(STDOUT_FILENO));
    const InterruptScope scope = stop_on_interrupt(out);
    return looks_like_program(source) ? answer_items(out, source, session_)
                                      : answer_term(out, source, session_.program());
  }

  const CommandSyntax* find_command(std::string_view name) const {
    const auto found = std::ranges::find_if(commands_, [&](const CommandSyntax& command) {
      return command.name == name || std::ranges::count(command.aliases, name) > 0;
    });
    return found == commands_.end() ? nullptr : &*found;
  }

  const CommandSyntax& command_named(std::string_view name) const {
    if (const CommandSyntax* command = find_command(name)) return *command;
    throw Error(fmt::format("there is no command '{}'; help lists them", name));
  }

  const OwnCommand* as_own(const CommandSyntax& command) const {
    const auto found =
        std::ranges::find(own_commands_, command.name, [](auto& own) { return own.syntax.name; });
    return found == own_commands_.end() ? nullptr : &*found;
  }

  std::string usage(const CommandSyntax& command) const {
    const OwnCommand* own = as_own(command);
    return own && own->most > 0 ? fmt::format("{} {}", command.name, own->operands) : command.name;
  }

  ExitStatus perform_command(std::string_view name, std::string_view rest) {
    const CommandSyntax& command = command_named(name);
    const OwnCommand* own = as_own(command);
    if (!own)
      return execute(command_words(command, rest, session_.program()),
                     std::bind_front(&Repl::program_at, this));
    const Operands operands = plain_words(rest);
    if (operands.size() < own->least || operands.size() > own->most) throw Error("usage: " + usage(command));
    Terminal out(std::cout, wants_colour(STDOUT_FILENO));
    const InterruptScope scope = stop_on_interrupt(out);
    own->perform(out, operands);
    return done;
  }

  // Probabilities get their values as a program is read, so it is read again.
  Program program_at(const ParameterValues& values) const {
    if (values.empty()) return session_.program();
    Program program;
    program.set_parameters(values);
    program.load(Source::from_bytes("<session>", session_.listing()));
    return program;
  }

  void help(Terminal& out, const Operands& topic) const {
    const CommandSyntax* wanted = topic.empty() ? nullptr : &command_named(topic[0]);
    if (wanted && !as_own(*wanted)) {
      execute({wanted->name, "--help"});
      return;
    }
    if (!wanted) out.line(repl_introduction);
    for (const CommandSyntax& command : commands_)
      if (!wanted || wanted == &command)
        out.line("  " + out.styled(Style::cyan, padded(usage(command), 16)) + command.job);
  }

  void list(Terminal& out, const Operands&) const {
    const std::string listing = session_.listing();
    out.stream() << (listing.empty() ? "-- nothing is defined\n" : listing);
  }

  void save(Terminal& out, const Operands& path) const {
    const std::string listing = session_.listing();
    if (listing.empty()) throw Error("there is nothing to save");
    OutputFile file(path[0]);
    file.stream() << listing;
    file.commit();
    out.line(fmt::format("{}: saved {} and {}", path[0],
                         counted(session_.program().definitions().size(), "definitions"),
                         counted(session_.program().assertions().size(), "asserts")));
  }

  void forget(Terminal& out, const Operands& name) {
    const std::size_t others = session_.forget(name[0]) - 1;
    out.line("forgot " + name[0] + (others > 0 ? ", and " + counted(others, "items") + " with it" : ""));
  }

  bool is_interactive_;
  bool has_ended_ = false;
  std::optional<std::string> next_line_;
  Session session_;
  std::vector<CommandSyntax> commands_ = describe_commands();
  const std::vector<OwnCommand> own_commands_{
      {{"load", "Add the items of files, in place of what they gave before", true},
       "FILE...",
       1,
       SIZE_MAX,
       std::bind_front(&Repl::load_files, this)},
      {{"list", "Print the definitions and asserts"}, "", 0, 0, std::bind_front(&Repl::list, this)},
      {{"save", "Write them as a program", true}, "FILE", 1, 1, std::bind_front(&Repl::save, this)},
      {{"forget", "Remove a definition, and all that uses it"},
       "NAME",
       1,
       1,
       std::bind_front(&Repl::forget, this)},
      {{"help", "Print this list, or the flags of a command"},
       "[COMMAND]",
       0,
       1,
       std::bind_front(&Repl::help, this)},
      {{"quit", "Leave, as Ctrl-D does", false, {"exit"}},
       "",
       0,
       0,
       [this](auto&, auto&) { has_ended_ = true; }},
  };
};

}  // namespace

ExitStatus converse(const Invocation& call) {
  const bool is_interactive = isatty(STDIN_FILENO) == 1 && isatty(STDOUT_FILENO) == 1;
  note_input("-");
  Repl repl(is_interactive);
  repl.load_files(call.out, call.options.paths);
  if (is_interactive) {
    call.out.line("cohdiff " COHDIFF_VERSION ". Enter a term, a def or a command; help lists them.");
    survive_interrupts();
  }
  call.out.stream().flush();
  return repl.converse();
}

}  // namespace cohdiff::cli
