// The commands, their flags and their help.
#include "cli/command_line.hpp"

#include <CLI/CLI.hpp>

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

// Registers the flags of one command.
class Flags {
 public:
  Flags(CLI::App& root, Request& request, const char* name, const char* job, const std::string& examples,
        decltype(Request::command) command)
      : app(*root.add_subcommand(name, job)), o(request.options) {
    app.footer("Examples:\n" + examples);
    app.callback([&request, command] { request.command = command; });
    if (command == repl_command) return;
    if (command != report_command) json_ = app.add_flag("--json", o.json, "Print one JSON document");
    text("-o,--output", o.output, "FILE", "Write to this file, whole or not at all");
  }

  CLI::Option* text(const char* name, std::optional<std::string>& target, const char* kind,
                    const char* help) {
    return app
        .add_option_function<std::string>(
            name, [&target](const std::string& given) { target = given; }, help)
        ->type_name(kind);
  }

  CLI::Option* natural(const char* name, std::optional<std::uint64_t>& target, const char* help) {
    const auto store = [&target, name](const std::string& given) { target = parse_natural(given, name); };
    return app.add_option_function<std::string>(name, store, help)->type_name("N");
  }

  template <class Enum>
  CLI::Option* choice(const char* name, Enum& target, const std::vector<std::string>& names,
                      const char* help) {
    const auto store = [&target, names](const std::string& given) {
      target = static_cast<Enum>(std::ranges::find(names, given) - names.begin());
    };
    return app.add_option_function<std::string>(name, store, help)
        ->check(CLI::IsMember(names))
        ->type_name("");
  }

  CLI::Option* file(const char* help) {
    const auto store = [&paths = o.paths](const std::string& given) { paths = {given}; };
    return app.add_option_function<std::string>("FILE", store, help)->type_name("");
  }

  Flags& program() {
    file("A program, or - for standard input");
    return term();
  }

  Flags& term() {
    text("-e", o.expression, "TERM", "A term in place of main; it sees the definitions of FILE");
    text("--def", o.def, "NAME", "The definition to use (default: main)");
    return *this;
  }

  Flags& fuel() {
    natural("--fuel", o.fuel, "Bound on work and memory, as in 1e9");
    return *this;
  }

  Flags& window() {
    natural("--max-nat", o.max_nat, "Largest numeral inside the multisets of a point (default: 2)");
    natural("--max-size", o.max_size, "Most multiset elements in a point (default: 4)");
    return *this;
  }

  Flags& precision() {
    text("--precision", o.precision, "WIDTH", "Widest enclosure that will do (default: 1e-12)");
    return *this;
  }

  Flags& model() {
    choice("--model", o.model, {"pcoh", "rel"}, "The model (default: pcoh)");
    return *this;
  }

  Flags& latex() {
    latex_ = app.add_flag("--latex", o.latex, "Print a LaTeX document")->excludes(json_);
    return *this;
  }

  Flags& tables() {
    latex();
    app.add_flag("--csv", o.csv, "Print CSV")->excludes(json_)->excludes(latex_);
    return *this;
  }

  Flags& argument() {
    CLI::Option* term = text("--arg", o.argument, "TERM", "The argument, a term of type nat");
    text("--weights", o.weights, "LIST", "The argument as a sub-distribution, as in 0:1/2,1:1/4")
        ->excludes(term);
    return *this;
  }

  CLI::App& app;
  Options& o;

 private:
  CLI::Option* json_ = nullptr;
  CLI::Option* latex_ = nullptr;
};

void add_run_flags(Flags f) {
  Options& o = f.program().fuel().o;
  f.choice("--machine", o.machine, {"env", "det", "multiset"}, "The machine (default: env)");
  f.text("--word", o.word, "BITS", "The leaf to compute, outermost D first (default: the one with a value)");
  f.natural("--seed", o.seed, "Seed of the coins (default: 0)");
  CLI::Option* trace = f.app.add_flag("--trace", o.trace, "Show every state");
  CLI::Option* samples =
      f.natural("--samples", o.samples, "Run this many times and count the outcomes")->excludes(trace);
  f.app.add_flag("--enumerate", o.enumerate, "Follow every sequence of coins, with exact weights")
      ->excludes(trace)
      ->excludes(samples);
}

