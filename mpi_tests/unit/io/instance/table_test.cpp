#include <limits>

#include "unit/io/instance/reading.hpp"

namespace mtsp::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

Instance three_points(std::vector<std::string> ids) {
  return named_in(Instance::from_points({{0, 0}, {1200.5, -3}, {7, 8}}, 1), std::move(ids));
}

Instance one_way_matrix(std::vector<std::string> ids) {
  constexpr double none = std::numeric_limits<double>::infinity();
  return named_in(Instance::from_matrix({{0, 1.5, 2}, {3, 0, none}, {5, 6, 0}}, 1), std::move(ids));
}

TEST(PointsTable, TakesTablesAsPeopleSaveThem) {
  expect_read_as(
      three_points({"A", "B", "C"}),
      {"name,x,y\nA,0,0\nB,1200.5,-3\nC,7,8\n", "A,0,0\nB,1200.5,-3\nC,7,8",
       "ID\tX\tY\r\nA\t0\t0\r\nB\t1200.5\t-3\r\nC\t7\t8\r\n",
       "Name;X;Y\nA;0;0\nB;1200,5;-3\nC;7;8\n", "A;0;0\nB;1.200,5;\u22123\nC;7;8\n",
       "sep=;\nname;x;y;\nA;0;0;\n;;;\n\nB;1\u00a0200,5;-3;\nC;7;8;\n;;;\n",
       "\"name\",\"x\",\"y\"\n\"A\",\"0\",\"0\"\n\"B\", \"1,200.5\" ,-3\nC,7,8\n",
       "Week 12, May\n\nnote,Y (m),X,id,name\n\"a,\nb\",0,0,A,u\n,-3,1200.5,B,u\n;,8,7,C,u",
       "# name x y\nA 0 0\nB   1.2005e3 -3\nC\t7 8\n",
       "My stops\nA,\t0,\t0\nB,\t1200.5,\t-3\nC,\t7,\t8\n",
       "city|x|y\nA|0|0\n# later\nB|1200.5|-3\nC|7|8\n", "0,0,A\n1200.5,-3,B\n7,8,C\n"});
}

TEST(PointsTable, NumbersRowsThatHaveNoIds) {
  expect_read_as(three_points({}),
                 {"0,0\n1200.5,-3\n7,8\n", "1,0,0\n2,1200.5,-3\n3,7,8\n",
                  "x,y\n0,0\n1200.5,-3\n7,8\n", "3\n0 0\n1200.5 -3\n7 8\n", "0;0\n1200,5;-3\n7;8\n",
                  "city,x,y\nRome,0,0\nRome,1200.5,-3\nPisa,7,8\n"});
  expect_read_as(three_points({"0", "5", "007"}), {"0,0,0\n5,1200.5,-3\n007,7,8\n"});
}

TEST(PointsTable, KeepsNamesAsText) {
  EXPECT_THAT(
      parsed("name,x,y\n\"a, \"\"b\"\"\",0,0\n#1,1,1\n=A1,1,1\n12\" pipe,2,2\nTotal,9,9").ids,
      ElementsAre("a, \"b\"", "#1", "=A1", "12\" pipe", "Total"));
}

TEST(PointsTable, MeasuresDegreesAcrossTheDateLine) {
  const Instance instance =
      parsed("Longitude,Latitude,Service time (min)\n179.5,0,\n-179.5,0,7.5\n", {true});
  // A 360th of the equator, on a globe of radius 6371.0088 km.
  EXPECT_NEAR(instance.distance(0, 1), 111.19508, 1e-5);
  EXPECT_THAT(instance.service, ElementsAre(0, 7.5));
}

TEST(PointsTable, RoundsOnRequest) {
  EXPECT_EQ(parsed("x,y\n0,0\n1,1\n", {.tsplib_rounding = true}).distance(0, 1), 1);
}

