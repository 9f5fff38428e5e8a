#include <gmock/gmock.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <iterator>

#include "model/routes.hpp"
#include "mtsp/mtsp.hpp"
#include "support/instances.hpp"

namespace mtsp::test {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

class Library : public testing::Test {
 protected:
  Library() {
    std::filesystem::create_directories(folder);
    settings.limits.generations = 3;
    settings.threads = 1;
    options.files.checkpoint = folder + "/run.h5";
  }
  ~Library() override { std::filesystem::remove_all(folder); }

  const std::string folder = testing::TempDir() + "mtsp_library_" + std::to_string(getpid());
  const Instance instance = uniform_instance(100, 3, 1);
  Settings settings;
  SolveOptions options;
};

TEST_F(Library, ReadsAFileAndWritesEveryFormat) {
  Instance stops = read_instance(MTSP_SOURCE_DIR "/jobs/delivery.csv").instance;
  stops.fleet.salesmen = 2;
  const Result result = solve(stops, settings);
  for (const char* name : {"r.json", "r.csv", "r.tour", "r.geojson", "r.svg", "r.html"}) {
    write_result(folder + "/" + name, stops, result);
    std::ifstream file(folder + "/" + name);
    const std::string text(std::istreambuf_iterator<char>(file), {});
    EXPECT_GT(text.size(), 50U);
    EXPECT_EQ(text, format_result(name, stops, result));
  }
  EXPECT_EQ(read_result(folder + "/r.json").result.routes, result.routes);
  EXPECT_THAT([&] { format_result("r.csv", stops, solve(instance, settings)); },
              ThrowsMessage<InputError>(HasSubstr("not of this instance")));
}

TEST_F(Library, AResultFileKeepsTheRowsOfAMatrix) {
  Instance roads =
      Instance::from_matrix({{0, 9, 9, 1}, {1, 0, 9, 9}, {9, 1, 0, 9}, {9, 9, 1, 0}}, 1);
  for (const auto& ids : {std::vector<std::string>{}, {"d", "c", "b", "a"}}) {
    roads.ids = ids;
    write_result(folder + "/r.json", roads, solve(roads, settings));
    EXPECT_THAT(read_result(folder + "/r.json").result.routes[0].nodes,
                testing::ElementsAre(0, 3, 2, 1, 0));
  }
}

TEST_F(Library, RestartsAsIfItHadNeverStopped) {
  options.files.outputs = {folder + "/r.json"};
  const Result first = solve(instance, settings, options);
  EXPECT_EQ(read_result(options.files.checkpoint).instance, instance);
  EXPECT_EQ(restart(options.files.checkpoint).routes, first.routes);

  settings.limits.generations = 8;
  const Result second = restart(options.files.checkpoint, settings.limits);
  EXPECT_EQ(second.run.generations, 8);
  EXPECT_EQ(second.routes, solve(instance, settings).routes);
  EXPECT_EQ(read_result(folder + "/r.json").result.run.generations, 8);
}

TEST_F(Library, ResumesOnlyTheSameRun) {
  solve(instance, settings, options);
  const auto expect_refusal = [&](const Instance& given, const char* cause) {
    EXPECT_THAT([&] { solve(given, settings, options); },
                ThrowsMessage<InputError>(HasSubstr(cause)));
  };
  expect_refusal(instance, "another run's checkpoint");
  options.files.resume = true;
  expect_refusal(uniform_instance(100, 3, 2), "is not the checkpoint's");
  expect_refusal(uniform_instance(100, 4, 1), "another fleet");
  settings.seed = 2;
  expect_refusal(instance, "seed: the checkpoint has 1");
  settings.seed = 1;
  options.on_progress = [](const Progress& now) { return now.generations > 0; };
  settings.limits.generations = 12;
  EXPECT_EQ(solve(instance, settings, options).stop, Stop::generations);
}

TEST_F(Library, ProgressHoldsTheBestRoutes) {
  settings.limits.generations = 12;
  Result seen;
  const Result result = solve(instance, settings, [&](const Progress& now) {
    seen.routes = now.routes;
    EXPECT_EQ(find_route_fault(instance, now.routes), std::nullopt);
    EXPECT_GE(seen.longest(), now.longest * (1 - 1e-12));
    return true;
  });
  EXPECT_EQ(seen.routes, result.routes);
  EXPECT_EQ(result.routes, solve(instance, settings).routes);
}

TEST_F(Library, AFailedWriteDoesNotLoseTheResult) {
  options.files = {.outputs = {folder + "/r.json"}};
  options.on_progress = [&](const Progress&) {
    std::filesystem::remove_all(folder);
    return true;
  };
  try {
    solve(instance, settings, options);
    ADD_FAILURE() << "nothing was thrown";
  } catch (const OutputError& error) {
    EXPECT_THAT(error.what(), HasSubstr("cannot write"));
    EXPECT_EQ(error.result().routes, solve(instance, settings).routes);
  }
}

}  // namespace
}  // namespace mtsp::test
