#include "island/ranks/failure.hpp"

#include <exception>
#include <new>

#include "mtsp/island/run_error.hpp"
#include "mtsp/model/error.hpp"

namespace mtsp {

void Failure::attempt(const std::function<void()>& work) {
  if (happened()) {
    return;
  }
  const auto record = [this](Kind kind, const char* message) {
    kind_ = kind;
    message_ = message;
  };
  try {
    work();
  } catch (const InputError& error) {
    record(Kind::input, error.what());
  } catch (const std::bad_alloc&) {
    record(Kind::run, "out of memory");
  } catch (const std::exception& error) {
    record(Kind::run, error.what());
  } catch (...) {
    record(Kind::run, "an exception of unknown type");
  }
}

void Failure::throw_on_all(const Communicator& ranks) const {
  const int first = ranks.minimum(happened() ? ranks.rank() : ranks.size());
  if (first == ranks.size()) {
    return;
  }
  const std::string message = ranks.broadcast(message_, first);
  if (ranks.broadcast(kind_, first) == Kind::input) {
    throw InputError(message);
  }
  throw RunError(first == 0 ? message : "rank " + std::to_string(first) + ": " + message);
}

}  // namespace mtsp
