#include <fmt/format.h>

#include <cmath>

#include "io/table/windows.hpp"
#include "unit/io/instance/reading.hpp"

// Windows, pairs, skills and priorities, in tables and in the formats of whole jobs.

namespace mtsp::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

const ReadOptions all_rules{.rules = {Rule::all}};

/// A depot, and two stops with these cells.
std::string ruled(const std::string& header, const std::string& second,
                  const std::string& third = "") {
  return fmt::format("name;x;y;{}\nA;0;0\nB;3;4;{}\nC;6;1;{}\n", header, second, third);
}

Window hours(double opens, double closes) { return {60 * opens, 60 * closes}; }

TEST(Windows, ClockTimesAreReadAsTyped) {
  for (const char* typed : {"14:30", "14:30:00", "2:30 PM", "2.30pm", "2:30 p.m.", "14.30 Uhr",
                            "14h30", "14:30 h", "1430 hrs", "2024-05-31 14:30",
                            "2024-05-31T14:30:00+02:00", "5/31/2024 2:30 PM", "0 days 14:30:00"}) {
    const Instance instance = parsed(ruled("opens", typed), all_rules);
    EXPECT_EQ(instance.windows.at(1), hours(14.5, INFINITY)) << typed;
    EXPECT_TRUE(instance.clock_times && instance.units.time == "min") << typed;
  }
  for (const auto& [typed, window] : {std::pair{"9:00-12:30", hours(9, 12.5)},
                                      {"09:00 – 12:30", hours(9, 12.5)},
                                      {"9-12:30", hours(9, 12.5)},
                                      {"0900-1230", hours(9, 12.5)},
                                      {"9.30-12 Uhr", hours(9.5, 12)},
                                      {"from 9am to noon", hours(9, 12)},
                                      {"1-5pm", hours(13, 17)},
                                      {"9-5pm", hours(9, 17)},
                                      {"12am-12pm", hours(0, 12)},
                                      {"before 10am", hours(0, 10)},
                                      {"ab 14 Uhr", hours(14, INFINITY)},
                                      {"18:00-0:00", hours(18, 24)},
                                      {"22:00-2:00", hours(22, 26)}}) {
    const LoadedInstance loaded = load(ruled("Opening hours", typed), all_rules);
    EXPECT_EQ(loaded.instance.windows.at(1), window) << typed;
    EXPECT_THAT(loaded.warnings, IsEmpty()) << typed;
  }
  EXPECT_THAT(
      parsed(ruled("earliest;latest", "2024-06-01 9:00;2024-06-01", ";2024-05-31 17:00"), all_rules)
          .windows,
      ElementsAre(Window{}, hours(33, 48), hours(0, 17)));
  EXPECT_THAT(load(ruled("window", "9:00-5:00"), all_rules).warnings,
              ElementsAre(HasSubstr("on the next day")));
}

TEST(Windows, AreKnownByTheirHeaders) {
  for (const char* header :
       {"Ready time;Due date", "tw_start;tw_end", "Open from;Open until",
        "Earliest arrival;Latest start", "Öffnet;Schließt", "After;Deliver by"}) {
    EXPECT_EQ(parsed(ruled(header, "5;9"), all_rules).window(1), (Window{5, 9})) << header;
  }
  const LoadedInstance other = load(ruled("Open orders;Amount due", "5;9"), all_rules);
  EXPECT_FALSE(other.instance.has_clock());
  EXPECT_EQ(other.warnings.size(), 2);
}

TEST(Windows, NameTheRowThatIsNone) {
  expect_refused({{ruled("opens;closes", "50;40"), "line 3: the window closes at '40', before"},
                  {ruled("opens;closes", "9:00;soon"), "line 3: 'soon' is no time"},
                  {ruled("opens;closes", "9:00;9:75"), "'9:75' is no time"},
                  {ruled("opens;closes", "9:00;", "540;"), "line 4: '540' is a plain number"},
                  {ruled("window", "9:00-12:00, 14:00-17:00"), "a second window"},
                  {ruled("closes", "1/2/24 9:00", "2/2/24 9:00"), "dates that differ"},
                  {ruled("due;deadline", "1;2"), "may both be the closes"}},
                 all_rules);
}

