#include <zlib.h>

#include <cstdio>
#include <filesystem>
#include <fstream>
#include <numeric>

#include "io/text/bytes.hpp"
#include "io/text/json_document.hpp"
#include "model/routes.hpp"
#include "unit/io/instance/reading.hpp"

namespace mtsp::test {
namespace {

using namespace std::string_literals;
using testing::ElementsAre;
using testing::HasSubstr;

const std::string accented_csv = "name,x,y\nCafé €,0,0\nB,3,4\n";
const std::string example_folder = MTSP_SOURCE_DIR "/jobs/";

std::string gzipped(std::string text) {
  z_stream stream{};
  deflateInit2(&stream, Z_BEST_SPEED, Z_DEFLATED, MAX_WBITS + 16, 8, Z_DEFAULT_STRATEGY);
  std::string packed(deflateBound(&stream, text.size()), '\0');
  stream.next_in = reinterpret_cast<Bytef*>(text.data());
  stream.avail_in = text.size();
  stream.next_out = reinterpret_cast<Bytef*>(packed.data());
  stream.avail_out = packed.size();
  deflate(&stream, Z_FINISH);
  packed.resize(stream.total_out);
  deflateEnd(&stream);
  return packed;
}

std::string utf16_bytes(const std::u16string& text, bool big_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    bytes += static_cast<char>(big_endian ? unit >> 8 : unit);
    bytes += static_cast<char>(big_endian ? unit : unit >> 8);
  }
  return bytes;
}

TEST(InstanceFile, ReadsTheSameInEveryEncoding) {
  const std::u16string wide = u"name,x,y\r\nCafé €,0,0\r\nB,3,4\r\n";
  const std::string windows = "name,x,y\rCaf\xe9 \x80,0,0\rB,3,4\r\x1a";
  expect_read_as(parsed(accented_csv),
                 {"\ufeff" + accented_csv, utf16_bytes(u"\ufeff" + wide, false),
                  utf16_bytes(u"\ufeff" + wide, true), utf16_bytes(wide, false), windows,
                  gzipped(accented_csv), gzipped(utf16_bytes(wide, true)),
                  gzipped(accented_csv.substr(0, 5)) + gzipped(accented_csv.substr(5))});
  EXPECT_THAT(load(windows).warnings, ElementsAre(HasSubstr("line 2: the text is not UTF-8")));
  EXPECT_EQ(parsed(utf16_bytes(u"🚚,0,0\nB,3,4\n"s.insert(0, u"\ufeff"), false)).id(0), "🚚");
}

TEST(InstanceFile, NamesWhatIsNoInstance) {
  expect_refused({{"", "in: the file is empty"},
                  {"hello\n", "no TSPLIB keywords"},
                  {"{\"routes\": []}", "JSON"},
                  {"PK\3\4", "workbook"},
                  {"\x89HDF\r\n", "--restart"},
                  {"x,y\n1,\0"s, "line 2: found the control character 0x00"},
                  {"\xff\xfex\0y"s, "UTF-16 text is damaged"},
                  {gzipped(accented_csv).substr(0, 20), "gzip data is cut short"}});
  EXPECT_THAT(input_error_of([] { read_instance(example_folder + "absent.tsp"); }),
              HasSubstr("absent.tsp: cannot open"));
  EXPECT_THAT(input_error_of([] { read_instance(example_folder); }), HasSubstr("cannot read"));
}

TEST(InstanceFile, LimitsWhatGzipUnpacks) {
  const std::string packed = gzipped(std::string(100'000, ' '));
  EXPECT_THAT(input_error_of([&] { input::gunzip(packed, input::Source("in"), 99'999); }),
              HasSubstr("more than the limit of 99999"));
}

TEST(InstanceFile, ReadsStandardInput) {
  const std::string path = example_folder + "towns.tsp";
  ASSERT_NE(std::freopen(path.c_str(), "rb", stdin), nullptr);
  EXPECT_TRUE(read_instance("-").instance == read_instance(path).instance);
}

TEST(InstanceFile, ExamplesLoadWithoutWarnings) {
  for (const auto& [name, nodes] : {std::pair{"towns.tsp", 61},
                                    {"regions.tsp", 2001},
                                    {"delivery.csv", 16},
                                    {"one_way.csv", 10}}) {
    const LoadedInstance loaded = read_instance(example_folder + name);
    EXPECT_EQ(loaded.instance.size(), nodes);
    EXPECT_THAT(loaded.warnings, testing::IsEmpty());
  }
}

class PublicInstances : public testing::Test {
 protected:
  void SetUp() override {
    if (!std::filesystem::exists(folder / "tsplib")) {
      GTEST_SKIP() << "no public data in " << folder;
    }
  }

  const std::filesystem::path folder = MTSP_DATA_DIR;
};

TEST_F(PublicInstances, ToursInFileOrderHaveTsplibsCheckLengths) {
  for (const auto& [name, length] :
       {std::pair{"pcb442.tsp", 221440}, {"gr666.tsp", 423710}, {"att532.tsp", 309636}}) {
    const Instance instance = read_instance(folder / "tsplib" / name, {true}).instance;
    std::vector<int> tour(instance.size() + 1);
    std::iota(tour.begin(), tour.end() - 1, 0);
    EXPECT_EQ(instance.route_length(tour), length) << name;
  }
}

TEST_F(PublicInstances, PublishedRoutesHaveTheirListedLengths) {
  const auto solutions = read_json_file(folder / "mtsplib_routes.json");
  ASSERT_FALSE(solutions.Empty());
  for (const auto& solution : solutions.GetArray()) {
    Instance instance = read_instance(folder / solution["file"].GetString()).instance;
    instance.fleet.salesmen = solution["salesmen"].GetInt();
    std::vector<Route> routes;
    double longest = 0;
    for (const auto& listed : solution["routes"].GetArray()) {
      std::vector<int>& nodes = routes.emplace_back().nodes;
      for (const auto& id : listed["nodes"].GetArray()) {
        nodes.push_back(id.GetInt() - 1);
      }
      longest = std::max(longest, instance.route_length(nodes));
    }
    EXPECT_EQ(find_route_fault(instance, routes), std::nullopt);
    EXPECT_NEAR(longest, solution["longest"].GetDouble(), 1e-6) << solution["file"].GetString();
  }
}

TEST_F(PublicInstances, EveryFileLoadsWithTheSizeInItsName) {
  for (const char* set : {"tsplib", "minmax77"}) {
    for (const auto& file : std::filesystem::directory_iterator(folder / set)) {
      const Instance instance = read_instance(file.path()).instance;
      EXPECT_NO_THROW(instance.validate()) << file;
      const std::string name = file.path().filename();
      // The names of these asymmetric files do not give their size.
      if (!name.starts_with("ftv") && !name.starts_with("kro124")) {
        EXPECT_EQ(instance.size(), std::stoi(name.substr(name.find_first_of("123456789")))) << name;
      }
    }
  }
}

}  // namespace
}  // namespace mtsp::test
