#include "cli/output_file.hpp"

#include <unistd.h>

#include <atomic>

#include "syntax/source.hpp"

namespace cohdiff::cli {
namespace {

std::atomic<OutputFile*> newest_file = nullptr;

}  // namespace

OutputFile::OutputFile(const std::filesystem::path& path) : path_(path), outer_(newest_file) {
  namespace fs = std::filesystem;
  std::error_code ignored;
  if (fs::is_regular_file(path, ignored)) path_ = fs::canonical(path);  // keeps a symbolic link
  if (!fs::exists(path_, ignored) || fs::is_regular_file(path_, ignored))
    draft_ = path_.string() + ".part" + std::to_string(getpid());
  newest_file = this;
  stream_.open(draft_.empty() ? path_ : draft_, std::ios::binary);
  if (stream_) return;
  newest_file = outer_;
  fail();
}

OutputFile::~OutputFile() {
  if (!draft_.empty()) unlink(draft_.c_str());
  newest_file = outer_;
}

void OutputFile::commit() {
  stream_.close();
  if (!stream_ || (!draft_.empty() && std::rename(draft_.c_str(), path_.c_str()) != 0)) fail();
}

void OutputFile::remove_all_drafts() {
  for (const OutputFile* file = newest_file; file; file = file->outer_)
    if (!file->draft_.empty()) unlink(file->draft_.c_str());
}

void OutputFile::fail() const {
  throw Error("cannot write " + path_.string() + ": " + std::generic_category().message(errno));
}

}  // namespace cohdiff::cli
