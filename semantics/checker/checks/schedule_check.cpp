// Neither the order of the interpreter's work, any of its shortcuts, nor where it stops may change a
// coefficient.
#include <fmt/format.h>

#include "semantics/checker/checks/examination.hpp"

namespace cohdiff::detail {
namespace {

std::string flags_of(const DenoteOptions& options) {
  std::string flags = fmt::format("--fuel {} --shuffle {}", options.fuel, options.shuffle);
  for (const Shortcut& shortcut : options.without)
    flags.append(&shortcut == options.without.data() ? " --without " : ",")
        .append(shortcut_names[static_cast<std::size_t>(shortcut)]);
  return flags;
}

}  // namespace

// Without its shortcuts a term may have only a lower bound. That can still conflict, but it confirms nothing.
void check_schedule(Examination& exam, Tally& tally) {
  const Denotation& own = exam.own(Model::pcoh);
  Random random(hash_value(exam.term));
  const std::size_t all = (std::size_t{1} << shortcut_names.size()) - 1;
  const std::array<std::size_t, 3> choices{0, all, 1 + random.below(all - 1)};
  std::size_t confirmed = 0;
  for (const std::size_t off : choices) {
    DenoteOptions options = exam.denote_options(off == 0 ? Effort::usual : Effort::like_own);
    options.shuffle = 1 + random.below(1'000'000);
    for (std::size_t i = 0; i < shortcut_names.size(); ++i)
      if (off >> i & 1) options.without.push_back(static_cast<Shortcut>(i));
    const Denotation other = exam.denoted_with(exam.term, options);
    const Claim claim(exam.term, "denoting it again with " + flags_of(options));
    if (const auto difference = proved_difference(own, other)) return tally.fail(claim, *difference);
    if (other.status == Status::lower_bound) continue;
    tally.equal(claim, own, other);
    ++confirmed;
  }
  DenoteOptions cut = exam.denote_options(Effort::utmost);
  cut.fuel = std::min(cut.fuel, own.fuel_used / 3 * 2);
  if (const auto difference = proved_difference(own, exam.denoted_with(exam.term, cut)))
    return tally.fail({exam.term, fmt::format("denoting it again with --fuel {}", cut.fuel)}, *difference);
  if (confirmed == 0) tally.out_of_fuel(", leaving a lower bound");
  if (confirmed < choices.size())
    tally.reduce(
        fmt::format("in {} of {} schedules, since the others gave lower bounds", confirmed, choices.size()));
}

}  // namespace cohdiff::detail
