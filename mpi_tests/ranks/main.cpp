#include <gtest/gtest.h>

#include "ranks/harness.hpp"

const mtsp::World& mtsp::test::world() {
  static const MpiSession session;
  return session.world();
}

int main(int argc, char** argv) {
  testing::InitGoogleTest(&argc, argv);
  mtsp::test::world();
  return RUN_ALL_TESTS();
}
