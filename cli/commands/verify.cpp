#include <fmt/format.h>

#include "cli/commands/all.hpp"
#include "cli/input_file.hpp"
#include "cli/verdicts.hpp"

namespace cohdiff::cli {
namespace {

ExitStatus verify_file(const Invocation& call) {
  const std::string& path = call.options.paths.at(0);
  const std::string bytes = read_bytes(path);
  const KernelVerdict verdict = in_file(path, [&] { return verify_document(bytes); });
  if (call.options.json) {
    call.out.line(to_json(verdict));
  } else {
    call.out.line(fmt::format("claim: ⊢ {} : {} : {}", Printer().preview(verdict.term),
                              to_string(verdict.point), to_string(verdict.term.type())));
    call.out.line(verdict_text(call.out, verdict));
  }
  return verdict.verified() ? done : check_failed;
}

}  // namespace

void verify_command(Command& command) {
  command.describe("verify", "Check a derivation that was exported as JSON", "  cohdiff verify proof.json");
  command.json().file("The JSON, or - for standard input").required();
  command.perform = verify_file;
}

}  // namespace cohdiff::cli