TEST(PointsTable, SettlesTheDecimalMarkOrAsks) {
  const auto second_x = [](const std::string& file, DecimalMark mark = DecimalMark::detect) {
    return parsed(file, {.decimal = mark}).points[1].x;
  };
  EXPECT_EQ(second_x("x;y\n0;0\n1,250;7\n"), 1.25);
  EXPECT_EQ(second_x("x,y\n0,0\n1.250,7\n"), 1.25);
  EXPECT_EQ(second_x("x;y\n0;0\n1.250;7.125\n"), 1.25);
  EXPECT_EQ(second_x("x;y\n0;0\n1.250;7,5\n"), 1250);
  EXPECT_EQ(second_x("lat\tlon\n0\t0\n1,250\t7\n"), 1.25);
  EXPECT_EQ(second_x("x;y\n0;0\n1.250;700\n", DecimalMark::comma), 1250);
  expect_refused({{"x;y\n0;0\n1.250;700\n", "line 3: '1.250' may be"},
                  {"x\ty\n0\t0\n1,250\t7\n", "--decimal"},
                  {"x;y\n0.5;0\n1,25;7\n", "line 3: the coordinate '1,25' is not a number"}});
}

TEST(PointsTable, TakesColumnsFromTheOption) {
  const ReadOptions options{.columns = {"y", "x", "skip", "name"}};
  for (const std::string header : {"", "Hoch,Rechts,Nr,Ort\n"}) {
    EXPECT_TRUE(parsed(header + "0,0,1,A\n-3,1200.5,1,B\n8,7,1,C\n", options) ==
                three_points({"A", "B", "C"}));
  }
  expect_refused({{"a,b\nc,d\n", "hold no numbers"}}, options);
}

TEST(PointsTable, SaysWhatItIgnoresOrAssumes) {
  EXPECT_THAT(load("x,y,demand,colour\n0,0,0,red\n1,1,4,red\n").warnings,
              ElementsAre(HasSubstr("'demand' is not honoured")));
  EXPECT_THAT(load("52.52,13.40\n52.53,13.38\n").warnings, ElementsAre(HasSubstr("lat and lon")));
  EXPECT_THAT(load("9,1,1\n4,2,2\n").warnings, ElementsAre(HasSubstr("id, x, y")));
  EXPECT_THAT(load("Title\nid,x,y\n1,0,0\n2,0,0\n").warnings, IsEmpty());
}

