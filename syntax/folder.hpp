// The programs in a folder.
#pragma once

#include "syntax/source.hpp"

namespace cohdiff {

struct Folder {
  std::vector<std::string> files;  // in order
  std::vector<Error> errors;       // what should be a program and cannot be read as one, such as a pipe
  std::vector<Warning> warnings;   // what was passed over, and might hold programs
};

// The .lcd files at any depth, whatever the case of their extension. Links are followed, and hidden names are
// passed over. A path that is no folder is its own only file.
Folder programs_under(const std::filesystem::path& path);

}  // namespace cohdiff
