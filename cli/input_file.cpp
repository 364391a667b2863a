#include "cli/input_file.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <iostream>
#include <set>

#include "cli/output_file.hpp"

namespace cohdiff::cli {
namespace {

std::set<std::string> inputs;

bool is_same_file(const std::string& input, const std::filesystem::path& output) {
  struct stat first {};
  struct stat second {};
  return (input == "-" ? fstat(STDIN_FILENO, &first) : stat(input.c_str(), &first)) == 0 &&
         stat(output.c_str(), &second) == 0 && S_ISREG(first.st_mode) && first.st_dev == second.st_dev &&
         first.st_ino == second.st_ino;
}

void refuse_if_same(const std::string& input, const std::filesystem::path& output) {
  if (is_same_file(input, output))
    throw Error("writing " + output.string() + " would overwrite the input " +
                (input == "-" ? "<stdin>" : input));
}

}  // namespace

void note_input(const std::string& path) {
  for (const std::filesystem::path& output : OutputFile::open_paths()) refuse_if_same(path, output);
  inputs.insert(path);
}

void refuse_if_input(const std::filesystem::path& output) {
  for (const std::string& path : inputs) refuse_if_same(path, output);
}

InputFile::InputFile(const std::string& path) : name_(path == "-" ? "<stdin>" : path) {
  note_input(path);
  if (path == "-") return;
  if (std::error_code ignored; std::filesystem::is_directory(path, ignored))
    throw Error("cannot read " + path + ": it is a folder");
  file_.open(path, std::ios::binary);
  if (!file_) throw Error("cannot read " + path + ": " + std::generic_category().message(errno));
}

std::istream& InputFile::stream() { return file_.is_open() ? file_ : std::cin; }

std::shared_ptr<const Source> read_source(const std::string& path) {
  note_input(path);
  return path == "-" ? Source::from_stream("<stdin>", std::cin) : Source::from_file(path);
}

std::string read_bytes(const std::string& path) {
  constexpr std::size_t limit = std::size_t{1} << 29;
  InputFile file(path);
  std::istream& stream = file.stream();
  std::string bytes;
  for (std::array<char, 1 << 16> block{}; stream && bytes.size() <= limit;) {
    stream.read(block.data(), block.size());
    bytes.append(block.data(), stream.gcount());
  }
  if (stream.bad()) throw Error("cannot read " + file.name());
  if (bytes.size() > limit) throw Error(file.name() + " is larger than the limit of 512 MiB");
  return bytes;
}

}  // namespace cohdiff::cli
