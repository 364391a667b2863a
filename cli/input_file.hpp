// Every file that the process reads passes through here, so that no output can replace one.
#pragma once

#include <filesystem>
#include <fstream>
#include <iostream>

#include "cohdiff.hpp"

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
  // Reads on until there are more than `limit` bytes, or no more, and gives all so far.
  std::string& bytes(std::size_t limit);

 private:
  std::string name_;
  std::ifstream file_;
  std::string bytes_;
};

// Whether the first thing in it is a brace, in any encoding. What that takes from a pipe is kept for the two
// below.
bool starts_like_json(const std::string& path);

std::shared_ptr<const Source> read_source(const std::string& path);
// Throws Error past 512 MiB.
std::string read_bytes(const std::string& path);

// Runs work whose errors are about a file as a whole, and names it in them.
template <class Work>
auto in_file(const std::string& path, Work work) try {
  return work();
} catch (const Error& error) {
  throw Error((path == "-" ? "<stdin>" : path) + ": " + error.what());
}

// To standard error.
template <class Problem>
void show_problems(const std::vector<Problem>& problems, std::size_t first = 0) {
  for (std::size_t i = first; i < problems.size(); ++i) std::cerr << problems[i].report() << '\n';
}

}  // namespace cohdiff::cli
