#include <fmt/format.h>

#include "io/instance/settle.hpp"
#include "unit/io/instance/reading.hpp"

// Whatever a table states is read, or else named in a warning or a refusal.

namespace mtsp::test {
namespace {

using testing::Contains;
using testing::DoubleEq;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

const std::string three_stops = "name,x,y\nA,1,2\nB,3,5\nC,6,1\n";

/// Three stops with one more column.
LoadedInstance with_column(const std::string& heading, const std::string& second,
                           const std::string& third, const ReadOptions& options = {}) {
  return load(fmt::format("name;x;y;{}\nA;1;2;\nB;3;5;{}\nC;6;1;{}\n", heading, second, third),
              options);
}

TEST(StatedFacts, APlaceInOneCellIsNoHeader) {
  const Instance places =
      Instance::from_points({{40.5, -3.75}, {-1.25, 36}, {2.5, 8}}, 1, Metric::great_circle);
  expect_read_as(
      named_in(places, {}),
      {"POINT(-3.75 40.5)\nPOINT(36 -1.25)\nPOINT(8 2.5)\n",
       "1,Point Z (-3.75 40.5 0)\n2,Point Z (36 -1.25 0)\n3,Point Z (8 2.5 0)\n",
       "SRID=4326;POINT(-3.75 40.5)\nSRID=4326;POINT(36 -1.25)\nSRID=4326;POINT(8 2.5)\n",
       "Point (WKT)\nPOINT(-3.75 40.5)\nPOINT(36 -1.25)\nPOINT(8 2.5)\n"});
  expect_read_as(named_in(places, {"A a", "B", "C"}),
                 {"A a;POINT (-3.75 40.5)\nB;POINT (36 -1.25)\nC;POINT (8 2.5)\n",
                  "Stops\nPOINT (-3.75 40.5)\tA a\nPOINT (36 -1.25)\tB\nPOINT (8 2.5)\tC\n",
                  "A a,\"40.5, -3.75\"\nB,\"-1.25, 36.0\"\nC,\"2.5, 8.0\"\n"});
  expect_refused({{"POINT EMPTY\nPOINT(1.5 2)\nPOINT(3 4)\n", "line 1: expected two"},
                  {"A,#N/A\nB,POINT(1.5 2)\nC,POINT(3 4)\n", "line 1: expected two"}});
}

TEST(StatedFacts, AStopWithBrokenCoordinatesIsNoTitle) {
  for (const std::string header : {"", "Ort,B,L\n"}) {
    for (const char* first : {"Yard,#N/A,#N/A", "Yard,#VALUE!,", "Yard,NULL,NULL", "Yard,?,?",
                              "Yard,not found,unknown"}) {
      expect_refused(
          {{header + first + "\nB,1.5,2\nC,3,4\n", header.empty() ? "line 1: " : "line 2: "}},
          {.columns = {"name", "lat", "lon"}});
    }
  }
}

TEST(StatedFacts, ServiceTimesAreReadAsTyped) {
  for (const char* typed : {"90'", "90′", "1h30'", "~90 min", "approx. 1.5 hours", "ca. 90",
                            "90 Min.", "1 Std. 30 Min.", "1½ h", "1 1/2 h", "1:30 h",
                            "5400 Sekunden", "90 min approx", "1,5 horas"}) {
    EXPECT_THAT(with_column("Time on site", typed, "5 min").instance.service, ElementsAre(0, 90, 5))
        << typed;
  }
  for (const char* range : {"10-15", "10–15 min", "10 to 15 min", "10 bis 15"}) {
    const LoadedInstance loaded = with_column("service (min)", range, "5");
    EXPECT_THAT(loaded.instance.service, ElementsAre(0, 15, 5)) << range;
    EXPECT_THAT(loaded.warnings, ElementsAre(HasSubstr("is a range")));
  }
  EXPECT_THAT(input_error_of([] { load("x,y,Duration\n0,0,5\n1,1,short\n2,5,long\n"); }),
              HasSubstr("line 3: the service time 'short'"));
  EXPECT_THAT(with_column("Duration", "short", "long").warnings,
              ElementsAre(HasSubstr("'Duration' is ignored")));
  EXPECT_THAT(with_column("service", "#N/A", "5").warnings,
              ElementsAre(HasSubstr("is taken as 0")));
  EXPECT_THAT(with_column("service", "0.5", "2 h").warnings,
              ElementsAre(HasSubstr("'0.5' has no unit")));
  EXPECT_THAT(with_column("service (shifts)", "1", "2").warnings,
              ElementsAre(HasSubstr("no known unit")));
}

TEST(StatedFacts, HeadersGiveUnits) {
  for (const auto& [heading, unit] : {std::pair{"service (hour)", "h"},
                                      {"Servicezeit [Std.]", "h"},
                                      {"Durée en heures", "h"},
                                      {"service_sec", "s"},
                                      {"Tiempo de servicio (seg)", "s"},
                                      {"Min. service time (h)", "h"},
                                      {"Service (h:mm)", ""},
                                      {"Minute(s)", "min"}}) {
    const Instance instance = with_column(heading, "1", "2").instance;
    EXPECT_THAT(instance.service, ElementsAre(0, 1, 2)) << heading;
    EXPECT_EQ(instance.units.time, unit) << heading;
  }
  for (const auto& [header, unit] : {std::pair{"x (feet);y (feet)", "ft"},
                                     {"X (m, local);Y (m, local)", "m"},
                                     {"x_mm;y_mm", "mm"},
                                     {"x;y\n[km];[km]", "km"},
                                     {"x;y\nyards;yards", "yd"}}) {
    EXPECT_EQ(parsed(std::string(header) + "\n0;0\n3;4\n5;9\n").units.distance, unit) << header;
  }
  EXPECT_EQ(parsed("Positions in feet\nx,y\n-,-\n0,0\n3,4\n").units.distance, "ft");
  EXPECT_EQ(parsed("x (km),y (m)\n0,0\n3,4000\n").distance(0, 1), 5);
  EXPECT_EQ(parsed("x,y\n0 m,0 m\n3 m,400 cm\n").distance(0, 1), 5);
  for (const char* header : {"a,b,c,d (h)", "a,b,c,d\n,deg,deg,h"}) {
    const Instance instance = parsed(std::string(header) + "\nA,1,2,0\nB,3,4,2\n",
                                     {.columns = {"name", "lat", "lon", "service"}});
    EXPECT_THAT(instance.ids, ElementsAre("A", "B"));
    EXPECT_EQ(instance.units.time, "h");
  }
}

TEST(StatedFacts, CaptionsAndCellsGiveAMatrixItsUnit) {
  const auto unit_of = [](const std::string& top, const std::string& suffix = "") {
    return parsed(fmt::format("{0},A,B,C\nA,0{1},24{1},5{1}\nB,6{1},0{1},7{1}\nC,8{1},9{1},0{1}\n",
                              top, suffix))
        .units.distance;
  };
  for (const char* top :
       {"(s)", "s", "secondes", "Travel time in s\n", "time [sec] at 30 km/h\n"}) {
    EXPECT_EQ(unit_of(top), "s") << top;
  }
  EXPECT_EQ(unit_of("Times at 30 km/h\n"), "");
  EXPECT_EQ(unit_of("Min. walking distance\n", "m"), "m");
  EXPECT_EQ(unit_of("", "m"), "m");
  EXPECT_EQ(unit_of("Travel time\n", "m"), "min");
  EXPECT_EQ(parsed("von;nach;Weg\nA;B;449m\nA;C;1,2km\nB;C;5m\n").distance(0, 2), 1200);
}

TEST(StatedFacts, DemandsMayHaveUnits) {
  const auto demands = [](const char* heading, const char* second, const char* third) {
    return with_column(heading, second, third, {.honours_demand = true}).instance.demand;
  };
  EXPECT_THAT(demands("demand", "5 kg", "2,5kg"), ElementsAre(0, 5, 2.5));
  EXPECT_THAT(demands("Bedarf", "500 g", "2 kg"), ElementsAre(0, 0.5, 2));
  EXPECT_THAT(demands("demand (t)", "500 kg", "2"), ElementsAre(0, 0.5, 2));
  EXPECT_THAT(demands("demand", "1 pallet", "3 pallets"), ElementsAre(0, 1, 3));
  EXPECT_THAT(input_error_of([&] { demands("demand", "1 pallet", "3 kg"); }),
              HasSubstr("the unit of '1 pallet'"));
}

TEST(StatedFacts, AHeaderOfXAndYMeansAPlane) {
  for (const char* table :
       {"Coordinates (x, y)\t\n(21, 33)\n(24, 37)\n", "name;Position X/Y\nA;1200/5\nB;1203/9\n",
        "name;xy\nA;[1, 2]\nB;[4, 6]\n", "name;x,y\nA;1.5 2\nB;4.5 6\n"}) {
    EXPECT_EQ(parsed(table).distance(0, 1), 5) << table;
  }
  EXPECT_THAT(load("name;Position\nA;1 2\nB;4 6\nC;9 9\n").warnings,
              ElementsAre(HasSubstr("is read as degrees")));
}

TEST(StatedFacts, ACornerSaysWhichWayTripsGo) {
  const auto there = [](const std::string& corner) {
    return parsed(corner + ";A;B;C\nA;0;1;2\nB;3;0;4\nC;5;6;0\n").distance(0, 1);
  };
  for (const char* corner :
       {"to \\ from", "Ziel/Start", "Destination \\ Origin (km)", "from → to ↓", "a \\ de",
        "Rows are destinations, columns are origins\n"}) {
    EXPECT_EQ(there(corner), 3) << corner;
  }
  for (const char* corner :
       {"from \\ to", "von/nach", "to → from ↓", "from → to", "Trips to and from the yard\n"}) {
    EXPECT_EQ(there(corner), 1) << corner;
  }
  const Instance with_units = parsed("to \\ from,A,B,C\n,km,km,km\nA,0,1,2\nB,3,0,4\nC,5,6,0\n");
  EXPECT_EQ(with_units.distance(0, 1), 3);
  EXPECT_EQ(with_units.units.distance, "km");
  EXPECT_THAT(load("destination,A,B\nA,0,1\nB,3,0\n").warnings,
              ElementsAre(HasSubstr("to \\ from")));
}

TEST(StatedFacts, AMatrixMayHaveTwoColumnsOfLabels) {
  expect_read_as(
      named_in(Instance::from_matrix({{0, 1, 2, 3}, {4, 0, 5, 6}, {7, 8, 0, 9}, {1, 2, 3, 0}}, 1),
               {"A", "B", "C", "D"}),
      {"id,name,A,B,C,D\nS1,A,0,1,2,3\nS2,B,4,0,5,6\nS3,C,7,8,0,9\nS4,D,1,2,3,0\n",
       ",,1,2,3,4\n,,A,B,C,D\n1,A,0,1,2,3\n2,B,4,0,5,6\n3,C,7,8,0,9\n4,D,1,2,3,0\n",
       "id,name,A,B,C,D\nA,p,0,1,2,3\nB,q,4,0,5,6\nC,r,7,8,0,9\nD,s,1,2,3,0\n",
       "name,code,A,B,C,D\nA,9,0,1,2,3\nB,8,4,0,5,6\nC,7,7,8,0,9\nD,6,1,2,3,0\n",
       "1,A,0,1,2,3\n2,B,4,0,5,6\n3,C,7,8,0,9\n4,D,1,2,3,0\n"});
}

TEST(StatedFacts, LabelsPutAMatrixInTheOrderOfTheStops) {
  const std::string stops = "id,name,x,y\nS1,Yard,0,0\nS2,Café Élan,1,1\nS3,Mill,2,5\n";
  const auto roads = [](const char* mill, const char* yard, const char* cafe) {
    return ReadOptions{.matrix = "roads",
                       .matrix_bytes = fmt::format(
                           ";{0};{1};{2}\n{0};0;1;2\n{1};3;0;4\n{2};5;6;0\n", mill, yard, cafe)};
  };
  for (const ReadOptions& options : {roads("s3", "s1", "s2"), roads("Mill", "Yard", "Café Élan"),
                                     roads("MILL", "YARD", "CAFE  ELAN"),
                                     roads("Mill, Town", "Yard, Town", "Café Élan, Town")}) {
    EXPECT_THAT(parsed(stops, options).matrix, ElementsAre(0, 4, 3, 6, 0, 5, 1, 2, 0))
        << options.matrix_bytes;
  }
  expect_refused({{stops, "no row for 'Café Élan'"}}, roads("Mill", "Yard", "Inn"));
  EXPECT_THAT(load(stops, roads("P", "Q", "R")).warnings,
              ElementsAre(HasSubstr("'P' is taken to be 'S1'")));
}

TEST(StatedFacts, ColumnsOfRulesAreNamed) {
  for (const char* heading :
       {"Opening hours", "Öffnungszeiten", "Horario", "tw_start", "Required skill", "Qualifikation",
        "Technician", "Chauffeur", "Deliver to", "Pickup", "Priorité", "Weight (kg)"}) {
    EXPECT_THAT(with_column(heading, "1", "2").warnings, ElementsAre(HasSubstr(heading)));
  }
  for (const char* cell : {"9:00-12:30", "before 9am", "ab 14 Uhr", "C"}) {
    EXPECT_THAT(with_column("Wish", cell, "").warnings, ElementsAre(HasSubstr("'Wish'"))) << cell;
  }
  EXPECT_THAT(with_column("Service hours", "8:00-12:00", "").warnings,
              ElementsAre(HasSubstr("--rules windows")));
  EXPECT_THAT(with_column("Driver", "1", "2", {.pin = "driver"}).warnings, IsEmpty());
  EXPECT_THAT(with_column("Skills", "a", "b", {.column = {"skip=Skills"}}).warnings, IsEmpty());
  EXPECT_THAT(with_column("Address", "1 Mill Lane", "2 Mill Lane").warnings, IsEmpty());
}

TEST(StatedFacts, FootersAreSkippedByName) {
  for (const std::string footer :
       {"\nConfidential", "Source: depot list,,", "Page 1 of 1\nPrinted by Ann", ",,\nRows:,3,",
        "(3 rows)", "\nGenerated,2024-03-05,14:20", "\n,,Checked by Ann", "* estimated"}) {
    for (const std::string& table :
         {three_stops, std::string(",A,B,C\nA,0,1,2\nB,3,0,4\nC,5,6,0\n")}) {
      const LoadedInstance loaded = load(table + footer);
      EXPECT_EQ(loaded.instance.size(), 3) << footer;
      EXPECT_THAT(loaded.warnings, ElementsAre(HasSubstr("skipped as a footer"))) << footer;
    }
  }
  expect_refused({{three_stops + "D,,", "line 5: a coordinate is missing"},
                  {three_stops + "\nD,#N/A,#N/A", "line 6"},
                  {three_stops + "Note: closed,,\nD,1,1", "line 5"}});
  EXPECT_EQ(parsed("x,y,note\n0,0,\n1,1,\n2,5,\"ring\nNote: twice\"\n").size(), 3);
}

TEST(StatedFacts, AFleetsTotalIsNoSalesman) {
  const auto read = [](const std::string& last) {
    input::Source source("fleet");
    const std::size_t rows =
        input::read_fleet("name,count,capacity\nVan,2,14\nBike,1,5\n" + last, "", source)
            .rows.size();
    return std::pair(rows, source.warnings().size());
  };
  for (const char* last : {"Total,3,19", "\nSumme,3,33", "All vans in total,3,33", ",3,19",
                           "Gesamtkapazität,,33", "Exported on 5 May,,"}) {
    EXPECT_EQ(read(last), std::pair(2UL, 1UL)) << last;
  }
  EXPECT_EQ(read("Lorry,3,19"), std::pair(3UL, 1UL));
  EXPECT_EQ(read("\nAnn van der Berg,,"), std::pair(3UL, 0UL));
}

TEST(StatedFacts, SlightNegativesAreZero) {
  const LoadedInstance loaded = load("0,50,-0.1\n50,0,30\n1,30,0\n");
  EXPECT_THAT(loaded.instance.distance(0, 2), DoubleEq(0));
  EXPECT_THAT(loaded.warnings, Contains(HasSubstr("'-0.1' is slightly negative")));
}

TEST(StatedFacts, MessagesSpellOptionsAsTheCallerDoes) {
  const OptionSpeller spell = [](std::string_view name, const std::string& value) {
    return fmt::format("<{} {}>", name, value);
  };
  expect_refused({{"x\ty\n0\t0\n1,250\t7\n", "<decimal point> or <decimal comma>"},
                  {"0,0\n5,0\n", "<input-format matrix>"}},
                 {.spell = spell});
}

}  // namespace
}  // namespace mtsp::test
