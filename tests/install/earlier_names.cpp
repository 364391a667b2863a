// A program as it may have been written for version 0.1.0.
#include <cohdiff.hpp>
#include <iostream>
#include <models/point_index.hpp>
#include <semantics/checker/compare.hpp>
#include <semantics/export/denotation_json.hpp>
#include <semantics/export/labels.hpp>
#include <sstream>

int main() {
  const cohdiff::Term symbolic =
      cohdiff::parse_program("var p : prob def main = coin(1 - p)").at("main").term;
  for (const auto& [point, formula] : cohdiff::denote_symbolic(symbolic).entries)
    std::cout << to_string(point) << ' ' << formula << "; ";

  cohdiff::Denotation numeric = cohdiff::denote(cohdiff::parse_term("coin(1/3)"));
  std::erase_if(numeric.entries, [](const cohdiff::Entry& entry) { return entry.point.value() == 1; });
  for (const auto& [point, coefficient, upper] : numeric.entries)
    std::cout << to_string(point) << ' ' << coefficient << "; ";

  void (*const write)(std::ostream&, const cohdiff::Denotation&) = cohdiff::write_json;
  std::ostringstream json;
  write(json, numeric);
  std::cout << cohdiff::read_denotation(json.str()).entries.size() << '\n';
}
