// Everything that the command line can say. Each command reads the part that it registered.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "semantics/checker/generator.hpp"
#include "semantics/machines/run.hpp"

namespace cohdiff::cli {

// NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): a run has one, so its fields are grouped by use
struct Options {
  // What to read.
  std::vector<std::string> paths;
  std::optional<std::string> expression;
  std::optional<std::string> def;

  // How to write.
  bool json = false;
  bool latex = false;
  bool csv = false;
  bool verbose = false;
  std::optional<std::string> output;

  std::optional<std::uint64_t> fuel;
  std::optional<std::uint64_t> max_nat;
  std::optional<std::uint64_t> max_size;
  std::optional<std::string> precision;
  std::optional<std::uint64_t> seed;

  Machine machine = Machine::env;
  std::optional<std::string> word;
  bool trace = false;
  std::optional<std::uint64_t> samples;
  bool enumerate = false;

  bool all = false;
  std::optional<std::uint64_t> max_steps;

  Model model = Model::pcoh;
  bool normalise = false;
  std::optional<std::string> argument;
  std::optional<std::string> weights;
  std::optional<std::string> point;

  bool strict = false;
  std::optional<std::uint64_t> threads;
  std::optional<std::uint64_t> random;
  std::optional<std::string> shard;
  Chance coins = Chance::sometimes;
  bool fail_fast = false;
  std::optional<std::string> counterexample;
};

}  // namespace cohdiff::cli
