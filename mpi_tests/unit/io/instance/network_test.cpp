#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <random>

#include "mtsp/io/write_result.hpp"
#include "unit/io/instance/reading.hpp"

namespace mtsp::test {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;

TEST(Network, AgreesWithFloydAndWarshall) {
  constexpr int side = 40;
  std::mt19937 random(7);
  for (const bool has_one_way : {false, true}) {
    std::vector direct(side, std::vector(side, std::numeric_limits<double>::infinity()));
    std::string list = "u,v,length,oneway\n";
    for (int link = 0; link < 3 * side; ++link) {
      const int from = link % side;
      const int to = link < side ? (link + 1) % side : static_cast<int>(random() % side);
      // From none to far more than a search has buckets for.
      const double length = static_cast<double>(random() % 50) * (link % 4 == 0 ? 1e5 : 1);
      const bool one_way = has_one_way && random() % 2 == 0;
      if (!std::isfinite(direct[to][from])) {
        list += fmt::format("{},{},{},{}\n", from, to, length, one_way);
        direct[from][to] = std::min(direct[from][to], length);
        direct[to][from] = one_way ? direct[to][from] : length;
      }
    }
    const Instance instance = parsed(list, {.shortest_paths = true});
    auto shortest = direct;
    for (int via = 0; via < side; ++via) {
      shortest[via][via] = 0;
      for (auto& row : shortest) {
        for (int to = 0; to < side; ++to) {
          row[to] = std::min(row[to], row[via] + shortest[via][to]);
        }
      }
    }
    for (int from = 0; from < side; ++from) {
      for (int to = 0; to < side; ++to) {
        ASSERT_EQ(instance.distance(from, to),
                  shortest[std::stoi(instance.id(from))][std::stoi(instance.id(to))]);
      }
    }
    const Result result{.routes = {{0, {0, 17, 5, 31, 0}}}, .run = {}, .history = {}};
    const std::vector<std::string> way = route_junctions(instance, result).at(0);
    double walked = 0;
    for (std::size_t step = 1; step < way.size(); ++step) {
      walked += direct[std::stoi(way[step - 1])][std::stoi(way[step])];
    }
    EXPECT_EQ(walked, instance.route_length(result.routes[0].nodes));
  }
}

TEST(Network, HasOnlyTheTablesPointsAsStops) {
  for (const char* roads : {"from,to,m\n1,2,5\n2,3,7\n3,4,1\n3,4,9\n", "1 2 5\n2 3 7\n3 4 1\n",
                            ",1,2,3,4\n1,0,5,,\n2,5,0,7,\n3,,7,0,1\n4,,,1,0\n"}) {
    const ReadOptions options{.matrix = "roads", .shortest_paths = true, .matrix_bytes = roads};
    EXPECT_THAT(parsed("id,x,y\n4,0,0\n1,1,1\n", options).matrix, ElementsAre(0, 13, 13, 0))
        << roads;
  }
  const ReadOptions streets{.matrix = "roads",
                            .shortest_paths = true,
                            .matrix_bytes = "from,to,m\nP,Q,5\nQ,R,7\nS,T,1\n"};
  EXPECT_THAT(parsed("name,junction\nYard,R\nShop,P\nFlat,P\n", streets).matrix,
              ElementsAre(0, 12, 12, 12, 0, 0, 12, 0, 0));
  EXPECT_THAT(load("name,note\nP,\nR,\nT,\n", streets).warnings,
              Contains(HasSubstr("no link leads to 'T'")));
  expect_refused({{"name,note\nP,\nR,\nZ,\n", "no junction for 'Z'"}}, streets);
}

TEST(Network, IsSuggestedAndNeedsLinks) {
  EXPECT_THAT(load("from,to,m\nP,Q,5\nQ,R,7\n").warnings,
              ElementsAre(HasSubstr("give --shortest-paths")));
  EXPECT_THAT(load("from,to,m\nP,Q,5\nQ,P,5\nQ,R,7\nR,P,1\n", {.shortest_paths = true}).warnings,
              ElementsAre(HasSubstr("line 4: this link is taken to be one way")));
  expect_refused({{"x,y\n0,0\n1,1\n", "--shortest-paths needs a list of links"}},
                 {.shortest_paths = true});
}

}  // namespace
}  // namespace mtsp::test
