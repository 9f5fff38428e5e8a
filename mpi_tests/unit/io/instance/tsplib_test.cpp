#include <fmt/format.h>

#include "unit/io/instance/reading.hpp"

namespace mtsp::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

const std::string plane_header = "EDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n";
const std::string triangle_tsp = plane_header + "1 0 0\n2 3 0\n3 3 4\n";

std::string explicit_tsp(int nodes, const std::string& layout, const std::string& weights) {
  return fmt::format(
      "DIMENSION: {}\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: "
      "{}\nEDGE_WEIGHT_SECTION\n{}\n",
      nodes, layout, weights);
}

TEST(Tsplib, MeasuresByEachWeightType) {
  struct Case {
    const char* type;
    const char* second_node;
    double exact;
    double rounded;
  };
  // From the origin. A degree of the equator is 111,323.9 m on TSPLIB's globe, and GEO reads 0.30
  // as 30 minutes. ATT is the root of 250, rounded up. XRAY's first motor goes round the short way.
  for (const Case& type : std::vector<Case>{{"EUC_2D", "0.9 1.2", 1.5, 2},
                                            {"EUC_3D", "0.4 0.8 0.8", 1.2, 1},
                                            {"EXACT_2D", "0.9 1.2", 1.5, 1.5},
                                            {"MAN_2D", "1.2 -2", 3.2, 3},
                                            {"MAN_3D", "1.2 -2 0.4", 3.6, 4},
                                            {"MAX_2D", "1.2 -2.4", 2.4, 2},
                                            {"MAX_3D", "1 2 -3.6", 3.6, 4},
                                            {"CEIL_2D", "1 1", 2, 2},
                                            {"ATT", "30 40", 16, 16},
                                            {"GEO", "0 0.30", 56, 56},
                                            {"GEOM", "0 1", 111324, 111324},
                                            {"XRAY1", "350 3 2", 1000, 1000},
                                            {"XRAY2", "350 3 2", 800, 800}}) {
    const bool spatial = std::ranges::count(std::string(type.second_node), ' ') == 2;
    const std::string file = fmt::format("EDGE_WEIGHT_TYPE: {}\nNODE_COORD_SECTION\n1 0 0{}\n2 {}",
                                         type.type, spatial ? " 0" : "", type.second_node);
    EXPECT_NEAR(parsed(file).distance(0, 1), type.exact, 1e-12) << type.type;
    EXPECT_NEAR(parsed(file, {.tsplib_rounding = true}).distance(1, 0), type.rounded, 1e-12)
        << type.type;
  }
}

TEST(Tsplib, ReadsEveryMatrixLayout) {
  Instance expected =
      Instance::from_matrix({{0, 1, 2, 3}, {1, 0, 4, 5}, {2, 4, 0, 6}, {3, 5, 6, 0}}, 1);
  expected.name = "in";
  expect_read_as(
      expected,
      {explicit_tsp(4, "FULL_MATRIX", "9999 1 2 3 1 -1 4\n5 2 4 0 6 3 5 6 0"),
       explicit_tsp(4, "UPPER_ROW", "1 2 3 4 5 6"), explicit_tsp(4, "LOWER_COL", "1 2 3 4 5 6"),
       explicit_tsp(4, "LOWER_ROW", "1 2 4 3 5 6"), explicit_tsp(4, "UPPER_COL", "1 2 4 3 5 6"),
       explicit_tsp(4, "UPPER_DIAG_ROW", "0 1 2 3 0 4 5 0 6 0"),
       explicit_tsp(4, "LOWER_DIAG_COL", "0 1 2 3 0 4 5 0 6 0"),
       explicit_tsp(4, "LOWER_DIAG_ROW", "0 1 0 2 4 0 3 5 6 0"),
       explicit_tsp(4, "UPPER_DIAG_COL", "0 1 0 2 4 0 3 5 6 0")});
}

TEST(Tsplib, KeepsDirectionsAndDisplayPoints) {
  const Instance instance = parsed("TYPE: ATSP\n" + explicit_tsp(2, "FULL_MATRIX", "0 7\ninf 0") +
                                   "DISPLAY_DATA_SECTION\n2 5 6\n1 3 4\n");
  EXPECT_THAT(instance.matrix, ElementsAre(0, 7, std::numeric_limits<double>::infinity(), 0));
  EXPECT_THAT(instance.points, ElementsAre(Point{3, 4}, Point{5, 6}));
}

TEST(Tsplib, TakesFilesAsFoundInTheWild) {
  expect_read_as(
      parsed(triangle_tsp),
      {"EDGE_WEIGHT_TYPE :EUC_2D\r\nNODE_COORD_SECTION :\r\n1 0 0\r\n2 3 0\r\n3 3 4",
       "node_coord_section\n 1\t0 0\n\n 2 3e0 0\n003 +3.0 0.4E+1\nedge_weight_type euc_2d\neof\n",
       "COMMENT: a\nCOMMENT: b: c\nTYPE: TSP (remark)\n" + triangle_tsp + "EOF\n",
       plane_header + "1 0 0\n# a remark\n2 3 0\n3 3 4\n-1\nEOF\nEOF\n",
       "NODE_COORD_SECTION\n1 0 0\n2 3 0\n3 3 4\nEDGE_WEIGHT_TYPE = EUC_2D\nDIMENSION: 3\n"});
}

