#include "semantics/checker/sampling.hpp"

#include <array>

#include "semantics/support/random.hpp"
#include "syntax/parameters.hpp"

namespace cohdiff::detail {

std::vector<ParameterValues> sample_parameters(const Term& term, std::size_t count) {
  constexpr std::array fractions{"1/3", "5/7", "1/17", "12/13", "2/11", "10/19", "1/101", "3/1009"};
  constexpr std::size_t trials = 64;
  const std::vector<std::string> names = parameters_of(term);
  std::vector<ParameterValues> samples;
  for (std::size_t trial = 0; trial < trials && samples.size() < count; ++trial) {
    ParameterValues values;
    Random random(trial);
    for (const std::string& name : names) {
      const std::size_t index = trial < fractions.size() ? trial + 2 * values.size() : random.next();
      values.emplace(name, fractions[index % fractions.size()]);
    }
    try {
      with_parameters(term, values);
      samples.push_back(std::move(values));
    } catch (const Error&) {
      continue;
    }
  }
  if (samples.empty()) require_no_parameters(term);
  return samples;
}

std::string parameters_text(const ParameterValues& values) {
  std::string text;
  for (const auto& [name, value] : values)
    text.append(text.empty() ? "" : ", ").append(name).append(" = ").append(value);
  return text;
}

}  // namespace cohdiff::detail
