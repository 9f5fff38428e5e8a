#include <limits>

#include "settings/duration.hpp"
#include "unit/io/instance/reading.hpp"

namespace mtsp::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

TEST(Spreadsheet, ReadsDegreesInEverySpelling) {
  expect_read_as(
      named_in(Instance::from_points({{40.5, -3.75}, {-1.25, 36}}, 1, Metric::great_circle),
               {"A", "B"}),
      {"Nom;Latitude (°);Longitude (°)\nA;40,5°;-3,75°\nB;-1,25°;36°\n",
       "Customer Name,geoLat,geoLng\nA,40.5N,3.75 W\nB,S 1.25,E36\n",
       "name,lat,lon\nA,40°30′N,3° 45' 0'' W\nB,S 1 15,36 0 0 E\n",
       "name,Coordinates\nA,\"(40.5, -3.75)\"\nB,-1.25 36\n",
       "name;lon/lat\nA;-3,75 40,5\nB;36 / -1,25\n",
       "name\tGPS\nA\t40°30'N 3°45'W\nB\t36°E 1°15'S\n",
       "geom,name\nSRID=4326;POINT Z (-3.75 40.5 7),A\nPoint(36 -1.25),B\n",
       "name,lat,ref,lon,ref2\nA,40.5,North,3.75,west\nB,1.25,South,36,East\n",
       "name,Long description,lat,lon,x,y\nA,7,40.5,-3.75,1,1\nB,8,-1.25,36,2,2\n",
       "\"name\" \"lat\" \"lon\"\n\"1\" \"A\" 40.5 -3.75\n\"2\" \"B\" -1.25 36\n",
       "|name|DECIMALLATITUDE|LON|\n|---|--:|---|\n|A|40.5|-3.75|\n|B|-1.25|36|\n",
       "A,3.75°W,40.5°N\nB,36°E,1.25°S\n",
       R"({"features": [{"properties": {"name": "A", "lat": 1, "lon": 1},
                         "geometry": {"type": "Point", "coordinates": [-3.75, 40.5, 9]}},
                        {"geometry": {"type": "LineString"}},
                        {"properties": {"name": "B"},
                         "geometry": {"type": "Point", "coordinates": [36, -1.25]}}]})"});
  expect_refused({{"lat,lon\n3°W,40°N\n", "wrong hemisphere"},
                  {"lat,lon\n40°61'N,3°W\n", "not a number"},
                  {"from_lat,from_lon,to_lat,to_lon\n1,2,3,4\n", "--column lat=HEADER"}});
}

TEST(Spreadsheet, ReadsDurations) {
  for (const char* text : {"5400s", "90 min", "1,5 h", "1h30", "1 h 30 min", "1:30", "01:30:00",
                           "0 days 01:30:00", "PT1H30M"}) {
    EXPECT_EQ(parse_duration(text, ShortClock::minutes), 5400) << text;
  }
  for (const char* text : {"", "90", "-5m", "5 km", "1:75", "30m 1h", "1:2:3:4", "9:30 AM"}) {
    EXPECT_EQ(parse_duration(text, ShortClock::minutes), std::nullopt) << text;
  }
  const auto service = [](const std::string& heading) {
    return parsed("x,y," + heading + "\n0,0,2\n5,1,1:30\n9,9,30 min\n").service;
  };
  EXPECT_THAT(service("Dwell"), ElementsAre(2, 90, 30));
  EXPECT_THAT(service("Visit (hours)"), ElementsAre(2, 1.5, 0.5));
  EXPECT_THAT(service("Stop time (mm:ss)"), ElementsAre(2, 1.5, 30));
  EXPECT_THAT(service("Time on site（h）"), ElementsAre(2, 1.5, 0.5));
  EXPECT_THAT(service("Drive time"), IsEmpty());
}

TEST(Spreadsheet, KeepsOtherColumnsAndRepeatedNames) {
  const Instance instance =
      parsed("name,zip,x,y,demand,spare\nA,007,0,0,,\nA (2),,1,1,2,\nA,\"a,b\",2,5,1.5,\n");
  EXPECT_THAT(instance.ids, ElementsAre("A", "A (2)", "A (3)"));
  EXPECT_THAT(parsed("name,x,y\nA,0,0\n,1,1\n").ids, ElementsAre("A", "stop 2"));
  EXPECT_THAT(instance.demand, ElementsAre(0, 2, 1.5));
  EXPECT_THAT(instance.columns, ElementsAre(TextColumn{"zip", {"007", "", "a,b"}}));
}

TEST(Spreadsheet, SkipsSummariesButNotStopsOfThatName) {
  const std::string stops = "name,x,y\nA,1,2\nB,3,5\nC,6,1\n";
  for (const char* last :
       {"Total,10,8\nAverage,3.33,2.67", "Summe,,", "Total: 3 stops,,", ",10,8"}) {
    const LoadedInstance loaded = load(stops + last);
    EXPECT_EQ(loaded.instance.size(), 3) << last;
    EXPECT_THAT(loaded.warnings.at(0), HasSubstr("line 5: this row holds the totals"));
  }
  EXPECT_EQ(parsed(stops + "Total,4,4").size(), 4);
  EXPECT_EQ(parsed("0,1\n1.5,2.5\n3.5,1.5\n4.0,2.0\n").size(), 3);
  EXPECT_EQ(parsed("\"\",\"V1\",\"V2\"\n\"1\",7,2\n\"2\",3,1\n\"3\",4,2\n").size(), 3);
}