TEST(Windows, TakeTheUnitOfTheLengths) {
  ReadOptions seconds = all_rules;
  seconds.matrix = "roads";
  seconds.matrix_bytes = "seconds,A,B,C\nA,0,1,2\nB,1,0,3\nC,2,3,0\n";
  const auto window = [](const std::string& header, const char* cells, const ReadOptions& options) {
    return parsed(ruled(header, cells), options).windows.at(1);
  };
  EXPECT_EQ(window("service (h);window", "1;9:00-10:30", all_rules), (Window{9, 10.5}));
  EXPECT_EQ(window("service (h);window", "1;9:00-10:00", seconds), (Window{32400, 36000}));
  EXPECT_EQ(window("window (min)", "1-2", seconds), (Window{60, 120}));
  EXPECT_EQ(window("service (h);window", "1;10-20,5", seconds), (Window{10, 20.5}));
}

TEST(Windows, FollowAShiftThroughTheNight) {
  Instance instance = parsed(ruled("window", "1:00-3:00", "23:00-0:30"), all_rules);
  instance.fleet.shifts = {hours(22, 30)};
  for (int times = 0; times < 2; ++times) {
    input::align_windows_with_night(instance);
    EXPECT_THAT(instance.windows, ElementsAre(Window{}, hours(25, 27), hours(23, 24.5)));
  }
  instance = parsed(ruled("window", "6:00-7:00", "23:00-9:00"), all_rules);
  instance.fleet.shifts = {hours(8, 17)};
  input::align_windows_with_night(instance);
  EXPECT_THAT(instance.windows, ElementsAre(Window{}, hours(6, 7), hours(0, 9)));
}

TEST(Rules, AreLeftOutUnlessChosen) {
  const std::string table = ruled("closes;deliver_to;skills", "soon;C;crane");
  const LoadedInstance plain = load(table);
  EXPECT_TRUE(plain.instance == parsed(ruled("note", "")));
  EXPECT_THAT(plain.warnings,
              ElementsAre(HasSubstr("'closes' is not honoured without --rules windows"),
                          HasSubstr("'deliver_to' is not honoured without --rules pairs"),
                          HasSubstr("'skills' is not honoured without --rules skills")));
  EXPECT_THAT(load(table, {.rules = {Rule::none}}).warnings, IsEmpty());
  const Instance paired = parsed(table, {.rules = {Rule::pairs}});
  EXPECT_THAT(paired.deliver_to, ElementsAre(-1, 2, -1));
  EXPECT_TRUE(paired.windows.empty() && paired.skills.empty());
}

TEST(Rules, ColumnsGivePairsSkillsAndPriorities) {
  const Instance instance =
      parsed(ruled("demand;Drop-off;Required skills;Priority", "2;c;Crane, cold;2,5", "-2;;crane"),
             all_rules);
  EXPECT_THAT(instance.deliver_to, ElementsAre(-1, 2, -1));
  EXPECT_THAT(instance.demand, ElementsAre(0, 2, 0));
  EXPECT_THAT(instance.skills, ElementsAre(Skills{}, Skills{"Crane", "cold"}, Skills{"Crane"}));
  EXPECT_THAT(instance.priority, ElementsAre(1, 2.5, 1));
  EXPECT_THAT(parsed("x,y,deliver_to\n0,0,\n1,1,3.0\n2,5,0\n", all_rules).deliver_to,
              ElementsAre(-1, 2, -1));
  expect_refused({{ruled("deliver_to", "", "D"), "line 4: 'C' delivers to 'D', but no stop"},
                  {ruled("deliver_to", "B"), "line 3: 'B' delivers to 'B', which is itself"},
                  {ruled("priority", "high"), "line 3: the priority 'high'"}},
                 {.rules = {Rule::pairs}, .honours_priority = true});
}

TEST(Rules, OlderFormatsHaveWindowsOnRequest) {
  for (const char* text :
       {"S\nVEHICLE\nNUMBER CAPACITY\n2 9\nCUSTOMER\n0 0 0 0 0 99 0\n1 3 4 5 10 20 1\n",
        "4 2 1 1\n0 9\n0 0 0 0 0 0 0 0 99\n1 3 4 1 5 1 1 1 10 20\n",
        "VEHICLES: 2\nCAPACITY: 9\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 4\n"
        "DEMAND_SECTION\n2 5\nTIME_WINDOW_SECTION\n1 0 99\n2 10 20\n"}) {
    const LoadedInstance plain = load(text);
    EXPECT_THAT(plain.warnings, testing::Contains(HasSubstr("without --rules windows"))) << text;
    EXPECT_TRUE(plain.instance.fleet == Fleet{2} && plain.instance.windows.empty()) << text;
    const LoadedInstance timed = load(text, all_rules);
    EXPECT_THAT(timed.instance.windows, ElementsAre(Window{0, 99}, Window{10, 20})) << text;
    EXPECT_THAT(timed.instance.fleet.capacities, ElementsAre(9)) << text;
    EXPECT_TRUE(timed.instance.fleet.allow_idle && timed.warnings.empty()) << text;
  }
}

