#include "island/ranks/hosts.hpp"

#include <gmock/gmock.h>
#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <optional>
#include <stdexcept>

#include "island/machine.hpp"
#include "ranks/harness.hpp"
#include "support/instances.hpp"

namespace mtsp::test {
namespace {

/// Sets the folder of Open MPI's windows as the solver sees it.
constexpr const char* folder_variable = "OMPI_MCA_osc_sm_backing_directory";

class OnHosts : public testing::Test {
 protected:
  ~OnHosts() override {
    hosts.release();
    unsetenv(folder_variable);
  }

  /// Rank 0 alone has the points and the matrix.
  void expect_same_layout(const Instance& instance) {
    Instance outline;
    outline.metric = instance.metric;
    outline.fleet = instance.fleet;
    std::optional<Problem> shared;
    hosts.together([&] {
      shared.emplace(world().is_root() ? instance : outline, WorkShare{2, &hosts});
    });
    const Problem alone(instance);
    EXPECT_EQ(shared->spacing(), alone.spacing());
    EXPECT_EQ(shared->directed(), alone.directed());
    EXPECT_EQ(shared->route_cost().plain(), alone.route_cost().plain());
    EXPECT_EQ(shared->stated().distance(1, 2), instance.distance(1, 2));
    EXPECT_TRUE(std::ranges::equal(shared->neighbour_lists().octant_lists(),
                                   alone.neighbour_lists().octant_lists()));
    int differing = 0;
    for (int city = 0; city < alone.cities(); ++city) {
      const bool same =
          shared->cost(city, 0) == alone.cost(city, 0) &&
          shared->route_cost().visit(city).load == alone.route_cost().visit(city).load &&
          std::ranges::equal(shared->neighbour_lists().incoming(city),
                             alone.neighbour_lists().incoming(city), {}, &Neighbour::city,
                             &Neighbour::city);
      differing += same ? 0 : 1;
    }
    EXPECT_EQ(differing, 0);
  }

  int shortages = 0;
  Hosts hosts{world().communicator(), [this](const std::string& /*cause*/) { ++shortages; }};
};

TEST_F(OnHosts, EveryRankHasTheProblemThatOneWouldLayOut) {
  expect_same_layout(binding_fleet_instance(FleetOption::capacity, 11'000, 3, 1));
  expect_same_layout(nearly_symmetric_instance(520, 2, 1));
  EXPECT_EQ(shortages, 0);
}

TEST_F(OnHosts, WithoutSharedMemoryRanksKeepCopiesAndSaySoOnce) {
  setenv(folder_variable, "/no/such/folder", 1);
  expect_same_layout(nearly_symmetric_instance(520, 2, 1));
  EXPECT_EQ(shortages, world().is_root() && world().size() > 1 ? 1 : 0);
}

TEST_F(OnHosts, WhatOneRankWritesToSharedMemoryTheOthersRead) {
  std::span<std::byte> memory;
  hosts.together([&] { memory = hosts.share(world().size()); });
  EXPECT_EQ(memory.empty(), world().size() == 1);
  hosts.together([&] {
    if (!memory.empty()) {
      memory[world().rank()] = std::byte{1};
    }
  });
  EXPECT_EQ(std::ranges::count(memory, std::byte{1}), std::ssize(memory));
}

TEST_F(OnHosts, AFailureBetweenAnyTwoCallsIsThrownOnAll) {
  for (int failing = 0; failing < 4; ++failing) {
    const auto work = [&] {
      const auto step = [&](int index) {
        if (index == failing && world().rank() == world().size() - 1) {
          throw std::runtime_error("broken");
        }
      };
      const WorkShare share{1, &hosts};
      step(0);
      int value = 0;
      share.spread(value);
      step(1);
      share.build(100, 1, 0, [&](std::span<int> /*items*/, Slice /*own*/) { step(2); });
      step(3);
    };
    EXPECT_THAT([&] { hosts.together(work); },
                testing::ThrowsMessage<RunError>(testing::HasSubstr("broken")));
  }
}

TEST(SharedMemory, ThatNoFileBacksIsFoundWithoutASignal) {
  const std::size_t page = sysconf(_SC_PAGESIZE);
  const int file = memfd_create("short", 0);
  EXPECT_EQ(ftruncate(file, static_cast<off_t>(page)), 0);
  void* memory = mmap(nullptr, 2 * page, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
  EXPECT_TRUE(claim_pages({static_cast<std::byte*>(memory), page}));
  EXPECT_FALSE(claim_pages({static_cast<std::byte*>(memory), 2 * page}));
  munmap(memory, 2 * page);
  close(file);
}

}  // namespace
}  // namespace mtsp::test
