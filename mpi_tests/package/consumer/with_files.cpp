#include <iostream>
#include <mtsp/mtsp.hpp>

int main() {
  mtsp::Instance instance = mtsp::read_instance("square.csv").instance;
  instance.fleet.salesmen = 2;
  mtsp::Settings settings;
  settings.limits.generations = 1;
  mtsp::SolveOptions options;
  options.files.checkpoint = "run.h5";
  mtsp::solve(instance, settings, options);

  settings.limits.generations = 2;
  mtsp::write_result("routes.json", instance, mtsp::restart("run.h5", settings.limits));
  std::cout << "longest route: " << mtsp::read_result("routes.json").result.longest() << '\n';
}
