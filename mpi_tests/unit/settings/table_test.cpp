#include "settings/table.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cmath>
#include <set>

#include "mtsp/model/error.hpp"
#include "settings/settings.hpp"

namespace mtsp {
namespace {

using testing::StartsWith;
using testing::StrEq;
using testing::ThrowsMessage;

/// Sets the option as a front end would.
Complaint set(Settings& settings, const std::string& name, const std::string& text) {
  Complaint complaint = "is unknown";
  const auto parse = [&](const Option& option, auto& field) {
    if (name == option.name) {
      complaint = parse_value(option, text, field);
    }
  };
  for_each_setting(parse, settings);
  return complaint;
}

TEST(Table, EveryRowHasItsOwnNameAndField) {
  std::set<std::string> names;
  std::set<const void*> fields;
  const auto check = [&](const Option& option, const auto& field) {
    EXPECT_TRUE(names.insert(option.name).second) << option.name;
    EXPECT_TRUE(fields.insert(&field).second) << option.name;
  };
  const Settings settings;
  const Fleet fleet;
  for_each_setting(check, settings);
  for_each_fleet_option(check, fleet);
  EXPECT_THAT(names,
              testing::IsSupersetOf({"seed", "population", "ants", "max-population", "end"}));
}

TEST(Table, DescribedSettingsParseBackExactly) {
  Settings settings;
  settings.preset = Preset::paper;
  settings.topology = Topology::torus;
  settings.seed = UINT64_MAX;
  settings.threads = 3;
  settings.limits.seconds = 0.1 + 0.2;
  settings.migrants = 0;
  settings.paper.deposit_by_total = true;
  Settings parsed;
  for (const auto& [name, text] : describe(settings)) {
    EXPECT_EQ(set(parsed, name, text), std::nullopt) << name;
  }
  EXPECT_EQ(parsed, settings);
}

TEST(Table, DescriptionLeavesOutWhatIsUnsetOrOfTheOtherPreset) {
  const std::vector<std::pair<std::string, std::string>> expected{
      {"algorithm", "gahc"},       {"preset", "tuned"},        {"seed", "1"},
      {"topology", "random"},      {"pheromone-share", "0.1"}, {"max-population", "100"},
      {"pheromone-influence", "1"}};
  EXPECT_EQ(describe({}), expected);
}

TEST(Table, ComplaintsSayWhatAValueMustBe) {
  Settings settings;
  EXPECT_EQ(set(settings, "algorithm", "ACO"), std::nullopt);
  EXPECT_EQ(settings.algorithm, Algorithm::aco);
  EXPECT_EQ(set(settings, "preset", "tune"), "must be one of tuned, paper");
  EXPECT_EQ(set(settings, "deposit-by-total", "1"), "must be one of false, true");
  EXPECT_EQ(set(settings, "seed", "-1"), "must be a whole number, 0 or more");
  EXPECT_EQ(set(settings, "migrants", "2.5"), "must be a whole number");
  EXPECT_EQ(set(settings, "threads", "3000000000"), "is out of range");
  EXPECT_EQ(set(settings, "target", ""), "must be a number");
}

TEST(Table, EveryRangeIsEnforced) {
  const Settings defaults;
  EXPECT_NO_THROW(validate(defaults));
  const auto check = [](const Option& option, const auto& /*field*/) {
    if (std::isfinite(option.range.minimum)) {
      Settings settings;
      ASSERT_EQ(set(settings, option.name, "-1"), std::nullopt);
      EXPECT_THAT([&] { validate(settings); },
                  ThrowsMessage<InputError>(StartsWith(std::string(option.name) + " is -1")));
    }
  };
  for_each_setting(check, defaults);
}

TEST(Table, MessagesSpellOptionsAsTheCallerDoes) {
  const auto expect_refusal = [](const Settings& settings, const char* message) {
    const OptionNamer name = [](std::string_view key) { return fmt::format("<{}>", key); };
    EXPECT_THAT([&] { validate(settings, name); }, ThrowsMessage<InputError>(StrEq(message)));
  };
  Settings settings;
  settings.paper.min_mutation_rate = 0.5;
  expect_refusal(settings, "<min-mutation-rate> is 0.5, but <max-mutation-rate> is only 0.1");
  settings.pheromone_share = std::nan("");
  expect_refusal(settings, "<pheromone-share> is nan, but must be from 0 to 1");
  settings.algorithm = static_cast<Algorithm>(3);
  expect_refusal(settings, "<algorithm> is 3, but must be from 0 to 2");
}

}  // namespace
}  // namespace mtsp
