// The items of a source as its tokens alone show them, whether they can be parsed or not.
#pragma once

#include <span>
#include <unordered_map>

#include "syntax/surface/lexer.hpp"

namespace cohdiff::detail::surface {

class Outline {
 public:
  struct Heading {
    std::size_t begin = 0;
    std::size_t end = 0;
    std::optional<Token> name;  // of a def or a var
    bool is_recursive = false;
  };

  explicit Outline(const std::shared_ptr<const Source>& source);

  // Those that begin at the offset or after it.
  std::span<const Heading> from(std::size_t offset) const;
  // Where the last item that has this name begins.
  std::optional<std::size_t> declaration_of(std::string_view name) const;

 private:
  std::vector<Heading> headings_;
  std::unordered_map<std::string_view, std::size_t> declarations_;
};

}  // namespace cohdiff::detail::surface