TEST(Rules, NewerFormatsHaveThemAll) {
  const std::string rows = "0 0 0 0 0 99 0 0 0\n1 3 4 -5 10 20 1 2 0\n2 6 1 5 0 30 2 0 1\n";
  const std::string matrix = "0 1 2\n3 0 4\n5 6 0\n";
  const std::string li_lim = "2 9 1\n" + rows;
  const std::string sartori = "NAME: s\nSIZE: 3\nCAPACITY: 9\nNODES\n" + rows + "EDGES\n" + matrix;
  const std::string tsptw = "3\n" + matrix + "0 99\n10 20\n";
  for (const std::string& text : {li_lim, sartori + "EOF\n", tsptw + "0 30\n# Sum: 0\n"}) {
    const Instance instance = parsed(text);
    EXPECT_THAT(instance.ids, ElementsAre("0", "1", "2"));
    EXPECT_THAT(instance.windows, ElementsAre(Window{0, 99}, Window{10, 20}, Window{0, 30}));
    EXPECT_EQ(instance.distance(1, 0), text == li_lim ? 5 : 3);
    EXPECT_FALSE(parsed(text, {.rules = {Rule::pairs}}).has_clock());
  }
  for (const std::string& text : {li_lim, sartori}) {
    const Instance instance = parsed(text);
    EXPECT_THAT(instance.deliver_to, ElementsAre(-1, -1, 1));
    EXPECT_THAT(instance.demand, ElementsAre(0, 0, 5));
    EXPECT_THAT(instance.fleet.capacities, ElementsAre(9));
  }
  expect_refused({{li_lim + "3 0 0 1 0 9 0 0 4\n", "line 5: there is no node 4"},
                  {li_lim + "3 0 0 5 0 9 0 0 1\n", "line 5: node 3 names 1 as its other end"},
                  {li_lim + "3 0 0 1 9 8 0 0 0\n", "line 5: the window closes at 8"},
                  {sartori + "7\n", "EDGES has 10 values"},
                  {tsptw, "3 nodes, but 2 windows"}});
}

TEST(Vroom, GivesShipmentsWindowsSkillsAndPriorities) {
  const LoadedInstance loaded = load(R"({
      "vehicles": [{"id": 1, "start_index": 0, "end_index": 0, "skills": [4], "capacity": [9, 9]},
                   {"id": 2, "start_index": 0, "time_window": [5, 50], "capacity": [9, 9]}],
      "jobs": [{"id": 1, "location_index": 1, "pickup": [2], "time_windows": [[1, 9], [20, 30]]}],
      "shipments": [{"amount": [3], "skills": [4], "priority": 7,
                     "pickup": {"id": 1, "location_index": 1},
                     "delivery": {"id": 1, "location_index": 0, "time_windows": [[0, 8]]}}],
      "matrix": [[0, 1], [2, 0]]})");
  const Instance& instance = loaded.instance;
  EXPECT_THAT(instance.ids, ElementsAre("depot", "1", "pickup 1", "delivery 1"));
  EXPECT_THAT(instance.windows, ElementsAre(Window{}, Window{1, 9}, Window{}, Window{0, 8}));
  EXPECT_THAT(instance.deliver_to, ElementsAre(-1, 0, 3, -1));
  EXPECT_THAT(instance.demand, ElementsAre(0, 2, 3, 0));
  EXPECT_THAT(instance.priority, ElementsAre(0.25, 0.25, 7, 7));
  EXPECT_EQ(instance.skills.at(3), Skills{"4"});
  EXPECT_THAT(instance.fleet.skills, ElementsAre(Skills{"4"}, Skills{}));
  EXPECT_THAT(instance.fleet.shifts, ElementsAre(Window{}, Window{5, 50}));
  EXPECT_THAT(instance.fleet.open_routes, ElementsAre(0, 1));
  EXPECT_THAT(loaded.warnings,
              ElementsAre(HasSubstr("'capacity after its first number', 'time_windows after")));
}

}  // namespace
}  // namespace mtsp::test
