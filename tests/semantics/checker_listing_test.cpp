// Which checks are listed depends on the program alone.
#include "semantics/checker/campaign.hpp"
#include "semantics/support/random.hpp"
#include "tests/support/terms.hpp"

using namespace cohdiff;
using namespace cohdiff::testing;

namespace checker_listing {

std::vector<std::string> names_in(const CheckReport& report) {
  std::vector<std::string> names;
  for (const CheckResult& result : report.results) {
    CAPTURE(result.def, result.check);
    CHECK(result.verdict != Verdict::fail);
    CHECK((result.verdict == Verdict::pass ? result.compared > 0 : !result.detail.empty()));
    names.push_back(result.def + ": " + result.check);
  }
  return names;
}

TEST_CASE("on generated terms, any fuel and any window list the same checks") {
  constexpr std::array<std::uint64_t, 6> fuels{0, 1, 50, 700, 9000, 60'000};
  detail::Random random(18);
  for (std::uint64_t index = 0; index < 80; ++index) {
    const Term subject = random_term(18, index, index % 2 == 0 ? Chance::always : Chance::never);
    const std::vector<std::string> usual = names_in(check(subject, CampaignOptions().check));
    for (int trial = 0; trial < 3; ++trial) {
      const CheckOptions options{.window = {random.below(6), random.below(10)},
                                 .fuel = fuels[random.below(fuels.size())]};
      CAPTURE(subject, options.window.max_nat, options.window.max_size, options.fuel);
      CHECK(names_in(check(subject, options)) == usual);
    }
  }
}

TEST_CASE("a chain that is abridged lists the checks of its definitions as they are written") {
  std::string text = "def a0 = fix \\r:nat. ifz coin(1/2) then r else 0\n";
  for (int i = 0; i < 55; ++i)
    text += "def a" + std::to_string(i + 1) + " = succ a" + std::to_string(i) + "\n";
  const std::array programs{parse_program(text)};
  const CheckReport report = check(programs, {.fuel = 100'000});
  const std::vector<std::string> names = names_in(report);
  CHECK(names_in(check(programs, {.fuel = 0, .threads = 1})) == names);
  const auto solver = std::ranges::find(names, "a55: solver");
  REQUIRE(solver != names.end());
  CHECK_THAT(report.results[solver - names.begin()].detail, mentions("check it alone, with --def"));
}

}  // namespace checker_listing
