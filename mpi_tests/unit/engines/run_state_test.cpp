#include "engines/state/run_state.hpp"

#include <gtest/gtest.h>

#include <string>

#include "mtsp/model/error.hpp"
#include "settings/table.hpp"

namespace mtsp {
namespace {

TEST(RunState, KeepsEverySetting) {
  RunState state;
  const auto change = [](const Option& option, auto& field) {
    const auto before = field;
    const std::string_view number = option.range.maximum >= 2 ? "2" : "1";
    ASSERT_EQ(parse_value(option, option.choices.empty() ? number : option.choices[1], field),
              std::nullopt);
    EXPECT_TRUE(field != before) << option.name;
  };
  for_each_setting(change, state.settings);
  EXPECT_EQ(load_run_state(save_run_state(state)).settings, state.settings);
}

TEST(RunState, ASettingThatWasNotSavedKeepsItsDefault) {
  RunState state;
  state.settings.migrants = 7;
  state.settings.pheromone_share = 0.5;
  std::string text = save_run_state(state);
  text.insert(text.find("migrants\""), "other-");
  state.settings.migrants.reset();
  EXPECT_EQ(load_run_state(text).settings, state.settings);
}

TEST(RunState, ASavedSettingOutOfRangeIsRefused) {
  RunState state;
  state.settings.paper.evaporation = 2;
  EXPECT_THROW(load_run_state(save_run_state(state)), InputError);
}

}  // namespace
}  // namespace mtsp
