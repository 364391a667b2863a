// The entry point for libFuzzer. Any exception that leaves `try_input` is a finding.
#pragma once

#include <cstdint>
#include <stdexcept>
#include <string_view>

void try_input(std::string_view input);

inline void require(bool holds, const char* otherwise) {
  if (!holds) throw std::logic_error(otherwise);
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  try_input({reinterpret_cast<const char*>(data), size});
  return 0;
}
