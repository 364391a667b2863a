#include "syntax/source.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <fstream>

#include "syntax/unicode.hpp"

namespace cohdiff {
namespace {

bool starts_character(char byte) { return (static_cast<unsigned char>(byte) & 0xC0) != 0x80; }

}  // namespace

Source::Source(std::string name, std::string text)
    : name_(std::move(name)), text_(std::move(text)), line_starts_{0} {
  for (std::size_t i = 0; i < text_.size(); ++i)
    if (text_[i] == '\n') line_starts_.push_back(i + 1);
}

std::shared_ptr<const Source> Source::from_bytes(std::string name, std::string_view bytes) {
  const bool too_long = bytes.size() > max_source_bytes;
  std::shared_ptr<const Source> source(
      new Source(std::move(name), detail::normalised_text(too_long ? bytes.substr(0, 80) : bytes)));
  if (too_long) throw PastLimit("the source is larger than the limit of 16 MiB", Place{source});
  return source;
}

std::shared_ptr<const Source> Source::from_stream(std::string name, std::istream& stream) {
  std::string bytes;
  std::array<char, 1 << 14> block{};
  while (stream && bytes.size() <= max_source_bytes) {
    stream.read(block.data(), block.size());
    bytes.append(block.data(), stream.gcount());
  }
  if (stream.bad()) throw Error("cannot read " + name);
  return from_bytes(std::move(name), bytes);
}

std::shared_ptr<const Source> Source::from_file(const std::filesystem::path& path) {
  std::error_code ignored;
  if (std::filesystem::is_directory(path, ignored))
    throw Error("cannot read " + path.string() + ": it is a folder");
  std::ifstream stream(path, std::ios::binary);
  if (!stream) throw Error("cannot read " + path.string() + ": " + std::generic_category().message(errno));
  return from_stream(path.string(), stream);
}

std::size_t Place::line() const {
  return std::ranges::upper_bound(source->line_starts_, offset) - source->line_starts_.begin();
}

std::size_t Place::column() const {
  const std::size_t start = source->line_starts_[line() - 1];
  return 1 + std::ranges::count_if(source->text().substr(start, offset - start), starts_character);
}

std::string Place::excerpt() const {
  constexpr std::size_t reach = 80;
  const std::string_view text = source->text();
  const std::size_t start = source->line_starts_[line() - 1];
  const std::size_t end = std::min(text.find('\n', offset), text.size());
  std::size_t at = offset - start > reach ? offset - reach : start;
  while (at < offset && !starts_character(text[at])) ++at;

  std::string shown = at > start ? "..." : "";
  std::string caret(shown.size(), ' ');
  while (at < end && at < offset + reach) {
    const auto [code, length] = detail::first_character(text.substr(at));
    const bool is_control = code < ' ' || (code >= 0x7F && code < 0xA0);  // would act on the terminal
    const bool is_combining = code >= 0x300 && code < 0x370;
    shown += is_control ? " " : text.substr(at, length);
    if (at < offset && !is_combining) caret += ' ';
    at += length;
  }
  return fmt::format("  {}{}\n  {}^", shown, at < end ? "..." : "", caret);
}

std::string Error::report() const {
  if (!place_) return fmt::format("cohdiff: {}", what());
  return fmt::format("{}:{}:{}: {}\n{}", place_->source->name(), place_->line(), place_->column(), what(),
                     place_->excerpt());
}

}  // namespace cohdiff
