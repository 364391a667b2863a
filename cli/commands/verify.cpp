#include <fmt/format.h>

#include "cli/commands/all.hpp"
#include "cli/input_file.hpp"
#include "cli/verification.hpp"
#include "semantics/export/derivation_json.hpp"

namespace cohdiff::cli {
namespace {

ExitStatus verify_file(const Invocation& call) {
  const std::string& path = call.options.paths.at(0);
  const std::string bytes = read_bytes(path);
  const auto [claim, trace] = [&] {
    try {
      return read_traced_derivation(bytes);
    } catch (const Error& error) {
      throw Error(fmt::format("{}: {}", path == "-" ? "<stdin>" : path, error.what()));
    }
  }();
  const KernelVerdict verdict(claim.derivation, trace, claim.term, claim.point);
  if (call.options.json) {
    Json fields{{"term", to_string(claim.term)},
                {"type", to_string(claim.term.type())},
                {"point", to_string(claim.point)},
                {"nodes", claim.derivation.nodes.size()}};
    fields.update(verdict.json());
    write_document(call.out, fields);
  } else {
    call.out.line(fmt::format("claim: ⊢ {} : {} : {}", Printer().preview(claim.term), to_string(claim.point),
                              to_string(claim.term.type())));
    call.out.line(verdict.text(call.out));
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