void add_reduce_flags(Flags f) {
  Options& o = f.program().fuel().o;
  CLI::Option* all = f.app.add_flag("--all", o.all, "Every one-step reduct, in place of a sequence");
  f.natural("--max-steps", o.max_steps,
            "Stop after this many steps (default: 20000, or no bound with --fuel)")
      ->excludes(all);
}

void add_denote_flags(Flags f) {
  Options& o = f.program().window().fuel().precision().tables().model().o;
  f.app.add_flag("--normalise,--normalize", o.normalise, "Condition a ground term on termination");
}

void add_check_flags(Flags f) {
  CLI::Option* paths = f.app.add_option("PATH", f.o.paths, "Programs and folders of programs")->type_name("");
  Options& o = f.term().window().fuel().precision().o;
  f.app.add_flag("--strict", o.strict, "Exit with status 3 if a check is inconclusive");
  f.app.add_flag("-v,--verbose", o.verbose, "List every result");
  f.natural("--threads", o.threads, "Threads to use (default: all cores); the output is the same");
  CLI::Option* random = f.natural("--random", o.random, "Check this many generated terms (window: 1 and 3)");
  random->excludes(paths)->excludes("-e")->excludes("--def");
  for (CLI::Option* flag :
       {f.natural("--seed", o.seed, "Seed of the generator (default: 0)"),
        f.text("--shard", o.shard, "I/N", "Only every Nth term, starting from the Ith"),
        f.choice("--coins", o.coins, {"never", "sometimes", "always"},
                 "Which terms have coins (default: sometimes)"),
        f.app.add_flag("--fail-fast", o.fail_fast, "Stop at the first term that fails"),
        f.text("--counterexample", o.counterexample, "FILE", "Where to write the shrunk failure")})
    flag->needs(random);
}

void add_laws_flags(Flags f) {
  f.window().natural("--seed", f.o.seed, "Seed of the random matrices (default: 0)");
  f.app.add_flag("--strict", f.o.strict, "Exit with status 3 if a law compared nothing");
}

void add_commands(CLI::App& app, Request& r) {
  Flags(app, r, "type", "Print the type of a definition", "  cohdiff type -e 'D (\\x:nat. succ x)'",
        type_command)
      .program();
  Flags(app, r, "print", "Print a definition with its abbreviations written out",
        "  cohdiff print examples/twice.lcd --def twice --latex", print_command)
      .program()
      .fuel()
      .latex();
  Flags(app, r, "differential", "Print the differential of a function in its first argument",
        "  cohdiff differential -e '\\f:nat -> nat. \\x:nat. f (f x)'", differential_command)
      .program()
      .fuel()
      .latex()
      .app.alias("diff");
  add_run_flags({app, r, "run", "Run a term of type D^d nat on a machine",
                 "  cohdiff run examples/arithmetic.lcd\n"
                 "  cohdiff run -e 'lin (\\x:nat. succ x) 4' --machine det --trace\n"
                 "  cohdiff run -e 'coin(1/3)' --samples 1000 --seed 7",
                 run_command});
  add_reduce_flags({app, r, "reduce", "Print a reduction sequence, or all one-step reducts",
                    "  cohdiff reduce -e 'lin (\\x:nat. succ x) 4'\n"
                    "  cohdiff reduce -e 'proj0 (inj0 (succ 1))' --all",
                    reduce_command});
  add_denote_flags({app, r, "denote", "Print the denotation of a term in a window",
                    "  cohdiff denote examples/twice.lcd --def twice --max-nat 1 --max-size 5\n"
                    "  cohdiff denote examples/chance/fair-coin.lcd --json -o coin.json",
                    denote_command});
  Flags(app, r, "show", "Print a denotation that was exported as JSON", "  cohdiff show coin.json --csv",
        show_command)
      .tables()
      .file("The JSON, or - for standard input")
      ->required();
  Flags(app, r, "explain", "Derive a point of a denotation in the intersection type system",
        "  cohdiff explain examples/coefficients.lcd --point '[0, 1] -> 1'\n"
        "  cohdiff explain -e 'lin (\\x:nat. succ x) 4' --point 5 --json -o proof.json",
        explain_command)
      .program()
      .fuel()
      .latex()
      .text("--point", r.options.point, "POINT", "The point, as denote writes it")
      ->required();
  Flags(app, r, "verify", "Check a derivation that was exported as JSON", "  cohdiff verify proof.json",
        verify_command)
      .file("The JSON, or - for standard input")
      ->required();
  add_check_flags({app, r, "check", "Cross-check every def and assert, or generated terms",
                   "  cohdiff check examples\n  cohdiff check --random 1000 --seed 1", check_command});
  add_laws_flags({app, r, "laws", "Check the categorical axioms in Rel and Pcoh",
                  "  cohdiff laws --max-size 3", laws_command});
  Flags(app, r, "uses", "How often a function from nat to nat is expected to use its argument",
        "  cohdiff uses examples/chance/pattern.lcd --def wait --arg 'coin(1/2)'", uses_command)
      .program()
      .argument()
      .fuel()
      .precision();
  Flags at(app, r, "at", "The value and the derivative of a function from nat to nat at a sub-distribution",
           "  cohdiff at examples/chance/square-root.lcd --def tree --weights 0:3/4 --max-nat 0", at_command);
  at.program().argument().fuel().precision().natural("--max-nat", r.options.max_nat,
                                                     "Differentiate in the weights of 0 to N (default: 2)");
  Flags report(app, r, "report", "Write a page with the verdicts, matrices, derivations and traces",
               "  cohdiff report examples/leibniz.lcd -o page.html", report_command);
  report.program().window().fuel().precision().model().natural("--seed", r.options.seed,
                                                               "Seed of the coins (default: 0)");
  Flags(app, r, "repl", "Enter definitions, terms and commands at a prompt",
        "  cohdiff repl examples/twice.lcd", repl_command)
      .app.add_option("FILE", r.options.paths, "Programs to load first")
      ->type_name("");
}

