#include <iostream>
#include <mtsp/mtsp.hpp>

int main() {
  const auto instance = mtsp::Instance::from_points({{0, 0}, {3, 0}, {3, 4}, {0, 4}}, 2);
  mtsp::Settings settings;
  settings.limits.generations = 20;
  const mtsp::Result result = mtsp::solve(instance, settings);
  std::cout << "longest route: " << result.longest() << '\n';
}
