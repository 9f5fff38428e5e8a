#include <fmt/format.h>

#include <filesystem>
#include <limits>

#include "unit/io/instance/reading.hpp"

namespace mtsp::test {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

constexpr double no_way = std::numeric_limits<double>::infinity();

Instance two_places(std::vector<std::string> ids) {
  return named_in(Instance::from_points({{40.5, -3.75}, {-1.25, 36}}, 1, Metric::great_circle),
                  std::move(ids));
}

TEST(Places, ReadsGpxAndKml) {
  const auto point = [](const char* tag, bool first) {
    return first
               ? fmt::format(R"(<{0} lat="40.5" lon="-3.75"><name>A &amp; Co</name></{0}>)", tag)
               : fmt::format("<{0} lon='36' lat='-1.25'><name> <![CDATA[<B>]]> </name></{0}>", tag);
  };
  expect_read_as(
      two_places({"A & Co", "<B>"}),
      {"<gpx>" + point("wpt", true) + point("wpt", false) + "</gpx>",
       "<?xml version='1.0'?><gpx><rte>" + point("rtept", true) + point("rtept", false) +
           point("rtept", true) + "</rte></gpx>",
       R"(<kml:kml xmlns:kml="k"><Folder><Placemark><name>A &amp; Co</name><Point><coordinates>
                     -3.75, 40.5, 9 </coordinates></Point></Placemark></Folder><kml:Placemark><kml:name>&lt;B></kml:name>
                     <MultiGeometry><LineString/><Point><coordinates>36,-1.25</coordinates></Point></MultiGeometry>
                     </kml:Placemark></kml:kml>)"});
  EXPECT_THAT(load("<gpx>" + point("wpt", true) + point("wpt", false) + "<trk>" +
                   point("trkpt", true) + "</trk></gpx>")
                  .warnings,
              ElementsAre(HasSubstr("track points are skipped")));
  const std::string served =
      "<Placemark><ExtendedData><Data name='service (min)'><value>5</value></Data></ExtendedData>"
      "<Point><coordinates>1,2</coordinates></Point></Placemark>";
  const LoadedInstance loaded =
      load("<kml>" + served + served + "<Placemark><name>Fence</name></Placemark></kml>");
  EXPECT_THAT(loaded.instance.service, ElementsAre(5, 5));
  EXPECT_THAT(loaded.warnings, ElementsAre(HasSubstr("placemark 3: 'Fence' is no Point")));
}

TEST(Places, RefusesEntitiesDepthAndDamage) {
  std::string deep = "<kml>";
  for (const char* tag : {"<a>", "</a>"}) {
    for (int level = 0; level < 70; ++level) {
      deep += tag;
    }
  }
  expect_refused({{R"(<!DOCTYPE gpx [<!ENTITY a "b">]><gpx>&a;</gpx>)", "declares entities"},
                  {deep + "</kml>", "limit of 64 levels"},
                  {"<gpx>\n<wpt>\n</gpx>", "line 3: the XML is damaged"},
                  {R"(<gpx><wpt lat="1" lon="2"/><wpt lat="95" lon="2"/></gpx>)",
                   "waypoint 2: the latitude '95'"},
                  {R"(<gpx><wpt/><wpt lat="1" lon="2"/><wpt lat="3" lon="2"/></gpx>)",
                   "waypoint 1: the latitude"},
                  {"<kml><NetworkLink/></kml>", "only a NetworkLink"},
                  {"<?xml version='1.0'?><osm/>", "only GPX and KML"}});
}

TEST(Missions, TakeTheHomeAndTheWaypoints) {
  const std::string home = "QGC WPL 110\n0\t1\t0\t16\t0\t0\t0\t0\t40.5\t-3.75\t600\t1\n";
  const std::string list =
      home +
      "1 0 3 22 0 0 0 nan 0 0 30 1\n2 0 3 201 0 0 0 0 5 5 0 1\n3 0 3 16 0 0 0 0 -1.25 36 30 1\n";
  expect_read_as(
      two_places({"0", "3"}),
      {list,
       R"({"fileType": "Plan", "mission": {"plannedHomePosition": [40.5, -3.75, 600], "items": [
      {"command": 22, "frame": 3, "params": [0, 0, 0, null, 40.5, -3.75, 30]}, {"command": 178, "frame": 2, "params": [1, 5]},
      {"command": 16, "frame": 3, "params": [0, 0, 0, null, -1.25, 36, 30]}]}})"});
  EXPECT_THAT(load(list).warnings, ElementsAre(HasSubstr("with the commands 201")));
  EXPECT_THAT(parsed(home + "1 0 3 19 45 0 0 0 41 -3 30 1\n").service, ElementsAre(0, 45));
  expect_refused({{home + "1 0 1 16 0 0 0 0 5 5 30 1\n", "line 3: item 1 is in frame 1"},
                  {home + "\n1 0 3 16 0 0 0 0 95 5 30 1\n", "line 4: the latitude '95'"},
                  {home + "1 0 3 16\n", "line 3: expected 12 numbers"}});
}

