#include <gmock/gmock.h>
#include <unistd.h>

#include <bit>
#include <cmath>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <limits>
#include <string>

#include "io/result/result_json.hpp"
#include "io/result/write_result.hpp"
#include "model/random.hpp"

namespace mtsp::test {
namespace {

using testing::HasSubstr;

class ResultJson : public testing::Test {
 protected:
  ResultJson() { result.routes = {{12, {0, 1, 2, 0}}}; }
  ~ResultJson() override { std::filesystem::remove(path); }

  StandaloneResult round_trip() {
    write_result(path, instance, result);
    return standalone_result(read_result_file(path));
  }

  std::string written() {
    std::ifstream file(path);
    return {std::istreambuf_iterator<char>(file), {}};
  }

  ResultFile read(const std::string& text) {
    std::ofstream(path) << text;
    return read_result_file(path);
  }

  std::string refusal_of(const std::string& text) {
    try {
      read(text);
    } catch (const InputError& error) {
      return error.what();
    }
    return "accepted";
  }

  const std::string path = testing::TempDir() + "result-" + std::to_string(getpid()) + ".json";
  Instance instance = Instance::from_points({{0, 0}, {3, 0}, {3, 4.5}}, 1);
  Result result;
};

TEST_F(ResultJson, NumbersComeBackBitForBit) {
  Random random(1);
  result.run.seed = std::numeric_limits<std::uint64_t>::max();
  result.history.push_back({.best = std::numeric_limits<double>::denorm_min(),
                            .mean = std::numeric_limits<double>::max()});
  while (result.history.size() < 20000) {
    if (const auto any = std::bit_cast<double>(random.next()); std::isfinite(any)) {
      result.history.push_back({.best = any, .mean = random.below(1000000) / 7.0});
    }
  }
  const StandaloneResult back = round_trip();
  EXPECT_TRUE(back.result.history == result.history);
  EXPECT_EQ(back.result.run.seed, result.run.seed);
  EXPECT_TRUE(back.instance.points == instance.points);
}

TEST_F(ResultJson, InfinityIsNullAndLengthsAreReals) {
  result.routes.push_back({std::numeric_limits<double>::infinity(), {0, 0}});
  EXPECT_TRUE(round_trip().result.routes == result.routes);
  EXPECT_THAT(written(), HasSubstr(R"("longest": null)"));
  EXPECT_THAT(written(), HasSubstr(R"("length": 12.0)"));
  EXPECT_THAT(written(), HasSubstr(R"("y": [0, 0, 4.5])"));
}

TEST_F(ResultJson, TextSurvivesAndOnlyPlainIdsAreNumbers) {
  instance.name = "</script>\"\\\n\x01é\xff";
  instance.ids = {"-7", "007", "1234567890123456"};
  const StandaloneResult back = round_trip();
  EXPECT_EQ(back.instance.name, "</script>\"\\\n\x01é\uFFFD");
  EXPECT_EQ(back.instance.ids, instance.ids);
  EXPECT_THAT(written(), HasSubstr(R"([-7, "007", "1234567890123456", -7])"));
  EXPECT_EQ(written().find('<'), std::string::npos);
}

TEST_F(ResultJson, ReadsWhatOtherProgramsWrite) {
  const ResultFile file = read(
      "\ufeff{\"total\": 1, \"total\": -2.5E+1,\r\n"
      R"("routes": [{"nodes": [1.0, -3, "Caf\u00e9 \ud83d\ude9a"]}]})");
  EXPECT_EQ(file.total, -25);
  EXPECT_EQ(read(R"({"routes": [], "total": 1e-400})").total, 0);
  EXPECT_THAT(file.route_ids.at(0), testing::ElementsAre("1", "-3", "Café \U0001F69A"));
}

TEST_F(ResultJson, TheGapIsKeptAsStated) {
  EXPECT_EQ(read(R"({"routes": [], "gap": 0.25})").gap, 0.25);
  EXPECT_EQ(read(R"({"routes": []})").gap, std::nullopt);
}

TEST_F(ResultJson, BadFilesAreRefusedWithCauseAndPlace) {
  EXPECT_THAT(refusal_of("{\n \"routes\": [1 2]}"),
              HasSubstr("line 2, column 15: Missing a comma"));
  EXPECT_THAT(refusal_of(""), HasSubstr("empty"));
  EXPECT_THAT(refusal_of("{\"routes\": []} {}"), HasSubstr("line 1, column 16"));
  EXPECT_THAT(refusal_of("[\"\xe9 and more\"]"), HasSubstr("not UTF-8"));
  EXPECT_THAT(refusal_of("[2e308]"), HasSubstr("out of range"));
  EXPECT_THAT(refusal_of(std::string(1000000, '[')), HasSubstr("nested too deeply"));
  EXPECT_THAT(refusal_of(R"({"routes": [{"nodes": [1, null]}]})"),
              HasSubstr("routes[0].nodes[1] should be a string or a number"));
  EXPECT_THAT(refusal_of(R"({"routes": [], "salesmen": 2.5})"),
              HasSubstr("salesmen should be a count"));
}

}  // namespace
}  // namespace mtsp::test