TEST(Spreadsheet, NamesStopsThatAreProbablyMistakes) {
  const std::string stops = "name,lat,lon\nA,40.41,-3.70\nB,40.45,-3.68\nC,40.39,-3.75\n";
  EXPECT_THAT(load(stops + "D,-3.61,40.43").warnings,
              ElementsAre(AllOf(HasSubstr("line 5: stop 'D'"), HasSubstr("swapped"))));
  EXPECT_THAT(load(stops + "D,40.43,3.61").warnings, ElementsAre(HasSubstr("sign")));
  EXPECT_THAT(load(stops + "Barcelona,41.39,2.17").warnings, IsEmpty());
  EXPECT_THAT(load("x,y,Stop time\n0,0,\n1,1,14:30\n").warnings,
              ElementsAre(HasSubstr("14.5 hours")));
  EXPECT_THAT(load("0,0,5,7\n0,0,5,7\n5,5,0,3\n7,7,3,0\n").warnings, IsEmpty());
}

TEST(Spreadsheet, ListsAllBadRowsAtOnce) {
  EXPECT_THAT(input_error_of([] { load("id,x,y\nA,,\nB,1,1\n#3,,\nD,1,oops\n"); }),
              AllOf(HasSubstr("line 2"), HasSubstr("line 4"), HasSubstr("line 5: the coordinate")));
  EXPECT_THAT(input_error_of([] { load("0,5,?\n5,0,3\n7,-1,0\n"); }),
              AllOf(HasSubstr("line 1"), HasSubstr("line 3")));
}

TEST(Spreadsheet, ReadsTrianglesAndListsAsSymmetricMatrices) {
  const Instance square =
      Instance::from_matrix({{0, 4, 5, 6}, {4, 0, 7, 8}, {5, 7, 0, 9}, {6, 8, 9, 0}}, 1);
  expect_read_as(named_in(square, {}),
                 {"4\n5 7\n6 8 9\n", "4 5 6\n7 8\n9\n", "0 4 5 6\n0 7 8\n0 9\n0\n",
                  "0,,,\n4,0,,\n5,7,0,\n6,8,9,0\n", "0,4,5,6\n,0,7,8\n,,0,9\n,,,0\n",
                  "0,0,0,0\n4,0,0,0\n5,7,0,0\n6,8,9,0\n",
                  "origin,destination,km\n1,2,4\n1,3,5\n1,4,6\n2,3,7\n2,4,8\n3,4,9\n"});
  expect_read_as(
      named_in(square, {"A", "B", "C", "D"}),
      {";A;B;C;D\nA;;;;\nB;4;;;\nC;5;7;;\nD;6;8;9;\n", "A,0\nB,4,0\nC,5,7,0\nD,6,8,9,0\n",
       ",A,B,C,D\nA,-,4 km,5 km,6000 m\nB,-,-,7 km,8 km\nC,-,-,-,9 km\nD,-,-,-,-\n",
       ",Var1,Var2,value\n1,A,B,4\n2,A,C,5\n3,A,D,6\n4,B,C,7\n5,B,D,8\n6,C,D,9\n",
       "A,B,4\nA,C,5\nA,D,6\nB,C,7\nB,D,8\nC,D,9\n"});
}

TEST(Spreadsheet, TellsAMatrixsLabelsFromOtherHeaders) {
  for (const std::string labels : {"Start,Mill,End", "Lat Krabang,Long Beach,Mill"}) {
    EXPECT_EQ(parsed(labels + "\n0,4,5\n6,0,7\n8,9,0\n").distance(2, 1), 9) << labels;
  }
  EXPECT_EQ(parsed(",A,B,C\nA,0,4,5\nB,,0,7\nC,,,0\nTotal,0,4,12\n").size(), 3);
  EXPECT_EQ(parsed("from,to,km,note\nB,A,4,ok\nA,B,5,ok\nA,C,6,ok\n").distance(1, 2), 6);
}

TEST(Spreadsheet, QuestionsGapsAndRepeatsInLists) {
  const LoadedInstance loaded = load("from,to,min\nA,B,1\nB,A,2\nB,C,3\nC,A,4\n");
  EXPECT_EQ(loaded.instance.distance(0, 2), std::numeric_limits<double>::infinity());
  EXPECT_THAT(loaded.warnings, ElementsAre(HasSubstr("from 'A' to 'C' is not listed")));
  const std::string both = "from,to,distance,duration\nA,B,1,7\n";
  EXPECT_EQ(parsed(both, {.column = {"distance=Duration"}}).distance(1, 0), 7);
  expect_refused({{both, "--column distance=HEADER"},
                  {"from,to,km\nA,B,1\nA,B,2\n", "line 3: the distance from 'A' to 'B' was"}});
}

TEST(JsonInstance, RefusesByCause) {
  expect_refused(
      {{std::string(65, '[') + std::string(65, ']'), "the limit is 64 levels"},
       {R"({"durations": [[0, 1, 2], [1, 0, 3]]})", "durations[0] is no list of 2"},
       {R"({"durations": [[0, "1"], [1, 0]]})", "durations[0][1] must be null, or a number"},
       {R"({"code": "TooBig", "message": "Too many"})", "'Too many'"},
       {R"({"features": [{"geometry": null}]})", "feature 1: expected two coordinates"},
       {R"({"features": [)", "not valid JSON: line 1"}});
}

}  // namespace
}  // namespace mtsp::test