TEST(Routers, GiveTimesBeforeDistances) {
  for (
      const char* answer :
      {R"({"solution": {"distances": [[0, 70], [null, 0]], "times": [[0, 5], [null, 0]], "weights": [[0, 1], [1, 0]]}})",
       R"({"sources_to_targets": {"durations": [[0, 5], [null, 0]], "distances": [[0, 70], [null, 0]]}})",
       R"({"sources_to_targets": [[{"time": 0, "distance": 0}, {"time": 5, "distance": 70}], [{"time": null}, {"time": 0, "distance": 0}]]})",
       R"({"rows": [{"elements": [{"duration": {"value": 0}}, {"duration": {"value": 5}, "distance": {"value": 70}}]},
                        {"elements": [{"status": "ZERO_RESULTS"}, {"duration": {"value": 0}}]}]})",
       R"([{"originIndex": 1, "condition": "ROUTE_NOT_FOUND"}, {"duration": "0s"}, {"destinationIndex": 1, "duration": "5s", "distanceMeters": 70}])"}) {
    const Instance timed = parsed(answer);
    EXPECT_THAT(timed.matrix, ElementsAre(0, 5, no_way, 0)) << answer;
    EXPECT_EQ(timed.units.distance, "s");
    EXPECT_EQ(parsed(answer, {.column = {"distance=distances"}}).distance(0, 1), 70) << answer;
  }
  EXPECT_EQ(parsed(R"({"units": "miles", "sources_to_targets": {"distances": [[0, 1], [1, 0]]}})")
                .units.distance,
            "mi");
}

TEST(Routers, NeedTheSameSourcesAndDestinations) {
  const auto table = [](const char* last) {
    return fmt::format(
        R"({{"durations": [[4, 0], [0, -0.3]], "sources": [{{"location": [1, 1]}}, {{"location": [2, 2]}}],
                           "destinations": [{{"location": [2, 2]}}, {{"location": {}}}]}})",
        last);
  };
  EXPECT_THAT(parsed(table("[1, 1]")).matrix, ElementsAre(0, 4, 0, 0));
  EXPECT_THAT(
      load("lat,lon\n2,2\n1,1\n", {.matrix = "roads", .matrix_bytes = table("[1, 1]")}).warnings,
      Contains(HasSubstr("in the order of the request")));
  EXPECT_THAT(load(R"({"durations": [[4, 1], [2, 3]]})").warnings,
              ElementsAre(HasSubstr("sources and destinations")));
  expect_refused({{table("[3, 3]"), "source 0 is none of the destinations"},
                  {R"({"durations": [[0, -1], [2, 0]]})", "durations[0][1] must be null"},
                  {R"({"rows": [], "error_message": "No key"})", "'No key'"}});
}

