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
  const auto [term, point, derivation] = [&] {
    try {
      return read_derivation(bytes);
    } catch (const Error& error) {
      throw Error(fmt::format("{}: {}", path == "-" ? "<stdin>" : path, error.what()));
    }
  }();
  const Verification verification = verify(derivation, term, point);
  if (call.options.json) {
    Json fields{{"term", to_string(term)},
                {"type", to_string(term.type())},
                {"point", to_string(point)},
                {"nodes", derivation.nodes.size()}};
    fields.update(verification_json(verification));
    write_document(call.out, fields);
  } else {
    call.out.line(fmt::format("claim: ⊢ {} : {} : {}", Printer().preview(term), to_string(point),
                              to_string(term.type())));
    call.out.line(verification_text(call.out, verification, derivation.nodes.size()));
  }
  return verification.verified() ? done : check_failed;
}

}  // namespace

void verify_command(Command& command) {
  command.describe("verify", "Check a derivation that was exported as JSON", "  cohdiff verify proof.json");
  command.json().file("The JSON, or - for standard input").required();
  command.perform = verify_file;
}

}  // namespace cohdiff::cli
