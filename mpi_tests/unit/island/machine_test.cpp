#include "island/machine.hpp"

#include <gtest/gtest.h>
#include <unistd.h>

#include <cmath>
#include <fstream>
#include <map>
#include <string>

namespace mtsp::test {
namespace {

GroupLimits limits_under(const std::map<std::string, std::string>& files) {
  const std::filesystem::path root = testing::TempDir() + "groups" + std::to_string(getpid());
  for (const auto& [name, text] : files) {
    std::filesystem::create_directories((root / name).parent_path());
    std::ofstream(root / name) << text;
  }
  const GroupLimits limits = group_limits(root);
  std::filesystem::remove_all(root);
  return limits;
}

TEST(ControlGroups, OfVersion1AreNestedAndOnePerController) {
  const GroupLimits limits = limits_under(
      {{"proc/self/cgroup", "5:cpuset:/other\n4:memory:/job/step\n3:cpu,cpuacct:/job\n0::/\n"},
       {"proc/self/mountinfo",
        "1 0 0:1 / /groups/memory rw shared:9 - cgroup cgroup rw,memory\n"
        "2 0 0:2 / /groups/cpu,cpuacct rw - cgroup cgroup rw,cpu,cpuacct\n"},
       {"groups/memory/job/memory.limit_in_bytes", "5000\n"},
       {"groups/memory/job/step/memory.limit_in_bytes", "9223372036854771712\n"},
       {"groups/memory/other/memory.limit_in_bytes", "1\n"},
       {"groups/cpu,cpuacct/cpu.cfs_quota_us", "-1\n"},
       {"groups/cpu,cpuacct/cpu.cfs_period_us", "100000\n"},
       {"groups/cpu,cpuacct/job/cpu.cfs_quota_us", "250000\n"},
       {"groups/cpu,cpuacct/job/cpu.cfs_period_us", "100000\n"}});
  EXPECT_EQ(limits.bytes, 5000);
  EXPECT_EQ(limits.cpus, 2.5);
}

TEST(ControlGroups, OfVersion2MayBeMountedFromAContainersOwn) {
  const GroupLimits limits =
      limits_under({{"proc/self/cgroup", "0::/box/task\n"},
                    {"proc/self/mountinfo", "1 0 0:1 /box /groups rw - cgroup2 cgroup2 rw\n"},
                    {"groups/cpu.max", "300000 100000\n"},
                    {"groups/task/cpu.max", "max 100000\n"},
                    {"groups/task/memory.max", "700\n"}});
  EXPECT_EQ(limits.bytes, 700);
  EXPECT_EQ(limits.cpus, 3);
  EXPECT_TRUE(std::isinf(limits_under({}).bytes));
}

}  // namespace
}  // namespace mtsp::test
