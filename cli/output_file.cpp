#include "cli/output_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <charconv>
#include <iostream>
#include <utility>

#include "cli/input_file.hpp"
#include "cli/signals.hpp"

namespace cohdiff::cli {
namespace {

namespace fs = std::filesystem;

std::atomic<OutputFile*> newest_file = nullptr;

std::optional<int> descriptor_named(const fs::path& path) {
  std::error_code ignored;
  const std::string name = path.filename();
  int number = 0;
  const bool is_number = std::from_chars(name.data(), name.data() + name.size(), number).ec == std::errc();
  const fs::path folder = fs::absolute(path).parent_path();
  return is_number && fs::equivalent(folder, "/dev/fd", ignored) ? std::optional(number) : std::nullopt;
}

// Even a link that leads nowhere is followed, so that it stays a link.
fs::path end_of_links(fs::path path) {
  std::error_code ignored;
  for (int hops = 0; hops < 64 && !descriptor_named(path) && fs::is_symlink(path, ignored); ++hops)
    path = path.parent_path() / fs::read_symlink(path);
  return path;
}

// Returns the error, or 0.
int write_all(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = write(descriptor, bytes.data(), bytes.size());
    if (count < 0 && errno != EINTR) return errno;
    bytes.remove_prefix(std::max<ssize_t>(count, 0));
  }
  return 0;
}

mode_t mode_of_new_files() {
  const mode_t mask = umask(0);
  umask(mask);
  return 0666 & ~mask;
}

}  // namespace

OutputFile::OutputFile(fs::path path) : path_(std::move(path)) {
  if (path_.empty()) throw Error("the name of the output file is empty");
  refuse_if_input(path_);
  target_ = end_of_links(path_);
  setp(buffer_.data(), buffer_.data() + buffer_.size());
  std::error_code error;
  const fs::file_type type = fs::status(path_, error).type();
  const auto number = descriptor_named(target_);
  const bool is_direct = number || (type != fs::file_type::regular && type != fs::file_type::not_found);
  if (is_direct) {
    std::cout.flush();
    descriptor_ = number ? dup(*number) : open(path_.c_str(), O_WRONLY);
    if (descriptor_ < 0) fail(errno);
  }
  const SignalsHeld held;
  if (!is_direct) open_draft();
  outer_ = newest_file.exchange(this);
}

void OutputFile::open_draft() {
  struct stat old {};
  const bool exists = stat(target_.c_str(), &old) == 0;
  if (exists && access(target_.c_str(), W_OK) != 0) fail(errno);
  const auto draft_in = [&](const fs::path& folder) {
    draft_ = folder / ".cohdiff-XXXXXX";
    return (descriptor_ = mkstemp(draft_.data())) >= 0;
  };
  can_rename_ = draft_in(target_.parent_path());
  if (!can_rename_ && !(exists && draft_in(fs::temp_directory_path()))) fail(errno);
  if (exists && can_rename_)
    can_rename_ = old.st_nlink == 1 && fchown(descriptor_, old.st_uid, old.st_gid) == 0;
  if (can_rename_) fchmod(descriptor_, exists ? old.st_mode & 07777 : mode_of_new_files());
}

OutputFile::~OutputFile() {
  const SignalsHeld held;
  if (descriptor_ >= 0) close(descriptor_);
  if (!draft_.empty()) unlink(draft_.c_str());
  newest_file = outer_;
}

int OutputFile::overflow(int next) {
  if (sync() != 0) return traits_type::eof();
  return next == traits_type::eof() ? 0 : sputc(static_cast<char>(next));
}

int OutputFile::sync() {
  if (error_ == 0) error_ = write_all(descriptor_, {pbase(), pptr()});
  setp(buffer_.data(), buffer_.data() + buffer_.size());
  return error_ == 0 ? 0 : -1;
}

void OutputFile::commit() {
  if (sync() != 0) fail(error_);
  if (draft_.empty()) return;
  const SignalsHeld held;
  if (!can_rename_) return copy_draft_into_target();
  if (close(std::exchange(descriptor_, -1)) != 0 || rename(draft_.c_str(), target_.c_str()) != 0) fail(errno);
  draft_.clear();
}

// What goes past the old end is written first: if the disk is full, cutting it off restores the old file.
void OutputFile::copy_draft_into_target() {
  const int target = open(target_.c_str(), O_WRONLY);
  if (target < 0) fail(errno);
  const auto copy = [&](off_t from, off_t to) {
    lseek(target, from, SEEK_SET);
    while (from < to) {
      const ssize_t count =
          pread(descriptor_, buffer_.data(), std::min<std::size_t>(buffer_.size(), to - from), from);
      if (count <= 0) return EIO;
      if (const int error = write_all(target, {buffer_.data(), buffer_.data() + count})) return error;
      from += count;
    }
    return 0;
  };
  const off_t old_size = lseek(target, 0, SEEK_END);
  const off_t size = lseek(descriptor_, 0, SEEK_END);
  int error = copy(old_size, size);
  if (error == 0) error = copy(0, std::min(old_size, size));
  if (ftruncate(target, error == 0 ? size : old_size) != 0) error = errno;
  if (close(target) != 0) error = errno;
  if (error != 0) fail(error);
}

std::vector<fs::path> OutputFile::open_paths() {
  std::vector<fs::path> paths;
  for (const OutputFile* file = newest_file; file; file = file->outer_) paths.push_back(file->path_);
  return paths;
}

void OutputFile::remove_all_drafts() {
  for (const OutputFile* file = newest_file; file; file = file->outer_)
    if (!file->draft_.empty()) unlink(file->draft_.c_str());
}

void OutputFile::fail(int error) const {
  throw Error("cannot write " + path_.string() + ": " + std::generic_category().message(error));
}

}  // namespace cohdiff::cli
