#include "island/ranks/world.hpp"

#include <utility>

#include "island/ranks/communicator.hpp"
#include "island/ranks/failure.hpp"

namespace mtsp {

World::World() : World(make_lone_communicator()) {}

World::World(std::shared_ptr<const Communicator> communicator)
    : communicator_(std::move(communicator)) {}

int World::rank() const { return communicator_->rank(); }

int World::size() const { return communicator_->size(); }

int World::broadcast(int value) const { return communicator_->broadcast(value); }

double World::broadcast(double value) const { return communicator_->broadcast(value); }

std::string World::broadcast(std::string text) const {
  return communicator_->broadcast(std::move(text));
}

void World::together(const std::function<void()>& work) const {
  Failure failure;
  failure.attempt(work);
  failure.throw_on_all(*communicator_);
}

void World::on_root(const std::function<void()>& work) const {
  together(is_root() ? work : [] {});
}

}  // namespace mtsp
