#pragma once

#include <filesystem>
#include <fstream>

namespace cohdiff::cli {

// A file that appears whole or not at all: it is written under another name, and renamed by `commit`.
class OutputFile {
 public:
  explicit OutputFile(const std::filesystem::path& path);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  std::ostream& stream() { return stream_; }
  void commit();

  // Safe in a signal handler.
  static void remove_all_drafts();

 private:
  [[noreturn]] void fail() const;

  std::filesystem::path path_;
  std::filesystem::path draft_;  // empty for a device or a pipe, which is written directly
  std::ofstream stream_;
  OutputFile* outer_;
};

}  // namespace cohdiff::cli