TEST(Vroom, GivesAJobAndNamesWhatIsLeftOut) {
  const LoadedInstance loaded = load(R"({
      "vehicles": [{"id": 1, "start_index": 2, "end_index": 2, "capacity": [4], "breaks": [{}]},
                   {"id": 2, "start_index": 2, "end_index": 2, "capacity": [6], "speed_factor": 2}],
      "jobs": [{"id": 7, "location_index": 0, "service": 60, "delivery": [3]}, {"id": 8, "location_index": 1}],
      "matrices": {"car": {"durations": [[0, 1, 2], [3, 0, 4], [5, 6, 0]]}}})");
  const Instance& instance = loaded.instance;
  EXPECT_NO_THROW(instance.validate());
  EXPECT_THAT(instance.ids, ElementsAre("depot", "7", "8"));
  EXPECT_THAT(instance.matrix, ElementsAre(0, 5, 6, 2, 0, 1, 4, 3, 0));
  EXPECT_THAT(instance.service, ElementsAre(0, 60, 0));
  EXPECT_THAT(instance.fleet.capacities, ElementsAre(4, 6));
  EXPECT_THAT(instance.fleet.speeds, ElementsAre(1, 2));
  EXPECT_THAT(loaded.warnings, ElementsAre(HasSubstr("'vehicle breaks'")));
  const Instance straight =
      parsed(R"({"vehicles": [{"start": [1, 2]}], "jobs": [{"id": 1, "location": [3, 4]}]})");
  EXPECT_TRUE(straight.fleet.open);
  EXPECT_EQ(straight.units.time, "");
  expect_refused({{R"({"vehicles": [{}], "shipments": [{}]})", "shipment 1 has no pickup"},
                  {R"({"vehicles": [{"id": 4, "start_index": 2}], "jobs": [{}], "matrix": [[0]]})",
                   "id 4 needs a start_index below 1"}});
}

TEST(Arrays, AreReadFromBareJson) {
  const Instance points = Instance::from_points({{0, 1}, {2.5, 3.5}, {4.5, 1.5}, {7.5, 2.5}}, 1);
  expect_read_as(named_in(points, {}),
                 {"[[0, 1], [2.5, 3.5], [4.5, 1.5], [7.5, 2.5]]",
                  R"({"points": [[1, 0, 1], [2, 2.5, 3.5], [3, 4.5, 1.5], [4, 7.5, 2.5]]})"});
  expect_read_as(
      two_places({"A", "B"}),
      {R"([{"name": "A", "lat": 40.5, "lng": -3.75}, {"lng": 36, "lat": -1.25, "name": "B"}])",
       R"([{"id": "A", "at": {"lat": 40.5, "lon": -3.75}}, {"id": "B", "at": {"lat": -1.25, "lon": 36}}])",
       R"([["name", "lat", "lon"], ["A", 40.5, -3.75], ["B", -1.25, 36]])"});
  EXPECT_EQ(parsed("[[0, 1, 2, 3], [4, 0, null, 6], [7, 8, 0, 9], [1, 2, 3, 0]]").distance(1, 2),
            no_way);
  EXPECT_EQ(parsed("[[0, 1, 2], [4, 0, 5], [7, 8, 0]]").distance(2, 1), 8);
  EXPECT_EQ(parsed("[[0.5, 0, 0], [0.5, 3, 4], [1, 1, 1], [2, 2, 2]]").distance(0, 1), 5);
  EXPECT_THAT(load(R"({"distance_matrix": [[0, 1], [1, 0]], "depot": 1})").warnings,
              ElementsAre(HasSubstr("'depot'")));
}

TEST(OwnResult, GivesItsStopsAndTerminalsBack) {
  const LoadedInstance loaded = load(
      "Salesman;Stop;ID;Role;x;y;distance;service;length;arrival;note\n"
      "1;0;P;start;0;0;0;0;0;0\n1;1;'=A;city;3;4;5;2,5;7,5;5;ring\n1;2;P;end;0;0;5;0;12,5;12,5\n"
      "2;0;Q;start;9;9;0;0;0;0\n2;1;B;city;9;8;1;0;1;1\n2;2;Q;end;9;9;1;0;2;2\n");
  EXPECT_THAT(loaded.instance.ids, ElementsAre("P", "=A", "Q", "B"));
  EXPECT_THAT(loaded.instance.service, ElementsAre(0, 2.5, 0, 0));
  EXPECT_THAT(loaded.instance.columns, ElementsAre(TextColumn{"note", {"", "ring", "", ""}}));
  EXPECT_EQ(loaded.instance.fleet, (Fleet{.salesmen = 2, .starts = {0, 2}}));
  EXPECT_THAT(loaded.warnings, IsEmpty());
}

TEST(FuzzSeeds, OfEachFormatAreSound) {
  for (const char* seed :
       {"array.npy", "google.json", "map.kml", "mission.plan", "mission.waypoints", "places.gpx",
        "records.json", "result.csv", "streets.csv", "valhalla.json", "vroom.json"}) {
    EXPECT_NO_THROW(
        read_instance(std::filesystem::path(MTSP_SOURCE_DIR "/mpi_tests/fuzz/seeds") / seed)
            .instance.validate())
        << seed;
  }
}

}  // namespace
}  // namespace mtsp::test