TEST(Tsplib, KeepsIdsAndTheFleet) {
  const std::string nodes = plane_header + "0 0 0\n10 3 0\n7 3 4\n";
  const LoadedInstance one = load("SALESMEN: 2\n" + nodes + "DEPOT_SECTION\n7\n-1\n");
  EXPECT_THAT(one.instance.ids, ElementsAre("0", "10", "7"));
  EXPECT_THAT(one.instance.fleet.starts, ElementsAre(2));
  EXPECT_EQ(one.salesmen, 2);
  EXPECT_THAT(one.warnings, IsEmpty());

  const LoadedInstance two = load(nodes + "DEPOT_SECTION\n10 0\nSERVICE_TIME_SECTION\n7 2.5\n");
  EXPECT_THAT(two.instance.fleet.starts, ElementsAre(1, 0));
  EXPECT_EQ(two.salesmen, 2);
  EXPECT_THAT(two.instance.service, ElementsAre(0, 0, 2.5));
  EXPECT_EQ(load(nodes).salesmen, std::nullopt);
}

TEST(Tsplib, NamesWhatItDoesNotHonour) {
  EXPECT_THAT(load("TYPE: CVRP\nCAPACITY: 9\n" + triangle_tsp +
                   "DEMAND_SECTION\n1 0\n2 1\n3 1\nFIXED_EDGES_SECTION\n1 2\n-1\n")
                  .warnings,
              ElementsAre(HasSubstr("'CVRP'"), HasSubstr("line 2: CAPACITY"),
                          HasSubstr("DEMAND_SECTION"), HasSubstr("FIXED_EDGES_SECTION")));
  // TSPLIB's own linhp318 spells it so.
  EXPECT_THAT(load("FIXED_EDGES :\n1 2\n-1\n" + triangle_tsp).warnings,
              ElementsAre(HasSubstr("FIXED_EDGES")));
}

TEST(Tsplib, RefusesBrokenFilesByLineAndCause) {
  expect_refused({
      {"DIMENSION: 4\n" + triangle_tsp, "in, line 1: DIMENSION is 4, but"},
      {"DIMENSION: 2\n" + triangle_tsp, "has 3 rows"},
      {"DIMENSION: 99999999999\n" + triangle_tsp, "limit of 60000000"},
      {"DIMENSION: 3\nDIMENSION: 4\n" + triangle_tsp, "line 2: DIMENSION is repeated"},
      {triangle_tsp + "2 1 1\n", "line 6: the ID '2' is repeated; it was first given on line 4"},
      {triangle_tsp + "4 nan 1\n", "line 6: the coordinate 'nan' is not a number"},
      {triangle_tsp + "4 1\n", "line 6: a coordinate is missing"},
      {triangle_tsp + "4 1 2 3\n", "line 6: expected a node number and 2 coordinates"},
      {triangle_tsp + "DEPOT_SECTION\n9\n", "line 7: there is no node 9"},
      {"TYPE: SOP\n" + triangle_tsp, "precedence"},
      {"TYPE: TOUR\nDIMENSION: 2\nTOUR_SECTION\n1\n2\n", "a tour, not an instance"},
      {"NODE_COORD_SECTION\n1 0 0\n2 1 1\n", "EDGE_WEIGHT_TYPE is missing"},
      {"EDGE_WEIGHT_TYPE: SPECIAL\n", "'SPECIAL' is not supported"},
      {"EDGE_WEIGHT_TYPE: GEOM\nNODE_COORD_SECTION\n1 151 -33\n", "swapped"},
      {explicit_tsp(3, "UPPER_ROW", "1 2"), "line 5: EDGE_WEIGHT_SECTION has 2 values"},
      {explicit_tsp(3, "UPPER_ROW", "1 2 3\n4"), "line 6: EDGE_WEIGHT_SECTION has 4 values"},
      {explicit_tsp(3, "UPPER_ROW", "1\n-2\n3"), "line 6: the distance '-2' is negative"},
      {explicit_tsp(15000, "FULL_MATRIX", "0"), "needs 225000000"},
      {explicit_tsp(3, "DIAGONAL", "1 2 3"), "needs one of FULL_MATRIX"},
  });
}

TEST(Minmax, ReadsEachFormOfHeader) {
  const std::string rows = "1 0 0\n2 3 0\n3 3 4\n4 0 4\n";
  for (const char* header : {"sq EUC_2D 4 2\n", "sq\tEUC_2D\t2\r\n\r\n", "sq EUC_2D 3 2\n"}) {
    const LoadedInstance loaded = load(header + rows);
    EXPECT_EQ(loaded.instance.name, "sq");
    EXPECT_EQ(loaded.instance.size(), 4);
    EXPECT_EQ(loaded.instance.distance(0, 2), 5);
    EXPECT_EQ(loaded.salesmen, 2);
  }
  EXPECT_THAT(load("sq EUC_2D 3 2\n" + rows).warnings, ElementsAre(HasSubstr("counts 3 nodes")));
  expect_refused({{"sq EUC_2D 5 2\n" + rows, "line 1: the header counts 5 nodes, but 4 rows"},
                  {"sq EUC_2D 4 0\n" + rows, "the number of salesmen is '0'"}});
}

}  // namespace
}  // namespace mtsp::test
