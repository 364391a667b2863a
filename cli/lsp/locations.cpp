#include "cli/lsp/locations.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

namespace cohdiff::cli::lsp {
namespace {

// Of the character that this byte of UTF-8 begins, if it begins one.
std::size_t utf16_units(unsigned char byte) { return byte >= 0xF0 ? 2 : byte >> 6 == 2 ? 0 : 1; }

}  // namespace

std::optional<std::filesystem::path> path_of(std::string_view uri) {
  const std::string_view scheme = uri.substr(0, 5);
  const auto alike = [](unsigned char given, char wanted) { return std::tolower(given) == wanted; };
  if (!std::ranges::equal(scheme, std::string_view("file:"), alike)) return std::nullopt;
  uri.remove_prefix(scheme.size());
  for (const std::string_view local : {"///", "//localhost/"})
    if (uri.starts_with(local)) uri.remove_prefix(local.size() - 1);
  if (!uri.starts_with('/') || uri.starts_with("//")) return std::nullopt;

  std::string path;
  for (std::size_t i = 0; i < uri.size(); ++i) {
    unsigned byte = 0;
    const bool is_escape = uri[i] == '%' && i + 2 < uri.size() &&
                           std::from_chars(&uri[i] + 1, &uri[i] + 3, byte, 16).ptr == &uri[i] + 3;
    path += is_escape ? static_cast<char>(byte) : uri[i];
    if (is_escape) i += 2;
  }
  return path;
}

std::string uri_of(const std::filesystem::path& path) {
  std::string uri = "file://";
  for (const unsigned char byte : path.string()) {
    const bool is_plain = std::isalnum(byte) ||
                          std::string_view("/-._~").find(static_cast<char>(byte)) != std::string_view::npos;
    uri += is_plain ? std::string(1, static_cast<char>(byte)) : fmt::format("%{:02X}", byte);
  }
  return uri;
}

Positions::Positions(std::shared_ptr<const Source> source) : source_(std::move(source)) {
  const std::string_view text = source_->text();
  std::size_t units = 0;
  for (std::size_t i = 0;; ++i) {
    if (i % stride == 0) units_at_strides_.push_back(units);
    if (i == text.size()) return;
    units += utf16_units(text[i]);
    if (text[i] == '\n') line_starts_.push_back(i + 1);
  }
}

std::size_t Positions::units_before(std::size_t offset) const {
  std::size_t units = units_at_strides_[offset / stride];
  for (const char byte : source_->text().substr(offset - offset % stride, offset % stride))
    units += utf16_units(byte);
  return units;
}

Json Positions::position(std::size_t offset) const {
  const std::size_t line = std::ranges::upper_bound(line_starts_, offset) - line_starts_.begin() - 1;
  return {{"line", line}, {"character", units_before(offset) - units_before(line_starts_[line])}};
}

std::size_t Positions::offset(const Json& position) const {
  const std::string_view text = source_->text();
  const std::size_t line = natural_member(position, {"line"});
  std::size_t units = natural_member(position, {"character"});
  if (line >= line_starts_.size()) return text.size();
  std::size_t at = line_starts_[line];
  for (; at < text.size() && text[at] != '\n' && utf16_units(text[at]) <= units; ++at)
    units -= utf16_units(text[at]);
  return at;
}

}  // namespace cohdiff::cli::lsp
