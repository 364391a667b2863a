#pragma once

#include <array>
#include <filesystem>
#include <ostream>
#include <vector>

namespace cohdiff::cli {

// A file that appears whole or not at all: it is written as a draft, which `commit` puts in its place.
// A descriptor, a device or a pipe is written directly. A file that the process reads is refused.
class OutputFile : private std::streambuf {
 public:
  explicit OutputFile(std::filesystem::path path);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile() override;

  std::ostream& stream() { return stream_; }
  void commit();

  static std::vector<std::filesystem::path> open_paths();
  // Safe in a signal handler.
  static void remove_all_drafts();

 private:
  int overflow(int next) override;
  int sync() override;

  void open_draft();
  void copy_draft_into_target();
  [[noreturn]] void fail(int error) const;

  std::filesystem::path path_;
  std::filesystem::path target_;  // where its symbolic links lead
  std::string draft_;             // empty if it is written directly
  bool can_rename_ = true;        // without losing the target's hard links or its owner
  int descriptor_ = -1;
  int error_ = 0;
  std::array<char, 1 << 16> buffer_{};
  std::ostream stream_{this};
  OutputFile* outer_ = nullptr;
};

}  // namespace cohdiff::cli
