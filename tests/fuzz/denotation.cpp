#include <sstream>

#include "semantics/export/json.hpp"
#include "syntax/source.hpp"
#include "tests/fuzz/target.hpp"

using namespace cohdiff;

namespace {

std::string written(const Denotation& denotation) {
  std::ostringstream out;
  write_json(out, denotation);
  return out.str();
}

}  // namespace

void try_input(std::string_view input) {
  Denotation denotation;
  try {
    denotation = read_denotation(input);
  } catch (const Error&) {
    return;
  }
  const std::string json = written(denotation);
  require(written(read_denotation(json)) == json, "a denotation reads back as another");
}