TEST(PointsTable, RefusesBrokenTablesByLineAndCause) {
  expect_refused({
      {"id,x,y\nA,0,0\nB,NaN,1\n", "in, line 3: the coordinate 'NaN' is not a number"},
      {"id,x,y\nA,0,0\nB,1\n", "line 3: a coordinate is missing"},
      {"id,x,y\nA,0,0\nB,1,5,2,5\n", "line 3: the row has 5 cells"},
      {"id,x,y\n\"A\nA\",0,0\n,1,1\n", "line 4: the ID or name is missing"},
      {"id,x,y\nA,0,0\nB,1,1\nA,2,2\n", "line 4: the ID 'A' is repeated"},
      {"id,x,y\n\"A,0,0\nB,1,1\n", "line 2: a cell opens a quote"},
      {"lat,lon\n151.2,-33.9\n", "line 2: the latitude '151.2' is out of the range"},
      {"lat,lon\n0,0\n1,181\n", "swapped"},
      {"x,y,service\n0,0,0\n1,1,-2\n", "line 3: the service time '-2' is negative"},
      {"lat,latitude,lon\n0,0,0\n1,1,1\n", "columns 1 and 2"},
      {"east,north\n0,0\n5,0\n3,3\n", "line 1: this row is neither a point nor a header"},
      {"A,oops,0\nB,1,1\nC,2,2\n", "line 1: this row is neither"},
      {"1,n/a,0\n2,1,1\n3,2,2\n4,5,5\n", "line 1: the coordinate 'n/a'"},
      {"1.5,2,3\n4.5,5,6\n", "cannot tell what the columns hold"},
      {"1,2,3,4\n2,5,6,7\n", "cannot tell what the columns hold"},
      {"5\n0,0\n1,1\n", "line 1: the row has only one number"},
      {"Cust no. x y z\n1 0 0 0\n2 1 1 1\n", "line 1: the header has 5 words"},
      {"x,y\n", "no nodes"},
      {"x,y\n1,1\n", "only one node"},
      {std::string(30'000, ','), "more cells than the limit"},
      {std::string(4'000'001, 'x'), "line 1: the line is longer than"},
  });
}

TEST(MatrixTable, ReadsWithoutLabels) {
  expect_read_as(
      one_way_matrix({}),
      {"0,1.5,2\n3,0,inf\n5,6,0\n", "Minutes\n0;1,5;2;\n\n3;0;INF;\n5;6;0;\n",
       "0 1.5 2\n3 0 Infinity\n5 6 0", "-,1.5,2\n3,-,inf\n5,6,-\n", ",1.5,2\n3,,inf\n5,6,\n",
       "Roads, km\n0,1.5,2\n3,0,inf\n5,6,0\n", "inf\t1.5\t2\n3\tinf\tinf\n5\t6\tinf\n"});
}

TEST(MatrixTable, ReadsLabelsOnEitherSide) {
  expect_read_as(one_way_matrix({"X", "Y", "Z"}),
                 {",X,Y,Z\nX,0,1.5,2\nY,3,0,inf\nZ,5,6,0\n", "X,0,1.5,2\nY,3,0,inf\nZ,5,6,0\n",
                  "X Y Z\nX 0 1.5 2\nY 3 0 inf\nZ 5 6 0\n",
                  "Km\nfrom/to,Z,X,Y\nX,2,,1.5\nY,inf,3,\nZ,,5,6\n"});
  expect_read_as(one_way_matrix({"A", "B", "C"}),
                 {"A,B,C\n0,1.5,2\n3,0,inf\n5,6,0\n", ",a,b,c\nA,0,1.5,2\nB,3,0,inf\nC,5,6,0\n"});
  expect_read_as(one_way_matrix({"0", "1", "2"}),
                 {",0,1,2\n0,0,1.5,2\n1,3,0,inf\n2,5,6,0\n", "0,1,2\n0,1.5,2\n3,0,inf\n5,6,0\n",
                  "id,0,1,2\n0,0,1.5,2\n1,3,0,inf\n2,5,6,0\n",
                  "Week,12,2024\nid,1,0,2\n0,1.5,0,2\n1,0,3,inf\n2,6,5,0\n"});
}

TEST(MatrixTable, AsksWherePointsFitToo) {
  const std::string both = "0,0,0\n1,0,5\n2,5,0\n";
  expect_refused({{both, "--input-format"}, {"0,0\n5,0\n", "--input-format"}});
  EXPECT_EQ(parsed(both, {.format = InputFormat::points}).distance(0, 1), 5);
  EXPECT_EQ(parsed(both, {.format = InputFormat::matrix}).distance(1, 0), 1);
  EXPECT_EQ(parsed("0,1,2\n1,0,3\n2,3,0\n").metric, Metric::matrix);
  EXPECT_THAT(load("1,2\n3,4\n", {.format = InputFormat::matrix}).warnings,
              ElementsAre(HasSubstr("to itself is not 0")));
}

TEST(MatrixTable, RefusesBrokenMatricesByLineAndCause) {
  expect_refused({
      {"0,1,2,3\n4,0,5,6\n7,8,0,9\n", "line 3: the matrix ends after 3 rows"},
      {"0,1,2,3\n4,0,5\n7,8,0,9\n1,2,3,0\n", "line 2: the row has 3 distances"},
      {"0,1,2,3\n4,0,5,6\n7,8,0,9\n1,2,3,0\n1,1,1,1\n", "line 5: the matrix has more rows"},
      {"0,5,7\n5,0,3\n", "line 2: the matrix ends after 2 rows"},
      {"0,5,7\n5,0,3\n7,3\n", "line 3: the row has 2 distances"},
      {"0,5,7\n5,0,-3\n7,3,0\n", "line 2: the distance '-3' is negative"},
      {"0,5,7\n5,0,nan\n7,3,0\n", "line 2: the distance 'nan' is not a number"},
      {"0,5,7\n5,0,3\n7,,0\n", "line 3: a distance is missing; write inf"},
      {",A,B\nA,0,1\nC,1,0\n", "no column is labelled 'C'"},
      {",A,A\nA,0,1\nA,1,0\n", "line 3: the ID 'A' is repeated"},
      {",1,2\n1,,3\n2,3,\n", "labels or distances"},
  });
}

}  // namespace
}  // namespace mtsp::test