FlagSyntax syntax_of(const CLI::Option& option) {
  if (option.get_expected_max() == 0) return {FlagValue::none};
  const std::string kind = option.get_type_name();
  if (kind == "TERM" || kind == "POINT" || kind == "LIST") return {FlagValue::phrase};
  const auto open = kind.find('{');  // CLI11 describes a choice as {a,b}
  if (open == std::string::npos) return {FlagValue::word};
  return {FlagValue::word, CLI::detail::split(kind.substr(open + 1, kind.find('}') - open - 1), ',')};
}

}  // namespace

std::vector<CommandSyntax> describe_commands() {
  Request unused;
  CLI::App app;
  add_commands(app, unused);
  std::vector<CommandSyntax> commands;
  for (const CLI::App* each : app.get_subcommands([](const CLI::App*) { return true; })) {
    CommandSyntax command{each->get_name(), each->get_description(), false, each->get_aliases()};
    for (const CLI::Option* option : each->get_options()) {
      command.takes_files |= option->get_positional();
      for (const std::string& name : option->get_snames()) command.flags["-" + name] = syntax_of(*option);
      for (const std::string& name : option->get_lnames()) command.flags["--" + name] = syntax_of(*option);
    }
    commands.push_back(std::move(command));
  }
  return commands;
}

std::variant<Request, std::string> parse_command_line(std::vector<std::string> words) {
  Request request;
  CLI::App app("A workbench for coherent differential PCF.", "cohdiff");
  app.set_version_flag("--version", "cohdiff " COHDIFF_VERSION);
  app.formatter(std::make_shared<HelpFormatter>());
  app.require_subcommand(0, 1);
  add_commands(app, request);
  app.footer(
      "Examples:\n"
      "  cohdiff check examples\n"
      "  cohdiff run -e 'lin (\\x:nat. succ x) 4'\n"
      "  cohdiff denote -e 'D (\\x:nat. ifz x then x else 1)' --max-nat 1\n"
      "  cohdiff denote --help\n\n"
      "Exit status: 0 done, 1 a check failed, 2 bad input, 3 out of fuel or inconclusive under --strict.");
  if (words.empty()) throw Error("give a command\n\n" + app.help());
  if (!words[0].starts_with('-') &&
      app.get_subcommands([&](CLI::App* c) { return c->check_name(words[0]); }).empty())
    throw Error("there is no command '" + words[0] + "'; cohdiff --help lists them");
  std::ranges::reverse(words);
  try {
    app.parse(words);
  } catch (const CLI::CallForHelp&) {
    return app.help();
  } catch (const CLI::CallForVersion& version) {
    return std::string(version.what()) + "\n";
  } catch (const CLI::ParseError& error) {
    throw Error(std::string(error.what()) + "; see --help");
  }
  if (!request.command) throw Error("give a command; cohdiff --help lists them");
  return request;
}

}  // namespace cohdiff::cli
