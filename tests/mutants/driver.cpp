// driver SEED COUNT: checks generated terms up to the first failure, and prints the report.
// driver FILE...: checks programs.
#include <iostream>

#include "semantics/checker/crash_notice.hpp"
#include "semantics/export/json.hpp"

int main(int argc, char** argv) {
  using namespace cohdiff;
  const std::vector<std::string> words(argv + 1, argv + argc);
  announce_crashes();
  if (words.size() == 2 && !words[0].ends_with(".lcd")) {
    CampaignOptions options{.count = std::stoull(words[1]), .seed = std::stoull(words[0]), .fail_fast = true};
    options.check.threads = 1;
    std::cout << to_json(check_random(options));
    return 0;
  }
  std::vector<Program> programs;
  programs.reserve(words.size());
  for (const std::string& path : words) programs.push_back(read_program(path));
  std::cout << to_json(check(programs, {.threads = 1}));
}
