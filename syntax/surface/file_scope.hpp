// The names of the top level while one source is read: its own and its imports', then those of the program so
// far, then the prelude's.
#pragma once

#include <map>
#include <unordered_map>

#include "syntax/surface/meaning.hpp"
#include "syntax/surface/names.hpp"
#include "syntax/surface/outline.hpp"

namespace cohdiff::detail::surface {

class FileScope {
 public:
  FileScope(std::shared_ptr<const Source> source, const Names& earlier, bool sees_prelude)
      : source_(std::move(source)), earlier_(earlier), sees_prelude_(sees_prelude) {}

  bool has(std::string_view name) const { return run.contains(name) || find(name); }
  // Its number in the run of `def rec`s that is being read.
  std::optional<std::size_t> sibling(const Token& name);
  // Throws an Error, with a hint, if there is none.
  std::shared_ptr<const Meaning> meaning(const Token& name, const std::vector<std::string_view>& variables);
  // The same, for a name whose value is needed now.
  std::shared_ptr<const Meaning> constant(const Token& name);

  const Outline& outline();
  std::shared_ptr<const Meaning> find(std::string_view name) const;
  void refuse_second(const Token& name) const;
  void declare(const std::shared_ptr<const Meaning>& meaning);  // unless it is a second
  // Returns false if one of the source's own names hides it.
  bool import(const std::shared_ptr<const Meaning>& meaning, const Place& place);
  // For each name that two imports define differently, unless the source hides it before it uses it.
  std::vector<Warning> clashes() const;
  std::vector<std::shared_ptr<const Meaning>> exported() const;

  std::string_view being_defined;                         // by a def without rec
  std::unordered_map<std::string_view, std::size_t> run;  // of adjacent `def rec`s, with their numbers
  bool run_ends_source = false;
  std::vector<Item::Mention> mentions;  // since they were last taken
  std::vector<std::pair<Token, std::size_t>> sibling_mentions;
  std::vector<Item::Local> locals;

 private:
  struct Known {
    std::shared_ptr<const Meaning> meaning;
    bool is_own;
  };
  struct Clash {
    Warning warning;
    bool is_used = false;
  };

  bool owns(std::string_view name) const;
  [[noreturn]] void unbound(const Token& name, std::vector<std::string_view> in_scope);

  std::shared_ptr<const Source> source_;
  const Names& earlier_;
  bool sees_prelude_;
  std::optional<Outline> outline_;
  std::map<std::string, Known, std::less<>> known_;
  std::map<std::string, Clash, std::less<>> clashes_;
};

}  // namespace cohdiff::detail::surface
