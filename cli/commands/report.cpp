#include <unistd.h>

#include <sstream>

#include "cli/commands/all.hpp"

namespace cohdiff::cli {
namespace {

ExitStatus write_page(const Invocation& call) {
  const Options& options = call.options;
  if (!options.output && isatty(STDOUT_FILENO) == 1) throw Error("give the page a name, as in -o page.html");
  const Program program = call.program();
  PageOptions page{.model = options.model, .seed = options.seed.value_or(0), .check = call.check_options()};
  if (!options.paths.empty()) page.title = options.paths[0];
  if (options.def) page.opening = program.at(*options.def).name;
  std::ostringstream html;  // the terminal shows progress only until its stream is asked for
  const CheckReport checks = write_html(html, program, page);
  call.out.stream() << std::move(html).str();
  return checks.summary().fail > 0 ? check_failed : done;
}

}  // namespace

void report_command(Command& command) {
  command.describe("report", "Write a page with the verdicts, matrices, derivations and traces",
                   "  cohdiff report examples/leibniz.lcd -o page.html");
  command.output().program().window().fuel().precision().model().perform = write_page;
  command.natural("--seed", command.options.seed, "Seed of the coins (default: 0)");
}

}  // namespace cohdiff::cli
