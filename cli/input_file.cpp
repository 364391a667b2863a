#include "cli/input_file.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <iostream>
#include <map>
#include <set>

#include "cli/output_file.hpp"

namespace cohdiff::cli {
namespace {

std::set<std::string> inputs;
std::map<std::string, InputFile> begun;

InputFile opened(const std::string& path) {
  auto earlier = begun.extract(path);
  return earlier ? std::move(earlier.mapped()) : InputFile(path);
}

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

std::string& InputFile::bytes(std::size_t limit) {
  for (std::array<char, 1 << 14> block{}; stream() && bytes_.size() <= limit;) {
    stream().read(block.data(), block.size());
    bytes_.append(block.data(), stream().gcount());
  }
  if (stream().bad()) throw Error("cannot read " + name_);
  return bytes_;
}

bool starts_like_json(const std::string& path) {
  constexpr std::string_view marks_and_blanks("\xEF\xBB\xBF\xFE\xFF\0 \t\r\n", 10);
  InputFile file = opened(path);
  const std::string& start = file.bytes(max_source_bytes);
  const std::size_t first = start.find_first_not_of(marks_and_blanks);
  const bool is_json = first != std::string::npos && start[first] == '{';
  if (std::error_code ignored; path == "-" || !std::filesystem::is_regular_file(path, ignored))
    begun.emplace(path, std::move(file));
  return is_json;
}

std::shared_ptr<const Source> read_source(const std::string& path) {
  InputFile file = opened(path);
  return Source::from_bytes(file.name(), file.bytes(max_source_bytes));
}

std::string read_bytes(const std::string& path) {
  constexpr std::size_t limit = std::size_t{1} << 29;
  InputFile file = opened(path);
  if (file.bytes(limit).size() > limit) throw Error(file.name() + " is larger than the limit of 512 MiB");
  return std::move(file.bytes(limit));
}

}  // namespace cohdiff::cli
