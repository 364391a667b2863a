// How the protocol names a place: by a URI, a line and a count of UTF-16 units.
#pragma once

#include "cli/lsp/protocol.hpp"
#include "cohdiff.hpp"

namespace cohdiff::cli::lsp {

// None unless it is a file of this machine.
std::optional<std::filesystem::path> path_of(std::string_view uri);
std::string uri_of(const std::filesystem::path& path);

class Positions {
 public:
  explicit Positions(std::shared_ptr<const Source> source);

  // A position past the end of its line, or of the text, means that end.
  std::size_t offset(const Json& position) const;
  Json range(Draft::Span span) const {
    return {{"start", position(span.begin)}, {"end", position(span.end)}};
  }

 private:
  static constexpr std::size_t stride = 64;

  Json position(std::size_t offset) const;
  std::size_t units_before(std::size_t offset) const;

  std::shared_ptr<const Source> source_;
  std::vector<std::size_t> line_starts_{0};
  std::vector<std::size_t>
      units_at_strides_;  // so that a long line is not counted again for each place in it
};

}  // namespace cohdiff::cli::lsp
