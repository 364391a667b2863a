// driver SEED COUNT: checks generated terms up to the first failure, and prints the report.
#include <iostream>

#include "semantics/export/report_json.hpp"

int main(int argc, char** argv) {
  if (argc != 3) return 2;
  std::cout << to_json(cohdiff::check_random(
      {.count = std::stoull(argv[2]), .seed = std::stoull(argv[1]), .fail_fast = true}));
}
