// What becomes of an error in reading. A program is refused at its first. An editor's draft is read to its
// end, and what is needed to point into it is kept.
#pragma once

#include <functional>

#include "syntax/surface/tree.hpp"

namespace cohdiff::detail::surface {

// An item cannot be read because another has an error, which is the one to report.
struct Consequence : Error {
  using Error::Error;
};

class Survey {
 public:
  struct Mistake {
    Error error;
    std::optional<Place> import;  // the first of those that lead to it
  };
  using Fetch = std::function<std::shared_ptr<const Source>(const std::filesystem::path&)>;

  Survey() = default;
  explicit Survey(Fetch fetch) : fetch_(std::move(fetch)) {}  // of a draft

  // Whether the work ended without an error.
  template <class Work>
  bool attempt(Work work) {
    try {
      return work(), true;
    } catch (const Error& error) {
      if (mistakes.size() >= 1000) throw PastLimit("reading stops here, after 1,000 errors", error.place());
      return excuse(error), false;
    }
  }

  // Of what is found in another file, only its first error is kept.
  template <class Work>
  void attempt_import(const Place& place, Work work) {
    const std::size_t earlier_mistakes = mistakes.size();
    const std::size_t earlier_groups = groups.size();
    if (!attempt(work)) lacks_an_import = true;
    groups.resize(earlier_groups);
    while (mistakes.size() > earlier_mistakes + 1) mistakes.pop_back();
    if (mistakes.size() > earlier_mistakes) mistakes.back().import = place;
  }

  // For the error that is being handled.
  void excuse(const Error& error) {
    if (!fetch_) throw;
    if (!dynamic_cast<const Consequence*>(&error)) mistakes.push_back({error});
  }

  std::shared_ptr<const Group> kept(Group written) {
    auto group = std::make_shared<const Group>(std::move(written));
    if (fetch_) groups.push_back(group);
    return group;
  }

  // Null if the editor does not have it.
  std::shared_ptr<const Source> fetch(const std::filesystem::path& path) const {
    return fetch_ ? fetch_(path) : nullptr;
  }

  std::vector<Mistake> mistakes;
  std::vector<std::shared_ptr<const Group>> groups;
  bool lacks_an_import = false;  // it might have hidden any name, so all that follows is in doubt

 private:
  Fetch fetch_;
};

}  // namespace cohdiff::detail::surface
