// Every file that the process reads passes through here, so that no output can replace one.
#pragma once

#include <filesystem>
#include <fstream>

#include "syntax/source.hpp"

namespace cohdiff::cli {

// `-` is standard input. Throws Error if the file is one that is being written.
void note_input(const std::string& path);
// Throws Error if the file has been read, under whatever name.
void refuse_if_input(const std::filesystem::path& output);

class InputFile {
 public:
  explicit InputFile(const std::string& path);  // or `-`

  const std::string& name() const { return name_; }
  std::istream& stream();

 private:
  std::string name_;
  std::ifstream file_;
};

std::shared_ptr<const Source> read_source(const std::string& path);
// Throws Error past 512 MiB.
std::string read_bytes(const std::string& path);

}  // namespace cohdiff::cli
