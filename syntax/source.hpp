// Program text, places in it, and the errors that point at them.
#pragma once

#include <filesystem>
#include <iosfwd>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace cohdiff {

constexpr std::size_t max_source_bytes = 16 << 20;

// Whatever the encoding of the bytes was, the text is valid UTF-8 and its lines end in LF.
class Source {
 public:
  static std::shared_ptr<const Source> from_bytes(std::string name, std::string_view bytes);
  static std::shared_ptr<const Source> from_stream(std::string name, std::istream& stream);
  static std::shared_ptr<const Source> from_file(const std::filesystem::path& path);

  const std::string& name() const { return name_; }
  std::string_view text() const { return text_; }

 private:
  friend struct Place;
  Source(std::string name, std::string text);

  std::string name_;
  std::string text_;
  std::vector<std::size_t> line_starts_;
};

struct Place {
  std::shared_ptr<const Source> source;
  std::size_t offset = 0;

  std::size_t line() const;     // from 1
  std::size_t column() const;   // from 1, in characters
  std::string excerpt() const;  // the line, cut if it is long, with a caret below
};

// Bad input. `what` is the bare message.
class Error : public std::runtime_error {
 public:
  explicit Error(const std::string& message, std::optional<Place> place = {})
      : std::runtime_error(message), place_(std::move(place)) {}

  const std::optional<Place>& place() const { return place_; }
  std::string report() const;  // file:line:column: message, then the excerpt

 private:
  std::optional<Place> place_;
};

// Input that is read, but perhaps not as it was meant. It is shown as an Error is, and never thrown.
struct Warning : Error {
  explicit Warning(const std::string& message, std::optional<Place> place = {})
      : Error("warning: " + message, std::move(place)) {}
};

// Input that may well be sound, but is past a fixed limit, which the message names. No fuel would help.
struct PastLimit : Error {
  using Error::Error;
};

}  // namespace cohdiff
